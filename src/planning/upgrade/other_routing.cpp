#include "planning/upgrade/other_routing.h"

#include <algorithm>
#include <functional>
#include <vector>

#include "model/reach/late_traffic.h"
#include "model/scenarios.h"
#include "planning/upgrade/forwarded.h"
#include "planning/upgrade/planner.h"

namespace cglad::upgrade {
namespace {

/// As in `Finding::work`. It takes a second or two.
constexpr double kWorkForBound = 4e6;
/// The failures are few enough for so many rounds in each.
constexpr double kRoundsForFailure = 10;

}  // namespace

void findShortestPathPeaks(Plan& plan, const UpgradeOptions& options) {
  // The search may have used up the time limit, and the plan must not stand without this.
  const Deadline onlyOnRequest(kUnlimited, options.stop);
  const std::optional<Forwarded> forwarded =
      forward(upgradedNetwork(plan), plan, everyFailure(plan), Workers(options.threads), onlyOnRequest);
  if (forwarded) plan.onShortestPaths = forwarded->peaks;
}

Plan boundUnderAnyRouting(const Plan& plan, std::span<const double> failurePeaks, const UpgradeOptions& options,
                          const Deadline& deadline) {
  const Network& network = plan.network;
  const auto workForRound =
      static_cast<double>((network.commodities().size() + network.links().size()) * periodCount(network));
  const auto affordable = static_cast<std::size_t>(kWorkForBound / (kRoundsForFailure * workForRound));
  std::vector<std::size_t> chosen = everyFailure(plan);
  std::ranges::stable_sort(chosen, std::greater<>(), [&](std::size_t f) { return failurePeaks[f]; });
  chosen.resize(std::min(chosen.size(), 1 + affordable));

  Plan relaxed{.network = withoutRules(network), .fractional = plan.fractional};
  for (const std::size_t f : chosen) {
    relaxed.failures.push_back({Outage(plan.failures[f])});
  }
  UpgradeOptions quiet = options;
  quiet.onProgress = nullptr;
  quiet.onWarning = nullptr;
  try {
    planForBestRouting(relaxed, quiet, deadline, kWorkForBound);
  } catch (const Error&) {
    // After numerical trouble nothing is proved, which takes nothing from the plan itself.
    return {};
  }
  for (ScenarioPrices& priced : relaxed.prices) {
    if (priced.scenario.failure) priced.scenario.failure = chosen[*priced.scenario.failure];
  }
  return relaxed;
}

}  // namespace cglad::upgrade
