#include "report/tuning/wording.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>

#include "base/numbers.h"
#include "base/text.h"
#include "model/reach/late_traffic.h"
#include "model/tuning.h"
#include "report/simulation/findings.h"
#include "report/summary/layout.h"

namespace cglad {
namespace {

bool mayChange(const Tuning& tuning, ChangeKind kind) { return std::ranges::count(tuning.change, kind) > 0; }

std::string_view peakName(const Tuning& tuning) { return tuning.failures.empty() ? "peak" : "worst peak"; }

std::string whatChannelsCannotDo(const Tuning& tuning) {
  const std::size_t cells = tuning.boundCells.size();
  std::string why = fmt::format("{} cells that hear each other reach that among themselves", cells);
  if (cells <= 1) why = cells == 0 ? "a capacity that is no airtime is that full" : "one cell takes that much alone";
  if (tuning.status == Status::Optimal) return fmt::format("No choice of these channels peaks lower: {}.", why);
  return fmt::format("No choice of these channels could peak below {}: {}.",
                     formatPeaksApart(tuning.bound, *tuning.value).first, why);
}

std::string whatTheBoundSays(const Tuning& tuning, const Names& names) {
  if (changesChannels(tuning)) return whatChannelsCannotDo(tuning);
  if (tuning.bounds.empty()) return "";
  const std::string when = whenItIs(tuning, tuning.bounds.front().scenario, names);
  if (tuning.status == Status::Optimal) return fmt::format("That is optimal: no routing at all peaks lower{}.", when);
  return fmt::format("No routing at all could peak below {}{}.", formatPeaksApart(tuning.bound, *tuning.value).first,
                     when);
}

std::string whyNoChanges(const Tuning& tuning) {
  if (tuning.status == Status::Stopped) return "The search was stopped before it found any.";
  if (tuning.today <= tuning.target)
    return fmt::format("Nothing is above the target of {}.", formatPeak(tuning.target));
  if (tuning.maxChanges == 0) return "--max-changes allows none.";
  if (tuning.status == Status::Optimal) return "None was found that relieves any resource either.";
  if (tuning.change == std::vector{ChangeKind::Policies} && tuning.segments == 1)
    return "A policy needs 2 segments or more to leave the shortest paths.";
  return fmt::format(
      "Each change that was tried either loads something else more than it relieves, or breaks the guarantee: it "
      "overloads a scenario that fits today{}.",
      canBeLate(tuning.network) ? ", or makes traffic late" : "");
}

std::string whatChangesDo(const Tuning& tuning) {
  std::string text;
  if (!tuning.failures.empty()) {
    const auto [before, after] = formatPeaksApart(tuning.todayIntact, tuning.intact);
    const bool stays = !isAbove(tuning.intact, tuning.todayIntact) && !isAbove(tuning.todayIntact, tuning.intact);
    text = stays ? fmt::format("With nothing failed, the peak stays at {}. ", formatPeak(tuning.intact))
                 : fmt::format("With nothing failed, the peak goes from {} to {}. ", before, after);
  }
  const std::size_t scenarios =
      (tuning.failures.size() + 1) * std::max<std::size_t>(tuning.network.periods().size(), 1);
  if (tuning.todayOverloaded > 0 && scenarios > 1) {
    text += fmt::format("Of {} scenarios, {} overloaded today, and {} afterwards. ", formatCount(scenarios),
                        counted(tuning.todayOverloaded, "is", "are"),
                        tuning.overloaded == 0 ? "none" : formatCount(tuning.overloaded));
  }
  if (const std::size_t forced = countForcedChanges(tuning); forced > 0) {
    text +=
        fmt::format("{} on none of these channels today, and had to move. ", counted(forced, "cell is", "cells are"));
    if (!tuning.changes.back().keepsGuarantee) {
      return text +
             "NO GUARANTEE: no choice was found that keeps every scenario as low as it is today. A map counts "
             "each cell as alone on its channel, so for a map today's figures are too good.";
    }
  }
  return text + fmt::format("No {} that fits today is overloaded{}.",
                            tuning.failures.empty() ? "period" : "period or failure",
                            canBeLate(tuning.network) ? ", and no traffic becomes late" : "");
}

std::string adviceOnChannels(const Tuning& tuning) {
  if (isOverloaded(tuning.bound)) {
    return fmt::format(
        "These channels cannot carry the traffic. That needs {}other routes, or another gateway: cglad "
        "upgrade --uplink finds where.",
        tuning.boundCells.size() > 1 ? "more channels, " : "");
  }
  if (tuning.status != Status::Feasible || *tuning.value <= std::max(tuning.target, 1.02 * tuning.bound)) return "";
  const bool isAtLimit = static_cast<double>(tuning.changes.size()) >= tuning.maxChanges;
  return fmt::format("To come nearer to the bound, try {}.",
                     isAtLimit ? "a higher --max-changes" : "a longer search with --time-limit");
}

std::vector<std::size_t> failuresWhere(const Tuning& tuning,
                                       const std::function<std::optional<double>(const TunedFailure&)>& rank) {
  std::vector<std::size_t> found;
  for (std::size_t f = 0; f < tuning.failures.size(); ++f) {
    if (rank(tuning.failures[f])) found.push_back(f);
  }
  std::ranges::stable_sort(found, std::greater(), [&](std::size_t f) { return *rank(tuning.failures[f]); });
  return found;
}

}  // namespace

std::string headline(const Tuning& tuning) {
  if (!tuning.value) return "Stopped before today's routing was simulated";
  if (tuning.changes.empty())
    return fmt::format("No changes: the {} stays at {}", peakName(tuning), formatPeak(tuning.today));
  const std::size_t count = tuning.changes.size();
  if (isAbove(*tuning.value, tuning.today)) {
    const auto [before, after] = formatPeaksApart(tuning.today, *tuning.value);
    return fmt::format("On these channels the {} rises from {} to {}, with {}", peakName(tuning), before, after,
                       counted(count, "change", "changes"));
  }
  if (!isAbove(tuning.today, *tuning.value)) {
    return fmt::format("The {} stays at {}, but {} other resources", peakName(tuning), formatPeak(tuning.today),
                       counted(count, "change relieves", "changes relieve"));
  }
  const auto [before, after] = formatPeaksApart(tuning.today, *tuning.value);
  return fmt::format("{} the {} from {} to {}", counted(count, "change lowers", "changes lower"), peakName(tuning),
                     before, after);
}

std::vector<std::string> explanationOf(const Tuning& tuning, const Names& names) {
  std::vector<std::string> parts{whatTheBoundSays(tuning, names),
                                 tuning.changes.empty() ? whyNoChanges(tuning) : whatChangesDo(tuning)};
  if (tuning.status == Status::Stopped && !tuning.changes.empty())
    parts.emplace_back("The search was stopped, so better changes may exist.");
  std::erase(parts, "");
  return parts;
}

std::string describeSetting(const Change& change, const ChangeNames& names) {
  if (change.kind == ChangeKind::Policies) return names.tuned(change);
  return fmt::format("{} {} → {}", stepWord(change.kind), names.today(change), names.tuned(change));
}

std::string describeRelief(const Tuning& tuning, const Change& change, const Names& names) {
  if (!change.relief) return "";
  return shortened(names.resource(change.relief->resource)) + whenItIs(tuning, change.relief->scenario, names);
}

bool isSafeStop(const Tuning& tuning, const Change& change) {
  return change.keepsGuarantee && !isAbove(change.worst, tuning.today);
}

std::string warningOfUnsafeSteps(const Tuning& tuning) {
  const std::span<const Change> changes = tuning.changes;
  constexpr std::size_t kMostNamed = 5;
  std::vector<std::string> groups;
  for (std::size_t first = 0, last = 0; first < changes.size(); first = ++last) {
    while (last + 1 < changes.size() && !isSafeStop(tuning, changes[last])) ++last;
    if (last > first) groups.push_back(fmt::format("{} {} {}", first + 1, last == first + 1 ? "and" : "to", last + 1));
  }
  if (groups.empty()) return "";
  const std::size_t total = groups.size();
  groups.resize(std::min(total, kMostNamed));
  if (groups.size() < total) groups.push_back(counted(total - groups.size(), "more group", "more groups"));
  return fmt::format(
      "No order was found whose every step is safe. Make these together, and do not stop in between: steps "
      "{}.",
      fmt::join(groups, "; "));
}

std::vector<std::size_t> worsenedFailures(const Tuning& tuning) {
  return failuresWhere(tuning, [](const TunedFailure& failure) {
    return isAbove(failure.value, failure.today) ? std::optional(failure.value) : std::nullopt;
  });
}

std::vector<std::size_t> hopelessFailures(const Tuning& tuning) { return failuresWhere(tuning, &TunedFailure::bound); }

std::string adviceOn(const Tuning& tuning) {
  if (changesChannels(tuning)) return adviceOnChannels(tuning);
  const auto isIntactAndHopeless = [](const ScenarioBound& one) {
    return !one.scenario.failure && isOverloaded(one.bound);
  };
  if (const auto intact = std::ranges::find_if(tuning.bounds, isIntactAndHopeless); intact != tuning.bounds.end()) {
    return fmt::format(
        "Even with nothing failed, no routing can peak below {}. That needs capacity: cglad upgrade --routing tuned "
        "finds the cheapest.",
        formatPeak(intact->bound));
  }
  if (isOverloaded(tuning.bound))
    return "What no routing can help needs capacity: cglad upgrade --routing tuned finds the cheapest.";
  if (tuning.status != Status::Feasible || *tuning.value <= std::max(tuning.target, 1.02 * tuning.bound)) return "";
  std::vector<std::string> ways;
  if (static_cast<double>(tuning.changes.size()) >= tuning.maxChanges) ways.emplace_back("a higher --max-changes");
  if (!mayChange(tuning, ChangeKind::Metrics)) ways.emplace_back("--change metrics as well");
  if (!mayChange(tuning, ChangeKind::Policies)) ways.emplace_back("--change policies as well");
  ways.emplace_back("a longer search with --time-limit");
  return fmt::format("To come nearer to the bound, try {}.", fmt::join(ways, ", or "));
}

}  // namespace cglad
