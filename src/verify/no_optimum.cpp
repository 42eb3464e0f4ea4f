#include <algorithm>

#include "model/rules.h"
#include "verify/checks.h"

namespace cglad::checker {

namespace {

/// The paths of a commodity that is called unroutable. Each number is `kUnlimited` where there is no such path.
struct Reach {
  bool hasFeasiblePath;
  double leastDelay;
  double fewestHops;
  double fewestHopsAvoiding;
};

Obstacle obstacleFor(const Network& network, CommodityIndex c, const Reach& reach) {
  if (reach.hasFeasiblePath) return Obstacle::Segments;
  if (reach.leastDelay == kUnlimited) return Obstacle::CutOff;
  if (reach.leastDelay > delayLimit(network.commodities()[c])) return Obstacle::DelayBound;
  if (reach.fewestHops > network.rules(c).maxHops) return Obstacle::HopLimit;
  return reach.fewestHopsAvoiding == kUnlimited ? Obstacle::Exclusions : Obstacle::Combination;
}

void checkAccount(const Network& network, const Unroutable& stated, const Reach& reach, Findings& findings) {
  const auto name = [&] { return commodityName(network, stated.commodity); };
  if (!agrees(stated.leastDelay, reach.leastDelay)) {
    findings.fault("{} states a least delay of {}, but has {}", name(), stated.leastDelay, reach.leastDelay);
  } else if (stated.fewestHops && *stated.fewestHops != reach.fewestHops) {
    findings.fault("{} states that it needs {} hops, but needs {}", name(), *stated.fewestHops, reach.fewestHops);
  } else if (stated.obstacle && stated.obstacle != obstacleFor(network, stated.commodity, reach)) {
    findings.fault("{} is unroutable, but not by the obstacle that it states", name());
  }
}

}  // namespace

void checkUnroutable(const Solution& solution, const RouteSearch& search, Findings& findings) {
  if (solution.unroutable.empty()) return;
  const Network& network = solution.network;
  std::vector<double> linkDelays;
  for (const Link& link : network.links()) linkDelays.push_back(link.delay);
  const std::vector<double> linkHops = hopsOfLinks(network);
  std::vector<CommodityIndex> named(solution.unroutable.size());
  std::ranges::transform(solution.unroutable, named.begin(), &Unroutable::commodity);
  const std::vector<double> feasible = search.leastPrices(linkDelays, named);
  const PathSearch& paths = search.paths();
  const std::vector<double> byPath = solution.segments ? paths.leastPrices(linkDelays, named) : feasible;
  const std::vector<double> delays = paths.leastPrices(linkDelays, named, Keeping::Nothing);
  const std::vector<double> hops = paths.leastPrices(linkHops, named, Keeping::Nothing);
  const std::vector<double> hopsAvoiding = paths.leastPrices(linkHops, named, Keeping::Exclusions);
  for (std::size_t i = 0; i < named.size(); ++i) {
    if (feasible[i] < kUnlimited) {
      findings.fault("{} is called unroutable, but has a feasible {}", commodityName(network, named[i]),
                     solution.segments ? "route" : "path");
    } else {
      checkAccount(network, solution.unroutable[i], {byPath[i] < kUnlimited, delays[i], hops[i], hopsAvoiding[i]},
                   findings);
    }
  }
}

void checkInfeasible(const Solution& solution, const RouteSearch& search, Findings& findings) {
  const Network& network = solution.network;
  if (!routesAllDemands(solution.objective)) {
    return findings.fault("a {} problem is never infeasible", toString(solution.objective));
  }
  for (const ResourceIndex r : solution.tooSmall) {
    if (!solution.prices.empty() && solution.prices[r] > 0) continue;
    findings.fault("{} is called too small, but has no price to show it", resourceName(network, r));
  }
  const auto hasDemand = [&](const Unroutable& one) { return network.commodities()[one.commodity].demand > 0; };
  if (std::ranges::any_of(solution.unroutable, hasDemand)) return;
  if (solution.objective == Objective::Congestion) {
    findings.fault("it claims infeasibility, but names no unroutable commodity that has a demand");
  } else if (!provesInfeasibility(solution, search)) {
    findings.fault("it claims infeasibility, which its prices do not prove");
  }
}

void checkUnbounded(const Solution& solution, const RouteSearch& search, Findings& findings) {
  const Network& network = solution.network;
  if (solution.unbounded.empty()) findings.fault("it claims unboundedness, but names no commodity");
  const auto isLimited = [&](ResourceIndex r) { return network.resources()[r].capacity < kUnlimited; };
  std::vector<double> limited;
  for (const Link& link : network.links()) limited.push_back(std::ranges::any_of(link.resources, isLimited) ? 1 : 0);
  const std::vector<double> limitedLinks = search.leastPrices(limited, solution.unbounded);
  for (std::size_t i = 0; i < limitedLinks.size(); ++i) {
    const CommodityIndex c = solution.unbounded[i];
    if (network.commodities()[c].demand < kUnlimited) {
      findings.fault("{} is called unbounded, but has a demand", commodityName(network, c));
    } else if (limitedLinks[i] > 0) {
      findings.fault("{} is called unbounded, but has no feasible path free of capacities", commodityName(network, c));
    }
  }
}

}  // namespace cglad::checker
