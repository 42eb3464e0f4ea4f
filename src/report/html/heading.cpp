#include "report/html/heading.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.h"
#include "model/rules.h"
#include "model/segments.h"
#include "report/failures/study_findings.h"
#include "report/plan/wording.h"
#include "report/rates.h"
#include "report/simulation/findings.h"
#include "report/simulation/way_to_best.h"
#include "report/solution/insights.h"
#include "report/solution/lasting_effects.h"
#include "report/solution/policies.h"

namespace cglad::html {
namespace {

bool isOverload(std::optional<double> peak) { return peak > 1 + kDefaultGap; }

Json figure(std::string_view label, std::string_view value, std::string_view note) {
  return Json::object({{"label", label}, {"value", value}, {"note", note}});
}

/// Joins sentences, passing over the empty ones.
std::string inTurn(std::vector<std::string> sentences) {
  std::erase(sentences, "");
  return fmt::format("{}", fmt::join(sentences, " "));
}

std::vector<Json> figuresAgainstToday(const Solution& solution, const Peaks& peaks) {
  std::vector<Json> figures;
  const TrafficTotals totals = totalTraffic(solution);
  if (!mustRouteAll(solution.objective) && totals.demand > 0 && totals.demand < kUnlimited) {
    figures.push_back(figure("Demand carried", formatShare(totals.flow / totals.demand),
                             "of " + formatRate(solution.network, totals.demand)));
  }
  figures.push_back(figure("Peak today", formatPeak(peaks.today), "on shortest paths"));
  figures.push_back(figure("This routing", formatPeak(peaks.routed), "at its peak"));
  if (peaks.bound) figures.push_back(figure("Bound", formatPeak(*peaks.bound), "proved"));
  if (solution.segments) {
    figures.push_back(figure("Policies", formatCount(policyCount(solution)),
                             "of " + counted(solution.network.commodities().size(), "commodity", "commodities")));
  }
  return figures;
}

std::vector<Json> figuresOf(const Solution& solution) {
  if (!solution.value) return {};
  const TrafficTotals totals = totalTraffic(solution);
  const std::size_t count = solution.network.commodities().size();
  std::vector<Json> figures;
  if (totals.demand == kUnlimited || totals.demand == 0) {
    const std::size_t served = count - totals.starved - solution.unroutable.size();
    figures.push_back(figure("Served", formatCount(served), "of " + formatCount(count) + " commodities"));
  } else {
    figures.push_back(figure("Demand carried", formatShare(totals.flow / totals.demand),
                             "of " + formatRate(solution.network, totals.demand)));
    figures.push_back(
        figure("Fully served", formatCount(totals.satisfied), "of " + formatCount(count) + " commodities"));
  }
  figures.push_back(figure("Bottlenecks", formatCount(rankBottlenecks(solution).size()),
                           "of " + formatCount(solution.network.resources().size()) + " resources"));
  if (totals.meanDelay.value_or(0) > 0) {
    figures.push_back(figure("Mean delay", formatNumber(*totals.meanDelay), "weighted by flow"));
  }
  return figures;
}

std::vector<std::string> warningsOf(const Solution& solution) {
  std::vector<std::string> warnings;
  if (solution.objective == Objective::Congestion && isOverload(solution.value)) {
    warnings.emplace_back("The network is overloaded: these routes need more capacity than it has.");
  }
  if (solution.lateRoutes > 0) {
    warnings.push_back(counted(solution.lateRoutes, "route breaks its", "routes break their") + " delay bound.");
  }
  if (solution.value && !solution.unroutable.empty()) {
    warnings.push_back(fmt::format("{} no feasible {}.",
                                   counted(solution.unroutable.size(), "commodity has", "commodities have"),
                                   wayName(solution)));
  }
  if (const std::string remedy = remedyForLimits(solution); !remedy.empty()) warnings.push_back(remedy);
  return warnings;
}

std::string whatWasSolved(const FailureStudy& study) {
  std::string intact = fmt::format("Intact network. {}. {}", headline(study.intact), whatWasProved(study.intact));
  if (study.failures.empty()) return intact;
  const std::string judged = fmt::format(
      "{}, the {} is {}{}. Each failure is judged by the best routing {}without the failed {}, under the "
      "same rules.",
      whenIntact(study), valueName(study.intact), formatValue(study.intact, *study.intact.value),
      withLimits(study.intact), study.intact.maxRoutes ? "found " : "", elementName(study));
  return inTurn({judged, notesOnLimits(study)});
}

std::vector<Json> figuresOf(const Simulation& simulation) {
  std::vector<Json> figures{figure("As it is", formatPeak(*simulation.value), "peak utilisation")};
  if (simulation.best) figures.push_back(figure("At best", formatPeak(*simulation.best), "proved optimal"));
  if (simulation.failures.empty()) return figures;
  const std::string ofAll = "of " + counted(simulation.failures.size(), "failure", "failures");
  const std::size_t cutting =
      std::ranges::count_if(simulation.failures, [](const SimulatedFailure& one) { return !one.cutOff.empty(); });
  figures.push_back(figure("At worst", formatPeak(simulation.worst.value), ofAll));
  figures.push_back(figure("Cut traffic off", formatCount(cutting), ofAll));
  return figures;
}

std::vector<Json> figuresOf(const Plan& plan, const PlanExcerpt& excerpt) {
  if (!plan.value) return {};
  const auto built = static_cast<std::size_t>(std::ranges::count(excerpt.orders, true, &Order::isNew));
  const std::string bound = plan.bound ? "bound " + formatApart(*plan.bound, *plan.value).first : "no bound yet";
  const bool isCheapest = plan.bound >= *plan.value * (1 - kDefaultGap);
  std::vector<Json> figures{figure("Cost", formatNumber(*plan.value), isCheapest ? "the least possible" : bound)};
  if (built > 0) figures.push_back(figure("New", formatCount(built), "to build"));
  figures.push_back(figure("Upgrades", formatCount(excerpt.orders.size() - built), "to buy"));
  if (!plan.failures.empty()) {
    figures.push_back(figure("Cut traffic off", formatCount(excerpt.losses.size()),
                             "of " + counted(plan.failures.size(), "failure", "failures")));
  }
  if (const std::size_t late = lateCount(plan); late > 0) {
    figures.push_back(figure("Late", formatCount(late), "commodities, in some scenario"));
  }
  return figures;
}

}  // namespace

Json heading(const Solution& solution) {
  const std::optional<Peaks> peaks = comparePeaks(solution);
  const LastingEffects effects = lastingEffects(solution, Names(solution.network));
  std::vector<std::string> warnings = warningsOf(solution);
  if (!effects.warning.empty()) warnings.push_back(effects.warning);
  return Json::object({{"headline", headline(solution)},
                       {"proof", inTurn({whatWasProved(solution), peaks ? peaks->caveat : "", effects.account})},
                       {"warnings", warnings},
                       {"figures", peaks ? figuresAgainstToday(solution, *peaks) : figuresOf(solution)},
                       {"time", formatSeconds(solution.seconds)}});
}

Json heading(const FailureStudy& study, const Names& names) {
  const std::vector<Failure> all = worstOfEach(study);
  const auto count = [&](auto test) { return static_cast<std::size_t>(std::ranges::count_if(all, test)); };
  const std::size_t harmless = count([&](const Failure& one) { return !doesHarm(study, one); });
  const std::size_t cutting = count([](const Failure& one) { return !one.cutOff.empty(); });
  const std::size_t proved = count([](const Failure& one) { return one.status == Status::Optimal; });

  std::vector<std::string> warnings = warningsOf(study.intact);
  std::vector<Json> figures;
  if (triedFailures(study)) {
    if (study.failures.size() < study.scenarioCount) {
      warnings.push_back(
          fmt::format("The study was stopped after {} of {} failures{}; a worse one may be among the rest.",
                      formatCount(study.failures.size()), formatCount(study.scenarioCount), howScenariosCount(study)));
    }
    if (const std::optional<std::string> unproved = unprovedWarning(study)) warnings.push_back(*unproved);
    const std::string ofAll = "of " + formatCount(all.size()) + " failures";
    figures = {figure("Proved optimal", formatCount(proved), ofAll),
               figure("Cut traffic off", formatCount(cutting), ofAll),
               figure("Harmless", formatCount(harmless), ofAll)};
    if (study.intact.objective == Objective::Congestion) {
      figures.back() =
          figure("Overload", formatCount(count([](const Failure& one) { return isOverload(one.value); })), ofAll);
    }
    const std::size_t delaying = count([](const Failure& one) { return !one.late.empty(); });
    if (delaying > 0) figures.push_back(figure("Make traffic late", formatCount(delaying), ofAll));
  }
  return Json::object({{"headline", headline(study, names)},
                       {"proof", whatWasSolved(study)},
                       {"warnings", warnings},
                       {"figures", figures},
                       {"time", formatSeconds(study.seconds)}});
}

Json heading(const Simulation& simulation) {
  const WayToBest way = wayToBest(simulation);
  return Json::object({{"headline", headline(simulation)},
                       {"proof", inTurn({whatBestMeans(simulation), way.sentence})},
                       {"command", way.command},
                       {"variant", way.variant},
                       {"warnings", alertsOf(simulation)},
                       {"figures", figuresOf(simulation)},
                       {"time", formatSeconds(simulation.seconds)}});
}

Json heading(const Plan& plan, const PlanExcerpt& excerpt) {
  // Without a plan, the advice is the remedy, and must stand out.
  const std::string advice = adviceOn(plan);
  std::vector<std::string> warnings{plan.value ? "" : advice, warningOfShortestPaths(plan, excerpt.names)};
  std::erase(warnings, "");
  return Json::object({{"headline", headline(plan)},
                       {"proof", inTurn(explanationOf(plan, excerpt.names))},
                       {"variant", plan.value ? advice : ""},
                       {"warnings", warnings},
                       {"figures", figuresOf(plan, excerpt)},
                       {"time", formatSeconds(plan.seconds)}});
}

}  // namespace cglad::html
