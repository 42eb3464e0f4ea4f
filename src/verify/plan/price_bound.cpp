// What a plan's prices prove: a bound on the cost, or that no plan exists.
#include <algorithm>
#include <cmath>
#include <limits>

#include "model/rules.h"
#include "verify/plan/plan_checks.h"
#include "verify/plan/remains.h"

namespace cglad::checker {
namespace {

/// The most that a claimed bound may owe to rounding, relative to itself or to the cheapest module. Without this cap,
/// vast prices whose sums cancel would excuse any claim.
constexpr double kMostBoundRounding = 1e-6;

/// The sums over all scenarios that have prices.
struct PriceSums {
  Sum demandWorth = 0;      ///< Σ d dist
  Sum capacityWorth = 0;    ///< alpha Σ u y
  std::vector<Sum> prices;  ///< For each resource, each times its scenario's alpha.

  /// alpha Y: the sum over both directions.
  [[nodiscard]] Sum priceOf(const Offer& offer) const {
    Sum price = 0;
    for (const ResourceIndex r : offer.resources) price += prices[r];
    return price;
  }
};

/// What each commodity pays at the least, whatever is built.
std::vector<double> distsIn(const PlanContext& context, const Scenario& scenario, std::span<const double> linkPrices) {
  const auto onAnyPath = [&] {
    return context.remainsOf(context.ruleFree, scenario, PlannedRouting::Best).dists(linkPrices);
  };
  // Some set of candidates, or of changes, may make any path the one in use.
  if (context.plan.routing == PlannedRouting::Tuned || (context.isIgp() && !context.candidates.empty()))
    return onAnyPath();
  std::vector<double> dists = context.remainsOf(context.built, scenario, context.plan.routing).dists(linkPrices);
  const bool mayBeLate = !context.isIgp() && !context.linksLostIn(scenario).empty();
  if (!mayBeLate || std::ranges::count(dists, kUnlimited) == 0) return dists;
  const std::vector<double> ifLate = onAnyPath();
  for (std::size_t c = 0; c < dists.size(); ++c) dists[c] = dists[c] < kUnlimited ? dists[c] : ifLate[c];
  return dists;
}

/// The excused have no path, and so count for nothing.
Sum demandWorthIn(const PlanContext& context, const ScenarioPrices& priced) {
  std::vector<double> prices(context.built.resources().size());
  for (const auto& [resource, price] : priced.prices) prices[resource] += price;
  const std::vector<double> dists = distsIn(context, priced.scenario, linkPricesOf(context.built, prices));
  const std::vector<double> demands = context.demandsIn(priced.scenario.period);
  Sum worth = 0;
  for (CommodityIndex c = 0; c < dists.size(); ++c) {
    if (dists[c] < kUnlimited) worth += Sum{demands[c]} * dists[c];
  }
  return worth;
}

PriceSums sumPrices(const PlanContext& context) {
  const Plan& plan = context.plan;
  std::vector<Sum> worths(plan.prices.size());
  context.workers.forEach(worths.size(), [&](std::size_t s, std::size_t /*worker*/) {
    worths[s] = demandWorthIn(context, plan.prices[s]);
  });
  PriceSums sums{.prices = std::vector<Sum>(plan.network.resources().size())};
  for (std::size_t s = 0; s < worths.size(); ++s) {
    sums.demandWorth += worths[s];
    const Sum alpha = alphaIn(plan, plan.prices[s].scenario);
    for (const auto& [resource, price] : plan.prices[s].prices) {
      sums.prices[resource] += alpha * price;
      if (price > 0) sums.capacityWorth += alpha * price * plan.network.resources()[resource].capacity;
    }
  }
  return sums;
}

/// The one factor for all prices at which no module without a limit is worth more than it costs.
Sum priceScale(const PlanContext& context, const PriceSums& sums) {
  Sum scale = 1;
  for (const Offer& offer : context.offers) {
    const Sum price = sums.priceOf(offer);
    if (offer.most || price == 0) continue;
    for (const Module& module : offer.modules) {
      scale = std::min(scale, module.cost / (price * module.capacity));
    }
  }
  return scale;
}

/// What buying all that the limits allow would gain at the scaled prices.
Sum gainWithinLimits(const PlanContext& context, const PriceSums& sums, Sum scale) {
  Sum total = 0;
  for (const Offer& offer : context.offers) {
    if (!offer.most) continue;
    const Sum unitWorth = scale * sums.priceOf(offer);
    Sum gain = 0;
    for (const Module& module : offer.modules) gain = std::max(gain, (unitWorth * module.capacity) - module.cost);
    total += *offer.most * gain;
  }
  return total;
}

/// 0 if all are free.
double leastPaidCost(std::span<const Offer> offers) {
  double least = kUnlimited;
  for (const Offer& offer : offers) {
    for (const Module& module : offer.modules) {
      if (module.cost > 0) least = std::min(least, module.cost);
    }
  }
  return least < kUnlimited ? least : 0;
}

bool pricesProveNoPlan(const PlanContext& context) {
  const PriceSums sums = sumPrices(context);
  Sum room = sums.capacityWorth;
  for (const Offer& offer : context.offers) {
    const Sum price = sums.priceOf(offer);
    if (price == 0) continue;
    if (!offer.most) return false;
    room += price * *offer.most * std::ranges::max(offer.modules, {}, &Module::capacity).capacity;
  }
  return sums.demandWorth > room * (1 + kZeroBoundTolerance);
}

void checkUnroutableInPlan(const PlanContext& context, Findings& findings) {
  const Solution claim{.network = context.built, .unroutable = context.plan.unroutable};
  checkUnroutable(claim, RouteSearch(claim, context.threads, Deadline()), findings);
  const std::vector<CommodityIndex> stranded = Remains(context.built, {}, context.plan.routing).stranded();
  const auto isStranded = [&](const Unroutable& one) { return std::ranges::binary_search(stranded, one.commodity); };
  if (std::ranges::any_of(claim.unroutable, isStranded)) return;
  findings.fault("it claims infeasibility, but names no commodity that has a demand and cannot be routed");
}

}  // namespace

PriceProof provedPriceBound(const PlanContext& context) {
  const PriceSums sums = sumPrices(context);
  // A price on an unlimited resource proves nothing.
  if (!std::isfinite(sums.capacityWorth)) return {};
  const Sum scale = priceScale(context, sums);
  const Sum worth = scale * sums.demandWorth;
  const Sum paid = (scale * sums.capacityWorth) + gainWithinLimits(context, sums, scale);
  const Sum cap = kMostBoundRounding * std::max<Sum>(worth - paid, leastPaidCost(context.offers));
  // Vast prices would otherwise pass the rounding of their difference off as a proof.
  const Sum noise = 4 * std::numeric_limits<double>::epsilon() * worth;
  const Sum bound = std::clamp<Sum>(worth - paid - (noise > cap ? noise : 0), 0, std::numeric_limits<double>::max());
  const Sum rounding = noise > cap ? 0 : std::min(cap, kFeasibilityTolerance * std::max(worth, paid));
  return {static_cast<double>(bound), static_cast<double>(rounding)};
}

void checkNoPlan(const PlanContext& context, Findings& findings) {
  const Plan& plan = context.plan;
  if (!plan.unroutable.empty()) return checkUnroutableInPlan(context, findings);
  if (plan.prices.size() != 1) {
    return findings.fault("it claims infeasibility, which needs unroutable commodities or the prices of one scenario");
  }
  const auto& [scenario, prices] = plan.prices.front();
  for (const ResourceIndex r : plan.tooSmall) {
    if (std::ranges::any_of(prices, [r](const auto& price) { return price.first == r && price.second > 0; })) continue;
    findings.fault("{} is called too small, but has no price to show it", resourceName(plan.network, r));
  }
  if (pricesProveNoPlan(context)) return;
  if (!context.candidates.empty() && context.triesEverySet()) {
    const LeastCost least = leastCostOnShortestPaths(context, findHarm(context), kUnlimited);
    if (least.bound < kUnlimited) findings.fault("it claims infeasibility, but {}", context.describe(least));
    return;
  }
  findings.fault("it claims that nothing fits {}, which its prices do not prove", context.nameOf(scenario));
}

}  // namespace cglad::checker
