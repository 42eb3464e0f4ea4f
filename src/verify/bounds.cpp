#include <algorithm>
#include <cmath>
#include <limits>

#include "model/rules.h"
#include "verify/checks.h"

namespace cglad::checker {
namespace {

/// Below this, rounding is no longer relative. A lower price only weakens a proof, so such a one counts as 0.
constexpr double kSmallestPrice = 1e-290;

enum class Costs : std::uint8_t { Include, LeaveOut };

/// The terms that all bounds are made of.
struct Pricing {
  Sum capacityWorth = 0;                ///< Σ u y
  std::vector<CommodityIndex> wanting;  ///< The commodities whose demand is not zero,
  std::vector<double> dists;            ///< and their least prices.
};

Pricing price(const Solution& solution, const RouteSearch& search, Costs costs) {
  const Network& network = solution.network;
  std::vector<double> prices = solution.prices;
  prices.resize(network.resources().size());
  Pricing pricing;
  for (ResourceIndex r = 0; r < prices.size(); ++r) {
    if (prices[r] > 0) pricing.capacityWorth += Sum{prices[r]} * network.resources()[r].capacity;
  }
  std::vector<double> linkPrices = linkPricesOf(network, prices);
  if (costs == Costs::Include) {
    for (LinkIndex l = 0; l < linkPrices.size(); ++l) linkPrices[l] += network.links()[l].cost;
  }
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    if (network.commodities()[c].demand > 0) pricing.wanting.push_back(c);
  }
  pricing.dists = search.leastPrices(linkPrices, pricing.wanting);
  return pricing;
}

/// Calls `visit(commodity, dist)` for those that have a feasible path.
template <typename Visit>
void forEachRoutable(const Network& network, const Pricing& pricing, Visit visit) {
  const std::span<const Commodity> commodities = network.commodities();
  for (std::size_t i = 0; i < pricing.wanting.size(); ++i) {
    if (pricing.dists[i] < kUnlimited) visit(commodities[pricing.wanting[i]], Sum{pricing.dists[i]});
  }
}

/// Σ d dist
Sum demandWorth(const Network& network, const Pricing& pricing) {
  Sum worth = 0;
  forEachRoutable(network, pricing, [&](const Commodity& commodity, Sum dist) { worth += commodity.demand * dist; });
  return worth;
}

/// alpha Σ u y + Σ d max(0, w − dist), with y scaled up until dist ≥ w wherever there is no demand.
Sum throughputBound(const Solution& solution, const Pricing& pricing) {
  Sum leastScale = 1;
  forEachRoutable(solution.network, pricing, [&](const Commodity& commodity, Sum dist) {
    if (commodity.demand == kUnlimited) leastScale = std::max(leastScale, commodity.weight / dist);
  });
  if (!std::isfinite(leastScale)) return leastScale;
  const auto boundAt = [&](Sum scale) {
    Sum bound = solution.alpha * scale * pricing.capacityWorth;
    forEachRoutable(solution.network, pricing, [&](const Commodity& commodity, Sum dist) {
      if (commodity.demand < kUnlimited)
        bound += commodity.demand * std::max<Sum>(0, commodity.weight - (scale * dist));
    });
    return bound;
  };
  // Any greater scale proves a bound too. A hair more keeps a vast demand from magnifying the rounding of w − dist.
  return std::min(boundAt(leastScale), boundAt(leastScale * (1 + 1e-13)));
}

/// Σ d dist − alpha Σ u y, and no less than 0, as no cost is negative.
Sum costBound(const Solution& solution, const Pricing& pricing) {
  const Sum worth = demandWorth(solution.network, pricing);
  const Sum bound = worth - (solution.alpha * pricing.capacityWorth);
  if (bound <= kZeroBoundTolerance * worth) return 0;
  // Vast prices would otherwise pass the rounding of their difference off as a proof.
  const Sum rounding = 4 * std::numeric_limits<double>::epsilon() * worth;
  return rounding > kFeasibilityTolerance * bound ? bound - rounding : bound;
}

}  // namespace

std::vector<double> linkPricesOf(const Network& network, std::span<const double> prices) {
  std::vector<double> linkPrices;
  linkPrices.reserve(network.links().size());
  for (const Link& link : network.links()) {
    double sum = 0;
    for (const ResourceIndex r : link.resources) {
      sum += network.resources()[r].kind == ResourceKind::Airtime ? prices[r] / link.rate : prices[r];
    }
    const bool counts = isUsable(network, link) && !(std::abs(link.overhead * sum) < kSmallestPrice);
    linkPrices.push_back(counts ? link.overhead * sum : 0);
  }
  return linkPrices;
}

std::optional<double> provedBound(const Solution& solution, const RouteSearch& search) {
  const Pricing pricing =
      price(solution, search, solution.objective == Objective::Cost ? Costs::Include : Costs::LeaveOut);
  Sum bound = 0;
  if (solution.objective == Objective::Throughput) {
    bound = throughputBound(solution, pricing);
  } else if (solution.objective == Objective::Cost) {
    bound = costBound(solution, pricing);
  } else if (pricing.capacityWorth > 0) {
    bound = demandWorth(solution.network, pricing) / pricing.capacityWorth;
  }
  if (!(bound < std::numeric_limits<double>::max())) return std::nullopt;
  return static_cast<double>(bound);
}

bool provesInfeasibility(const Solution& solution, const RouteSearch& search) {
  const Pricing pricing = price(solution, search, Costs::LeaveOut);
  return demandWorth(solution.network, pricing) > solution.alpha * pricing.capacityWorth * (1 + kZeroBoundTolerance);
}

}  // namespace cglad::checker
