#include "tuning/search/walker.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "tuning/search/watch.h"

namespace cglad::tuning {
namespace {

constexpr std::size_t kStages = 24;
constexpr std::size_t kMostReviews = 5;
constexpr std::size_t kSpreadingSteps = 100;
/// How far through the stages a walk begins, if it is to shake the best changes well, or little.
constexpr double kEarlyStage = 0.2;
constexpr double kLateStage = 0.6;
/// A walk that ends this much above the lowest peak that it has seen goes back there.
constexpr double kStrayed = 1.002;
constexpr double kMostHeat = 10;
constexpr double kMostExtraSquarings = 4;

/// How one walk departs from the usual first stage.
struct Temper {
  double heat = 1;  ///< A factor on the temperature.
  double extraSquarings = 0;
};

/// From a smooth aim and a hot search to the highest strains alone and a cold one. `progress` goes from 0 to 1.
Stage stageAt(double progress, const Question& question, const Temper& temper) {
  constexpr double kCooling = 0.01;
  const double firstSquarings = (question.changesMetrics ? 4 : 3) + temper.extraSquarings;
  const double lastSquarings = question.changesMetrics ? 8 : 9;
  const double hottest = temper.heat * (question.changesMetrics ? 0.02 : 0.01);
  return {Power(static_cast<int>(firstSquarings + (progress * (lastSquarings - firstSquarings + 1)))),
          hottest * std::pow(kCooling, progress)};
}

}  // namespace

std::weak_ordering compareJudged(const Judged& one, const Judged& other, const Guarantee& guarantee, double floor) {
  if (one.fits != other.fits) return other.fits <=> one.fits;
  Ranking ranking;
  for (std::size_t s = 0; !one.fits && s < one.standing->peaks().size(); ++s) {
    const double limit = guarantee.limitIn(s);
    const std::span<const double> own = one.standing->utilisations(s);
    for (std::size_t r = 0; r < own.size(); ++r)
      ranking.add(std::max(own[r] / limit, 1.0), std::max(other.standing->utilisations(s)[r] / limit, 1.0));
  }
  if (!one.fits) return ranking.order();
  const std::span<const double> own = one.standing->allUtilisations();
  const std::span<const double> others = other.standing->allUtilisations();
  ranking.add(std::max(one.standing->worst(), floor), std::max(other.standing->worst(), floor));
  if (const std::weak_ordering byPeak = ranking.order(); std::is_neq(byPeak)) return byPeak;
  for (std::size_t i = 0; i < own.size(); ++i) ranking.add(std::max(own[i], floor), std::max(others[i], floor));
  const std::weak_ordering byAll = ranking.order();
  return std::is_neq(byAll) ? byAll : one.changes.size() <=> other.changes.size();
}

void Walker::aimBelow(const Judged& best) {
  bench_.aim.set(bench_.draft.guarantee(), bench_.trial().scenarios(), bench_.question().target,
                 best.standing->worst());
  bench_.hotSpots.measure(bench_.trial(), bench_.aim);
}

bool Walker::begin(const Walk& plan, const Judged& best, const Deadline& deadline) {
  Draft& draft = bench_.draft;
  const bool isFresh = plan.start == Walk::Start::Today || plan.start == Walk::Start::Spread;
  draft.adopt(isFresh ? std::span<const Change>() : best.changes);
  bench_.mostChanges = plan.mostChanges;
  bench_.moved.clear();
  aimBelow(best);
  if (plan.start == Walk::Start::Spread) spreadByMetrics(bench_, kSpreadingSteps, deadline);
  const Draft::Mark start = draft.mark();
  const bool keepsLimits = climber_.keepLimits() && !draft.metricsMakeLate(start);
  draft.commit();
  aimBelow(best);
  return keepsLimits;
}

void Walker::descend(double from, std::uint64_t work, const Deadline& deadline) {
  // A hot search may wander off from a good find.
  std::vector<Change> lowest = bench_.draft.changes();
  double lowestPeak = bench_.hotSpots.strainAtRank(0);
  // With time for many walks, it pays that they differ.
  const Temper temper =
      deadline.hasTimeLimit() && !bench_.question().changesMetrics
          ? Temper{std::pow(kMostHeat, bench_.random.unit()), kMostExtraSquarings * bench_.random.unit()}
          : Temper();
  const std::uint64_t forExact = work / 6;
  for (std::size_t stage = 0; stage < kStages; ++stage) {
    const double progress = from + ((1 - from) * static_cast<double>(stage) / kStages);
    climber_.climb(stageAt(progress, bench_.question(), temper), (work - forExact) / kStages, deadline);
    if (isAbove(bench_.hotSpots.strainAtRank(0), lowestPeak)) continue;
    lowest = bench_.draft.changes();
    lowestPeak = bench_.hotSpots.strainAtRank(0);
  }
  if (isAbove(bench_.hotSpots.strainAtRank(0), lowestPeak * (deadline.reached() ? 1 : kStrayed))) {
    bench_.draft.adopt(lowest);
    bench_.hotSpots.measure(bench_.trial(), bench_.aim);
  }
  climber_.climb({Power(10), 0, true}, forExact, deadline);
}

bool Walker::looksBetterThan(const Judged& best) {
  const Trial& trial = bench_.trial();
  Ranking ranking;
  for (std::uint32_t s = 0; s < trial.scenarios().size(); ++s) {
    const std::span<const double> others =
        best.standing->utilisations(bench_.question().numberOf(trial.scenarios()[s]));
    for (ResourceIndex r = 0; r < others.size(); ++r)
      ranking.add(bench_.strain({r, s}), bench_.aim.strain(s, others[r]));
  }
  const std::weak_ordering order = ranking.order();
  return std::is_lt(order) || (std::is_eq(order) && bench_.draft.changeCount() < best.changes.size());
}

bool Walker::dropLatePolicies() {
  Draft& draft = bench_.draft;
  if (!draft.guarantee().concernsLateness()) return true;
  for (const CommodityIndex c : std::vector(draft.changedCommodities().begin(), draft.changedCommodities().end())) {
    if (draft.isLate(c)) draft.setSchedule(c, bench_.question().todaysSchedule(c));
  }
  draft.commit();
  for (CommodityIndex c = 0; !draft.changedLinks().empty() && c < bench_.question().network.commodities().size(); ++c) {
    if (draft.isLate(c)) return false;
  }
  return !draft.crowdedPeriod();
}

std::optional<Judged> Walker::walk(const Walk& plan, const Judged& best, const Deadline& deadline,
                                   const Deadline& lastCall) {
  if (isSpoilt_ || !begin(plan, best, deadline)) return std::nullopt;
  const Question& question = bench_.question();
  const Guarantee& guarantee = bench_.draft.guarantee();
  const Workers alone(1);
  std::optional<Judged> found;
  descend(plan.start == Walk::Start::Polish ? kLateStage : (plan.start == Walk::Start::Today ? 0 : kEarlyStage),
          plan.work, deadline);
  for (std::size_t review = 0; review < kMostReviews; ++review) {
    climber_.prune(lastCall);
    if (!looksBetterThan(found ? *found : best)) break;
    Judged judged{bench_.draft.changes()};
    std::optional<Standing> standing = Standing::after(judged.changes, question, alone, lastCall);
    if (!standing) break;
    judged.standing = std::make_shared<const Standing>(std::move(*standing));
    const std::vector<std::size_t> broken = guarantee.brokenBy(*judged.standing);
    judged.fits = guarantee.fits(*judged.standing);
    const bool isBetter = std::is_lt(compareJudged(judged, found ? *found : best, guarantee, bench_.aim.floor())) &&
                          (broken.empty() || !guarantee.isBrokenByLateness(*judged.standing));
    const bool isAsSeen =
        isBetter && judged.fits && !isAbove(judged.standing->worst(), bench_.hotSpots.strainAtRank(0));
    // Changes that proved worse than they looked have overlooked more.
    const std::size_t rankThatMatters = isBetter ? 3 : 12;
    const Review seen{*judged.standing, broken, *best.standing,
                      std::max(bench_.aim.floor(), bench_.hotSpots.strainAtRank(rankThatMatters))};
    const std::vector<Scenario> overlooked = scenariosToAdd(question, bench_.trial(), seen, plan.bytes);
    if (isBetter) found = judged;
    if (overlooked.empty() || deadline.reached()) break;
    isSpoilt_ = !bench_.trial().watch(overlooked, alone, deadline);
    if (isSpoilt_ || isAsSeen) break;
    if (!dropLatePolicies()) bench_.draft.adopt(found ? found->changes : best.changes);
    aimBelow(best);
    descend(kLateStage, plan.work / 4, deadline);
  }
  return found;
}

}  // namespace cglad::tuning
