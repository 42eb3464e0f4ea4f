#include "routers/safety.h"

#include <fmt/format.h>

#include <cstdint>
#include <string>

#include "base/numbers.h"
#include "base/text.h"
#include "evaluation/comparison.h"
#include "evaluation/segment_lists.h"
#include "model/naming/names.h"
#include "routers/refusals.h"

namespace cglad::routers {
namespace {

/// An overload that grows by less than this share is rounding.
constexpr double kSameOverload = 1e-6;

std::string scenarioInMessage(const evaluation::Comparison& comparison, const Scenario& scenario) {
  const Network& network = comparison.network;
  std::string text = "with nothing failed";
  if (scenario.failure)
    text = "without " + linkInMessage(network, comparison.failures[*scenario.failure].links.front());
  if (!network.periods().empty()) text += " in the period " + inQuotes(network.periods()[scenario.period]);
  return text;
}

void judge(const evaluation::Comparison& comparison, const evaluation::Effects& effects, std::string_view remedy,
           const ExportOptions& options) {
  const auto describe = [&](const evaluation::PeakChange& change) {
    return fmt::format("{}, these routes peak at {}, and shortest paths at {}",
                       scenarioInMessage(comparison, change.scenario), formatPeak(change.after),
                       formatPeak(change.before));
  };
  if (effects.worstOverloaded) {
    std::string harm = describe(*effects.worstOverloaded);
    if (effects.overloadedCount > 1) {
      const std::string_view kind = effects.worstOverloaded->scenario.failure ? "link failures" : "periods";
      harm += fmt::format("; they overload {} {} that fit today", effects.overloadedCount, kind);
    }
    refuseUnlessForced(harm, remedy, options);
  } else if (effects.worstNewOverload) {
    const auto& [resource, change] = *effects.worstNewOverload;
    options.onWarning(fmt::format("{}, the network is overloaded already, but these routes also take {} from {} to {}",
                                  scenarioInMessage(comparison, change.scenario),
                                  Names(comparison.network).resource(resource).quoted(), formatPeak(change.before),
                                  formatPeak(change.after)));
  } else if (effects.worstAfter.after > std::max(1.0, effects.worstBefore) * (1 + kSameOverload)) {
    options.onWarning("an overload gets worse: " + describe(effects.worstAfter));
  }
}

void checkSafe(const Solution& solution, const std::vector<InstalledRoute>& policies, std::size_t mostFailures,
               const ExportOptions& options) {
  if (policies.empty()) return;
  const evaluation::Comparison comparison =
      evaluation::compareWithShortestPaths(solution, policies, mostFailures, Workers(options.threads));
  const std::string_view forPeriods = comparison.network.periods().size() > 1
                                          ? "solve with --period max for routes that suit all periods"
                                          : "solve all the traffic with --objective congestion";
  judge(comparison, comparison.intact, forPeriods, options);
  judge(comparison, comparison.afterFailures, "keep the shortest paths, or add capacity first", options);
  if (const double scale = solution.network.inputOptions().scaleDemands.value_or(1); scale != 1) {
    options.onWarning(
        fmt::format("the routes were checked with the demands times {}, and not with the file's own", scale));
  }
}

}  // namespace

void checkPathsAreSafe(const Solution& solution, const ExportOptions& options) {
  checkSafe(solution, evaluation::routesOf(evaluation::segmentListsOf(solution, {})), 0, options);
}

void checkPoliciesAreSafe(const Solution& solution, InstalledPolicies policies, const ExportOptions& options) {
  checkSafe(solution, evaluation::routesOf(policies), SIZE_MAX, options);
}

void refuseUnlessForced(const std::string& harm, std::string_view remedy, const ExportOptions& options) {
  if (!options.force) throw InputError(fmt::format("{}; {}, or overrule this with --force", harm, remedy));
  options.onWarning("exported by force: " + harm);
}

}  // namespace cglad::routers
