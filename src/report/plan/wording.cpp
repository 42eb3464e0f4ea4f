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
#include "model/offers.h"
#include "report/insights.h"
#include "report/simulation/findings.h"

namespace cglad {
namespace {

bool needsNothing(const Plan& plan) { return plan.value && plan.purchases.empty(); }

/// For each resource on offer, the most modules that it can get.
std::vector<std::optional<std::uint32_t>> limitsOnModules(const Plan& plan) {
  std::vector<std::optional<std::uint32_t>> limits(plan.network.resources().size());
  for (const Offer& offer : listOffers(plan.network, plan.routing)) {
    for (const ResourceIndex r : offer.resources) limits[r] = offer.most;
  }
  return limits;
}

std::string whyNoPlanExists(const Plan& plan, const Names& names) {
  if (!plan.unroutable.empty()) {
    return fmt::format("Even with nothing failed, {} no feasible path, whatever is bought.",
                       counted(plan.unroutable.size(), "commodity has", "commodities have"));
  }
  const std::string when = plan.prices.empty() ? "" : describeScenario(plan, plan.prices.front().scenario, names);
  return fmt::format("The demands do not fit{}{}: even with every module that is allowed, {} too small.",
                     when.empty() ? "" : " ", when,
                     counted(plan.tooSmall.size(), "resource is", "resources together are"));
}

/// The prices prove their bound to anyone who checks. What lies above it takes trust in the search.
std::string whatProvesTheBound(const Plan& plan) {
  if (plan.priceBound >= *plan.bound * (1 - kDefaultGap)) {
    return plan.fractional ? "The prices prove this bound. Whole modules may cost more."
                           : "The prices prove this bound.";
  }
  if (plan.priceBound.value_or(0) <= 0) return "That rests on branch and bound.";
  return fmt::format("The prices prove a bound of {}, and branch and bound the rest.",
                     formatApart(*plan.priceBound, *plan.bound).first);
}

std::string howLowTheCostCouldBe(const Plan& plan) {
  const std::string_view others = plan.routing == PlannedRouting::Igp ? "plan for shortest paths" : "plan";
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
  if (plan.bound.value_or(0) <= 0) return "Nothing is proved yet about the least cost.";
  return fmt::format("{} {}", howLowTheCostCouldBe(plan), whatProvesTheBound(plan));
}

std::string whatWasAsked(const Plan& plan) {
  const auto excuses = [](const SurvivedFailure& failure) { return !failure.excused.empty(); };
  const bool excusesAny = plan.value && std::ranges::any_of(plan.failures, excuses);
  // Shortest paths keep no rules, so a commodity that has any path counts.
  const bool isIgp = plan.routing == PlannedRouting::Igp;
  const std::string_view notExcused = isIgp ? "that still has a path " : "that still has a feasible path ";
  std::string text = "Every demand must fit";
  if (plan.value) {
    text = fmt::format("{}, every demand {}fits", needsNothing(plan) ? "As it is" : "With it",
                       excusesAny ? notExcused : "");
  }
  if (plan.alpha < 1) text += fmt::format(" within {} of each capacity", formatShare(plan.alpha));
  text += isIgp ? " on shortest paths" : " under the best routing";
  const std::size_t periods = plan.network.periods().size();
  if (periods > 1) text += fmt::format(", in each of {} periods", formatCount(periods));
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
  return fmt::format("To get a plan, {}, or {}.", fmt::join(remedies, ", "),
                     plan.routing == PlannedRouting::Igp ? "let traffic take other paths with --routing best"
                                                         : "add a candidate link that leads round");
}

}  // namespace

std::string headline(const Plan& plan) {
  if (plan.status == Status::Infeasible) return "Infeasible: nothing on offer makes the demands fit";
  if (!plan.value) return "Stopped before any plan was found";
  if (needsNothing(plan)) return "Optimal: the network needs nothing";
  const std::string cost = formatNumber(*plan.value) + (plan.fractional ? ", with parts of modules" : "");
  if (plan.status == Status::Optimal) return "Optimal: the cheapest plan costs " + cost;
  return fmt::format("{}: the best plan found costs {}", plan.status == Status::Feasible ? "Feasible" : "Stopped early",
                     cost);
}

std::vector<std::string> explanationOf(const Plan& plan, const Names& names) {
  if (needsNothing(plan)) return {whatWasAsked(plan)};
  return {whatWasAsked(plan),
          plan.status == Status::Infeasible ? whyNoPlanExists(plan, names) : whatIsKnownOfTheCost(plan)};
}

std::string adviceOn(const Plan& plan) {
  const bool isIgp = plan.routing == PlannedRouting::Igp;
  if (!plan.unroutable.empty()) {
    return fmt::format("To get a plan, loosen their rules, take them out of the traffic, or add a candidate link{}.",
                       isIgp ? " and use --routing best" : R"(: one of capacity 0 with "upgrades")");
  }
  if (plan.status == Status::Infeasible) return remedyForTooSmall(plan);
  if (!plan.value) return "One may still exist. Let it run longer, or raise --time-limit.";
  if (isIgp && !needsNothing(plan)) return "To see what traffic engineering would save, compare with --routing best.";
  if (plan.status == Status::Feasible) return "A longer --time-limit may lower the cost or raise the bound.";
  return plan.survive.empty() ? "--survive links also plans for each link's failure." : "";
}

std::string describeScenario(const Plan& plan, const Scenario& scenario, const Names& names) {
  std::vector<std::string> parts;
  if (scenario.failure) {
    const SurvivedFailure& failure = plan.failures[*scenario.failure];
    parts.push_back(fmt::format("if {} fails", describeFailure(failure.kind, failure.failed, failure.links, names)));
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
