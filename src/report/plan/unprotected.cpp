#include "report/plan/unprotected.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "base/text.h"

namespace cglad {

std::optional<NodeIndex> failedNode(const Network& network, const SurvivedFailure& failure) {
  return failure.kind == FailureKind::Nodes ? network.findNode(failure.failed) : std::nullopt;
}

std::vector<Unprotected> listUnprotected(const Plan& plan) {
  if (!plan.value) return {};
  std::vector<Unprotected> losses;
  for (std::size_t f = 0; f < plan.failures.size(); ++f) {
    const std::optional<NodeIndex> node = failedNode(plan.network, plan.failures[f]);
    Unprotected loss{.failure = f};
    for (const CommodityIndex c : plan.failures[f].excused) {
      const Commodity& commodity = plan.network.commodities()[c];
      if (commodity.source == node || commodity.target == node) continue;
      loss.commodities.push_back(c);
      loss.demand += commodity.demand;
    }
    if (!loss.commodities.empty()) losses.push_back(std::move(loss));
  }
  std::ranges::stable_sort(losses, std::greater<>(), &Unprotected::demand);
  return losses;
}

std::vector<LateTraffic> listLate(const Plan& plan) {
  if (!plan.value) return {};
  std::vector<LateTraffic> all{{std::nullopt, plan.late}};
  for (std::size_t f = 0; f < plan.failures.size(); ++f) all.push_back({f, plan.failures[f].late});
  std::erase_if(all, [](const LateTraffic& late) { return late.commodities.empty(); });
  for (LateTraffic& late : all) {
    for (const CommodityIndex c : late.commodities) late.demand += plan.network.commodities()[c].demand;
  }
  std::ranges::stable_sort(all, std::greater<>(),
                           [](const LateTraffic& late) { return std::pair(!late.failure, late.demand); });
  return all;
}

std::string warningOfPlannedOutages(const Plan& plan, const Names& names) {
  if (!plan.value || plan.excused.empty()) return "";
  return fmt::format("A planned outage cuts off {}, whatever is bought{} {}.",
                     counted(plan.excused.size(), "commodity", "commodities"),
                     plan.excused.size() > 1 ? ", such as" : ":", names.commodity(plan.excused.front()).quoted());
}

std::string noteOnFailedNodes(const Plan& plan) {
  const bool nodesFail = std::ranges::count(plan.failures, FailureKind::Nodes, &SurvivedFailure::kind) > 0;
  return nodesFail ? "Traffic that starts or ends at a failed node is lost with it, and is not listed." : "";
}

}  // namespace cglad
