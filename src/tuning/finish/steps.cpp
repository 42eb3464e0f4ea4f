#include "tuning/finish/steps.h"

#include <algorithm>
#include <set>
#include <utility>

namespace cglad::tuning {
namespace {

constexpr std::size_t kMostOrderings = 3;
constexpr std::size_t kMostScenariosAdded = 24;
constexpr std::size_t kBytesForPart = std::size_t{16} << 20U;

/// The scenarios in parts that one trial can hold.
std::vector<std::vector<Scenario>> splitScenarios(const Question& question, Trial::Metrics metrics) {
  const std::size_t forTable = Trial::bytesForSituation(question.network, metrics, 0);
  const std::size_t forPeriod = Trial::bytesForSituation(question.network, metrics, 1) - forTable;
  const std::vector<Phase> phases = listPhases(question.network);
  std::vector<std::vector<Scenario>> parts(1);
  std::size_t bytes = 0;
  for (std::size_t s = 0; s < question.scenarioCount(); ++s) {
    const Scenario scenario = question.scenario(s);
    const bool needsTable = phases[phaseOf(phases, scenario.period)].first == scenario.period;
    // A table is worth filling with periods, even where it alone is larger than a part should be.
    if (bytes > (needsTable ? kBytesForPart : kBytesForPart + (2 * forTable))) {
      parts.emplace_back();
      bytes = 0;
    }
    parts.back().push_back(scenario);
    bytes += forPeriod + (needsTable ? forTable : 0);
  }
  return parts;
}

/// Makes the changes one by one in some scenarios.
class StepFollower {
 public:
  StepFollower(const Question& question, const Guarantee& guarantee, Trial trial)
      : draft_(question, guarantee, std::move(trial)), peaks_(draft_.trial().scenarios().size()) {
    for (std::uint32_t s = 0; s < peaks_.size(); ++s) measurePeak(s);
  }

  /// Only the figures of the result are set.
  Change make(const Change& change, std::set<std::size_t>& broken) {
    Trial& trial = draft_.trial();
    const Draft::Mark start = draft_.mark();
    draft_.make(change);
    Change step;
    std::set<std::uint32_t> fallen;
    for (const Shift& shift : trial.shiftsSince(start.inTrial)) {
      if (shift.after < shift.before && shift.before >= peaks_[shift.scenario]) fallen.insert(shift.scenario);
      peaks_[shift.scenario] = std::max(peaks_[shift.scenario], shift.after);
      if (isAbove(shift.before, shift.after))
        keepHigher(step.relief, Relief{trial.scenarios()[shift.scenario], shift.resource, shift.before, shift.after});
    }
    for (const std::uint32_t s : fallen) measurePeak(s);
    if (draft_.guarantee().concernsLateness()) findLate(change, start);
    draft_.commit();
    for (std::uint32_t s = 0; s < peaks_.size(); ++s) {
      const Scenario& scenario = trial.scenarios()[s];
      step.worst = std::max(step.worst, peaks_[s]);
      if (!scenario.failure) step.intact = std::max(step.intact, peaks_[s]);
      if (peaks_[s] <= draft_.guarantee().limit(scenario) && !lateIn_.contains(s)) continue;
      step.keepsGuarantee = false;
      broken.insert(draft_.question().numberOf(scenario));
    }
    return step;
  }

  static void keepHigher(std::optional<Relief>& kept, const std::optional<Relief>& other) {
    if (other && (!kept || isAbove(other->before, kept->before))) kept = other;
  }

 private:
  void measurePeak(std::uint32_t scenario) {
    peaks_[scenario] = 0;
    for (ResourceIndex r = 0; r < draft_.question().network.resources().size(); ++r) {
      peaks_[scenario] = std::max(peaks_[scenario], draft_.trial().utilisation({r, scenario}));
    }
  }

  void findLate(const Change& change, const Draft::Mark& start) {
    std::set<CommodityIndex> suspects = std::exchange(late_, {});
    if (change.kind == ChangeKind::Policies) suspects.insert(change.index);
    lateIn_.clear();
    const auto note = [&](CommodityIndex c, std::uint32_t s) {
      if (!draft_.guarantee().forbidsLateness(c, draft_.trial().scenarios()[s])) return false;
      late_.insert(c);
      lateIn_.insert(s);
      return false;
    };
    draft_.trial().metricsMakeLate(start.inTrial, note);
    for (const CommodityIndex c : suspects) draft_.trial().isLate(c, note);
  }

  Draft draft_;
  std::vector<double> peaks_;  ///< For each scenario.
  // Against the guarantee.
  std::set<CommodityIndex> late_;
  std::set<std::uint32_t> lateIn_;
};

}  // namespace

std::vector<Scenario> followSteps(std::vector<Change>& changes, const Question& question, const Guarantee& guarantee,
                                  const Workers& workers) {
  const bool hasMetrics = std::ranges::count(changes, ChangeKind::Metrics, &Change::kind) > 0;
  const Trial::Metrics metrics = hasMetrics ? Trial::Metrics::MayChange : Trial::Metrics::Fixed;
  const std::vector<std::vector<Scenario>> parts = splitScenarios(question, metrics);
  std::vector<std::vector<Change>> steps(parts.size());
  std::vector<std::set<std::size_t>> broken(parts.size());
  workers.forEach(changes.empty() ? 0 : parts.size(), [&](std::size_t part, std::size_t /*worker*/) {
    Trial trial(question.network, question.failures, metrics);
    trial.watch(parts[part], Workers(1));
    StepFollower follower(question, guarantee, std::move(trial));
    for (const Change& change : changes) steps[part].push_back(follower.make(change, broken[part]));
  });
  for (std::size_t i = 0; i < changes.size(); ++i) {
    Change& change = changes[i];
    change = {change.kind, change.index, std::move(change.policies), change.metric, change.reverse, change.channel};
    for (const std::vector<Change>& ofPart : steps) {
      change.worst = std::max(change.worst, ofPart[i].worst);
      change.intact = std::max(change.intact, ofPart[i].intact);
      change.keepsGuarantee &= ofPart[i].keepsGuarantee;
      StepFollower::keepHigher(change.relief, ofPart[i].relief);
    }
  }
  std::vector<Scenario> scenarios;
  for (const std::set<std::size_t>& numbers : broken) {
    for (const std::size_t number : numbers) scenarios.push_back(question.scenario(number));
  }
  return scenarios;
}

void putInSteps(std::vector<Change>& changes, const Question& question, const Guarantee& guarantee, Workbench* bench,
                const Workers& workers, const Deadline& forOrdering) {
  for (std::size_t attempt = 1;; ++attempt) {
    if (bench != nullptr) changes = bestOrder(std::move(changes), *bench, forOrdering);
    std::vector<Scenario> overlooked = followSteps(changes, question, guarantee, workers);
    if (bench == nullptr || attempt == kMostOrderings || forOrdering.reached()) return;
    Trial& trial = bench->trial();
    // Where the order breaks what it watched, watching more cannot help.
    if (overlooked.empty() || std::ranges::find_first_of(overlooked, trial.scenarios()) != overlooked.end()) return;
    overlooked.resize(std::min(overlooked.size(), kMostScenariosAdded));
    if (!trial.watch(overlooked, workers, forOrdering)) return;
    bench->aim.set(guarantee, trial.scenarios(), question.target, changes.back().worst);
  }
}

}  // namespace cglad::tuning
