#include "cglad/tune.h"

#include <algorithm>

#include "api/preconditions.h"
#include "cglad/report.h"
#include "model/metrics.h"
#include "model/purchases/upgrades.h"
#include "model/scenarios.h"
#include "options/rows.h"
#include "report/html/page.h"
#include "tuning/tuner.h"

namespace cglad {
namespace {

std::vector<FailureKind> usualFailures(const Network& network) {
  std::vector<FailureKind> kinds{FailureKind::Links, FailureKind::Risks};
  std::erase_if(kinds, [&](FailureKind kind) { return listFailures(network, kind).empty(); });
  return kinds;
}

Tuning blankTuning(const Network& network, const TuneOptions& options) {
  Tuning tuning{.network = network,
                .change = changeKindsIn(options.change),
                .survive = options.survive ? *options.survive : usualFailures(network),
                .maxChanges = options.maxChanges.value_or(options.perPeriod ? kUnlimited : kDefaultMostChanges),
                .target = options.target,
                .intactAlpha = options.intactAlpha,
                .segments = options.segments,
                .perPeriod = options.perPeriod,
                .symmetric = options.symmetric,
                .threads = options.threads};
  tuning.failures = blankEntries<TunedFailure>(failuresAskedFor(network, tuning.survive, options.onWarning));
  return tuning;
}

void checkCombination(const Tuning& asked) {
  const auto changes = [&](ChangeKind kind) { return std::ranges::count(asked.change, kind) > 0; };
  if (asked.symmetric && !changes(ChangeKind::Metrics))
    throw InputError("--symmetric concerns metrics; add --change metrics");
  if (asked.perPeriod && !changes(ChangeKind::Policies))
    throw InputError("--per-period concerns policies; add --change policies");
  if (asked.perPeriod && asked.network.periods().size() < 2) {
    throw InputError("--per-period needs traffic with several periods; leave it out");
  }
}

}  // namespace

Tuning tune(const Network& network, const TuneOptions& options) {
  const Deadline deadline(options.timeLimit, options.stop);
  checkCapacitiesStated(network);
  options::checkRanges(options);
  if (network.commodities().empty()) throw InputError("the network has no traffic to tune for; name a TRAFFIC file");
  Tuning tuning = blankTuning(network, options);
  checkCombination(tuning);
  tuning::checkCanBeTuned(tuning);
  warnOfMissingDemands(network, options.onWarning);
  warnOfSkippedTraffic(network, "the changes take no account of", options.onWarning);
  // For its warning about links that have none.
  linkMetrics(network, options.onWarning);
  tuning::answer(tuning, options, deadline);
  if (!tuning.value) tuning.failures.clear();
  tuning.seconds = deadline.elapsed();
  return tuning;
}

std::string htmlReport(const Tuning& tuning) {
  if (!tuning.value) return htmlReport(Simulation{.network = tuning.network, .seconds = tuning.seconds});
  const Network* const today = tuning.changes.empty() ? nullptr : &tuning.network;
  return html::tuningPage(
      tuning, simulate(tunedNetwork(tuning),
                       {.failures = tuning.survive, .against = today, .best = false, .threads = tuning.threads}));
}

}  // namespace cglad
