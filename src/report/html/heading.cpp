#include "report/html/heading.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.h"
#include "model/members.h"
#include "model/rules.h"
#include "model/segments.h"
#include "report/clients.h"
#include "report/failures/study_findings.h"
#include "report/plan/wording.h"
#include "report/rates.h"
#include "report/simulation/changes.h"
#include "report/simulation/findings.h"
#include "report/simulation/steering.h"
#include "report/simulation/way_to_best.h"
#include "report/solution/insights.h"
#include "report/solution/lasting_effects.h"
#include "report/solution/policies.h"

namespace cglad::html {
namespace {

bool isOverload(std::optional<double> peak) { return peak > 1 + kDefaultGap; }

/// Joins sentences, passing over the empty ones.
std::string inTurn(std::vector<std::string> sentences) {
  std::erase(sentences, "");
  return fmt::format("{}", fmt::join(sentences, " "));
}

std::vector<Figure> figuresAgainstToday(const Solution& solution, const Peaks& peaks) {
  std::vector<Figure> figures;
  const TrafficTotals totals = totalTraffic(solution);
  if (!mustRouteAll(solution.objective) && totals.demand > 0 && totals.demand < kUnlimited) {
    figures.push_back({"Demand carried", formatShare(totals.flow / totals.demand),
                       "of " + formatRate(solution.network, totals.demand)});
  }
  figures.push_back({"Peak today", formatPeak(peaks.today),
                     solution.network.hasPolicies() ? "with its policies" : "on shortest paths"});
  figures.push_back({"This routing", formatPeak(peaks.routed), "at its peak"});
  if (peaks.bound) figures.push_back({"Bound", formatPeak(*peaks.bound), "proved"});
  if (solution.segments) {
    figures.push_back({"Policies", formatCount(policyCount(solution)),
                       "of " + counted(solution.network.commodities().size(), "commodity", "commodities")});
  }
  return figures;
}

std::vector<Figure> figuresOf(const Solution& solution) {
  if (!solution.value) return {};
  const TrafficTotals totals = totalTraffic(solution);
  const std::size_t count = solution.network.commodities().size();
  std::vector<Figure> figures;
  if (totals.demand == kUnlimited || totals.demand == 0) {
    const std::size_t served = count - totals.starved - solution.unroutable.size();
    figures.push_back({"Served", formatCount(served), "of " + formatCount(count) + " commodities"});
  } else {
    figures.push_back({"Demand carried", formatShare(totals.flow / totals.demand),
                       "of " + formatRate(solution.network, totals.demand)});
    figures.push_back({"Fully served", formatCount(totals.satisfied), "of " + formatCount(count) + " commodities"});
  }
  figures.push_back({"Bottlenecks", formatCount(rankBottlenecks(solution).size()),
                     "of " + formatCount(solution.network.resources().size()) + " resources"});
  if (totals.meanDelay.value_or(0) > 0 && !NetworkAccess::topology(solution.network)->delaysAreDistances) {
    figures.push_back({"Mean delay", formatNumber(*totals.meanDelay), "weighted by flow"});
  }
  return figures;
}

std::vector<Figure> figuresOf(const ClientRates& rates, const Solution& solution) {
  const Network& network = solution.network;
  const Commodity& worst = network.commodities()[rates.worstServed];
  const NodeIndex site = network.nodes()[worst.source].id == kInternet ? worst.target : worst.source;
  return {{"Lowest", formatRate(network, rates.lowest), "for a client at " + Names(network).node(site)},
          {"Median", formatRate(network, rates.median), "for a client"},
          {"Clients", formatNumber(rates.clients),
           rates.cutOff > 0 ? fmt::format("and {} cut off", formatNumber(rates.cutOff)) : "all connected"}};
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

std::vector<Figure> figuresOf(const Simulation& simulation) {
  const Simulation* before = simulation.before.get();
  std::vector<Figure> figures{{"As it is", formatPeak(*simulation.value), "peak utilisation"}};
  if (before != nullptr) figures = {{"Peak", formatPeak(*simulation.value), "before: " + formatPeak(*before->value)}};
  if (simulation.best) figures.push_back({"At best", formatPeak(*simulation.best), "proved optimal"});
  if (simulation.failures.empty()) return figures;
  const auto cutting = [](const Simulation& version) {
    return formatCount(std::ranges::count_if(version.failures, [](const auto& one) { return !one.cutOff.empty(); }));
  };
  const std::string ofAll = "of " + countedFailures(simulation);
  figures.push_back({"At worst", formatPeak(simulation.worst.value),
                     before != nullptr ? "before: " + formatPeak(before->worst.value) : ofAll});
  figures.push_back(
      {"Cut traffic off", cutting(simulation), before != nullptr ? ofAll + "; before: " + cutting(*before) : ofAll});
  return figures;
}

std::vector<Figure> figuresOf(const Plan& plan, const PlanExcerpt& excerpt) {
  if (!plan.value) return {};
  const auto built = static_cast<std::size_t>(std::ranges::count(excerpt.orders, true, &Order::isNew));
  const std::string bound = plan.bound ? "bound " + formatApart(*plan.bound, *plan.value).first : "no bound yet";
  const bool isCheapest = plan.bound >= *plan.value * (1 - kDefaultGap);
  std::vector<Figure> figures{{"Cost", formatNumber(*plan.value), isCheapest ? "the least possible" : bound}};
  if (built > 0) figures.push_back({"New", formatCount(built), "to build"});
  figures.push_back({"Upgrades", formatCount(excerpt.orders.size() - built), "to buy"});
  if (!plan.failures.empty()) {
    figures.push_back({"Cut traffic off", formatCount(excerpt.losses.size()),
                       "of " + counted(plan.failures.size(), "failure", "failures")});
  }
  if (const std::size_t late = lateCount(plan); late > 0) {
    figures.push_back({"Late", formatCount(late), "commodities, in some scenario"});
  }
  return figures;
}

}  // namespace

Heading heading(const Solution& solution) {
  const std::optional<Peaks> peaks = comparePeaks(solution);
  const LastingEffects effects = lastingEffects(solution, Names(solution.network));
  std::vector<std::string> warnings = warningsOf(solution);
  const std::optional<ClientRates> rates = clientRatesOf(solution);
  const std::vector<Figure> figures = peaks ? figuresAgainstToday(solution, *peaks) : figuresOf(solution);
  if (!effects.warning.empty()) warnings.push_back(effects.warning);
  return {.headline = headline(solution),
          .proof = inTurn({whatWasProved(solution), peaks ? peaks->caveat : "", effects.account}),
          .warnings = warnings,
          .figures = rates ? figuresOf(*rates, solution) : figures,
          .seconds = solution.seconds};
}

Heading heading(const FailureStudy& study, const Names& names) {
  const std::vector<Failure> all = worstOfEach(study);
  const auto count = [&](auto test) { return static_cast<std::size_t>(std::ranges::count_if(all, test)); };
  const std::size_t harmless = count([&](const Failure& one) { return !doesHarm(study, one); });
  const std::size_t cutting = count([](const Failure& one) { return !one.cutOff.empty(); });
  const std::size_t proved = count([](const Failure& one) { return one.status == Status::Optimal; });

  std::vector<std::string> warnings = warningsOf(study.intact);
  std::vector<Figure> figures;
  if (triedFailures(study)) {
    if (study.failures.size() < study.scenarioCount) {
      warnings.push_back(
          fmt::format("The study was stopped after {} of {} failures{}; a worse one may be among the rest.",
                      formatCount(study.failures.size()), formatCount(study.scenarioCount), howScenariosCount(study)));
    }
    if (const std::optional<std::string> unproved = unprovedWarning(study)) warnings.push_back(*unproved);
    const std::string ofAll = "of " + formatCount(all.size()) + " failures";
    figures = {{"Proved optimal", formatCount(proved), ofAll},
               {"Cut traffic off", formatCount(cutting), ofAll},
               {"Harmless", formatCount(harmless), ofAll}};
    if (study.intact.objective == Objective::Congestion) {
      figures.back() = {"Overload", formatCount(count([](const Failure& one) { return isOverload(one.value); })),
                        ofAll};
    }
    const std::size_t delaying = count([](const Failure& one) { return !one.late.empty(); });
    if (delaying > 0) figures.push_back({"Make traffic late", formatCount(delaying), ofAll});
  }
  return {.headline = headline(study, names),
          .proof = whatWasSolved(study),
          .warnings = warnings,
          .figures = figures,
          .seconds = study.seconds};
}

Heading heading(const Simulation& simulation, const evaluation::Evaluator& evaluator) {
  const Names names(simulation.network);
  std::vector<std::string> account = whatWasFollowed(simulation, evaluator, names);
  if (simulation.failures.size() > countSingleFailures(simulation))
    account.push_back(whatFailuresDo(simulation, names));
  Heading top{.warnings = alertsOf(simulation), .figures = figuresOf(simulation), .seconds = simulation.seconds};
  top.warnings.push_back(warningOfFallbacks(evaluator, names));
  if (simulation.before) {
    const evaluation::Differences differences(simulation);
    top.headline = headlineOfChanges(simulation);
    top.proof = inTurn({whatDiffers(simulation, differences), inTurn(account)});
    top.warnings.push_back(inTurn(alertsOfChanges(simulation, differences)));
  } else {
    const WayToBest way = wayToBest(simulation);
    top.headline = headline(simulation);
    top.proof = inTurn({whatClientsCouldHave(simulation), inTurn(account), whatBestMeans(simulation), way.sentence});
    top.command = way.command;
    top.variant = way.variant;
  }
  std::erase(top.warnings, "");
  return top;
}

Heading heading(const Plan& plan, const PlanExcerpt& excerpt) {
  // Without a plan, the advice is the remedy, and must stand out.
  const std::string advice = adviceOn(plan);
  std::vector<std::string> warnings{plan.value ? "" : advice, warningOfShortestPaths(plan, excerpt.names)};
  std::erase(warnings, "");
  return {.headline = headline(plan),
          .proof = inTurn(explanationOf(plan, excerpt.names)),
          .variant = plan.value ? advice : "",
          .warnings = warnings,
          .figures = figuresOf(plan, excerpt),
          .seconds = plan.seconds};
}

}  // namespace cglad::html
