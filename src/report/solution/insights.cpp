#include "report/solution/insights.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>
#include <set>
#include <tuple>

#include "model/reach/least_delay.h"

namespace cglad {
namespace {

constexpr std::size_t kUnranked = std::numeric_limits<std::size_t>::max();

/// A price this small beside the greatest is rounding.
constexpr double kNegligiblePrice = 1e-9;

/// The share of a channel whose gain is told.
constexpr double kAirtimeStep = 0.1;

/// A resource is full from this share of its limit.
constexpr double kNearlyAll = 1 - 1e-6;

/// The sum of the capacities, each times its price.
double pricedCapacity(const Solution& solution) {
  double sum = 0;
  for (std::size_t r = 0; r < solution.prices.size(); ++r) {
    if (solution.prices[r] > 0) sum += solution.prices[r] * solution.network.resources()[r].capacity;
  }
  return sum;
}

/// How far the bound moves if the priced capacity grows by `added`. That on the peak has it as its denominator.
double gainOf(const Solution& solution, double priced, double added) {
  if (solution.objective != Objective::Congestion) return solution.alpha * added;
  return *solution.bound * added / (priced + added);
}

bool isAirtime(const Solution& solution, ResourceIndex resource) {
  return solution.network.resources()[resource].kind == ResourceKind::Airtime;
}

/// Appends those of the priced resources that are not yet `listed`, dearest first.
void listByPrice(const Solution& solution, std::vector<std::pair<ResourceIndex, double>> prices,
                 std::optional<double> level, double step, std::vector<bool>& listed,
                 std::vector<Bottleneck>& bottlenecks) {
  std::ranges::stable_sort(prices, std::greater<>(), [&](const auto& priced) {
    return priced.second * (isAirtime(solution, priced.first) ? kAirtimeStep / step : 1);
  });
  // A closed resource may be far dearer than any that carries flow, so it sets no scale for the others.
  const auto isOpen = [&](const auto& priced) { return !isClosed(solution.network, priced.first); };
  const auto dearestOpen = std::ranges::find_if(prices, isOpen);
  const double negligible = dearestOpen == prices.end() ? 0 : kNegligiblePrice * dearestOpen->second;
  for (const auto& [resource, price] : prices) {
    if (price <= std::max(negligible, 0.0)) continue;
    // After a stop, closed resources were priced without a search, the useless ones too.
    // With segments, opening one changes the shortest paths, of which its price says nothing.
    const bool isPriceIdle = solution.status == Status::Stopped || solution.segments;
    if (listed[resource] || (isClosed(solution.network, resource) && isPriceIdle)) continue;
    listed[resource] = true;
    bottlenecks.push_back({resource, utilisation(solution, resource), price, std::nullopt, level});
  }
}

}  // namespace

std::string describeResource(const Names& names, ResourceIndex resource) {
  const Name name = names.resource(resource);
  if (names.network().resources()[resource].kind == ResourceKind::Airtime) return name.place;
  return (name.place.empty() ? "technology " : "link ") + name.quoted();
}

double utilisation(const Solution& solution, ResourceIndex resource) {
  const double capacity = solution.network.resources()[resource].capacity;
  return capacity > 0 && resource < solution.loads.size() ? solution.loads[resource] / capacity : 0;
}

bool isClosed(const Network& network, ResourceIndex resource) { return network.resources()[resource].capacity == 0; }

double capacityStep(const Solution& solution) {
  constexpr double kLeastReadableGain = 1e-4;
  double price = 0;
  double capacity = 1;
  for (ResourceIndex r = 0; r < solution.prices.size(); ++r) {
    if (solution.prices[r] <= price || isClosed(solution.network, r) || isAirtime(solution, r)) continue;
    price = solution.prices[r];
    capacity = solution.network.resources()[r].capacity;
  }
  const double round = std::pow(10.0, std::floor(std::log10(capacity)));
  if (solution.network.ratesHaveUnits()) return round;
  const bool isReadable = solution.objective != Objective::Congestion || !solution.bound ||
                          gainOf(solution, pricedCapacity(solution), price) >= kLeastReadableGain;
  return isReadable ? 1 : std::max(1.0, round / 10);
}

std::vector<Bottleneck> rankBottlenecks(const Solution& solution) {
  std::vector<Bottleneck> bottlenecks;
  std::vector<bool> listed(solution.network.resources().size());
  const double step = capacityStep(solution);
  for (const Level& level : solution.levels)
    listByPrice(solution, level.prices, level.level, step, listed, bottlenecks);
  std::vector<std::pair<ResourceIndex, double>> prices;
  for (ResourceIndex r = 0; r < solution.prices.size(); ++r) {
    if (solution.prices[r] > 0) prices.emplace_back(r, solution.prices[r]);
  }
  listByPrice(solution, std::move(prices), std::nullopt, step, listed, bottlenecks);
  if (solution.bound) {
    const double priced = pricedCapacity(solution);
    for (Bottleneck& one : bottlenecks)
      one.gain = gainOf(solution, priced, one.price * (isAirtime(solution, one.resource) ? kAirtimeStep : step));
  }
  std::ranges::stable_partition(bottlenecks,
                                [&](const Bottleneck& one) { return !isClosed(solution.network, one.resource); });
  return bottlenecks;
}

bool isShort(const Commodity& commodity, double flow) { return flow < commodity.demand * (1 - 1e-7); }

std::vector<CommodityIndex> worstServed(const Solution& solution, std::size_t most) {
  // Of those served equally badly, the one that lacks more comes first. Any flow counts as a full share of no demand.
  using Rank = std::tuple<double, double, double, CommodityIndex>;
  std::priority_queue<Rank> worst;
  const std::span<const Commodity> commodities = solution.network.commodities();
  for (CommodityIndex c = 0; c < commodities.size() && most > 0; ++c) {
    const Commodity& commodity = commodities[c];
    const double flow = solution.routing.flow(c);
    if (!isShort(commodity, flow)) continue;
    const double share = commodity.demand == kUnlimited && flow > 0 ? 1 : flow / commodity.demand;
    const double level = flow / commodity.weight;
    const Rank rank{solution.objective == Objective::Fair ? level : share, flow - commodity.demand, level, c};
    if (worst.size() == most && rank > worst.top()) continue;
    if (worst.size() == most) worst.pop();
    worst.push(rank);
  }
  std::vector<CommodityIndex> ranked(worst.size());
  for (; !worst.empty(); worst.pop()) ranked[worst.size() - 1] = std::get<CommodityIndex>(worst.top());
  return ranked;
}

ShortfallReasons::ShortfallReasons(const Solution& solution, const Names& names)
    : solution_(&solution),
      names_(&names),
      unroutable_(solution.unroutable),
      ranks_(solution.network.resources().size(), kUnranked),
      routeLinks_(solution.network) {
  std::ranges::sort(unroutable_, {}, &Unroutable::commodity);
  std::size_t rank = 0;
  for (const Bottleneck& bottleneck : rankBottlenecks(solution)) ranks_[bottleneck.resource] = rank++;
  if (solution.status == Status::Feasible) rankFullResources();
}

/// The prices are those of split routes. So a priced resource may have room here, and one without a price be full.
void ShortfallReasons::rankFullResources() {
  for (ResourceIndex r = 0; r < ranks_.size(); ++r) {
    const bool isFull = utilisation(*solution_, r) >= solution_->alpha * kNearlyAll;
    ranks_[r] = isFull ? std::min(ranks_[r], ranks_.size()) : kUnranked;
  }
}

std::string ShortfallReasons::of(CommodityIndex commodity) const {
  const Network& network = solution_->network;
  const auto found = std::ranges::lower_bound(unroutable_, commodity, {}, &Unroutable::commodity);
  if (found != unroutable_.end() && found->commodity == commodity) return whyUnroutable(*names_, *found);
  if (solution_->status == Status::Infeasible || solution_->status == Status::Unbounded) return "there is no routing";
  if (solution_->status == Status::Stopped) return "the search was stopped early";
  if (solution_->status == Status::Heuristic) return "the heuristic gave it no more";

  std::set<std::pair<std::size_t, ResourceIndex>> met;
  for (const Route& route : solution_->routing.routes(commodity)) {
    for (const LinkIndex link : routeLinks_.of(commodity, route)) {
      for (const ResourceIndex r : network.links()[link].resources) {
        if (ranks_[r] != kUnranked) met.emplace(ranks_[r], r);
      }
    }
  }
  if (met.empty() && solution_->status == Status::Feasible)
    return "the search found no better routing that gives it more";
  if (met.empty() && solution_->gap > kDefaultGap) return "the search ended within its gap before giving it more";
  if (met.empty()) return "the capacity on its paths is worth at least as much to others";
  return fmt::format("limited by {}{}", describeResource(*names_, met.begin()->second),
                     met.size() > 1 ? fmt::format(" and {} more", met.size() - 1) : "");
}

TrafficTotals totalTraffic(const Solution& solution) {
  const std::span<const Commodity> commodities = solution.network.commodities();
  std::vector<bool> unroutable(commodities.size());
  for (const Unroutable& one : solution.unroutable) unroutable[one.commodity] = true;
  TrafficTotals totals;
  double delay = 0;
  for (CommodityIndex c = 0; c < commodities.size(); ++c) {
    const std::size_t routes = solution.routing.routeCount(c);
    double flow = 0;
    for (std::size_t i = 0; i < routes; ++i) {
      const Route route = solution.routing.route(c, i);
      flow += route.flow;
      delay += route.flow * route.delay;
    }
    totals.flow += flow;
    totals.demand += commodities[c].demand;
    if (!isShort(commodities[c], flow)) ++totals.satisfied;
    if (flow == 0 && commodities[c].demand > 0 && !unroutable[c]) ++totals.starved;
    if (routes > 1) ++totals.split;
  }
  if (totals.flow > 0) totals.meanDelay = delay / totals.flow;
  return totals;
}

}  // namespace cglad
