#include "report/simulation/findings.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/numbers.h"
#include "base/text.h"
#include "igp/traffic.h"
#include "model/rules.h"
#include "report/rates.h"
#include "report/solution/insights.h"
#include "report/summary/layout.h"

namespace cglad {
namespace {

/// Peaks that are this near, relative to their size, count as the same: the solver proves no more.
constexpr double kSamePeak = 10 * kDefaultGap;

std::string whatWeightsGet(const Network& network, double peak, std::optional<double> best) {
  std::string text = fmt::format(
      "No commodity has a demand, so each sends its weight. Today's routes can carry {} for each unit of weight "
      "before the first resource is full",
      formatRate(network, 1 / peak));
  if (best > 0 && isAbove(peak, *best)) text += fmt::format(", and the best routes {}", formatRate(network, 1 / *best));
  return text + '.';
}

/// The first of those with the highest peak. Null unless that is above `peak`.
const SimulatedFailure* worstAbove(std::span<const SimulatedFailure> failures, double peak) {
  const SimulatedFailure* worst = nullptr;
  for (const SimulatedFailure& failure : failures) {
    if (isAbove(failure.value, worst != nullptr ? worst->value : peak)) worst = &failure;
  }
  return worst;
}

}  // namespace

std::string headline(const Simulation& simulation) {
  if (!simulation.value) return "Stopped before the intact network was simulated";
  const double peak = *simulation.value;
  std::string_view routing = simulation.before ? "This version" : "Today's routing";
  if (!simulation.installed.empty()) routing = "The installed routing";
  if (peak == 0) return fmt::format("{} loads nothing that has a capacity", routing);
  if (!simulation.best) return fmt::format("{} peaks at {}", routing, formatPeak(peak));
  const auto [today, best] = formatPeaksApart(peak, *simulation.best);
  if (isAbove(peak, *simulation.best))
    return fmt::format("{} peaks at {}; the best would peak at {}", routing, today, best);
  if (isAbove(*simulation.best, peak)) {
    return fmt::format("{} peaks at {}, but breaks rules; keeping them takes {}", routing, today, best);
  }
  return fmt::format("{} peaks at {}, and no routing does better", routing, formatPeak(peak));
}

std::string whatBestMeans(const Simulation& simulation) {
  const double peak = *simulation.value;
  std::string text;
  if (peak > 0 && sendsOnlyWeights(simulation.network)) {
    text = whatWeightsGet(simulation.network, peak, simulation.best);
  } else if (simulation.best > 0 && isAbove(peak, *simulation.best)) {
    const double ratio = peak / *simulation.best;
    text = fmt::format("At the same peak, the best routing could carry {} traffic.",
                       ratio < 2 ? formatShare(ratio - 1) + " more" : formatNumber(ratio) + " times the");
  }
  if (simulation.whyNoBest.empty()) return text;
  return fmt::format("{}{}There is no best to compare with: {}.", text, text.empty() ? "" : " ",
                     printable(simulation.whyNoBest));
}

std::vector<std::string> alertsOf(const Simulation& simulation) {
  std::vector<std::string> alerts;
  if (simulation.failures.size() < simulation.scenarioCount) {
    alerts.push_back(fmt::format("Stopped after {} of {} failures, so a worse one may remain.",
                                 formatCount(simulation.failures.size()), formatCount(simulation.scenarioCount)));
  } else if (simulation.stopped) {
    alerts.emplace_back("Stopped before the best routing, or another version to compare with, was finished.");
  }
  std::vector<std::string> faults;
  const auto add = [&](std::size_t count, std::string_view singular, std::string_view plural, std::string_view fault) {
    if (count > 0) faults.push_back(fmt::format("{} {}", counted(count, singular, plural), fault));
  };
  if (!sendsOnlyWeights(simulation.network))
    add(countOverloaded(simulation), "resource is", "resources are", "overloaded");
  add(simulation.late.size(), "commodity is", "commodities are", "late");
  add(simulation.cutOff.size(), "commodity is", "commodities are", "cut off");
  if (!faults.empty()) alerts.push_back(fmt::format("With nothing failed, {}.", listOf(faults, faults.size())));
  return alerts;
}

bool sendsOnlyWeights(const Network& network) {
  const auto isStated = [](double demand) { return demand < kUnlimited; };
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    if (isStated(network.commodities()[c].demand) || std::ranges::any_of(network.periodDemands(c), isStated))
      return false;
  }
  return !network.commodities().empty();
}

bool isAbove(double peak, double other) { return peak > other * (1 + kSamePeak); }

std::pair<std::string, std::string> formatPeaksApart(double one, double other) {
  if (formatPeak(one) != formatPeak(other)) return {formatPeak(one), formatPeak(other)};
  const auto [first, second] = formatApart(100 * one, 100 * other);
  return {first + "%", second + "%"};
}

std::size_t countOverloaded(const Simulation& simulation) {
  std::size_t count = 0;
  for (ResourceIndex r = 0; r < simulation.resources.size(); ++r) {
    if (isOverloaded(utilisationAt(simulation.network, r, simulation.resources[r].load))) ++count;
  }
  return count;
}

std::vector<ResourceIndex> rankResources(const Simulation& simulation) {
  std::vector<ResourceIndex> ranked;
  for (ResourceIndex r = 0; r < simulation.resources.size(); ++r) {
    if (simulation.resources[r].worstLoad.value > 0) ranked.push_back(r);
  }
  std::ranges::stable_sort(ranked, std::greater<>(), [&](ResourceIndex r) {
    return std::pair(utilisationAt(simulation.network, r, simulation.resources[r].worstLoad.value),
                     utilisationAt(simulation.network, r, simulation.resources[r].load));
  });
  return ranked;
}

bool raisesPeak(const Simulation& simulation, const SimulatedFailure& failure) {
  return isAbove(failure.value, *simulation.value);
}

std::vector<std::size_t> rankFailures(const Simulation& simulation) {
  std::vector<std::size_t> ranked(simulation.failures.size());
  std::iota(ranked.begin(), ranked.end(), 0);
  std::ranges::stable_sort(ranked, std::greater<>(), [&](std::size_t f) {
    const SimulatedFailure& failure = simulation.failures[f];
    return std::tuple(raisesPeak(simulation, failure) ? failure.value : 0, failure.cutOff.size(), failure.late.size());
  });
  return ranked;
}

std::size_t countSingleFailures(const Simulation& simulation) {
  return std::ranges::count_if(simulation.failures, [](const Outage& failure) { return failure.parts.empty(); });
}

std::string countedFailures(const Simulation& simulation) {
  const std::size_t singles = countSingleFailures(simulation);
  const std::size_t pairs = simulation.failures.size() - singles;
  return counted(singles, "failure", "failures") + (pairs > 0 ? " and " + counted(pairs, "pair", "pairs") : "");
}

std::string whatFailuresDo(const Simulation& simulation, const Names& names) {
  const auto reaches = [&](const SimulatedFailure& failure) {
    const std::string period = periodName(simulation.network, failure.period);
    return fmt::format("the peak reaches {}{}{}.", formatPeak(failure.value), period.empty() ? "" : " at ", period);
  };
  const std::span<const SimulatedFailure> all = simulation.failures;
  const std::size_t singles = countSingleFailures(simulation);
  const SimulatedFailure* single = worstAbove(all.first(singles), *simulation.value);
  std::string text = single != nullptr
                         ? fmt::format("If {} fails, {}", describeFailure(*single, names), reaches(*single))
                         : "No single failure raises the peak.";
  if (singles == all.size()) return text;
  const SimulatedFailure* pair =
      worstAbove(all.subspan(singles), single != nullptr ? single->value : *simulation.value);
  if (pair == nullptr) return text + " No two failures at once take it higher.";
  return fmt::format("{} If {} and {} both fail, {}", text, describeFailure(pair->parts[0], names),
                     describeFailure(pair->parts[1], names), reaches(*pair));
}

std::string describeFailure(const Outage& failure, const Names& names) {
  if (!failure.parts.empty()) {
    return fmt::format("{} + {}", describeFailure(failure.parts[0], names), describeFailure(failure.parts[1], names));
  }
  const Name name = names.failure(failure);
  const bool showsKind = failure.kind == FailureKind::Nodes ? name.place.starts_with("node") : !name.place.empty();
  return showsKind ? name.quoted() : fmt::format("{} {}", elementName(failure.kind), name.quoted());
}

std::string periodName(const Network& network, std::size_t period) {
  return network.periods().size() > 1 ? shortened(network.periods()[period], kNameWidth) : "";
}

double mostSent(const Network& network, CommodityIndex commodity) {
  const Commodity& sender = network.commodities()[commodity];
  return igp::amountSent(sender, sender.demand);
}

}  // namespace cglad
