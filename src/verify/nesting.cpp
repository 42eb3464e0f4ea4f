#include "verify/nesting.h"

#include <algorithm>
#include <cmath>

#include "model/rules.h"
#include "verify/own_routes.h"

namespace cglad::checker {
namespace {

/// Relative to the dearest link. A smaller tie would take rounding for a difference.
constexpr double kLeastTie = 1e-13;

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

Nesting::Nesting(const Solution& solution, int threads, const Deadline& deadline, Findings& findings)
    : solution_(solution),
      findings_(findings),
      served_(withRoutes(solution)),
      leastUses_(solution.network.resources().size(), kUnlimited),
      isHeld_(leastUses_.size()) {
  if (!solution.maxRoutes) openPaths_.emplace(solution.network, served_, threads, deadline);
  for (const Link& link : solution.network.links()) {
    for (const ResourceIndex r : link.resources)
      leastUses_[r] = std::min(leastUses_[r], loadPerFlow(solution.network, link, r));
  }
}

std::vector<double> Nesting::enter(const Level& level, std::span<const double> prices,
                                   std::span<const double> linkPrices) {
  if (const double least = kLeastTie * dearestOf(linkPrices); !(level.tie >= least && level.tie < kUnlimited)) {
    findings_.fault("the tie of level {} is {}, but must be finite, and at least {} to outweigh rounding", level.level,
                    level.tie, least);
  }
  holdResources(level, prices);
  // Prices that break the rules could keep the search from ending.
  if (!findings_.empty()) return std::vector<double>(served_.size(), kUnlimited);

  std::vector<double> dists = leastOwnPrices(solution_.routing, linkPrices, served_);
  if (!openPaths_) return dists;
  std::vector<double> ceilings = dists;
  for (double& ceiling : ceilings) ceiling += level.tie;
  const std::vector<double> open = openPaths_->narrow(linkPrices, ceilings, level.tie);
  for (std::size_t i = 0; i < served_.size(); ++i) {
    dists[i] = std::min(dists[i], open[i]);
    if (dists[i] > -kUnlimited) continue;
    findings_.fault("the prices of level {} give {} a cycle of negative price", level.level,
                    commodityName(solution_.network, served_[i]));
  }
  return dists;
}

void Nesting::holdResources(const Level& level, std::span<const double> prices) {
  const Network& network = solution_.network;
  for (ResourceIndex r = 0; r < prices.size(); ++r) {
    if (prices[r] < 0 && !isHeld_[r]) {
      findings_.fault("{} has a negative price in level {}, but no earlier level holds it full",
                      resourceName(network, r), level.level);
    }
    if (prices[r] * leastUses_[r] > level.tie) isHeld_[r] = true;
  }
}

}  // namespace cglad::checker
