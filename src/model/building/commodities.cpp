// The periods and commodities of a `NetworkBuilder`.
#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/large_vector.h"
#include "base/text.h"
#include "cglad/builder.h"
#include "model/building/draft.h"
#include "model/checks.h"
#include "model/policies.h"
#include "model/rules.h"

namespace cglad {
namespace {

/// Whether `id` follows the last of `ids` as c10 follows c9.
bool countsOn(const NameList& ids, std::string_view id) {
  const std::string_view last = ids.size() == 0 ? "" : ids[ids.size() - 1];
  if (last.size() != id.size()) return last.size() < id.size();
  const auto [before, now] = std::ranges::mismatch(last, id);
  return now != id.end() && *before < *now;
}

void checkPeriodDemands(const Element& element, const detail::Traffic& traffic, std::span<const double> demands) {
  const std::size_t periods = traffic.periods.size();
  if (!demands.empty() && demands.size() != periods) {
    element.refuse(fmt::format("demand has {}, but there are {}; list the \"periods\", and give one number for each",
                               counted(demands.size(), "number", "numbers"), counted(periods, "period", "periods")));
  }
  for (const double demand : demands) element.checkLimit("demand", demand);
  if (traffic.periodDemands.size() + periods > kMostCommodities) {
    element.refuse(fmt::format("more than the limit of {} commodities, counting each once for each period",
                               fmt::group_digits(kMostCommodities)));
  }
}

void checkRules(const Element& element, AvoidableNames& avoidable, const PathRules& stated) {
  if (stated.maxHops != kAnyHops) element.checkCount("max_hops", stated.maxHops);
  if (stated.maxHops == 0) element.refuse("max_hops is 0; a path has at least 1 link, so give 1 or more");
  for (const std::string& name : stated.avoid) {
    if (!avoidable.has(name)) element.refuse("avoid " + avoidable.refusal(name));
  }
}

}  // namespace

void NetworkBuilder::setPeriods(std::vector<std::string> names) {
  if (draft_->commoditiesStated > 0) throw InputError("the periods must be set before the first commodity is added");
  NameTable seen;
  for (const std::string& name : names) {
    const Element element("periods", seen.size(), name);
    element.checkName("the name", name);
    element.checkRoom(seen.size(), kMostPeriods);
    if (seen.find(name)) element.refuse("the name is repeated; give each period its own");
    seen.add(name);
  }
  draft_->traffic.periods = std::move(names);
}

void NetworkBuilder::addCommodity(const CommoditySpec& commodity) {
  const Element element("commodities", draft_->commoditiesStated, commodity.id);
  const auto known = [&](std::string_view key, const std::string& name) {
    if (const auto node = findNode(name)) return *node;
    element.refuse(fmt::format("{} {} is not a node of the network{}", key, inQuotes(name),
                               nearestIn(draft_->topology.nodeIds, name, "; name one that a link or the nodes list")));
  };
  const NodeIndex source = known("source", commodity.source);
  addCommodityBetween(*this, source, known("target", commodity.target), commodity);
}

void addCommodityBetween(NetworkBuilder& builder, NodeIndex source, NodeIndex target, const CommoditySpec& commodity) {
  const detail::Draft& draft = NetworkAccess::draft(builder);
  const Element element("commodities", draft.commoditiesStated, commodity.id);
  builder.addCommodityByIndex({source, target, commodity.demand, commodity.maxDelay, commodity.weight}, commodity.id,
                              commodity.periodDemands, {commodity.maxHops, commodity.avoid},
                              findPolicies(element, draft.topology, draft.traffic.periods, commodity.policy));
}

void NetworkBuilder::addCommodityByIndex(const Commodity& commodity, std::string_view id,
                                         std::span<const double> periodDemands, const PathRules& rules,
                                         std::span<const PeriodPolicy> policies) {
  detail::Traffic& traffic = draft_->traffic;
  const Element element("commodities", draft_->commoditiesStated, id);
  element.checkNumbers(commodity);
  checkPeriodDemands(element, traffic, periodDemands);
  const bool hasRules = rules.maxHops != kAnyHops || !rules.avoid.empty();
  if (hasRules) checkRules(element, draft_->avoidable, rules);
  element.checkRoom(traffic.commodities.size(), kMostCommodities);
  if (std::max(commodity.source, commodity.target) >= draft_->topology.nodes.size()) {
    element.refuse(fmt::format("its source or target is not among the {} nodes", draft_->topology.nodes.size()));
  }
  std::vector<PeriodPolicy> checked;
  if (!policies.empty())
    checked = checkedPolicies(element, draft_->topology, traffic.periods.size(), commodity, policies);
  std::string madeUp;
  if (id.empty()) {
    id = madeUp = defaultId('c', draft_->commoditiesStated);
  } else {
    element.checkText("id", id);
  }
  if (!draft_->commodityIndex && !countsOn(traffic.ids, id)) draft_->commodityIndex.emplace();
  if (auto& index = draft_->commodityIndex) {
    index->update(traffic.ids);
    if (index->find(traffic.ids, id)) {
      element.refuse(fmt::format("the id {} is repeated; give each commodity its own", inQuotes(id)));
    }
  }
  ++draft_->commoditiesStated;
  draft_->whole.reset();
  if (commodity.source == commodity.target) {
    draft_->commodityLoops.add(id);
    return;
  }
  if (hasRules) draft_->rules.assign(traffic.ids.size(), draft_->rules.classOf(rules));
  if (!checked.empty()) traffic.policies[traffic.ids.size()] = std::move(checked);
  pushLarge(traffic.commodities, commodity);
  traffic.ids.add(id);
  if (traffic.periods.empty()) return;
  if (periodDemands.empty()) {
    traffic.periodDemands.insert(traffic.periodDemands.end(), traffic.periods.size(), commodity.demand);
  } else {
    traffic.periodDemands.insert(traffic.periodDemands.end(), periodDemands.begin(), periodDemands.end());
    traffic.commodities.back().demand = std::ranges::max(periodDemands);
  }
}

}  // namespace cglad
