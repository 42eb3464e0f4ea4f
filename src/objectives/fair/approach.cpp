#include "objectives/fair/approach.h"

#include <algorithm>
#include <cmath>

#include "engine/column_generation.h"
#include "engine/sums.h"
#include "engine/tolerances.h"
#include "objectives/congestion.h"

// The constants here bear on speed alone: the master and the certificate decide where the level is.
namespace cglad {
namespace {

/// Balancing goes on while a round moves the level by more than this, but for no more than so many rounds.
constexpr double kSteadyLevel = 1e-3;
constexpr int kMostUnsteadyRounds = 60;
/// Once all demands are met, an overload this small is the master's to remove.
constexpr double kSlightOverload = 1e-3;
/// The level that balancing reached may be a little too high. The flows are fitted this far below it, and that many
/// times further each time they do not fit.
constexpr double kFirstRetreat = 1e-3;
constexpr double kRetreatGrowth = 4;
/// Fitted flows may pass their limits by rounding, which must stay well within what the master pardons.
constexpr double kFitted = 1 + (kOverloadTolerance / 50);
/// Prices that no growing commodity pays say only that the level can rise, and it then rises by this factor.
constexpr double kBlindStep = 2;
/// The first price of an earlier level's dearest resource, where a growing commodity pays about 1.
constexpr double kHoldingPrice = 3;
/// Each step of Newton's method passes at least one demand, and mostly a large share of those that are left.
constexpr int kMostNewtonSteps = 50;

/// The next level as balancing can serve it, which is with fixed demands.
///
/// The demands are those of one level. The growing commodities' load on each resource is what its limit grows by, so a
/// balanced level below 1 says that there is room for them to rise. After each round the demands move to the level at
/// which they would pay what the capacities are worth at the present prices, as in Dinkelbach's method.
class LinearisedLevel : public Formulation {
 public:
  LinearisedLevel(const Context& context, const LevelFormulation& levels, double floor, Flows& flows)
      : Formulation({levels.terms.linkCosts, levels.terms.demands, levels.terms.limits}),
        context_(context),
        levels_(levels),
        flows_(flows),
        floor_(floor),
        level_(floor) {
    terms.levelCost = 1;
    linearise();
  }

  // It only steers balancing, and so it claims nothing.
  [[nodiscard]] std::optional<double> bound(std::span<double> /*prices*/,
                                            std::span<const double> /*leastPrices*/) const override {
    return std::nullopt;
  }
  [[nodiscard]] std::optional<double> value(const Context& /*context*/, const Flows& /*flows*/,
                                            std::span<const double> /*linkFlows*/) const override {
    return std::nullopt;
  }

  [[nodiscard]] double level() const { return level_; }

  [[nodiscard]] double growingDemand() const {
    double sum = 0;
    for (CommodityIndex c = 0; c < terms.demands.size(); ++c) sum += grows(c) ? terms.demands[c] : 0;
    return sum;
  }

  Steering::Verdict follow(std::span<const double> prices) {
    const double before = level_;
    level_ = levelThatPays(prices);
    linearise();
    const bool meetsAllDemands = level_ == levels_.terms.levelCap;
    if (meetsAllDemands && peakRatio(loadsOf(context_, flows_), levels_.terms.limits) <= 1 + kSlightOverload) {
      return Steering::Verdict::Enough;
    }
    const bool isUnsteady = relativeGap(level_, before) > kSteadyLevel && ++unsteadyRounds_ < kMostUnsteadyRounds;
    return isUnsteady ? Steering::Verdict::GoOn : Steering::Verdict::Steady;
  }

 private:
  [[nodiscard]] bool grows(CommodityIndex commodity) const { return levels_.terms.growth(commodity) > 0; }

  void linearise() {
    terms.demands = levels_.amountsAt(level_);
    routeAll(context_, flows_, terms.demands);
    const auto takeGrowing = [&](const ColumnPool& pool, std::span<double> pathFlows) {
      for (const Column& column : pool.columns) pathFlows[column.path] += grows(column.commodity) ? column.flow : 0;
    };
    terms.limitGrowth = context_.instance.loads(sumOverLinks(context_, flows_, takeGrowing));
    std::ranges::transform(levels_.terms.limits, terms.limitGrowth, terms.limits.begin(), std::minus<>());
    flows_.level = 1;
  }

  /// What a unit of each commodity's flow pays on its present routes.
  [[nodiscard]] std::vector<double> meanPrices(std::span<const double> prices) const {
    const std::vector<double> linkPrices = context_.instance.linkPrices(terms.linkCosts, prices);
    std::vector<double> means(terms.demands.size());
    context_.workers.forEach(flows_.pools.size(), [&](std::size_t g, std::size_t /*worker*/) {
      std::vector<double> pathPrices;
      flows_.pools[g].tree.sum(linkPrices, pathPrices);
      for (const Column& column : flows_.pools[g].columns) {
        means[column.commodity] += column.flow / terms.demands[column.commodity] * pathPrices[column.path];
      }
    });
    return means;
  }

  /// What is paid is concave in the level, so Newton's method from the floor never overshoots.
  [[nodiscard]] double levelThatPays(std::span<const double> prices) const {
    const std::vector<double> means = meanPrices(prices);
    double unpaid = dot(levels_.terms.limits, prices) - dot(levels_.terms.demands, means);
    std::vector<CommodityIndex> rising;
    for (CommodityIndex c = 0; c < means.size(); ++c) {
      if (grows(c) && means[c] > 0) rising.push_back(c);
    }
    double level = floor_;
    for (int step = 0; step < kMostNewtonSteps; ++step) {
      double slope = 0;
      std::erase_if(rising, [&](CommodityIndex c) {
        const bool isSatisfied = levels_.terms.demandAt(c, level) >= levels_.ceiling(c);
        unpaid -= isSatisfied ? levels_.ceiling(c) * means[c] : 0;
        slope += isSatisfied ? 0 : levels_.terms.growth(c) * means[c];
        return isSatisfied;
      });
      if (!(unpaid > slope * level * (1 + kRounding))) break;
      level = slope > 0 ? unpaid / slope : kUnlimited;
      if (slope == 0) break;
    }
    return std::min(level < kUnlimited ? level : kBlindStep * level_, levels_.terms.levelCap);
  }

  Context context_;
  const LevelFormulation& levels_;
  Flows& flows_;
  double floor_;
  double level_;
  int unsteadyRounds_ = 0;
};

/// Adding an earlier level's prices leaves any later ones optimal. Starting with them keeps the growing commodities
/// away from the resources that are full for good.
std::vector<double> pricesThatHold(std::span<const Level> earlier, std::size_t resourceCount) {
  std::vector<double> prices(resourceCount);
  for (const Level& level : earlier) {
    double dearest = 0;
    for (const auto& [resource, price] : level.prices) dearest = std::max(dearest, price);
    for (const auto& [resource, price] : level.prices) prices[resource] += kHoldingPrice * price / dearest;
  }
  return prices;
}

/// Lowers the peak utilisation at this level until the flows fit, or are proved not to.
bool fit(const Engine& engine, const LevelFormulation& levels, double level, const Incumbent::Listener& onRound,
         Approach& approach) {
  CongestionFormulation peak({levels.terms.linkCosts, levels.amountsAt(level), levels.terms.limits});
  peak.policy = kPolicyNearLevel;
  peak.policy.needsFinePrices = false;
  routeAll(engine.context(), approach.flows, peak.terms.demands);
  dropUnusedColumns(approach.flows);
  const std::unique_ptr<Pricer> pricer = engine.makePricer();
  const StopRule rule{.gap = 0, .enoughValue = kFitted, .enoughBound = kFitted};
  ColumnGeneration generation(engine.context(), peak, approach.flows, *pricer, rule, onRound);
  generation.startNear(approach.prices);
  generation.incumbent().offerFlows(approach.flows);
  generation.run();
  approach.flows.level = level;
  // The incumbent refuses flows that are no numbers, and the present ones need not be its.
  return generation.incumbent().value() &&
         peakRatio(loadsOf(engine.context(), approach.flows), levels.terms.limits) <= kFitted;
}

}  // namespace

std::optional<Approach> approachNextLevel(const Engine& engine, const LevelFormulation& levels, double floor,
                                          std::span<const Level> earlier, const Incumbent::Listener& onRound) {
  Approach approach{engine.flows()};
  LinearisedLevel linearised(engine.context(), levels, floor, approach.flows);
  const std::unique_ptr<Pricer> pricer = engine.makePricer();
  ColumnGeneration generation(engine.context(), linearised, approach.flows, *pricer, {}, onRound);
  Steering steering{linearised.growingDemand(),
                    [&](std::span<const double> prices) { return linearised.follow(prices); }};
  approach.prices = generation.balanceSteered(pricesThatHold(earlier, levels.terms.limits.size()), std::move(steering));

  double retreat = linearised.level() == levels.terms.levelCap ? 0 : kFirstRetreat;
  for (; !engine.context().deadline.reached(); retreat = std::max(kFirstRetreat, kRetreatGrowth * retreat)) {
    const double level = std::max(floor, linearised.level() * (1 - retreat));
    if (fit(engine, levels, level, onRound, approach)) return approach;
    if (level == floor) break;
  }
  return std::nullopt;
}

void dropUnusedColumns(Flows& flows) {
  for (ColumnPool& pool : flows.pools) {
    std::erase_if(pool.columns, [](const Column& column) { return column.flow == 0; });
  }
}

}  // namespace cglad
