// Replays a tuning in every scenario, and holds each state to the guarantee.
#include <algorithm>
#include <functional>
#include <mutex>
#include <tuple>

#include "model/radios/air.h"
#include "model/rules.h"
#include "model/scenarios.h"
#include "model/tuning.h"
#include "verify/tuning/replay.h"
#include "verify/tuning/tuning_checks.h"

namespace cglad::checker {
namespace {

constexpr std::size_t kTopUtilisations = 30;
/// A search for shortest paths takes about as long as forwarding so many periods over them.
constexpr double kPeriodsForSearch = 8;
/// A network with other channels has its airtime worked out anew, and is kept.
constexpr double kWorkForLinkOfState = 5000;

/// The runs of periods with the same planned outages.
std::vector<PeriodRange> runsOfOutages(const Network& network) {
  std::vector<PeriodRange> runs{{0, 1}};
  for (std::size_t period = 1; period < periodCount(network); ++period) {
    if (network.linksDownIn(period) != network.linksDownIn(period - 1)) runs.push_back({period, period});
    ++runs.back().end;
  }
  return runs;
}

double peakOf(std::span<const double> utilisations) {
  return utilisations.empty() ? 0 : std::ranges::max(utilisations);
}

bool comesBefore(const Breach& one, const Breach& other) {
  return std::tie(one.scenario.failure, one.scenario.period) < std::tie(other.scenario.failure, other.scenario.period);
}

/// The network's resources today, after each step that is followed, and at the end. Only channels change those.
class States {
 public:
  States(const Tuning& tuning, std::size_t steps) : today_(tuning.network), tuned_(today_) {
    if (changesChannels(tuning)) tuned_ = tunedNetwork(tuning);
    for (std::size_t step = 0; changesChannels(tuning) && step < steps; ++step) {
      afterSteps_.push_back(withChanges(step == 0 ? today_ : afterSteps_.back(), {&tuning.changes[step], 1}));
    }
    successors_ = radios::successorsOf(today_, tuned_);
  }

  [[nodiscard]] const Network& after(std::size_t step) const {
    return afterSteps_.empty() ? today_ : afterSteps_[step];
  }
  [[nodiscard]] const Network& tuned() const { return tuned_; }
  [[nodiscard]] std::span<const ResourceIndex> successors(ResourceIndex today) const { return successors_[today]; }

 private:
  Network today_;
  Network tuned_;
  std::vector<Network> afterSteps_;
  std::vector<std::vector<ResourceIndex>> successors_;
};

/// Follows one run of periods, intact or after one failure. It adds to figures that threads share.
class ScenarioRun {
 public:
  ScenarioRun(const Tuning& tuning, const SentTraffic& traffic, const States& states,
              std::optional<std::size_t> failure, PeriodRange periods, Recomputed& found, std::mutex& guard)
      : tuning_(tuning),
        states_(states),
        failure_(failure),
        periods_(periods),
        replay_(tuning.network, traffic, linksLostIn(tuning, {failure, periods.first}), periods),
        found_(found),
        peaks_(found.peaks[failure ? *failure + 1 : 0]),
        guard_(guard) {}

  void run() {
    for (std::size_t period = periods_.first; period < periods_.end; ++period) recordToday(period);
    for (std::size_t step = 0; step < found_.steps.size(); ++step)
      takeStep(tuning_.changes[step], states_.after(step), found_.steps[step]);
    replay_.makeAll(std::span(tuning_.changes).subspan(found_.steps.size()));
    std::optional<Breach> breach;
    for (std::size_t period = periods_.first; period < periods_.end; ++period) {
      recordTuned(period);
      if (!breach) breach = breachBy(peaks_[period].tuned, period);
    }
    const std::scoped_lock lock(guard_);
    if (breach) found_.breaches.push_back(*breach);
    if (const std::optional<Breach> late = breachByLateness()) found_.breaches.push_back(*late);
  }

 private:
  [[nodiscard]] std::optional<Breach> breachBy(double peak, std::size_t period) const {
    const double today = peaks_[period].today;
    if (failure_ && isOverloaded(today)) return std::nullopt;
    const double limit = std::max(today, failure_ ? 1 : tuning_.intactAlpha);
    if (peak <= limit * (1 + kFeasibilityTolerance)) return std::nullopt;
    return Breach{{failure_, period}, std::nullopt, today, peak};
  }

  [[nodiscard]] std::optional<Breach> breachByLateness() const {
    if (replay_.madeLate().empty()) return std::nullopt;
    const auto [commodity, period] = *replay_.madeLate().begin();
    return Breach{{failure_, period}, commodity};
  }

  void recordToday(std::size_t period) {
    const std::vector<double> utilisations = replay_.utilisations(tuning_.network, period);
    peaks_[period].today = peakOf(utilisations);
    const std::scoped_lock lock(guard_);
    for (ResourceIndex r = 0; r < utilisations.size(); ++r) {
      TunedResource& resource = found_.resources[r];
      resource.today = std::max(resource.today, utilisations[r]);
      if (!failure_) resource.todayIntact = std::max(resource.todayIntact, utilisations[r]);
    }
  }

  void recordTuned(std::size_t period) {
    const std::vector<double> utilisations = replay_.utilisations(states_.tuned(), period);
    peaks_[period].tuned = peakOf(utilisations);
    const std::scoped_lock lock(guard_);
    std::vector<double>& top = found_.top;
    for (ResourceIndex r = 0; r < found_.resources.size(); ++r) {
      double own = 0;
      for (const ResourceIndex successor : states_.successors(r)) own = std::max(own, utilisations[successor]);
      TunedResource& resource = found_.resources[r];
      resource.value = std::max(resource.value, own);
      if (!failure_) resource.intact = std::max(resource.intact, own);
      if (tuning_.resources[r].worstScenario == Scenario{failure_, period}) found_.inWorstScenario[r] = own;
    }
    for (const double own : utilisations) {
      if (top.size() == kTopUtilisations && own <= top.back()) continue;
      top.insert(std::ranges::upper_bound(top, own, std::greater()), own);
      top.resize(std::min(top.size(), kTopUtilisations));
    }
  }

  void takeStep(const Change& change, const Network& state, Recomputed::Step& step) {
    const std::optional<Relief>& relief = change.relief;
    const bool relievesHere =
        relief && relief->scenario.failure == failure_ && periods_.contains(relief->scenario.period);
    if (relievesHere) step.before = replay_.utilisations(tuning_.network, relief->scenario.period)[relief->resource];
    replay_.make(change);
    if (relievesHere) step.after = replay_.utilisations(tuning_.network, relief->scenario.period)[relief->resource];
    double worst = 0;
    std::optional<Breach> breach = breachByLateness();
    for (std::size_t period = periods_.first; period < periods_.end; ++period) {
      const double peak = peakOf(replay_.utilisations(state, period));
      worst = std::max(worst, peak);
      if (!breach) breach = breachBy(peak, period);
    }
    const std::scoped_lock lock(guard_);
    step.worst = std::max(step.worst, worst);
    if (!failure_) step.intact = std::max(step.intact, worst);
    if (breach && (!step.breach || comesBefore(*breach, *step.breach))) step.breach = breach;
  }

  const Tuning& tuning_;
  const States& states_;
  std::optional<std::size_t> failure_;
  PeriodRange periods_;
  Replay replay_;
  Recomputed& found_;
  std::span<Recomputed::Peaks> peaks_;  ///< For all periods, of which it writes only its own.
  std::mutex& guard_;
};

}  // namespace

std::vector<LinkIndex> linksLostIn(const Tuning& tuning, const Scenario& scenario) {
  const Phase outages{.down = tuning.network.linksDownIn(scenario.period)};
  return scenario.failure ? outages.downWith(tuning.failures[*scenario.failure].links) : outages.down;
}

std::size_t stepsWithin(const Tuning& tuning, double work) {
  const Network& network = tuning.network;
  const auto periods = static_cast<double>(periodCount(network));
  const auto runs = static_cast<double>(runsOfOutages(network).size());
  const auto forPeriod = static_cast<double>((tuning.failures.size() + 1) * network.links().size());
  const double forPolicy = 2 * periods * forPeriod;
  // A link lies on the shortest paths to about half of the nodes.
  const double forMetric =
      static_cast<double>(network.nodes().size()) / 2 * ((runs * kPeriodsForSearch) + (periods / 2)) * forPeriod;
  std::size_t steps = 0;
  for (const Change& change : tuning.changes) {
    work -= change.kind == ChangeKind::Metrics ? forMetric : forPolicy;
    if (change.kind == ChangeKind::Channels) work -= kWorkForLinkOfState * static_cast<double>(network.links().size());
    if (work < 0) break;
    ++steps;
  }
  return steps;
}

Recomputed recompute(const Tuning& tuning, const SentTraffic& traffic, std::size_t steps, const Workers& workers) {
  const Network& network = tuning.network;
  Recomputed found;
  found.peaks.assign(tuning.failures.size() + 1, std::vector<Recomputed::Peaks>(periodCount(network)));
  found.resources.resize(network.resources().size());
  found.inWorstScenario.resize(network.resources().size());
  found.steps.resize(steps);
  const std::vector<PeriodRange> runs = runsOfOutages(network);
  const States states(tuning, steps);
  std::mutex guard;
  workers.forEach(found.peaks.size() * runs.size(), [&](std::size_t item, std::size_t /*worker*/) {
    const std::size_t position = item / runs.size();
    const std::optional<std::size_t> failure = position == 0 ? std::nullopt : std::optional(position - 1);
    ScenarioRun(tuning, traffic, states, failure, runs[item % runs.size()], found, guard).run();
  });
  std::ranges::stable_sort(found.breaches, comesBefore);
  return found;
}

}  // namespace cglad::checker
