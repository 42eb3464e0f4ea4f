#include "report/solution/lasting_effects.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "base/numbers.h"
#include "base/text.h"
#include "evaluation/comparison.h"
#include "evaluation/configuration.h"
#include "evaluation/segment_lists.h"
#include "model/metrics.h"
#include "model/periods.h"
#include "model/purchases/offers.h"
#include "model/segments.h"
#include "report/simulation/findings.h"
#include "report/solution/insights.h"

namespace cglad {
namespace {

/// A summary should take about a second at most: so much `forwardingWork`, over all failures.
constexpr double kWorkForSummary = 2e7;

std::string whenItIs(const evaluation::Comparison& comparison, const Scenario& scenario, const Names& names) {
  std::string text;
  if (scenario.failure) {
    const Outage& failure = comparison.failures[*scenario.failure];
    text = fmt::format(" if {} fails", describeFailure(failure, names));
  }
  const std::string period = periodName(comparison.network, scenario.period);
  return period.empty() ? text : fmt::format("{} at {}", text, period);
}

std::string accountOf(const evaluation::Comparison& comparison, const Names& names) {
  const auto peaks = [&](const evaluation::Effects& effects) {
    return fmt::format("{}{}, against {} on shortest paths.", formatPeak(effects.worstAfter.after),
                       whenItIs(comparison, effects.worstAfter.scenario, names), formatPeak(effects.worstBefore));
  };
  std::string text;
  if (const std::size_t periods = comparison.network.periods().size(); periods > 1) {
    text = fmt::format("Left in place over the {} periods, these routes peak at {}", formatCount(periods),
                       peaks(comparison.intact));
  }
  if (comparison.failures.empty()) return text;
  const std::string which =
      comparison.failures.size() < comparison.circuitCount
          ? fmt::format("the failures of the {} fullest of {} links", formatCount(comparison.failures.size()),
                        formatCount(comparison.circuitCount))
          : "link failures";
  return fmt::format("{}{}Under {}, {} peak at {}", text, text.empty() ? "" : " ", which,
                     text.empty() ? "these routes" : "they", peaks(comparison.afterFailures));
}

std::string warningOfHiddenOverload(const evaluation::Comparison& comparison, const Names& names) {
  const evaluation::Effects& first = comparison.intact.worstNewOverload ? comparison.intact : comparison.afterFailures;
  if (!first.worstNewOverload) return "";
  const auto& [resource, change] = *first.worstNewOverload;
  return fmt::format("Where shortest paths overload another resource, these routes take {} from {} to {}{}.",
                     names.resource(resource).quoted(), formatPeak(change.before), formatPeak(change.after),
                     whenItIs(comparison, change.scenario, names));
}

std::string warningOf(const evaluation::Comparison& comparison, const Names& names) {
  const evaluation::Effects& first = comparison.intact.worstOverloaded ? comparison.intact : comparison.afterFailures;
  if (!first.worstOverloaded) return warningOfHiddenOverload(comparison, names);
  std::string what;
  if (const std::size_t count = comparison.intact.overloadedCount; count > 0) {
    what = comparison.network.periods().size() > 1 ? counted(count, "period", "periods") : "the intact network";
  }
  if (const std::size_t count = comparison.afterFailures.overloadedCount; count > 0) {
    what += (what.empty() ? "" : " and ") + counted(count, "link failure", "link failures");
  }
  const evaluation::PeakChange& worst = *first.worstOverloaded;
  return fmt::format(
      "NOT SAFE TO INSTALL: these routes overload {} that shortest paths do not, as from {} to {}{}. So export refuses "
      "them{}.",
      what, formatPeak(worst.before), formatPeak(worst.after), whenItIs(comparison, worst.scenario, names),
      comparison.intact.worstOverloaded ? "" : " for FRR");
}

}  // namespace

LastingEffects lastingEffects(const Solution& solution, const Names& names) {
  const Network& network = solution.network;
  if (!solution.value || (!solution.segments && !solution.maxRoutes)) return {};
  // Without metrics, nothing says where the traffic of a failed path would go.
  const bool triesFailures = solution.segments || hasMetrics(network);
  const bool splits = totalTraffic(solution).split > 0;
  if ((!triesFailures && !isNarrowed(network)) || (splits && !solution.segments)) return {};
  const std::vector<InstalledRoute> policies =
      splits ? evaluation::routesOf(solution) : evaluation::routesOf(evaluation::segmentListsOf(solution, {}));
  if (policies.empty() || (solution.segments && policyCount(solution) == 0)) return {};
  const double work = forwardingWork(wholeTraffic(network)) + static_cast<double>(policies.size());
  const std::size_t mostFailures = triesFailures ? 1 + static_cast<std::size_t>(kWorkForSummary / work) : 0;
  const evaluation::Comparison comparison =
      evaluation::compareWithShortestPaths(solution, policies, mostFailures, Workers(0));
  return {accountOf(comparison, names), warningOf(comparison, names)};
}

}  // namespace cglad
