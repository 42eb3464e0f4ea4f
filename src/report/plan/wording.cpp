#include "report/plan/wording.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "base/numbers.h"
#include "base/text.h"
#include "model/metrics.h"
#include "model/periods.h"
#include "model/purchases/offers.h"
#include "report/plan/made_late.h"
#include "report/plan/unprotected.h"
#include "report/simulation/findings.h"
#include "report/solution/insights.h"

namespace cglad {
namespace {

bool needsNothing(const Plan& plan) { return plan.value && plan.purchases.empty(); }

/// For each resource on offer, the most modules that it can get.
std::vector<std::optional<std::uint32_t>> limitsOnModules(const Plan& plan) {
  std::vector<std::optional<std::uint32_t>> limits(plan.network.resources().size());
  for (const Offer& offer : listOffers(plan)) {
    for (const ResourceIndex r : offer.resources) limits[r] = offer.most;
  }
  return limits;
}

std::string whyNoPlanExists(const Plan& plan, const Names& names) {
  if (!plan.unroutable.empty()) {
    return fmt::format("Even with nothing failed, {} no feasible path{}.",
                       counted(plan.unroutable.size(), "commodity has", "commodities have"),
                       leftSomeCandidatesOut(plan) ? "" : ", whatever is bought");
  }
  const std::string when = plan.prices.empty() ? "" : describeScenario(plan, plan.prices.front().scenario, names);
  std::string_view opening = "The";
  if (plan.routing == PlannedRouting::Igp && !candidatesAmong(listOffers(plan)).empty()) {
    opening = plan.status == Status::Infeasible
                  ? "No set of candidates helps enough. With the one that comes nearest, the"
                  : "Not every set of candidates was tried. With the one that came nearest, the";
  }
  if (plan.routing == PlannedRouting::Tuned && plan.status != Status::Infeasible)
    opening = "With the best changes that were found, the";
  return fmt::format("{} demands do not fit{}{}: even with every module that is allowed, {} too small.", opening,
                     when.empty() ? "" : " ", when,
                     counted(plan.tooSmall.size(), "resource is", "resources together are"));
}

/// The prices prove their bound to anyone who checks. What lies above it takes trust in the search.
std::string whatProvesTheBound(const Plan& plan) {
  if (plan.priceBound >= *plan.bound * (1 - kDefaultGap)) {
    return plan.fractional ? "The prices prove this bound. Whole modules may cost more."
                           : "The prices prove this bound.";
  }
  const std::size_t candidates = candidatesAmong(listOffers(plan)).size();
  if (plan.routing == PlannedRouting::Igp && plan.bound >= plan.value && triesEverySet(plan, candidates)) {
    return candidates > 1 ? fmt::format("Every set of the {} candidates was tried.", candidates) : "";
  }
  const std::string_view search =
      plan.routing != PlannedRouting::Best ? "a search under any routing" : "branch and bound";
  if (plan.priceBound.value_or(0) <= 0) return fmt::format("That rests on {}.", search);
  return fmt::format("The prices prove a bound of {}, and {} the rest.",
                     formatApart(*plan.priceBound, *plan.bound).first, search);
}

std::string howLowTheCostCouldBe(const Plan& plan) {
  std::string others = plan.routing == PlannedRouting::Igp ? "plan for shortest paths" : "plan";
  if (leftSomeCandidatesOut(plan)) others += " that builds no candidates";
  if (!plan.value) return fmt::format("No {} costs less than {}.", others, formatNumber(*plan.bound));
  const double saving = (*plan.value - *plan.bound) / *plan.value;
  if (saving <= kDefaultGap) return fmt::format("No {} costs less.", others);
  return fmt::format("No {} costs less than {}, so at most {} could be saved.", others,
                     formatApart(*plan.bound, *plan.value).first, formatShare(saving));
}

/// `any one of 23 links or 4 risk groups`.
std::string whatMayFail(const Plan& plan) {
  std::vector<std::string> kinds;
  for (const FailureKind kind :
       {FailureKind::Links, FailureKind::Nodes, FailureKind::Technologies, FailureKind::Risks}) {
    const auto count = static_cast<std::size_t>(std::ranges::count(plan.failures, kind, &SurvivedFailure::kind));
    const std::string_view one = elementName(kind);
    const std::string many = kind == FailureKind::Technologies ? "technologies" : fmt::format("{}s", one);
    if (count > 0) kinds.push_back(counted(count, one, many));
  }
  return fmt::format("{}{}", plan.failures.size() > 1 ? "any one of " : "its ", fmt::join(kinds, " or "));
}

std::string whatIsKnownOfTheCost(const Plan& plan) {
  if (plan.value == 0.0) return "The modules that it needs are free.";
  if (plan.routing == PlannedRouting::Tuned && plan.bound == 0.0)
    return "No higher bound than 0 is known for the cost.";
  if (plan.bound.value_or(0) <= 0) return "Nothing is proved yet about the least cost.";
  const std::string proof = whatProvesTheBound(plan);
  return howLowTheCostCouldBe(plan) + (proof.empty() ? "" : ' ' + proof);
}

std::string whatWasAsked(const Plan& plan) {
  const auto excuses = [](const SurvivedFailure& failure) { return !failure.excused.empty(); };
  const bool excusesAny = plan.value && (!plan.excused.empty() || std::ranges::any_of(plan.failures, excuses));
  const bool isIgp = plan.routing != PlannedRouting::Best;
  const std::string_view notExcused =
      isIgp || plan.version > 1 ? "that still has a path " : "that still has a feasible path ";
  std::string text = "Every demand must fit";
  if (plan.value) {
    text = fmt::format("{}, every demand {}fits",
                       needsNothing(plan) ? (plan.changes.empty() ? "As it is" : "With nothing bought") : "With it",
                       excusesAny ? notExcused : "");
  }
  if (plan.alpha < 1) text += fmt::format(" within {} of each capacity", formatShare(plan.alpha));
  if (const double intact = alphaIn(plan, {}); intact != plan.alpha) {
    text += fmt::format(" (within {} while nothing has failed)", formatShare(intact));
  }
  text += isIgp ? " on shortest paths" : " under the best routing";
  if (isIgp && plan.network.hasPolicies()) text += " and today's policies";
  if (!plan.changes.empty()) text += fmt::format(" after {}", counted(plan.changes.size(), "change", "changes"));
  const std::size_t periods = plan.network.periods().size();
  if (periods > 1) text += fmt::format(", in each of {} periods", formatCount(periods));
  if (periods > 0 && !linksEverDown(plan.network).empty()) text += ", with the planned outages";
  if (plan.failures.empty()) return text + ", as long as nothing fails.";
  return fmt::format("{}, even if {} fails.", text, whatMayFail(plan));
}

std::string remedyForTooSmall(const Plan& plan) {
  const std::vector<std::optional<std::uint32_t>> limits = limitsOnModules(plan);
  const auto isLimited = [&](ResourceIndex r) { return limits[r] || plan.network.resources()[r].maxUpgrades == 0U; };
  std::vector<std::string_view> remedies;
  if (std::ranges::any_of(plan.tooSmall, isLimited)) {
    remedies.emplace_back(R"(allow more modules ("max_upgrades", --max-upgrades))");
  }
  if (!std::ranges::all_of(plan.tooSmall, isLimited)) {
    remedies.emplace_back(R"(offer modules where there are none ("upgrades", --module))");
  }
  if (plan.alpha < 1) remedies.emplace_back("raise --alpha");
  if (plan.intactAlpha < plan.alpha) remedies.emplace_back("raise --intact-alpha");
  if (plan.routing == PlannedRouting::Tuned && plan.status != Status::Infeasible)
    remedies.emplace_back("raise --max-changes");
  if (leftSomeCandidatesOut(plan)) remedies.emplace_back("leave out --fractional");
  return fmt::format(
      "To get a plan, {}, or add a candidate link that leads round.{}", fmt::join(remedies, ", "),
      plan.routing == PlannedRouting::Igp ? " If you can change metrics or policies, try --routing tuned." : "");
}

bool overloadsShortestPaths(const Plan& plan) {
  const std::optional<ShortestPathPeaks>& peaks = plan.onShortestPaths;
  return peaks &&
         (isAbove(peaks->intact, alphaIn(plan, {})) || isAbove(peaks->worst, alphaIn(plan, peaks->worstScenario)));
}

std::string peaksOnShortestPaths(const Plan& plan, const Names& names) {
  const auto& [intact, worst, scenario] = *plan.onShortestPaths;
  std::string text = fmt::format("On {}, the {}network would peak at {}",
                                 hasMetrics(plan.network) ? "shortest paths" : "the paths of fewest hops",
                                 needsNothing(plan) ? "" : "upgraded ", formatPeak(intact));
  if (scenario.failure) {
    text +=
        fmt::format(" with nothing failed, and at {} {}", formatPeak(worst), describeScenario(plan, scenario, names));
  }
  return text + '.';
}

/// Empty if `warningOfShortestPaths` says it.
std::string whatTheOtherRoutingWouldDo(const Plan& plan, const Names& names) {
  if (plan.onShortestPaths) return overloadsShortestPaths(plan) ? "" : peaksOnShortestPaths(plan, names);
  if (!plan.bestRoutingBound || plan.value.value_or(0) == 0 || plan.routing == PlannedRouting::Tuned) return "";
  const double saving = *plan.value - *plan.bestRoutingBound;
  if (saving <= kDefaultGap * *plan.value) return "Better routing could save nothing.";
  return fmt::format(
      "Better routing could save at most {} of that ({}); --routing tuned finds what a few changes of metrics or "
      "policies save.",
      formatNumber(saving), formatShare(saving / *plan.value));
}

std::string whoIsHarmed(const Plan& plan) {
  std::vector<std::string> parts;
  if (const std::size_t late = lateCount(plan); late > 0) {
    parts.push_back(counted(late, "commodity is", "commodities are") +
                    " carried late, on paths that break their rules");
  }
  if (const std::size_t cutOff = cutOffCount(plan); cutOff > 0) {
    parts.push_back(
        counted(cutOff, "commodity is", "commodities are") +
        (leftSomeCandidatesOut(plan) ? " cut off, since it builds no candidates" : " cut off, whatever is bought"));
  }
  if (!plan.value || parts.empty()) return "";
  return fmt::format("{}{}.", plan.failures.empty() ? "" : "In some scenario, ", fmt::join(parts, ", and "));
}

}  // namespace

std::string headline(const Plan& plan) {
  if (plan.status == Status::Infeasible) {
    return leftSomeCandidatesOut(plan) ? "Infeasible: no plan that builds no candidates makes the demands fit"
                                       : "Infeasible: nothing on offer makes the demands fit";
  }
  if (!plan.value) return "Stopped before any plan was found";
  if (needsNothing(plan) && !plan.changes.empty()) {
    return fmt::format("Optimal: with {}, the network needs no purchases",
                       counted(plan.changes.size(), "change", "changes"));
  }
  if (needsNothing(plan)) {
    return overloadsShortestPaths(plan) ? "Optimal: with the best routing, the network needs nothing"
                                        : "Optimal: the network needs nothing";
  }
  const std::string cost = formatNumber(*plan.value) + (plan.fractional ? ", with parts of modules" : "") +
                           (plan.changes.empty() ? "" : ", with " + counted(plan.changes.size(), "change", "changes"));
  if (plan.status == Status::Optimal) return "Optimal: the cheapest plan costs " + cost;
  return fmt::format("{}: the best plan found costs {}", plan.status == Status::Feasible ? "Feasible" : "Stopped early",
                     cost);
}

std::vector<std::string> explanationOf(const Plan& plan, const Names& names) {
  const bool hasReasons = !plan.unroutable.empty() || !plan.tooSmall.empty();
  std::vector<std::string> parts{whatWasAsked(plan)};
  if (!needsNothing(plan)) parts.push_back(hasReasons ? whyNoPlanExists(plan, names) : whatIsKnownOfTheCost(plan));
  parts.push_back(whatTheOtherRoutingWouldDo(plan, names));
  parts.push_back(whoIsHarmed(plan));
  parts.push_back(warningOfPlannedOutages(plan, names));
  std::erase(parts, "");
  return parts;
}

std::string warningOfShortestPaths(const Plan& plan, const Names& names) {
  if (overloadsShortestPaths(plan)) {
    return fmt::format("The plan holds only if the traffic is steered. {} --routing igp plans for those.",
                       peaksOnShortestPaths(plan, names));
  }
  const std::vector<CommodityIndex> madeLate = madeLateByNewLinks(plan);
  if (madeLate.empty()) return "";
  return fmt::format(
      R"(WHAT IT BUILDS MAKES TRAFFIC LATE: {} would be on time without it{} {}. To avoid that, give the new )"
      R"(link a higher metric, or rule it out with "max_upgrades": 0, and plan again.)",
      counted(madeLate.size(), "commodity", "commodities"), madeLate.size() > 1 ? ", such as" : ":",
      names.commodity(madeLate.front()).quoted());
}

std::string adviceOn(const Plan& plan) {
  const bool isIgp = plan.routing != PlannedRouting::Best;
  if (!plan.unroutable.empty()) {
    return fmt::format("To get a plan, {}take them out of the traffic, or {}.", isIgp ? "" : "loosen their rules, ",
                       leftSomeCandidatesOut(plan) ? "leave out --fractional"
                                                   : R"(add a candidate link: one of capacity 0 with "upgrades")");
  }
  if (plan.status == Status::Infeasible || (!plan.tooSmall.empty() && !plan.timedOut)) return remedyForTooSmall(plan);
  if (!plan.value)
    return plan.timedOut ? "One may still exist. Raise --time-limit." : "One may still exist. Let it run longer.";
  if (plan.timedOut) return "A longer --time-limit may lower the cost or raise the bound.";
  return plan.survive.empty() ? "--survive links also plans for each link's failure." : "";
}

std::string describeScenario(const Plan& plan, const Scenario& scenario, const Names& names) {
  std::vector<std::string> parts;
  if (scenario.failure) {
    const SurvivedFailure& failure = plan.failures[*scenario.failure];
    parts.push_back(fmt::format("if {} fails", describeFailure(failure, names)));
  } else if (!plan.failures.empty()) {
    parts.emplace_back("with nothing failed");
  }
  const std::string period = periodName(plan.network, scenario.period);
  if (!period.empty()) parts.push_back("at " + period);
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::vector<std::string> whyTooSmall(const Plan& plan) {
  const std::vector<std::optional<std::uint32_t>> limits = limitsOnModules(plan);
  std::vector<std::string> reasons;
  for (const ResourceIndex r : plan.tooSmall) {
    if (limits[r]) {
      reasons.push_back("at most " + counted(*limits[r], "module", "modules"));
    } else {
      reasons.emplace_back(plan.network.resources()[r].maxUpgrades == 0U ? "no module allowed" : "no module on offer");
    }
  }
  return reasons;
}

}  // namespace cglad
