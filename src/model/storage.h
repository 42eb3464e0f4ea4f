#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "base/name_table.h"
#include "cglad/network.h"
#include "cglad/solution.h"

// What `Network` and `Routing` hold, for the library's own use.
namespace cglad {
namespace detail {

/// The `x-` keys of one object of a network file, as the JSON of its members, each after a comma: `, "x-site": 7`.
struct OwnKeys {
  std::string members;
  /// The same for each of its modules, or empty if none has any.
  std::vector<std::pair<Module, std::string>> modules;

  bool operator==(const OwnKeys&) const = default;
};

/// Only the elements that have any.
using OwnKeysById = std::map<std::string, OwnKeys, std::less<>>;

struct TopologyKeys {
  OwnKeys file;
  OwnKeysById nodes;
  OwnKeysById technologies;
  OwnKeysById links;

  bool operator==(const TopologyKeys&) const = default;
};

struct Air;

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
  bool ratesHaveUnits = false;
  /// Set by `--down`. What has no link left is then no failure to list.
  bool hasLinksOutOfService = false;
  /// The ids of links whose other direction `--down` took, and which so have no reverse.
  std::set<std::string> unpairedLinks;
  TopologyKeys ownKeys;
  std::optional<double> interferenceRange;
  /// Set for a mesh map, on which a delay bound would mean nothing.
  bool delaysAreDistances = false;

  // What follows from the rest; see `addDerived`.
  std::shared_ptr<const Air> air;  ///< Null without wireless links.
  std::size_t membershipCount = 0;
};

/// Each distinct `PathRules` once, since thousands of commodities share a few.
struct RuleTable {
  std::vector<PathRules> classes{PathRules{}};
  /// One for each commodity, or empty if all are in class 0.
  std::vector<std::uint32_t> classOf;
};

/// Made when it is first asked for. A copy starts without it, since its ids are about to change.
struct LazyIndex {
  LazyIndex() = default;
  LazyIndex(const LazyIndex& /*other*/) noexcept {}
  LazyIndex& operator=(const LazyIndex&) = delete;

  std::once_flag made;
  NameIndex index;
};

/// Only the commodities that have any.
using PolicyTable = std::map<CommodityIndex, std::vector<PeriodPolicy>>;

struct Traffic {
  std::vector<Commodity> commodities;
  NameList ids;
  std::vector<std::string> periods;
  /// Each commodity's demands in turn, one for each period.
  std::vector<double> periodDemands;
  RuleTable rules;
  PolicyTable policies;
  OwnKeysById ownKeys;
  mutable LazyIndex byId;
};

/// A network as it was before input options narrowed it. See `wholeTraffic`.
struct Whole {
  Network network;
  /// Those of its links that went with the other periods.
  std::vector<LinkIndex> linksLeftOut;
};

}  // namespace detail

struct NetworkAccess {
  static void recordInputOptions(Network& network, InputOptions options) { network.inputOptions_ = std::move(options); }
  static auto& topology(auto& network) { return network.topology_; }
  static auto& traffic(auto& network) { return network.traffic_; }
  static auto& whole(auto& network) { return network.whole_; }
  static auto& draft(auto& builder) { return *builder.draft_; }
};

/// Lets threads fill a `Routing` in place.
struct RoutingAccess {
  static auto& routesEnd(Routing& routing) { return routing.routesEnd_; }
  static auto& routes(Routing& routing) { return routing.routes_; }
  static auto& links(Routing& routing) { return routing.links_; }
};

}  // namespace cglad
