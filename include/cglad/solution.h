#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "cglad/network.h"

namespace cglad {

enum class Objective : std::uint8_t {
  Throughput,  ///< The most weighted flow.
  Congestion,  ///< All demands, at the least peak utilisation.
  Cost,        ///< All demands, at the least cost.
  Fair,        ///< The lexicographic max-min of flow / weight.
};

/// All but `Auto` are the paper's, and serve `Objective::Throughput` alone.
enum class Method : std::uint8_t { Auto, Cglad, Cgbb, Cgdb, Vilbas };

enum class Status : std::uint8_t {
  Optimal,     ///< The routes are feasible and the prices prove `gap` <= `gapTolerance`.
  Heuristic,   ///< Finished by a method that seeks no proof. Any bound is true.
  Infeasible,  ///< No routes. `unroutable` names the commodities at fault, or else `prices` prove `tooSmall`.
  Unbounded,   ///< No routes. `unbounded` names commodities with no demand and a path that uses no capacity.
  Stopped,     ///< Time ran out or the stop flag was set. `value` and `bound` are the best so far, if any.
  Unproved,    ///< Only of a scenario, where `solve` would throw for numerical trouble. Otherwise as `Stopped`.
  Feasible,    ///< With a limit on routes, or of a plan: the search has ended, every rule is kept, and any gap is true.
};

/// The words of the files and the command line.
std::string_view toString(Objective objective);
std::string_view toString(Method method);
std::string_view toString(Status status);
/// The inverses. They throw an `InputError` that lists the choices.
Objective parseObjective(std::string_view word);
Method parseMethod(std::string_view word);
Status parseStatus(std::string_view word);

inline constexpr double kDefaultGap = 1e-7;

/// It has either links or segments. Both point into the `Routing` that gave it.
struct Route {
  double flow = 0;
  double delay = 0;  ///< With segments, that of its slowest path.
  std::span<const LinkIndex> links;
  std::span<const Segment> segments;
};

/// The routes of all commodities, stored flat.
class Routing {
 public:
  /// Commodities must come in rising order; those that are passed over have no route.
  void add(CommodityIndex commodity, const Route& route);

  [[nodiscard]] std::size_t routeCount() const { return routes_.size(); }
  [[nodiscard]] std::size_t routeCount(CommodityIndex commodity) const;
  /// Needs `position < routeCount(commodity)`.
  [[nodiscard]] Route route(CommodityIndex commodity, std::size_t position) const;
  [[nodiscard]] std::vector<Route> routes(CommodityIndex commodity) const;
  /// The sum over the commodity's routes.
  [[nodiscard]] double flow(CommodityIndex commodity) const;

 private:
  friend struct RoutingAccess;

  struct Entry {
    double flow;
    double delay;
    std::size_t linksEnd;
  };
  [[nodiscard]] std::size_t routesBegin(CommodityIndex commodity) const;

  std::vector<std::size_t> routesEnd_;
  std::vector<Entry> routes_;
  std::vector<LinkIndex> links_;
  std::vector<Segment> segments_;
  std::vector<std::size_t> segmentsEnd_;  ///< One for each route, or empty if no route has segments.
};

/// One level of a fair solution: its prices prove that `commodities` cannot rise above flow / weight = `level`.
/// A commodity at its demand needs no proof and is in no level.
struct Level {
  double level = 0;
  std::vector<CommodityIndex> commodities;
  std::vector<std::pair<ResourceIndex, double>> prices;  ///< The nonzero ones.
  /// 0 if the prices hold against all paths. Otherwise the levels are nested: each counts only the paths that are the
  /// cheapest at every earlier level's prices, to within that level's `tie`, for no other path keeps those levels. A
  /// resource that an earlier level prices must stay full, and so its price may be negative.
  double tie = 0;
};

/// What leaves a commodity without a feasible path: the first of these that does so alone.
enum class Obstacle : std::uint8_t {
  CutOff,       ///< It has no path at all.
  DelayBound,   ///< Every path is too slow.
  HopLimit,     ///< Every path has too many links.
  Exclusions,   ///< Every path touches something that it avoids.
  Combination,  ///< Each rule leaves it a path, but no path keeps them all.
  Segments,     ///< It has a feasible path, but every route of so few segments breaks one of its rules.
};

/// A commodity that has no feasible path. Its least delay and fewest hops are over all paths, whatever its rules.
struct Unroutable {
  CommodityIndex commodity = 0;
  double leastDelay = kUnlimited;           ///< `kUnlimited` if it is cut off.
  std::optional<Obstacle> obstacle;         ///< Absent only if read from a file that does not state it.
  std::optional<std::uint32_t> fewestHops;  ///< Absent likewise, and if it is cut off.
};

struct Solution {
  Network network;  ///< What the indices refer to.
  Status status = Status::Stopped;
  Objective objective = Objective::Throughput;
  Method method = Method::Auto;
  double alpha = 1;
  double gapTolerance = kDefaultGap;
  bool thenDelay = false;

  std::optional<double> value;  ///< Absent when there are no feasible routes.
  std::optional<double> bound;  ///< Absent under `Fair`, and while the prices prove nothing.
  std::optional<double> gap;
  double seconds = 0;

  Routing routing;
  std::vector<double> loads;   ///< One for each resource.
  std::vector<double> prices;  ///< One for each resource, or empty if there is no certificate. `Fair` has `levels`.
  std::vector<Level> levels;   ///< Under `Fair`, rising.

  std::vector<Unroutable> unroutable;
  std::vector<CommodityIndex> unbounded;
  std::vector<ResourceIndex> tooSmall;
  std::size_t lateRoutes = 0;  ///< Routes that break their delay bound. Only `Method::Vilbas` has any.

  std::optional<int> maxRoutes;  ///< As in the options.
  std::optional<int> segments;
};

}  // namespace cglad
