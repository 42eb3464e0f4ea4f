#include "rounding/fewer_policies.h"

#include <algorithm>
#include <array>

#include "engine/tolerances.h"
#include "objectives/least_delay.h"
#include "rounding/placement.h"
#include "rounding/routings.h"

namespace cglad::rounding {
namespace {

constexpr int kShorteningPasses = 2;
/// So many routes take some tenths of a second.
constexpr std::size_t kQuicklySimplified = 30'000;
/// Loads that are taken off and put on again may differ by this much.
constexpr double kLoadRounding = kRounding / 4;

/// Longer routes try so many single waypoints in all, which takes about a tenth of a second.
constexpr std::size_t kMostWaypoints = 1'000'000;
constexpr std::size_t kMostWaypointsWhenLate = 50'000;

class Simplifier {
 public:
  Simplifier(const Goal& goal, const Flows& routes, double value)
      : goal_(goal),
        instance_(goal.context.instance),
        table_(instance_.segments->table),
        placement_(placePolicies(goal, routes)),
        meter_(instance_) {
    const double share = goal.options.objective == Objective::Congestion ? value : 1;
    for (ResourceIndex r = 0; r < goal.limits.size(); ++r) {
      Tariff& tariff = placement_.tariffs[r];
      tariff.target = std::max(tariff.load, share * goal.limits[r]) * (1 + kLoadRounding);
    }
    for (std::span<Parcel> rest = placement_.parcels; !rest.empty();) {
      policies_.push_back({takeColumns(rest, rest.front().commodity)});
    }
    // Each policy counts the same, and the small ones take the least room.
    std::ranges::stable_sort(policies_, {}, [](const Policy& policy) { return flowOf(policy.parcels); });
  }

  void run(Simplifying extent) {
    returnToShortestPaths();
    if (extent == Simplifying::WholePolicies) return;
    for (int pass = 0; pass < kShorteningPasses; ++pass) {
      bool isShorter = false;
      for (Policy& policy : policies_) {
        if (mustStop()) return;
        for (Parcel& parcel : policy.parcels) {
          while (shorten(parcel)) isShorter = true;
        }
        policy.shortage.reset();
      }
      if (!isShorter) return;
      returnToShortestPaths();
    }
  }

  void writeTo(Flows& routes) const {
    for (const Parcel& parcel : placement_.parcels) Placement::writeBack(parcel, parcel.route.links, routes);
    for (ColumnPool& pool : routes.pools) mergeEqualRoutes(pool);
  }

 private:
  /// A resource that had too little room for a route, and how much the route needs there besides what it frees.
  struct Shortage {
    ResourceIndex resource;
    double needed;
  };
  struct Policy {
    std::span<Parcel> parcels;
    std::optional<Shortage> shortage;  ///< What last kept it off its shortest paths.
  };

  /// A search that uses up its time limit still gets this done, unless that would take long.
  [[nodiscard]] bool mustStop() const {
    const Deadline& deadline = goal_.context.deadline;
    return placement_.parcels.size() > kQuicklySimplified ? deadline.reached() : deadline.isInterrupted();
  }

  /// One commodity's return may make room for another's, so it goes on until none returns.
  void returnToShortestPaths() {
    const auto returns = [&](Policy& policy) {
      const bool isStillShort = policy.shortage && !fits({policy.shortage->resource, 1}, policy.shortage->needed);
      if (isStillShort || mustStop()) return false;
      const bool hasReturned = tryRoute(policy.parcels, {shortestPathsOf(policy.parcels.front())});
      policy.shortage = lastShortage_;
      return hasReturned;
    };
    for (bool goesOn = true; goesOn;) {
      std::vector<Policy> left;
      for (Policy& policy : policies_) {
        if (!returns(policy)) left.push_back(policy);
      }
      goesOn = left.size() < policies_.size();
      policies_ = std::move(left);
    }
  }

  static Placement placePolicies(const Goal& goal, const Flows& routes) {
    return {goal, routes, [&](const ColumnPool& pool, const Column& route) {
              return !followsShortestPaths(goal.context.instance, pool.tree, route.path);
            }};
  }

  static double flowOf(std::span<const Parcel> own) {
    double flow = 0;
    for (const Parcel& parcel : own) flow += parcel.flow;
    return flow;
  }

  [[nodiscard]] LinkIndex shortestPathsOf(const Parcel& parcel) const {
    const Commodity& commodity = instance_.commodities[parcel.commodity];
    return table_.nodeSegment(commodity.source, commodity.target);
  }

  [[nodiscard]] double delayOf(const LinkPath& links) const {
    double delay = 0;
    for (const LinkIndex segment : links) delay += table_.delay(segment);
    return delay;
  }

  /// Moves all these parcels onto the route if nothing gets worse.
  bool tryRoute(std::span<Parcel> own, LinkPath links) {
    lastShortage_.reset();
    if (!instance_.segmentsKeepRules(own.front().commodity, links)) return false;
    candidate_.links = std::move(links);
    candidate_.measure(goal_, meter_);
    const double flow = flowOf(own);
    double cost = 0;
    double delay = 0;
    for (const Parcel& parcel : own) {
      cost += parcel.flow * parcel.route.cost;
      delay += parcel.flow * delayOf(parcel.route.links);
    }
    if (flow * candidate_.cost > cost * (1 + kLoadRounding)) return false;
    if (goal_.options.thenDelay && flow * delayOf(candidate_.links) > delay * (1 + kLoadRounding)) return false;

    for (const Parcel& parcel : own) placement_.lift(parcel);
    const auto tight = std::ranges::find_if(candidate_.uses, [&](const Use& use) { return !fits(use, flow); });
    const bool hasRoom = tight == candidate_.uses.end();
    const double liftedLoad = hasRoom ? 0 : placement_.tariffs[tight->resource].load;
    for (Parcel& parcel : own) {
      if (hasRoom) parcel.route = candidate_;
      placement_.drop(parcel);
    }
    if (hasRoom) return true;
    const double freed = placement_.tariffs[tight->resource].load - liftedLoad;
    lastShortage_ = {tight->resource, (tight->amount * flow) - freed};
    return false;
  }

  /// Puts one node segment in place of a run of segments, or of a link segment: its label holds in the whole network.
  bool shorten(Parcel& parcel) {
    const LinkPath links = parcel.route.links;
    const auto cutAt = [&](std::size_t place) { return links.begin() + static_cast<std::ptrdiff_t>(place); };
    for (std::size_t length = links.size(); length > 0; --length) {
      for (std::size_t begin = 0; begin + length <= links.size(); ++begin) {
        if (length == 1 && table_.isNodeSegment(links[begin])) continue;
        const NodeIndex from =
            begin == 0 ? instance_.commodities[parcel.commodity].source : table_.target(links[begin - 1]);
        const NodeIndex to = table_.target(links[begin + length - 1]);
        LinkPath shorter(links.begin(), cutAt(begin));
        if (from != to) shorter.push_back(table_.nodeSegment(from, to));
        shorter.insert(shorter.end(), cutAt(begin + length), links.end());
        if (tryRoute({&parcel, 1}, std::move(shorter))) return true;
      }
    }
    return links.size() > 1 && tryTwoSegments(parcel);
  }

  [[nodiscard]] std::size_t hopsOf(std::span<const LinkIndex> links) const {
    std::size_t hops = 0;
    for (const LinkIndex segment : links) hops += table_.hops(segment);
    return hops;
  }

  /// In place of more segments, or of two that take a longer way.
  bool tryTwoSegments(Parcel& parcel) {
    const std::size_t tooLong = parcel.route.links.size() > 2 ? SIZE_MAX : hopsOf(parcel.route.links);
    const Commodity& ends = instance_.commodities[parcel.commodity];
    const auto hasRoom = [&](LinkIndex segment) {
      return std::ranges::all_of(meter_.uses(segment), [&](const Use& use) { return fits(use, parcel.flow); });
    };
    const std::size_t mostWaypoints = goal_.context.deadline.reached() ? kMostWaypointsWhenLate : kMostWaypoints;
    std::vector<LinkPath> routes;
    placement_.lift(parcel);
    for (NodeIndex via = 0; via < instance_.graph.nodeCount() && waypointsTried_ < mostWaypoints;
         ++via, ++waypointsTried_) {
      if (via == ends.source || via == ends.target || instance_.graph.transit[via] == 0) continue;
      const LinkIndex first = table_.nodeSegment(ends.source, via);
      const LinkIndex second = table_.nodeSegment(via, ends.target);
      if (hopsOf(std::array{first, second}) < tooLong && hasRoom(first) && hasRoom(second))
        routes.push_back({first, second});
    }
    placement_.drop(parcel);
    std::ranges::stable_sort(routes, {}, [&](const LinkPath& route) { return hopsOf(route); });
    return std::ranges::any_of(routes, [&](const LinkPath& route) { return tryRoute({&parcel, 1}, route); });
  }

  [[nodiscard]] bool fits(const Use& use, double flow) const {
    const Tariff& tariff = placement_.tariffs[use.resource];
    return tariff.load + (use.amount * flow) <= tariff.target;
  }

  const Goal& goal_;
  const Instance& instance_;
  const igp::SegmentTable& table_;
  Placement placement_;
  RouteMeter meter_;
  std::vector<Policy> policies_;          ///< Of the commodities that still need one.
  std::optional<Shortage> lastShortage_;  ///< Of the last route that was tried.
  MeasuredRoute candidate_;
  std::size_t waypointsTried_ = 0;
};

}  // namespace

void simplifySegments(Task& task, Result& result, Simplifying extent) {
  const Goal goal(task.engine, task.options);
  Flows routes = takeRoutes(task.engine, goal, /*forAll=*/false);
  if (task.context().deadline.reached() && countPolicies(task.context().instance, routes) > kQuicklySimplified) return;
  Simplifier simplifier(goal, routes, *result.value);
  simplifier.run(extent);
  simplifier.writeTo(routes);
  const std::optional<double> value = goal.valueOf(routes);
  if (!value) return;
  const bool reopensGap =
      result.status == Status::Optimal && relativeGap(*value, *result.bound) > std::max(task.options.gap, kRounding);
  if (reopensGap) return;
  putRoutes(std::move(routes), task.engine);
  result.value = value;
  if (result.bound) restateValue(result, *value);
}

}  // namespace cglad::rounding
