#include "planning/upgrade/conditions.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <ranges>
#include <set>

#include "model/purchases/offers.h"
#include "model/reach/late_traffic.h"
#include "model/reach/least_delay.h"
#include "model/scenarios.h"
#include "model/topology_edits.h"

namespace cglad::upgrade {

Conditions::Conditions(const Plan& plan, const Workers& workers, const Deadline& deadline) {
  std::map<std::vector<LinkIndex>, std::size_t> known;
  for (const Phase& phase : listPhases(plan.network)) {
    const auto [found, isNew] = known.emplace(phase.down, byOutages_.size());
    outagesOfPeriod_.resize(phase.end, found->second);
    if (!isNew) continue;
    std::vector<Condition>& conditions = byOutages_.emplace_back(1, Condition{phase.down});
    for (const Outage& failure : plan.failures) conditions.push_back({phase.downWith(failure.links)});
  }
  if (!canBeLate(plan.network)) return;
  const Network built = withCandidatesBuilt(plan.network);
  for (std::vector<Condition>& conditions : byOutages_) {
    workers.forEach(conditions.size(), [&](std::size_t i, std::size_t /*worker*/) {
      // With every link up, traffic that must be late makes the plan infeasible.
      if (conditions[i].absent.empty() || deadline.reached()) return;
      const Network rest = withoutFailedLinks(built, conditions[i].absent);
      conditions[i].late = withAnyPath(rest, {}, withDemand(rest, unroutableCommodities(rest, 1, deadline)));
    });
  }
}

std::vector<CommodityIndex> Conditions::everLate() const {
  std::set<CommodityIndex> late;
  for (const Condition& condition : std::views::join(byOutages_))
    late.insert(condition.late.begin(), condition.late.end());
  return {late.begin(), late.end()};
}

void Conditions::record(Plan& plan) const {
  const auto inAnyPeriod = [&](std::size_t row, std::vector<CommodityIndex> Condition::* list) {
    std::set<CommodityIndex> found;
    const std::vector<CommodityIndex> none;
    for (const std::vector<Condition>& conditions : byOutages_) {
      std::ranges::set_difference(conditions[row].*list, row > 0 ? conditions.front().*list : none,
                                  std::inserter(found, found.end()));
    }
    return std::vector(found.begin(), found.end());
  };
  plan.late = inAnyPeriod(0, &Condition::late);
  plan.excused = inAnyPeriod(0, &Condition::excused);
  for (std::size_t f = 0; f < plan.failures.size(); ++f) {
    plan.failures[f].late = inAnyPeriod(f + 1, &Condition::late);
    plan.failures[f].excused = inAnyPeriod(f + 1, &Condition::excused);
  }
}

}  // namespace cglad::upgrade
