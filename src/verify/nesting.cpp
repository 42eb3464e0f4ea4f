#include "verify/nesting.h"

#include <algorithm>
#include <cmath>

#include "model/rules.h"

namespace cglad::checker {
namespace {

/// A tie, relative to the dearest link: below the least it would take rounding for a difference, and above the most
/// it would hide more than the tolerance of the routes does.
constexpr double kLeastTie = 1e-13;
constexpr double kMostTie = kFeasibilityTolerance;

std::vector<CommodityIndex> withRoutes(const Solution& solution) {
  std::vector<CommodityIndex> found;
  for (CommodityIndex c = 0; c < solution.network.commodities().size(); ++c) {
    if (solution.routing.routeCount(c) > 0) found.push_back(c);
  }
  return found;
}

}  // namespace

bool isNested(const Solution& solution) {
  return std::ranges::any_of(solution.levels, [](const Level& level) { return level.tie != 0; });
}

Nesting::Nesting(const Solution& solution, const Usage& usage, int threads, Findings& findings)
    : solution_(solution),
      usage_(usage),
      findings_(findings),
      served_(withRoutes(solution)),
      open_(solution.network, served_, threads),
      leastOverheads_(solution.network.resources().size(), kUnlimited),
      mustBeFull_(leastOverheads_.size()) {
  for (const Link& link : solution.network.links()) {
    for (const ResourceIndex r : link.resources) leastOverheads_[r] = std::min(leastOverheads_[r], link.overhead);
  }
}

std::vector<double> Nesting::enter(const Level& level, std::span<const double> prices,
                                   std::span<const double> linkPrices) {
  const double dearest = dearestOf(linkPrices);
  if (!(level.tie >= kLeastTie * dearest && level.tie <= kMostTie * dearest)) {
    findings_.fault("the tie of level {} is {}, but must be {} to {} times its dearest link's price, {}", level.level,
                    level.tie, kLeastTie, kMostTie, dearest);
  }
  checkResources(level, prices);
  // Prices that break the rules could keep the search from ending.
  if (!findings_.empty()) return std::vector<double>(served_.size(), kUnlimited);

  std::vector<double> ceilings(served_.size(), -kUnlimited);
  for (std::size_t i = 0; i < served_.size(); ++i) {
    for (const Route& route : solution_.routing.routes(served_[i])) {
      double price = 0;
      for (const LinkIndex l : route.links) price += linkPrices[l];
      ceilings[i] = std::max(ceilings[i], price + level.tie);
    }
  }
  std::vector<double> dists = open_.narrow(linkPrices, ceilings, level.tie);
  for (std::size_t i = 0; i < served_.size(); ++i) {
    for (const Route& route : solution_.routing.routes(served_[i])) {
      if (open_.isOpen(i, route.links)) continue;
      findings_.fault("a route of {} is not among its cheapest open paths at the prices of level {}",
                      commodityName(solution_.network, served_[i]), level.level);
    }
  }
  return dists;
}

void Nesting::checkResources(const Level& level, std::span<const double> prices) {
  const Network& network = solution_.network;
  for (ResourceIndex r = 0; r < prices.size(); ++r) {
    if (prices[r] < 0 && !mustBeFull_[r]) {
      findings_.fault("{} has a negative price in level {}, but no earlier level holds it full",
                      resourceName(network, r), level.level);
    }
    if (mustBeFull_[r] || !(prices[r] * leastOverheads_[r] > level.tie)) continue;
    mustBeFull_[r] = true;
    if (usage_.loads[r] >= solution_.alpha * network.resources()[r].capacity * (1 - kFeasibilityTolerance)) continue;
    findings_.fault("{} has a price in level {}, but is not full", resourceName(network, r), level.level);
  }
}

}  // namespace cglad::checker
