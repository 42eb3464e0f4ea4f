#include "report/html/plan_excerpt.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "report/largest.h"

namespace cglad::html {
namespace {

/// The commodities that the page names for one failure. They share `kListedCommodities` with the other failures.
constexpr std::size_t kMostNamedForFailure = 50;
constexpr std::size_t kPricesInAll = 20'000;

void listProof(const Plan& plan, PlanExcerpt& excerpt) {
  std::vector<double> sums(plan.prices.size());
  for (std::size_t s = 0; s < sums.size(); ++s) {
    for (const auto& [resource, price] : plan.prices[s].prices) sums[s] += price;
  }
  const std::vector<std::uint32_t> listed =
      largest(indicesBelow(sums.size()), kListedFailures, [&](std::uint32_t s) { return sums[s]; });
  for (const std::uint32_t s : listed) {
    const auto& [scenario, prices] = plan.prices[s];
    const auto priceAt = [&all = prices](std::uint32_t place) { return all[place].second; };
    ScenarioPrices kept{.scenario = scenario};
    for (const std::uint32_t place : largest(indicesBelow(prices.size()), kPricesInAll / listed.size(), priceAt)) {
      kept.prices.push_back(prices[place]);
      excerpt.resources.add(prices[place].first);
    }
    if (scenario.failure) excerpt.failures.add(static_cast<std::uint32_t>(*scenario.failure));
    excerpt.proof.push_back(std::move(kept));
    excerpt.priceCounts.push_back(prices.size());
  }
}

/// For a network that is too large for the page: the links of the listed resources and failures, and then any.
void listLinksOfPlan(const Plan& plan, PlanExcerpt& excerpt) {
  const std::span<const Link> links = plan.network.links();
  const auto offer = [&](LinkIndex link) {
    if (excerpt.links.size() < kListedLinks) excerpt.links.add(link);
  };
  const auto isListed = [&](ResourceIndex r) { return excerpt.resources.has(r); };
  for (LinkIndex link = 0; link < links.size(); ++link) {
    if (std::ranges::any_of(links[link].resources, isListed)) offer(link);
  }
  for (const std::uint32_t f : excerpt.failures.indices()) std::ranges::for_each(plan.failures[f].links, offer);
  for (LinkIndex link = 0; link < links.size(); ++link) offer(link);
}

}  // namespace

PlanExcerpt::PlanExcerpt(const Plan& plan)
    : Excerpt(plan.network),
      orders(listOrders(plan)),
      losses(listUnprotected(plan)),
      late(listLate(plan)),
      failures(plan.failures.size()) {
  for (const Order& order : firstOf(orders, kListedLinks)) {
    for (const ResourceIndex r : order.resources) resources.add(r);
    if (const std::optional<std::size_t> f = order.neededFor().failure) failures.add(static_cast<std::uint32_t>(*f));
  }
  for (const Unprotected& loss : firstOf(losses, kListedFailures)) {
    failures.add(static_cast<std::uint32_t>(loss.failure));
    for (const CommodityIndex c : namedOf(loss)) commodities.add(c);
  }
  for (const LateTraffic& some : firstOf(late, kListedFailures)) {
    if (some.failure) failures.add(static_cast<std::uint32_t>(*some.failure));
  }
  for (const Unroutable& one : firstOf(plan.unroutable, kListedCommodities)) commodities.add(one.commodity);
  for (const ResourceIndex r : firstOf(plan.tooSmall, kListedLinks)) resources.add(r);
  listProof(plan, *this);
  if (links.size() < plan.network.links().size()) listLinksOfPlan(plan, *this);
  listWhatIsReferredTo();
}

std::vector<CommodityIndex> PlanExcerpt::namedOf(const Unprotected& loss) const {
  const std::size_t share = kListedCommodities / std::min(losses.size(), kListedFailures);
  const auto demand = [&](CommodityIndex c) { return names.network().commodities()[c].demand; };
  return largest(loss.commodities, std::min(share, kMostNamedForFailure), demand);
}

}  // namespace cglad::html
