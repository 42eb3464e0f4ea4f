#include "cglad/tune.h"

#include <fmt/format.h>

#include <algorithm>

#include "api/preconditions.h"
#include "base/text.h"
#include "cglad/report.h"
#include "io/text/words.h"
#include "model/metrics.h"
#include "model/purchases/upgrades.h"
#include "model/radios/air.h"
#include "model/scenarios.h"
#include "model/tuning.h"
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

/// Each word may list several.
std::vector<std::string> channelsIn(std::span<const std::string> words) {
  std::vector<std::string> channels;
  for (const std::string& word : words) {
    for (const std::string_view part : io::split(word, ",;")) {
      const std::string channel(io::trimmed(part));
      if (!channel.empty() && std::ranges::count(channels, channel) == 0) channels.push_back(channel);
    }
  }
  return channels;
}

void checkChannels(const Tuning& asked) {
  if (!changesChannels(asked)) {
    if (!asked.channels.empty()) throw InputError("--channels concerns channels; add --change channels");
    return;
  }
  if (asked.change.size() > 1) {
    throw InputError("channels are tuned alone; apply them, and then tune the rest");
  }
  if (asked.channels.empty())
    throw InputError("--change channels needs the channels; give them as in --channels 36,40,44");
  const std::span<const Link> links = asked.network.links();
  if (std::ranges::none_of(links, isWireless))
    throw InputError("no link has a channel to change; give the wireless links their \"channel\"");
  if (std::ranges::any_of(links, [](const Link& link) { return link.airtime != 1; }))
    throw InputError("a cell gets one channel, but some links have an \"airtime\" other than 1; leave that key out");
  if (const std::size_t forced = countForcedChanges(asked); static_cast<double>(forced) > asked.maxChanges) {
    throw InputError(
        fmt::format("{} on other channels than --channels lists, which is more than --max-changes; raise "
                    "that, or list their channels too",
                    counted(forced, "cell is", "cells are")));
  }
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
                .channels = channelsIn(options.channels),
                .threads = options.threads};
  if (!options.maxChanges) tuning.maxChanges += static_cast<double>(countForcedChanges(tuning));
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
  checkChannels(tuning);
  checkCombination(tuning);
  radios::checkNotDense(network, "tune");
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
