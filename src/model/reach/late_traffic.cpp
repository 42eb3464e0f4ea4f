#include "model/reach/late_traffic.h"

#include <algorithm>
#include <numeric>

#include "cglad/builder.h"
#include "cglad/upgrade.h"
#include "model/path_rules.h"
#include "model/reach/shortest_paths.h"
#include "model/topology_edits.h"

namespace cglad {
namespace {

std::size_t countInAnyScenario(const Plan& plan, std::span<const CommodityIndex> intact,
                               std::vector<CommodityIndex> SurvivedFailure::* list) {
  std::vector<bool> isListed(plan.network.commodities().size());
  for (const CommodityIndex c : intact) isListed.at(c) = true;
  for (const SurvivedFailure& failure : plan.failures) {
    for (const CommodityIndex c : failure.*list) isListed.at(c) = true;
  }
  return static_cast<std::size_t>(std::count(isListed.begin(), isListed.end(), true));
}

}  // namespace

std::size_t lateCount(const Plan& plan) { return countInAnyScenario(plan, plan.late, &SurvivedFailure::late); }

std::size_t cutOffCount(const Plan& plan) {
  std::vector<CommodityIndex> intact = plan.excused;
  for (const Unroutable& one : plan.unroutable) {
    if (one.leastDelay == kUnlimited) intact.push_back(one.commodity);
  }
  return countInAnyScenario(plan, intact, &SurvivedFailure::excused);
}

bool canBeLate(const Network& network) {
  const auto isBounded = [](const Commodity& commodity) { return commodity.maxDelay < kUnlimited; };
  return hasPathRules(network) || std::ranges::any_of(network.commodities(), isBounded);
}

Network withoutRules(const Network& network, std::span<const CommodityIndex> commodities) {
  if (commodities.empty()) return network;
  NetworkBuilder builder(network);
  builder.setPeriods({network.periods().begin(), network.periods().end()});
  const PathRules none;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    const bool isFreed = std::ranges::binary_search(commodities, c);
    Commodity commodity = network.commodities()[c];
    if (isFreed) commodity.maxDelay = kUnlimited;
    builder.addCommodityByIndex(commodity, network.commodityId(c), network.periodDemands(c),
                                isFreed ? none : network.rules(c), network.policies(c));
  }
  return builder.build();
}

Network withoutRules(const Network& network) {
  std::vector<CommodityIndex> all(canBeLate(network) ? network.commodities().size() : 0);
  std::iota(all.begin(), all.end(), 0);
  return withoutRules(network, all);
}

std::vector<CommodityIndex> withAnyPath(const Network& network, std::span<const LinkIndex> absentLinks,
                                        std::span<const CommodityIndex> commodities) {
  if (commodities.empty()) return {};
  const Network rest = withoutFailedLinks(network, absentLinks);
  const std::vector<double> hops = shortestLengths(rest, commodities, PathLength::Hops, RulesKept::None, 1);
  std::vector<CommodityIndex> connected;
  for (std::size_t i = 0; i < hops.size(); ++i) {
    if (hops[i] < kUnlimited) connected.push_back(commodities[i]);
  }
  return connected;
}

std::vector<CommodityIndex> withDemand(const Network& network, std::vector<CommodityIndex> commodities) {
  std::erase_if(commodities, [&](CommodityIndex c) { return network.commodities()[c].demand == 0; });
  return commodities;
}

}  // namespace cglad
