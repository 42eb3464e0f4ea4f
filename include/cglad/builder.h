#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/error.h"
#include "cglad/network.h"

namespace cglad {
namespace detail {
struct Draft;
}  // namespace detail

/// A link as the network file states it.
struct LinkSpec {
  std::string id;  ///< Empty for `l0`, `l1`, ... by position.
  std::string source;
  std::string target;
  std::vector<std::string> technologies;
  double capacity = kUnlimited;
  double delay = 0;
  double overhead = 1;
  std::optional<double> cost;  ///< The delay, if absent.
  bool bidirectional = false;  ///< Adds `ID:rev`, with the same technologies and a capacity of its own.
  std::string reverse;         ///< The id of the other direction of the same circuit, which may be added later.
  std::optional<double> metric;
  std::vector<std::string> risks;
  std::vector<std::string> tags;
  std::vector<Module> upgrades;  ///< For its own `capacity`, which it must then have.
  std::optional<std::uint32_t> maxUpgrades;
  std::string sourceAddress;  ///< `ID:rev` has the two the other way round.
  std::string targetAddress;
  std::optional<std::uint32_t> sid;  ///< `ID:rev` has none, since each router chooses its own labels.
  std::vector<std::string> down;     ///< The names of the periods in which it is out of service, with its `ID:rev`.
  std::string sourcePort;            ///< `ID:rev` has the two the other way round.
  std::string targetPort;
  std::string channel;      ///< Makes it wireless. Its `capacity` is then what it carries with the air to itself.
  std::string sourceRadio;  ///< `ID:rev` has the two the other way round.
  std::string targetRadio;
  double airtime = 1;
  std::optional<double> channelCost;  ///< Offers further channels, as many as `maxUpgrades` allows.
};

struct SegmentSpec {
  SegmentKind kind = SegmentKind::Node;
  std::string id;
};

/// A policy as the network file states it.
struct PolicySpec {
  std::string period;  ///< Empty for one that holds at all times.
  std::vector<SegmentSpec> segments;
};

/// A commodity as the network file states it.
struct CommoditySpec {
  std::string id;  ///< Empty for `c0`, `c1`, ... by position.
  std::string source;
  std::string target;
  double demand = kUnlimited;
  double maxDelay = kUnlimited;
  double weight = 1;
  std::vector<double> periodDemands;  ///< One for each period, in place of `demand`. Empty if `demand` holds in all.
  std::uint32_t maxHops = kAnyHops;
  std::vector<std::string> avoid;  ///< Tags, risks, technologies or nodes.
  std::vector<PolicySpec> policy;  ///< One for all times, or one for each period that has any.
};

/// Validates each element as it is added. One that is refused throws an `InputError` that names it, and adds nothing.
/// Add a technology before the links that use it, and whatever a commodity names before the commodity.
class NetworkBuilder {
 public:
  NetworkBuilder();
  /// Starts from the nodes, technologies and links of `network`, without its commodities.
  explicit NetworkBuilder(const Network& network);
  /// Starts from all of `network`, with its periods and commodities.
  [[nodiscard]] static NetworkBuilder continuing(const Network& network);
  NetworkBuilder(NetworkBuilder&&) noexcept;
  NetworkBuilder& operator=(NetworkBuilder&&) noexcept;
  ~NetworkBuilder();

  void setDescription(std::string description);
  /// Says that capacities and demands are in Mbit/s.
  void setRatesHaveUnits(bool haveUnits);
  /// In metres. Nodes this near hear each other.
  void setInterferenceRange(double metres);
  /// Links create the nodes that they name, so this is needed only for a node's attributes.
  NodeIndex addNode(Node node);
  void addTechnology(std::string_view id, double capacity, std::vector<Module> upgrades = {},
                     std::optional<std::uint32_t> maxUpgrades = {});
  void addLink(const LinkSpec& link);
  /// Names the times for which the traffic has demands. Call it before adding commodities.
  void setPeriods(std::vector<std::string> names);
  void addCommodity(const CommoditySpec& commodity);
  /// The quick form, for traffic in bulk.
  void addCommodityByIndex(const Commodity& commodity, std::string_view id = {},
                           std::span<const double> periodDemands = {}, const PathRules& rules = {},
                           std::span<const PeriodPolicy> policies = {});

  [[nodiscard]] std::optional<NodeIndex> findNode(std::string_view id) const;

  /// All that has been added so far. Build the copy to go on with this one.
  [[nodiscard]] NetworkBuilder copy() const;

  /// Leaves the builder empty. Warns of the links and commodities skipped for leading from a node to itself.
  /// Throws `InputError` if a `reverse` does not name a link the other way that is free to be paired, if the two
  /// directions of a circuit offer different modules, if the traffic has periods and `down` names another, if `members`
  /// or `hears` names no node, or if a radio is on two channels.
  [[nodiscard]] Network build(const WarningHandler& warn = {});

 private:
  friend struct NetworkAccess;

  std::unique_ptr<detail::Draft> draft_;
};

}  // namespace cglad
