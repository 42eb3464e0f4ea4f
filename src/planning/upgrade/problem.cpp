#include "planning/upgrade/problem.h"

#include <algorithm>
#include <utility>

#include "cglad/builder.h"

namespace cglad::upgrade {
namespace {

/// All get ids by position, since a twin's could be one that is taken.
Network withTwins(const Network& network, std::span<const CommodityIndex> twinned) {
  if (twinned.empty()) return network;
  const std::span<const Commodity> commodities = network.commodities();
  NetworkBuilder builder(network);
  builder.setPeriods({network.periods().begin(), network.periods().end()});
  for (CommodityIndex c = 0; c < commodities.size(); ++c) {
    builder.addCommodityByIndex(commodities[c], {}, network.periodDemands(c), network.rules(c), network.policies(c));
  }
  for (const CommodityIndex c : twinned) builder.addCommodityByIndex({commodities[c].source, commodities[c].target, 0});
  return builder.build();
}

}  // namespace

Problem::Problem(const Network& given, const UpgradeOptions& question, std::vector<Offer> onOffer,
                 std::vector<CommodityIndex> everLate)
    : twinned(std::move(everLate)),
      network(withTwins(given, twinned)),
      options(question),
      offers(std::move(onOffer)),
      offerOf(network.resources().size(), kNotOnOffer) {
  double demand = 0;
  for (const Commodity& commodity : network.commodities()) demand += commodity.demand;
  // A path takes each link at most once, and a policy at most once in each segment.
  auto mostSegments = static_cast<std::size_t>(
      options.routing == PlannedRouting::Tuned ? options.segments.value_or(kDefaultSegments) : 1);
  for (CommodityIndex c = 0; network.hasPolicies() && c < network.commodities().size(); ++c) {
    for (const PeriodPolicy& policy : network.policies(c))
      mostSegments = std::max(mostSegments, policy.segments.size());
  }
  demand *= static_cast<double>(mostSegments);
  std::vector<double> greatestLoads(offerOf.size());
  for (const Link& link : network.links()) {
    for (const ResourceIndex r : link.resources) greatestLoads[r] += loadPerFlow(network, link, r) * demand;
  }
  for (std::uint32_t o = 0; o < offers.size(); ++o) {
    const double largestModule = std::ranges::max(offers[o].modules, {}, &Module::capacity).capacity;
    double ample = largestModule;
    for (const ResourceIndex r : offers[o].resources) {
      offerOf[r] = o;
      ample = std::max(ample, 2 * greatestLoads[r] / std::min(options.alpha, alphaIn(options, {})));
    }
    hasCandidates = hasCandidates || offers[o].isCandidate;
    most.push_back(offers[o].most ? *offers[o].most * largestModule : ample);
  }
}

double Problem::capacity(ResourceIndex resource, const Additions& additions) const {
  const double own = network.resources()[resource].capacity;
  if (own == kUnlimited) return 0;
  return offerOf[resource] == kNotOnOffer ? own : own + additions[offerOf[resource]];
}

std::vector<double> Problem::demands(std::size_t period, std::span<const CommodityIndex> late) const {
  std::vector<double> found(network.commodities().size());
  for (CommodityIndex c = 0; c < found.size(); ++c) {
    found[c] = network.periods().empty() ? network.commodities()[c].demand : network.periodDemands(c)[period];
  }
  for (const CommodityIndex c : late) {
    const auto placesFromEnd = static_cast<std::size_t>(twinned.end() - std::ranges::lower_bound(twinned, c));
    std::swap(found[c], found[found.size() - placesFromEnd]);
  }
  return found;
}

}  // namespace cglad::upgrade
