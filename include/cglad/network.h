#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cglad/input_options.h"

namespace cglad {

/// Positions in `Network::nodes()`, `links()`, `resources()` and `commodities()`.
using NodeIndex = std::uint32_t;
using LinkIndex = std::uint32_t;
using ResourceIndex = std::uint32_t;
using CommodityIndex = std::uint32_t;

/// An absent capacity, demand or delay bound.
inline constexpr double kUnlimited = std::numeric_limits<double>::infinity();

/// An absent hop limit.
inline constexpr std::uint32_t kAnyHops = std::numeric_limits<std::uint32_t>::max();

struct Position {
  double lat = 0;
  double lon = 0;
};

struct Node {
  std::string id;
  std::string label;
  bool transit = true;  ///< Whether routes may pass through, besides starting or ending here.
  std::optional<Position> position;
  std::string address;                       ///< An IP address or prefix, by which routers know its traffic.
  std::optional<std::uint32_t> sid;          ///< The MPLS label of its node segment.
  std::optional<std::uint32_t> maxSegments;  ///< The most labels that it can push.
  bool canFail = true;  ///< False for a stand-in such as the Internet, which no list of failures then includes.
  /// With any, it is a *group*, and stands for any of those nodes. A group allows no transit, and cannot fail.
  std::vector<std::string> members;
  std::vector<std::string> hears;  ///< Nodes whose radios disturb its own, though no wireless link joins them.
};

enum class ResourceKind : std::uint8_t { Technology, Link, Airtime };

/// Capacity that can be bought. On a circuit it adds its capacity in each direction, and is paid once.
struct Module {
  double capacity = 0;
  double cost = 1;

  bool operator==(const Module&) const = default;
};

/// What has a capacity: a technology that links share, the airtime of wireless links that all conflict, or one link's
/// own. The last has its link's id. Airtime is counted in channels, so its capacity is 1 until more are bought.
struct Resource {
  ResourceKind kind = ResourceKind::Technology;
  std::string id;
  double capacity = kUnlimited;
  std::vector<Module> upgrades;              ///< The modules on offer.
  std::optional<std::uint32_t> maxUpgrades;  ///< The most modules in all.
};

/// One direction. A unit of flow takes `overhead` units of each of `resources`, and `overhead / rate` of airtime.
struct Link {
  std::string id;
  NodeIndex source = 0;
  NodeIndex target = 0;
  double delay = 0;
  double overhead = 1;
  double cost = 0;
  std::vector<ResourceIndex> resources;
  /// The other direction of the same circuit, where either of the two names the other as its `reverse`.
  std::optional<LinkIndex> reverse;
  std::optional<double> metric;    ///< What the routing protocol minimises.
  std::vector<std::string> risks;  ///< Shared-risk groups: all links of one fail together.
  std::vector<std::string> tags;   ///< Names that a commodity may avoid.
  std::string sourceAddress;       ///< The IP addresses of its two ends, with or without a prefix length.
  std::string targetAddress;
  std::optional<std::uint32_t> sid;  ///< The MPLS label by which its source knows it.
  std::vector<std::string> down;     ///< The names of the periods in which it is out of service.
  std::string sourcePort;            ///< The names of the interfaces at its two ends, by which counters know it.
  std::string targetPort;

  std::string channel;       ///< With one, it is wireless. The next six are for such links alone.
  double rate = kUnlimited;  ///< What it carries with the air to itself: the `capacity` of its spec.
  std::string sourceRadio;   ///< Empty for the one radio that a node has for the channel by default.
  std::string targetRadio;
  double airtime = 1;                        ///< How many channels it shares with the links that it conflicts with.
  std::optional<double> channelCost;         ///< That of a further one, if any is on offer.
  std::optional<std::uint32_t> maxUpgrades;  ///< The most further channels.

  /// It joins a group and one of its members, and adds no hop, delay or metric. The network makes these itself.
  bool isMembership = false;
};

/// Its id is `Network::commodityId()`, kept apart because commodities come in millions.
struct Commodity {
  NodeIndex source = 0;
  NodeIndex target = 0;
  double demand = kUnlimited;  ///< Where the traffic has periods, the greatest.
  double maxDelay = kUnlimited;
  double weight = 1;
};

/// What a commodity's paths must keep to, besides its delay bound.
struct PathRules {
  std::uint32_t maxHops = kAnyHops;  ///< The most links of a path.
  /// Tags, risks, technologies or nodes that a path must not touch. A name stands for all that bear it.
  std::vector<std::string> avoid;

  bool operator==(const PathRules&) const = default;
};

enum class SegmentKind : std::uint8_t {
  Node,  ///< From where the route stands to this node, over the shortest paths that `simulate` would take.
  Link,  ///< This one link, which starts there.
};

struct Segment {
  SegmentKind kind = SegmentKind::Node;
  std::uint32_t index = 0;  ///< A `NodeIndex` or a `LinkIndex`.

  bool operator==(const Segment&) const = default;
};

/// The segments by which a commodity's source steers it, ending at its target.
struct PeriodPolicy {
  std::optional<std::size_t> period;  ///< A position in `Network::periods()`. Absent for one that holds at all times.
  std::vector<Segment> segments;

  bool operator==(const PeriodPolicy&) const = default;
};

/// A what-if. Indices are those of the network that it is applied to.
struct Changes {
  std::vector<LinkIndex> removedLinks;
  std::vector<CommodityIndex> removedCommodities;
  std::vector<std::pair<ResourceIndex, double>> capacities;
  std::vector<double> demands;    ///< One for each commodity, in place of any periods; empty to keep them.
  std::vector<double> maxDelays;  ///< One for each commodity; empty to keep them.
  std::vector<std::pair<LinkIndex, double>> linkMetrics;
  std::vector<std::pair<LinkIndex, double>> linkDelays;  ///< A cost that equals the delay follows it.
  std::vector<std::pair<LinkIndex, double>> linkOverheads;
  /// In place of all that the commodity has. With none, it takes shortest paths.
  std::vector<std::pair<CommodityIndex, std::vector<PeriodPolicy>>> policies;
  std::vector<std::pair<LinkIndex, double>> linkRates;  ///< Of wireless links.
  /// Each moves the whole cell of a wireless link.
  std::vector<std::pair<LinkIndex, std::string>> cellChannels;
};

namespace detail {
struct Topology;
struct Traffic;
struct Whole;
}  // namespace detail

/// A valid network with its traffic. It never changes, so copies are cheap and threads may share it.
class Network {
 public:
  /// The empty network. Others come from `NetworkBuilder` or a file.
  Network();

  [[nodiscard]] const std::string& description() const;
  [[nodiscard]] std::span<const Node> nodes() const;
  /// Those that were stated, and then the memberships.
  [[nodiscard]] std::span<const Link> links() const;
  /// The technologies first, then airtime, then the links' own capacities.
  [[nodiscard]] std::span<const Resource> resources() const;
  [[nodiscard]] std::span<const Commodity> commodities() const;
  [[nodiscard]] std::string_view commodityId(CommodityIndex commodity) const;
  /// The names of the times for which the traffic has demands. Empty for plain traffic.
  [[nodiscard]] std::span<const std::string> periods() const;
  /// One for each of `periods()`.
  [[nodiscard]] std::span<const double> periodDemands(CommodityIndex commodity) const;
  /// Its `avoid` is sorted, with no name twice.
  [[nodiscard]] const PathRules& rules(CommodityIndex commodity) const;

  /// Empty for shortest paths. The period is a position in `periods()`, or 0 for plain traffic.
  [[nodiscard]] std::span<const Segment> policy(CommodityIndex commodity, std::size_t period = 0) const;
  /// All of the commodity's: none, one for all times, or some by rising period.
  [[nodiscard]] std::span<const PeriodPolicy> policies(CommodityIndex commodity) const;
  [[nodiscard]] bool hasPolicies() const;
  /// In rising order. With plain traffic, every link is up.
  [[nodiscard]] std::vector<LinkIndex> linksDownIn(std::size_t period) const;

  /// Whether capacities and demands are known to be in Mbit/s, since the files or their format gave them units.
  [[nodiscard]] bool ratesHaveUnits() const;
  /// In metres. Nodes this near hear each other.
  [[nodiscard]] std::optional<double> interferenceRange() const;

  [[nodiscard]] std::optional<NodeIndex> findNode(std::string_view id) const;
  [[nodiscard]] std::optional<LinkIndex> findLink(std::string_view id) const;
  [[nodiscard]] std::optional<ResourceIndex> findResource(ResourceKind kind, std::string_view id) const;
  [[nodiscard]] std::optional<CommodityIndex> findCommodity(std::string_view id) const;

  /// A copy with the changes made. Ids stay; indices shift where something is removed. A tag or risk that goes with
  /// its last link is no longer avoided, and a policy goes with a link that it names. Where `demands` replace the
  /// periods, only the policies that held in all of them stay. Nodes that a removed link joined still hear each
  /// other, and a member leaves its group with its membership. Throws `InputError`.
  [[nodiscard]] Network with(const Changes& changes) const;

  /// The options that it was read with.
  [[nodiscard]] const InputOptions& inputOptions() const { return inputOptions_; }

 private:
  friend class NetworkBuilder;
  friend struct NetworkAccess;

  std::shared_ptr<const detail::Topology> topology_;
  std::shared_ptr<const detail::Traffic> traffic_;
  std::shared_ptr<const detail::Whole> whole_;  ///< Null unless input options have narrowed the traffic.
  InputOptions inputOptions_;
};

}  // namespace cglad
