#include "rounding/dive.h"

#include <algorithm>
#include <cmath>

#include "engine/tolerances.h"
#include "objectives/solver.h"
#include "rounding/routings.h"

namespace cglad::rounding {
namespace {

/// What any round of a solve costs, in commodities or links.
constexpr double kWorkForAnyRound = 500;
/// Each round also prices every node segment, which takes this share of the time for a commodity.
constexpr double kWorkForSegmentInRound = 0.2;
/// After this much work, a dive fixes all commodities at once.
constexpr double kWorkForDive = 5e5;
/// Each step of a dive fixes this share of the commodities that have too many routes, and at least one.
constexpr double kFixedShare = 0.2;
/// Their flows count up to this share more, by chance, so that dives differ.
constexpr double kNoiseInOrder = 0.5;
/// A neighbourhood frees from two to this many of the commodities that have flow.
constexpr std::size_t kMostFreed = 8;

/// How often such a commodity keeps a route chosen by chance in place of its largest.
constexpr double kChanceOfShuffle = 0.4;
/// The search goes on from a routing that is worse than the best by up to this share of the gap.
constexpr double kToleratedLoss = 0.2;

/// A gain counts if it leaves at most this share of the gap.
constexpr double kWorthwhileDive = 0.98;

double workForRound(const Instance& instance) {
  const std::size_t segments = instance.virtualLinkCount() - instance.linkCount();
  return kWorkForAnyRound + static_cast<double>(instance.commodities.size() + instance.linkCount()) +
         (kWorkForSegmentInRound * static_cast<double>(segments));
}

Flows onlyOf(Flows routes, const std::vector<bool>& isWanted) {
  for (ColumnPool& pool : routes.pools) {
    std::erase_if(pool.columns, [&](const Column& route) { return !isWanted[route.commodity]; });
    if (pool.columns.empty()) pool = {};
  }
  return routes;
}

}  // namespace

Diver::Diver(const Goal& goal, const Workers& workers, std::uint64_t seed)
    : goal_(goal),
      workers_(workers),
      options_(goal.options),
      random_(seed),
      workForRound_(workForRound(goal.context.instance)) {
  options_.start = nullptr;
  options_.thenDelay = false;
  options_.onProgress = [this](const Progress& /*progress*/) { work_ += workForRound_; };
}

std::optional<Candidate> Diver::solve(Engine& engine) {
  work_ += workForRound_;
  Task task{.engine = engine, .options = options_, .isScenario = true};
  const Result result = solveTask(task);
  if (!result.value) return std::nullopt;
  return Candidate{takeRoutes(engine, goal_, !goal_.routesAll()), *result.value};
}

std::optional<Candidate> Diver::bestFlowsOver(Flows routes) {
  Engine engine = goal_.engine.fork(workers_);
  engine.fix(std::move(routes));
  return solve(engine);
}

std::optional<Candidate> Diver::dive(const Flows& fractional) {
  Engine engine = goal_.engine.fork(workers_);
  return descend(engine, {fractional}, std::vector<bool>(goal_.context.instance.commodities.size()), std::nullopt);
}

/// Fixing makes no value better, so it gives up once that is no better than `toBeat`.
std::optional<Candidate> Diver::descend(Engine& engine, Candidate reached, std::vector<bool> isFixed,
                                        std::optional<double> toBeat) {
  const double lastWork = work_ + kWorkForDive - (2 * workForRound_);
  while (!toBeat || goal_.isBetter(reached.value, *toBeat)) {
    std::vector<Excess> excess = findExcess(reached.routes, goal_.mostRoutes);
    if (excess.empty()) return reached;
    if (goal_.context.deadline.reached()) break;
    if (work_ >= lastWork) isFixed.assign(isFixed.size(), true);
    // The largest go first, while there is most freedom to make up for them.
    for (Excess& one : excess) one.keptFlow *= 1 + (kNoiseInOrder * random_.unit());
    std::ranges::stable_sort(excess, std::greater<>(), &Excess::keptFlow);
    excess.resize(static_cast<std::size_t>(std::ceil(kFixedShare * static_cast<double>(excess.size()))));
    for (const Excess& one : excess) isFixed[one.commodity] = true;
    if (toBeat) shuffleSomeFlows(reached.routes);
    engine.fix(onlyOf(keepLargest(std::move(reached.routes), goal_.mostRoutes, true), isFixed));
    std::optional<Candidate> next = solve(engine);
    if (!next) break;
    reached = std::move(*next);
  }
  return std::nullopt;
}

/// So that a commodity does not always keep its largest routes.
void Diver::shuffleSomeFlows(Flows& routes) {
  for (ColumnPool& pool : routes.pools) {
    forEachCommodity(pool.columns, [&](std::span<Column> own) {
      if (own.size() <= goal_.mostRoutes || random_.unit() >= kChanceOfShuffle) return;
      std::swap(std::ranges::max_element(own, {}, &Column::flow)->flow, own[random_.below(own.size())].flow);
    });
  }
}

/// All that have flow, but a few.
std::vector<bool> Diver::pickFixed(const Flows& routes) {
  std::vector<CommodityIndex> served;
  for (const ColumnPool& pool : routes.pools) {
    forEachCommodity(pool.columns, [&](std::span<const Column> own) {
      if (servedFlow(own) > 0) served.push_back(own.front().commodity);
    });
  }
  random_.shuffle(served);
  served.resize(served.size() - std::min(served.size(), 2 + random_.below(kMostFreed - 1)));
  std::vector<bool> isFixed(goal_.context.instance.commodities.size());
  for (const CommodityIndex c : served) isFixed[c] = true;
  return isFixed;
}

void Diver::improve(Candidate& best, double bound, double patience) {
  const double enoughGap = std::max(goal_.options.gap, kRounding);
  Engine engine = goal_.engine.fork(workers_);
  Flows present = best.routes;
  for (double lastGain = work_; work_ + workForRound_ < lastGain + patience && !goal_.context.deadline.reached();) {
    if (relativeGap(best.value, bound) <= enoughGap) return;
    std::vector<bool> isFixed = pickFixed(present);
    engine.flows() = present;
    engine.fix(onlyOf(present, isFixed));
    std::optional<Candidate> found = solve(engine);
    const double tolerated = best.value - (kToleratedLoss * random_.unit() * (bound - best.value));
    if (found) found = descend(engine, std::move(*found), std::move(isFixed), tolerated);
    if (!found) continue;
    present = found->routes;
    if (!goal_.isBetter(found->value, best.value)) continue;
    if (relativeGap(found->value, bound) < kWorthwhileDive * relativeGap(best.value, bound)) lastGain = work_;
    best = std::move(*found);
  }
}

}  // namespace cglad::rounding
