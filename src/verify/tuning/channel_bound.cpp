// Channels steer no traffic, so each link's airtime is known. If some cells alone cannot be given channels that keep
// them below a peak, then neither can all.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "model/radios/cells.h"
#include "model/scenarios.h"
#include "verify/air/conflicts.h"
#include "verify/checks.h"
#include "verify/tuning/replay.h"
#include "verify/tuning/tuning_checks.h"

namespace cglad::checker {
namespace {

/// Some ten seconds.
constexpr std::size_t kMostWorkOnChannels = 2'000'000'000;

/// The airtime of each cell, among links that would all conflict on one channel, in one scenario.
using Airtimes = std::map<std::size_t, double>;

/// Only those that could exceed the limit.
std::set<Airtimes> findAirtimes(const Tuning& tuning, const SentTraffic& traffic, double limit) {
  const Network& network = tuning.network;
  std::map<LinkIndex, std::size_t> cellOf;
  std::vector<LinkIndex> links;
  for (const std::vector<LinkIndex>& cell : radios::findCells(network)) {
    const auto named = std::ranges::find(tuning.boundCells, cell.front());
    if (named == tuning.boundCells.end()) continue;
    for (const LinkIndex l : cell) {
      if (network.links()[l].rate > 0) cellOf[links.emplace_back(l)] = named - tuning.boundCells.begin();
    }
  }
  std::vector<std::vector<LinkIndex>> sets;
  Conflicts(Earshot(network), links, true).forEachMaximalSet([&](std::span<const LinkIndex> set) {
    sets.emplace_back(set.begin(), set.end());
  });
  std::set<Airtimes> found;
  const auto addScenario = [&](const Scenario& scenario) {
    const Replay replay(network, traffic, linksLostIn(tuning, scenario), {scenario.period, scenario.period + 1});
    for (const std::vector<LinkIndex>& set : sets) {
      Airtimes airtimes;
      double total = 0;
      for (const LinkIndex l : set) {
        const Link& link = network.links()[l];
        const double airtime = replay.flow(l, scenario.period) * link.overhead / link.rate / link.airtime;
        if (airtime > 0) airtimes[cellOf[l]] += airtime;
        total += airtime;
      }
      if (total > limit) found.insert(std::move(airtimes));
    }
  };
  for (std::size_t period = 0; period < periodCount(network) && !sets.empty(); ++period) {
    addScenario({std::nullopt, period});
    for (std::size_t f = 0; f < tuning.failures.size(); ++f) addScenario({f, period});
  }
  return found;
}

/// Backtracking. The next cell is the one with the fewest channels left, for how often it has had none.
class ChannelTrial {
 public:
  ChannelTrial(const std::set<Airtimes>& all, std::size_t cells, std::size_t channels, double limit)
      : channels_(channels),
        limit_(limit),
        parts_(cells),
        isGiven_(cells),
        deadEnds_(cells, 1),
        sums_(all.size() * channels) {
    std::size_t first = 0;
    for (const Airtimes& airtimes : all) {
      for (const auto& [cell, airtime] : airtimes) parts_[cell].emplace_back(first, airtime);
      first += channels;
    }
  }

  /// Also true once it has given up. Channels that no cell has yet are alike, so it tries one of them.
  bool mayFit(std::size_t channelsInUse) {  // NOLINT(misc-no-recursion)
    std::optional<std::size_t> next;
    std::vector<std::size_t> choices;
    for (std::size_t cell = 0; cell < parts_.size(); ++cell) {
      if (isGiven_[cell]) continue;
      std::vector<std::size_t> own = channelsFor(cell, std::min(channels_, channelsInUse + 1));
      if (own.empty()) {
        ++deadEnds_[cell];
        return false;
      }
      if (next && own.size() * deadEnds_[*next] >= choices.size() * deadEnds_[cell]) continue;
      next = cell;
      choices = std::move(own);
    }
    if (!next || hasGivenUp()) return true;
    isGiven_[*next] = true;
    for (const std::size_t channel : choices) {
      std::vector<double> before;
      for (const auto& [first, airtime] : parts_[*next])
        before.push_back(std::exchange(sums_[first + channel], sums_[first + channel] + airtime));
      if (mayFit(std::max(channelsInUse, channel + 1))) return true;
      for (std::size_t i = 0; i < before.size(); ++i) sums_[parts_[*next][i].first + channel] = before[i];
    }
    isGiven_[*next] = false;
    return false;
  }

  [[nodiscard]] bool hasGivenUp() const { return work_ > kMostWorkOnChannels; }

 private:
  std::vector<std::size_t> channelsFor(std::size_t cell, std::size_t count) {
    std::vector<std::size_t> fitting;
    for (std::size_t channel = 0; channel < count; ++channel) {
      work_ += 10 + parts_[cell].size();
      const auto fits = [&](const auto& part) { return sums_[part.first + channel] + part.second <= limit_; };
      if (std::ranges::all_of(parts_[cell], fits)) fitting.push_back(channel);
    }
    return fitting;
  }

  std::size_t channels_;
  double limit_;
  std::vector<std::vector<std::pair<std::size_t, double>>> parts_;  ///< For each cell: where in `sums_`, and how much.
  std::vector<bool> isGiven_;
  std::vector<std::size_t> deadEnds_;
  std::vector<double> sums_;
  std::size_t work_ = 0;
};

}  // namespace

double checkChannelBound(const Tuning& tuning, const SentTraffic& traffic, double wiredPeak, Findings& findings,
                         TuningVerdict& verdict) {
  const auto hasBound = [](const TunedFailure& failure) { return failure.bound.has_value(); };
  if (!tuning.bounds.empty() || std::ranges::any_of(tuning.failures, hasBound))
    findings.fault("it changes channels, yet states bounds on routing");
  const double limit = tuning.bound * (1 - kGapRounding);
  if (limit <= wiredPeak) return wiredPeak;
  ChannelTrial trial(findAirtimes(tuning, traffic, limit), tuning.boundCells.size(), tuning.channels.size(), limit);
  if (!trial.mayFit(0)) return tuning.bound;
  if (trial.hasGivenUp()) {
    verdict.remarks.emplace_back("Its bound is not checked: the cells behind it have too many choices of channels.");
    if (verdict.status == Status::Optimal) verdict.status = Status::Feasible;
  } else {
    findings.fault("it states a bound of {}, but the cells behind it can be given channels with a lower peak",
                   tuning.bound);
  }
  return wiredPeak;
}

}  // namespace cglad::checker
