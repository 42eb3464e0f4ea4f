#pragma once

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

struct Position {
  double lat = 0;
  double lon = 0;
};

struct Node {
  std::string id;
  std::string label;
  bool transit = true;  ///< Whether routes may pass through, besides starting or ending here.
  std::optional<Position> position;
};

enum class ResourceKind : std::uint8_t { Technology, Link };

/// What has a capacity: a technology that links share, or one link's own. The latter has its link's id.
struct Resource {
  ResourceKind kind = ResourceKind::Technology;
  std::string id;
  double capacity = kUnlimited;
};

/// One direction. A unit of flow takes `overhead` units of each of `resources`.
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
};

/// Its id is `Network::commodityId()`, kept apart because commodities come in millions.
struct Commodity {
  NodeIndex source = 0;
  NodeIndex target = 0;
  double demand = kUnlimited;  ///< Where the traffic has periods, the greatest.
  double maxDelay = kUnlimited;
  double weight = 1;
};

/// A what-if. Indices are those of the network that it is applied to.
struct Changes {
  std::vector<LinkIndex> removedLinks;
  std::vector<CommodityIndex> removedCommodities;
  std::vector<std::pair<ResourceIndex, double>> capacities;
  std::vector<double> demands;    ///< One for each commodity, in place of any periods; empty to keep them.
  std::vector<double> maxDelays;  ///< One for each commodity; empty to keep them.
};

namespace detail {
struct Topology;
struct Traffic;
}  // namespace detail

/// A valid network with its traffic. It never changes, so copies are cheap and threads may share it.
class Network {
 public:
  /// The empty network. Others come from `NetworkBuilder` or a file.
  Network();

  [[nodiscard]] const std::string& description() const;
  [[nodiscard]] std::span<const Node> nodes() const;
  [[nodiscard]] std::span<const Link> links() const;
  /// The technologies first, then the links' own capacities.
  [[nodiscard]] std::span<const Resource> resources() const;
  [[nodiscard]] std::span<const Commodity> commodities() const;
  [[nodiscard]] std::string_view commodityId(CommodityIndex commodity) const;
  /// The names of the times for which the traffic has demands. Empty for plain traffic.
  [[nodiscard]] std::span<const std::string> periods() const;
  /// One for each of `periods()`.
  [[nodiscard]] std::span<const double> periodDemands(CommodityIndex commodity) const;

  [[nodiscard]] std::optional<NodeIndex> findNode(std::string_view id) const;
  [[nodiscard]] std::optional<LinkIndex> findLink(std::string_view id) const;
  [[nodiscard]] std::optional<ResourceIndex> findResource(ResourceKind kind, std::string_view id) const;
  [[nodiscard]] std::optional<CommodityIndex> findCommodity(std::string_view id) const;

  /// A copy with the changes made. Ids stay; indices shift where something is removed. Throws `InputError`.
  [[nodiscard]] Network with(const Changes& changes) const;

  /// The options that it was read with.
  [[nodiscard]] const InputOptions& inputOptions() const { return inputOptions_; }

 private:
  friend class NetworkBuilder;
  friend struct NetworkAccess;

  std::shared_ptr<const detail::Topology> topology_;
  std::shared_ptr<const detail::Traffic> traffic_;
  InputOptions inputOptions_;
};

}  // namespace cglad
