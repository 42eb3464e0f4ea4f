#include "objectives/end_cuts.h"

#include <algorithm>

namespace cglad {
namespace {

/// Raises the prices until each of these links costs `price`, on its tightest resource. Returns what that adds to the
/// worth of the capacities, which is infinite if a link has no limit.
double priceLinks(const Instance& instance, const Terms& terms, std::span<const Arc> arcs, double price,
                  std::vector<double>& prices) {
  const std::vector<double>& capacities = terms.limitsGrow() ? terms.limitGrowth : terms.limits;
  double added = 0;
  for (const Arc& arc : arcs) {
    if (terms.linkCosts[arc.link] == kUnlimited) continue;
    const std::span<const Use> uses = instance.uses(arc.link);
    if (uses.empty()) return kUnlimited;
    const Use& tightest =
        *std::ranges::min_element(uses, {}, [&](const Use& use) { return capacities[use.resource] / use.amount; });
    const double rise = std::max(0.0, (price / tightest.amount) - prices[tightest.resource]);
    prices[tightest.resource] += rise;
    added += rise * capacities[tightest.resource];
  }
  return added;
}

bool areAllLimited(const Instance& instance, const Terms& terms, std::span<const Arc> arcs) {
  return std::ranges::none_of(
      arcs, [&](const Arc& arc) { return terms.linkCosts[arc.link] < kUnlimited && instance.uses(arc.link).empty(); });
}

}  // namespace

std::optional<KnownPrices> priceBusiestEnd(const Instance& instance, const Terms& terms) {
  struct End {
    const Adjacency* arcs;
    NodeIndex Commodity::* which;
    NodeIndex node = 0;
  };
  std::optional<End> busiest;
  double highestPeak = 0;
  std::vector<double> prices(instance.resourceCount());
  for (End end : {End{&instance.graph.out, &Commodity::source}, End{&instance.graph.in, &Commodity::target}}) {
    std::vector<double> traffic(instance.graph.nodeCount());
    for (CommodityIndex c = 0; c < terms.demands.size(); ++c)
      traffic[instance.commodities[c].*end.which] += terms.demands[c];
    for (end.node = 0; end.node < traffic.size(); ++end.node) {
      if (traffic[end.node] == 0) continue;
      const std::span<const Arc> arcs = (*end.arcs)[end.node];
      const double peak = traffic[end.node] / priceLinks(instance, terms, arcs, 1, prices);
      for (const Arc& arc : arcs) {
        for (const Use& use : instance.uses(arc.link)) prices[use.resource] = 0;
      }
      if (peak > highestPeak) busiest = end;
      highestPeak = std::max(highestPeak, peak);
    }
  }
  if (!busiest) return std::nullopt;
  priceLinks(instance, terms, (*busiest->arcs)[busiest->node], 1, prices);
  std::vector<double> leastPrices(terms.demands.size());
  std::ranges::transform(instance.commodities, leastPrices.begin(), [&](const Commodity& commodity) {
    return commodity.*busiest->which == busiest->node ? 1 : 0;
  });
  return KnownPrices{std::move(prices), std::move(leastPrices)};
}

std::optional<KnownPrices> priceUnlimitedEnds(const Instance& instance, const Terms& terms) {
  if (!terms.hasUnlimitedDemand()) return std::nullopt;
  KnownPrices known{std::vector<double>(instance.resourceCount()), std::vector<double>(terms.demands.size())};
  for (CommodityIndex c = 0; c < terms.demands.size(); ++c) {
    if (terms.demands[c] < kUnlimited) continue;
    std::span<const Arc> arcs = instance.graph.out[instance.commodities[c].source];
    if (!areAllLimited(instance, terms, arcs)) arcs = instance.graph.in[instance.commodities[c].target];
    if (priceLinks(instance, terms, arcs, terms.worths[c], known.prices) == kUnlimited) return std::nullopt;
    known.leastPrices[c] = terms.worths[c];
  }
  return known;
}

}  // namespace cglad
