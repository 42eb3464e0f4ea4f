#include "engine/balancer.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/sifting.h"
#include "engine/sums.h"

// The constants here were set by timing the benchmark's cases. They bear on speed alone.
namespace cglad {
namespace {

/// A round prices the groups in turns, each at the prices that the last has left. More turns spread the paths better,
/// but each needs enough commodities to keep the threads busy.
constexpr std::size_t kCommoditiesInTurn = 32;
constexpr std::size_t kFewestTurns = 2;
constexpr std::size_t kMostTurns = 16;
/// Only a round of one turn proves a bound. Every so many rounds is one, so that a stopped solve has a recent bound.
constexpr int kRoundsBetweenProofs = 8;
/// Proving is tried again at once only where the error is within this many times the gap allowed.
constexpr double kNearlyClosed = 10;

/// Passes may take this much work for each unit of pricing effort: a few times as long as pricing took.
constexpr double kWorkForEffort = 30;
/// Or this much for the square of the number of full resources, which is how the master's work grows.
constexpr double kWorkForMaster = 15;

/// The first penalty, in typical prices. Where links have costs, prices start as small corrections to them.
constexpr double kFirstPenalty = 2;
constexpr double kFirstPenaltyWithCosts = 0.3;
/// The penalty follows the ratio of the two residuals by this power, and within these factors, so as not to overshoot.
constexpr double kPenaltyDamping = 0.3;
constexpr double kSteepestPenaltyFall = 0.5;
constexpr double kGentlePenaltyRise = 1.5;
constexpr double kSteepestPenaltyRise = 4;
/// An imbalance this many times smaller than the excess cost is no reason to raise it.
constexpr double kNegligibleImbalance = 100;

/// Demands that must be routed cannot be cut down to fit, so a copy of the flows is moved below the limits. That is
/// first tried at this peak utilisation, and aims this share of the overload below them, within these bounds.
constexpr double kFittablePeak = 1.1;
constexpr double kClearanceForOverload = 0.25;
constexpr double kLeastClearance = 1e-3;
constexpr double kMostClearance = 0.01;
/// The balanced loads themselves aim below their limits, by what costs this share of the gap allowed.
constexpr double kGapForClearance = 0.4;

/// Resources are watched from this share of their limit on while nothing surprises.
constexpr double kNearlyFull = 0.8;
/// From a cold start the peak has far to fall, so resources that are mostly empty now will be full.
constexpr double kColdWatchedShare = 0.3;
/// A round that missed overloads worth this share of the value halves the watched share. Any other lets it recover.
constexpr double kBadSurprise = 0.05;
constexpr double kWatchedShareRecovery = 1.3;
/// Below this share, telling resources apart saves nothing.
constexpr double kWatchesAllBelow = 0.15;

/// A round has stalled unless it leaves at most this share of the least error so far. Balancing goes on through a few
/// such rounds if the master is within reach, which is where an error a thousand times smaller would suit it.
constexpr double kProgressShare = 0.7;
constexpr double kWithinReach = 1000;
constexpr int kPatienceNearMaster = 4;
constexpr int kPatienceFarFromMaster = 15;
/// The error plunges if one round divides it by this, and it is still above rounding.
constexpr double kPlunge = 8;
constexpr double kSmallestError = 1e-13;
/// A master with more splits or choices than these costs more than a few more rounds.
constexpr std::size_t kManySplits = 1000;
constexpr std::size_t kManyChoices = 3000;

/// The master is quick once error x (full resources)^2 is below this. Few resources count as ten.
constexpr double kMasterEffort = 1.5;
constexpr double kFewestFull = 10;
/// While paths may be missing, the error must be this many times smaller still.
constexpr double kMarginForMissingPaths = 100;
/// An imbalance this many times the residuals, and above this share of the value, comes from a missed overload.
constexpr double kMissedOverload = 2;
constexpr double kLeastMissedShare = 1e-9;
/// The master also needs few steps if new paths are below this share of the split choices, and error x splits^1.5 is
/// below the second.
constexpr double kFewMissingShare = 0.04;
constexpr double kFewMissingEffort = 100;
constexpr double kSplitsExponent = 1.5;
/// Or if it is simply small: in new paths, in error, and in new paths x (full resources)^2.
constexpr double kSmallMasterPaths = 200;
constexpr double kSmallMasterError = 0.2;
constexpr double kSmallMasterEffort = 1e6;
/// A master that sifts its choices is quick from this error on, however many resources are full.
constexpr double kErrorForSifting = 2.5e-5;
/// Loads that stay this share of the value above their limits under such a penalty most likely cannot fit.
constexpr double kInfeasiblePenalty = 100;
constexpr double kInfeasibleImbalance = 0.01;

/// The geometric mean.
double typicalOverhead(const Instance& instance) {
  double sum = 0;
  double count = 0;
  for (LinkIndex link = 0; link < instance.linkCount(); ++link) {
    for (const Use& use : instance.uses(link)) {
      sum += std::log(use.amount);
      ++count;
    }
  }
  return std::exp(sum / std::max(count, 1.0));
}

}  // namespace

Balancer::Balancer(const Context& context, const Terms& terms, Flows& flows, Pricing& pricing, Incumbent& incumbent,
                   std::span<const double> prices, Steering steering)
    : context_(context),
      terms_(terms),
      flows_(flows),
      pricing_(pricing),
      incumbent_(incumbent),
      steering_(std::move(steering)),
      choices_(context, terms, flows),
      watched_(context.instance.resourceCount(), terms.hasUnlimitedDemand()),
      surprised_(watched_),
      order_(flows.pools.size()),
      lagrangian_(startLagrangian(prices)) {
  std::iota(order_.begin(), order_.end(), 0);
}

AugmentedLagrangian Balancer::startLagrangian(std::span<const double> prices) {
  measure();
  double worth = 0;
  double demand = 0;
  double count = 0;
  for (CommodityIndex c = 0; c < terms_.demands.size(); ++c) {
    if (terms_.demands[c] == 0) continue;
    ++count;
    demand += terms_.demands[c];
    if (!terms_.worths.empty()) worth += terms_.worths[c];
  }
  const double pathPrice = terms_.worths.empty() ? cost_ / demand : worth / count;
  typicalPrice_ = (pathPrice > 0 ? pathPrice : 1) / typicalOverhead(context_.instance);
  penalty_ = terms_.mayBeInfeasible() ? kFirstPenaltyWithCosts : kFirstPenalty;
  if (terms_.limitsGrow() && prices.empty() && !steering_.follow) watchedShare_ = kColdWatchedShare;

  std::vector<double> multipliers(prices.begin(), prices.end());
  multipliers.resize(loads_.size());
  if (steering_.follow) {
    budget_ = steering_.growingDemand / flows_.level;
  } else if (terms_.limitsGrow()) {
    // At the optimum, level x budget is the sum of demand x path price, so paths will cost about 1.
    flows_.level = peakRatio(loads_, terms_.limitGrowth);
    budget_ = demand / flows_.level;
    const double paid = dot(terms_.limitGrowth, multipliers);
    for (double& multiplier : multipliers) multiplier = paid > 0 ? multiplier * budget_ / paid : 0;
  }
  return {terms_, flows_.level, std::move(multipliers), budget_};
}

void Balancer::run(bool provesFirst) {
  const std::size_t turns = std::clamp(terms_.demands.size() / kCommoditiesInTurn, kFewestTurns, kMostTurns);
  bool proves = provesFirst;
  double leastError = kUnlimited;
  int stalledRounds = 0;
  for (int number = 0; !incumbent_.isSettled(); ++number) {
    const std::optional<Round> round = play(proves ? 1 : turns);
    if (!round || incumbent_.isSettled() || round->verdict == Steering::Verdict::Enough) break;
    const bool isSteered = round->verdict == Steering::Verdict::GoOn;
    const bool holdsOn = isSteered || isPlunging(*round, leastError);
    if (isSteered || round->error < kProgressShare * leastError) {
      leastError = isSteered ? kUnlimited : round->error;
      stalledRounds = 0;
    } else {
      ++stalledRounds;
    }
    hasGivenUp_ = !holdsOn && givesUp(*round, stalledRounds);
    if (hasGivenUp_ || (!holdsOn && handsOver(*round))) break;
    proves = isWorthProving(*round, number, proves);
    if (number > 0) adaptPenalty(round->left, round->priced.excessCost);
  }
}

std::optional<Balancer::Round> Balancer::play(std::size_t turns) {
  if (const double paid = dot(terms_.limits, prices()); terms_.mayBeInfeasible() && paid > 0) {
    aim_ = 1 - std::min(kMostClearance, kGapForClearance * incumbent_.tolerance() * cost_ / paid);
  }
  lagrangian_.calibrate(loads_, penalty_ * typicalPrice_, aim_);
  watchFullResources();
  Round round{priceInTurns(turns)};
  PricingResult& priced = round.priced;
  effort_ += priced.effort;
  if (priced.gaveUp || incumbent_.isSettled()) return std::nullopt;
  // Commodities without a demand count by what they carry, which at first is nothing.
  if (priced.spent == 0 && priced.excessCost == 0 && priced.added > 0) priced.excessCost = kUnlimited;

  const double mostWork = std::max(kWorkForEffort * priced.effort, kWorkForMaster * std::pow(fullCount(), 2));
  round.left = lagrangian_.settle(open_, priced.excessCost, mostWork, context_.deadline);
  for (const std::span<Alternative> choice : open_) {
    for (Alternative& alternative : choice) alternative.basic = alternative.flow > 0;
  }
  choices_.writeAll();
  if (steering_.follow) round.verdict = steering_.follow(prices());
  measure();

  const double value = steering_.follow ? budget_ : incumbent_.value().value_or(0) * (budget_ > 0 ? budget_ : 1);
  size_ = terms_.mayBeInfeasible() ? std::max(cost_, priced.spent) : value;
  round.imbalance = imbalance();
  round.error = (priced.excessCost + round.imbalance) / size_;
  if (terms_.mayBeInfeasible()) offerFittedFlows(round.error);
  incumbent_.endRound();
  return round;
}

/// For a first value, so that a solve that is stopped has routes, and again where a better one could close the gap.
void Balancer::offerFittedFlows(double error) {
  const double overload = peakRatio(loads_, terms_.limits) - 1;
  const bool mayClose = error < incumbent_.tolerance() && !incumbent_.isSettled();
  if (overload <= kOverloadTolerance || overload > kFittablePeak - 1 || (incumbent_.value() && !mayClose)) return;
  double clearance = std::clamp(kClearanceForOverload * overload, kLeastClearance, kMostClearance);
  if (mayClose) clearance = std::min(clearance, 1 - aim_);

  std::vector<Alternative> balanced;
  for (const std::span<Alternative> choice : open_) balanced.insert(balanced.end(), choice.begin(), choice.end());
  AugmentedLagrangian fitting = lagrangian_;
  const bool fits = fitting.fit(open_, loads_, penalty_ * typicalPrice_, clearance, context_.deadline);

  if (fits) {
    choices_.writeAll();
    incumbent_.offerFlows(flows_);
  }
  auto next = balanced.begin();
  for (const std::span<Alternative> choice : open_) {
    for (Alternative& alternative : choice) alternative = *next++;
  }
  if (fits) choices_.writeAll();
}

/// With one turn, all groups see the multipliers, and these then prove a bound. With more, each turn sees what the ones
/// before it did, which spreads the paths better.
PricingResult Balancer::priceInTurns(std::size_t turns) {
  const bool proves = turns == 1;

  open_.clear();
  random_.shuffle(order_);
  PricingResult all;
  std::vector<PricingResult> each(order_.size());
  for (std::size_t turn = 0; turn < turns; ++turn) {
    const std::size_t begin = order_.size() * turn / turns;
    const std::size_t end = order_.size() * (turn + 1) / turns;
    const auto groups = std::span(order_).subspan(begin, end - begin);

    const std::vector<double> linkPrices =
        context_.instance.linkPrices(terms_.linkCosts, proves ? prices() : lagrangian_.prices());
    pricing_.forEachGroup(groups, linkPrices, [&](std::size_t g, std::size_t worker) {
      each[g] = pricing_.price(g, worker, terms_, linkPrices, flows_.pools[g], /*patience=*/proves ? 1 : 0);
      if (!each[g].gaveUp) choices_.read(g, worker);
    });
    for (const std::size_t g : groups) all += each[g];
    if (all.gaveUp) return all;
    for (const std::size_t g : groups) {
      for (const Choice& choice : choices_.of(g)) {
        if (!proves) lagrangian_.balance(choice.alternatives);
        open_.push_back(choice.alternatives);
      }
    }
    lagrangian_.adjustLevel();
  }
  if (proves) incumbent_.offerPrices(prices(), pricing_.leastPrices());
  return all;
}

void Balancer::measure() {
  const std::vector<double> onLinks = linkFlows(context_, flows_);
  incumbent_.offerFlows(flows_, onLinks);
  loads_ = context_.instance.loads(onLinks);
  cost_ = dot(terms_.linkCosts, onLinks);
}

/// After a round that overloaded resources unawares, the next watches emptier ones too.
void Balancer::watchFullResources() {
  double missed = 0;
  for (ResourceIndex r = 0; r < loads_.size() && !open_.empty(); ++r) {
    const double excess = loads_[r] - terms_.limitAt(r, flows_.level);
    if (watched_[r] || excess <= 0) continue;
    missed += typicalPrice_ * excess;
    surprised_[r] = true;
  }
  const bool wasSurprised = missed > kBadSurprise * size_;
  watchedShare_ = wasSurprised ? watchedShare_ / 2 : std::min(watchedShare_ * kWatchedShareRecovery, kNearlyFull);
  for (ResourceIndex r = 0; r < loads_.size(); ++r) {
    const bool isNearlyFull = loads_[r] > watchedShare_ * terms_.limitAt(r, flows_.level);
    watched_[r] = isNearlyFull || surprised_[r] || prices()[r] > 0 || watchedShare_ < kWatchesAllBelow;
  }
  choices_.watch(watched_);
  lagrangian_.watch(watched_);
}

/// A high penalty holds the loads to their limits, and a low one lets flows move. Both residuals should fall together.
void Balancer::adaptPenalty(const AugmentedLagrangian::Residuals& left, double outerExcessCost) {
  if (left.imbalance + left.excessCost == 0) return;
  double steepestRise = 1;
  if (left.imbalance > outerExcessCost / kNegligibleImbalance) steepestRise = kGentlePenaltyRise;
  if (left.imbalance > outerExcessCost) steepestRise = kSteepestPenaltyRise;
  const double wanted = std::pow(left.imbalance / left.excessCost, kPenaltyDamping);
  penalty_ *= std::clamp(wanted, kSteepestPenaltyFall, steepestRise);
}

/// A round that proves a bound moves the flows less far, so it is mainly for when the gap may close.
bool Balancer::isWorthProving(const Round& round, int number, bool hasJustProved) const {
  if (steering_.follow) return false;
  if ((number + 1) % kRoundsBetweenProofs == 0) return true;
  const double errorOnKnownPaths = (round.left.excessCost + round.imbalance) / size_;
  const bool mayClose = incumbent_.value() && errorOnKnownPaths < incumbent_.tolerance();
  return mayClose && (!hasJustProved || round.error < kNearlyClosed * incumbent_.tolerance());
}

/// If the error is still falling fast and the program would be large, a few more rounds are cheaper than the simplex.
bool Balancer::isPlunging(const Round& round, double leastError) const {
  const bool isLarge = lagrangian_.activeCount() > kManySplits || open_.size() > kManyChoices;
  return incumbent_.value() && isLarge && round.error < leastError / kPlunge && round.error > kSmallestError;
}

bool Balancer::givesUp(const Round& round, int stalledRounds) const {
  const int patience = suitsMaster(round.error / kWithinReach) ? kPatienceNearMaster : kPatienceFarFromMaster;
  const bool seemsInfeasible =
      terms_.mayBeInfeasible() && penalty_ > kInfeasiblePenalty && round.imbalance > kInfeasibleImbalance * size_;
  return stalledRounds >= patience || seemsInfeasible;
}

bool Balancer::handsOver(const Round& round) const {
  // An overload that was missed has had no price, so no path around it has been sought yet.
  const bool mayLackPaths = round.imbalance > (kMissedOverload * round.left.imbalance) + (kLeastMissedShare * size_) ||
                            round.imbalance > kMissedOverload * round.priced.excessCost;
  if (mayLackPaths) return suitsMaster(kMarginForMissingPaths * round.error);

  const auto added = static_cast<double>(round.priced.added);
  const auto splits = static_cast<double>(lagrangian_.activeCount());
  const bool fewAreMissing =
      added < kFewMissingShare * splits && round.error * std::pow(splits, kSplitsExponent) < kFewMissingEffort;
  const bool masterIsSmall = added < kSmallMasterPaths && round.error < kSmallMasterError &&
                             added * std::pow(fullCount(), 2) < kSmallMasterEffort;
  const bool suitsSifting = open_.size() > Sifting::kFewChoices && round.error < kErrorForSifting;
  return suitsMaster(round.error) || fewAreMissing || masterIsSmall || suitsSifting;
}

/// The simplex needs more steps the further off the flows are, and each costs more the more resources are full. An
/// error that is no number suits it too, since balancing has nothing to go by then.
bool Balancer::suitsMaster(double error) const {
  return !(error * std::pow(std::max(fullCount(), kFewestFull), 2) > kMasterEffort);
}

/// What the loads' distance from their limits is worth.
double Balancer::imbalance() const {
  double sum = 0;
  for (ResourceIndex r = 0; r < loads_.size(); ++r) {
    const double excess = loads_[r] - (aim_ * terms_.limitAt(r, flows_.level));
    sum += watched_[r] ? prices()[r] * std::abs(excess) : typicalPrice_ * std::max(excess, 0.0);
  }
  return sum;
}

double Balancer::fullCount() const {
  return static_cast<double>(std::ranges::count_if(lagrangian_.prices(), [](double price) { return price > 0; }));
}

}  // namespace cglad
