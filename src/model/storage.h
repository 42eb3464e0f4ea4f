#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "base/name_table.h"
#include "cglad/network.h"
#include "cglad/solution.h"

// What `Network` and `Routing` hold, for the library's own use.
namespace cglad {
namespace detail {

struct Topology {
  std::string description;
  std::vector<Node> nodes;
  std::vector<Link> links;
  std::vector<Resource> resources;
  NameTable nodeIds;
  NameTable linkIds;
  NameTable technologyIds;
  /// Set where the file gave links no capacity, and they were read as still to build. It is the message with which
  /// all but planning refuses the network.
  std::string missingCapacity;
  /// Set where `--metric` has put others in place of the file's, which are likely those of the routers.
  bool hasReplacedMetrics = false;
};

/// Each distinct `PathRules` once, since thousands of commodities share a few.
struct RuleTable {
  std::vector<PathRules> classes{PathRules{}};
  /// One for each commodity, or empty if all are in class 0.
  std::vector<std::uint32_t> classOf;
};

struct Traffic {
  std::vector<Commodity> commodities;
  NameList ids;
  std::vector<std::string> periods;
  /// Each commodity's demands in turn, one for each period.
  std::vector<double> periodDemands;
  RuleTable rules;
  mutable std::once_flag indexed;
  mutable NameIndex index;
};

}  // namespace detail

struct NetworkAccess {
  static void recordInputOptions(Network& network, InputOptions options) { network.inputOptions_ = std::move(options); }
  static auto& topology(auto& network) { return network.topology_; }
  static auto& traffic(auto& network) { return network.traffic_; }
};

/// Lets threads fill a `Routing` in place.
struct RoutingAccess {
  static auto& routesEnd(Routing& routing) { return routing.routesEnd_; }
  static auto& routes(Routing& routing) { return routing.routes_; }
  static auto& links(Routing& routing) { return routing.links_; }
};

}  // namespace cglad
