#include <algorithm>
#include <numeric>

#include "engine/formulations.h"
#include "model/rules.h"
#include "objectives/fair/level_formulation.h"
#include "objectives/seed.h"
#include "objectives/task.h"

namespace cglad {
namespace {

/// An error in one level is magnified in the next, so each is closed further than the default gap.
constexpr double kLevelGap = 1e-10;

/// Levels that hold against all paths are the simpler proof, but steep prices make them slow to find. They are pursued
/// up to the first steepness whatever the effort, and up to the second, where rounding takes over, while it is little.
constexpr double kGentle = 1e2;
constexpr double kSteepest = 1e7;
constexpr double kLittleEffort = 2e5;
/// The next level must make up for the least of a level's prices, so their ratio foretells its steepness.
constexpr double kWideSpread = 1e4;

/// Relative to the dearest link: how exact a nested level's prices are made, and the narrowest tie.
constexpr double kPrecision = 1e-14;
constexpr double kNarrowestTie = 1e-12;

/// Routing the weights at a low congestion comes near the first level.
void startFirstLevel(Task& task, LevelFormulation& formulation) {
  routeAll(task.context, task.flows, formulation.demandGrowth);
  if (task.wantsBalancing()) {
    CongestionFormulation spread({formulation.linkCosts, formulation.demandGrowth, formulation.limits});
    ColumnGeneration(task.context, spread, task.flows, kDefaultGap, task.heartbeat()).balance();
  }
  const double peak = peakRatio(loadsOf(task.context, task.flows), formulation.limits);
  formulation.moveTo(std::min(peak > 0 ? 1 / peak : kUnlimited, formulation.levelCap), task.context, task.flows);
  formulation.revise(task.flows);
}

bool hasWideSpread(const Level& level) {
  const auto [least, most] = std::ranges::minmax(level.prices, {}, [](const auto& priced) { return priced.second; });
  return most.second > kWideSpread * least.second;
}

/// Raises the levels one by one. It proves them against all paths while it can. Where their prices grow too steep for
/// that, it goes back to the last level that was fit for nesting, and nests them from there.
class Filling {
 public:
  Filling(Task& task, LevelFormulation& formulation, Attempt attempt)
      : task_(task),
        formulation_(formulation),
        attempt_(attempt),
        generation_(task.context, formulation, task.flows, std::min(kLevelGap, task.options.gap), task.heartbeat()) {
    generation_.incumbent().offerFlows(task.flows);
  }

  Result run() {
    Ending ending = attempt_.nestsAtOnce ? Ending::Exhausted : fillAgainstAllPaths();
    if (ending == Ending::Exhausted) ending = fillNested();
    if (ending == Ending::Exhausted) throw NumericalTrouble(generation_.incumbent().gap());
    // Until there are routes within the face, the best ones are those that the levels prove against all paths.
    if (!task_.face || !generation_.incumbent().value()) {
      for (Level& level : levels_) level.tie = 0;
    }
    if (ending == Ending::Stopped) return {.status = Status::Stopped, .levels = std::move(levels_)};
    return {.status = Status::Optimal, .gap = gap_, .levels = std::move(levels_)};
  }

 private:
  /// Where things stood before the first level that is not fit for nesting.
  struct Fork {
    LevelFormulation formulation;
    Flows flows;
    std::size_t levelCount;
  };

  [[nodiscard]] bool mayPersist() const { return generation_.effort() < kLittleEffort; }

  Ending fillAgainstAllPaths() {
    while (!formulation_.finished()) {
      if (!mayPersist() && !levels_.empty() && hasWideSpread(levels_.back())) return Ending::Exhausted;
      generation_.limitSteepness(mayPersist() ? kSteepest : kGentle);
      if (const Ending ending = raiseLevel(); ending != Ending::Closed) return ending;
    }
    return Ending::Closed;
  }

  Ending fillNested() {
    if (fork_ && fork_->levelCount < levels_.size()) {
      formulation_ = std::move(fork_->formulation);
      task_.flows = std::move(fork_->flows);
      levels_.resize(fork_->levelCount);
    }
    formulation_.face = &task_.face.emplace(task_.context, formulation_.linkCosts);
    generation_.restartFromFlows();
    generation_.limitSteepness(kUnlimited);
    generation_.demandPrecision(kPrecision);
    for (std::size_t narrowed = 0;;) {
      for (; narrowed < levels_.size(); ++narrowed) {
        if (!task_.face->narrow(task_.context, levels_[narrowed], task_.flows)) return Ending::Stopped;
      }
      // The columns that were dropped may have held dust.
      formulation_.moveTo(formulation_.level, task_.context, task_.flows);
      if (formulation_.finished()) return Ending::Closed;
      if (const Ending ending = raiseLevel(); ending != Ending::Closed) return ending;
    }
  }

  /// Adds a level, unless all that still grow reach their demands.
  Ending raiseLevel() {
    const Ending ending = generation_.run();
    if (ending == Ending::Stopped) return ending;
    const Incumbent& incumbent = generation_.incumbent();
    const bool isKept = incumbent.value() && relativeGap(*incumbent.value(), formulation_.level) <= kLevelGap;
    if (isKept && formulation_.finished()) return Ending::Closed;
    const double gap = incumbent.gap().value_or(1);
    if (!isKept || gap > std::min(task_.options.gap, kDefaultGap / 2)) return Ending::Exhausted;
    if (!generation_.priceAtIncumbent()) return Ending::Stopped;
    // Rounding may carry the level past its bound, and each level would pass a larger excess on to the next.
    if (incumbent.crossed()) formulation_.moveTo(*incumbent.bound(), task_.context, task_.flows);
    gap_ = std::max(gap_, gap);

    Level level = presentLevel();
    if (!task_.face) level.commodities = blockedAgainstAllPaths(level, gap);
    if (level.commodities.empty()) return Ending::Exhausted;
    formulation_.block(level.commodities);
    levels_.push_back(std::move(level));
    generation_.restartLevel();
    return Ending::Closed;
  }

  /// As a nested level, which blocks all who pay.
  Level presentLevel() {
    const std::vector<double>& prices = generation_.incumbent().prices();
    Level level{.level = formulation_.level};
    for (ResourceIndex r = 0; r < prices.size(); ++r) {
      if (prices[r] != 0) level.prices.emplace_back(r, prices[r]);
    }
    const double dearest = dearestOf(task_.context.instance.linkPrices(formulation_.linkCosts, prices));
    level.tie = attempt_.widening *
                std::max(kNarrowestTie * dearest, formulation_.tieNeeded(prices, generation_.leastPrices()));
    level.commodities = formulation_.paying(generation_.leastPrices(),
                                            level.tie * dot(formulation_.demandGrowth, generation_.leastPrices()));
    return level;
  }

  /// None, if it is time to nest.
  std::vector<CommodityIndex> blockedAgainstAllPaths(const Level& level, double gap) {
    std::vector<CommodityIndex> held = formulation_.heldByBound(generation_.leastPrices(), gap);
    const bool isFit =
        held == level.commodities && generation_.imprecision() <= kPrecision && generation_.steepness() <= kGentle;
    if (!isFit && !fork_) fork_ = {formulation_, task_.flows, levels_.size()};
    if (fork_ && (!mayPersist() || generation_.steepness() > kSteepest)) return {};
    return held;
  }

  Task& task_;
  LevelFormulation& formulation_;
  Attempt attempt_;
  ColumnGeneration generation_;
  std::vector<Level> levels_;
  std::optional<Fork> fork_;
  double gap_ = 0;
};

}  // namespace

Result solveFair(Task& task) {
  task.startPrices.clear();
  task.face.reset();
  if (auto early = seedBounded(task)) return std::move(*early);
  LevelFormulation formulation(task.terms(task.options.alpha), task.weights());
  startFirstLevel(task, formulation);
  Result result = Filling(task, formulation, task.attempts.front()).run();
  const std::vector<double> served = bestFlowOfEach(task.context.instance, task.flows);
  result.value = std::accumulate(served.begin(), served.end(), 0.0);
  return result;
}

}  // namespace cglad
