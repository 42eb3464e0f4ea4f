#include "engine/balancer.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cglad {
namespace {

// These, like the rules for handing over, were set by timing the benchmark's cases. They bear on speed alone.
constexpr std::size_t kCommoditiesInTurn = 32;
constexpr std::size_t kMostTurns = 16;
constexpr double kWorkForEffort = 30;
constexpr double kWorkForMaster = 15;
constexpr double kMasterEffort = 1.5;
constexpr std::size_t kManySplits = 1000;
constexpr std::size_t kManyChoices = 3000;
constexpr double kMaxWatchedShare = 0.8;
constexpr double kFewMissingShare = 0.04;
constexpr double kFewMissingEffort = 100;
constexpr double kSmallMasterPaths = 200;
constexpr double kSmallMasterError = 0.2;
constexpr double kSmallMasterEffort = 1e6;
constexpr double kInfeasiblePenalty = 100;
constexpr double kInfeasibleImbalance = 0.01;
constexpr int kPatienceNearMaster = 4;
constexpr int kPatienceFarFromMaster = 15;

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

Balancer::Balancer(const Context& context, Formulation& formulation, Flows& flows, Pricing& pricing,
                   Incumbent& incumbent, std::span<const double> prices)
    : context_(context),
      formulation_(formulation),
      flows_(flows),
      pricing_(pricing),
      incumbent_(incumbent),
      choices_(context, formulation, flows),
      watched_(context.instance.resourceCount(), formulation.isInsatiable()),
      surprised_(watched_),
      order_(flows.size()),
      lagrangian_(startLagrangian(prices)) {
  std::iota(order_.begin(), order_.end(), 0);
}

AugmentedLagrangian Balancer::startLagrangian(std::span<const double> prices) {
  measure();
  double worth = 0;
  double demand = 0;
  double count = 0;
  for (CommodityIndex c = 0; c < formulation_.demands.size(); ++c) {
    if (formulation_.demands[c] == 0) continue;
    ++count;
    demand += formulation_.demands[c];
    if (!formulation_.worths.empty()) worth += formulation_.worths[c];
  }
  const double pathPrice = formulation_.worths.empty() ? cost_ / demand : worth / count;
  typicalPrice_ = (pathPrice > 0 ? pathPrice : 1) / typicalOverhead(context_.instance);
  penalty_ = formulation_.isRigid() ? 0.3 : 2;
  // From a cold start the peak has far to fall, so resources that are half empty now will be full.
  if (!formulation_.limitGrowth.empty() && prices.empty()) watchedShare_ = 0.3;

  std::vector<double> multipliers(prices.begin(), prices.end());
  multipliers.resize(loads_.size());
  if (!formulation_.limitGrowth.empty()) {
    // At the optimum, level x budget is the sum of demand x path price, so paths will cost about 1.
    formulation_.level = peakRatio(loads_, formulation_.limitGrowth);
    budget_ = demand / formulation_.level;
    const double paid = dot(formulation_.limitGrowth, multipliers);
    for (double& multiplier : multipliers) multiplier = paid > 0 ? multiplier * budget_ / paid : 0;
  }
  return {formulation_, std::move(multipliers), budget_};
}

void Balancer::run(bool provesFirst) {
  const std::size_t turns = std::clamp<std::size_t>(formulation_.demands.size() / kCommoditiesInTurn, 2, kMostTurns);
  bool proves = provesFirst;
  double leastError = kUnlimited;
  for (int number = 0, stalled = 0; !incumbent_.closed(); ++number) {
    const std::optional<Round> round = play(proves ? 1 : turns);
    if (!round || incumbent_.closed()) break;
    const double error = (round->priced.excessCost + round->imbalance) / size_;
    // Where the error plunges, a round or two more cost less than a master with many splits or columns.
    const bool isLarge = lagrangian_.activeCount() > kManySplits || open_.size() > kManyChoices;
    const bool plunges = incumbent_.value() && isLarge && error < leastError / 8 && error > 1e-13;
    stalled = error < 0.7 * leastError ? 0 : stalled + 1;
    if (stalled == 0) leastError = error;
    if (!plunges && handsOver(*round, error, stalled)) break;
    // A round in one turn gains less, so it is for when the gap may close, and now and then for the progress line.
    const bool settled =
        incumbent_.value() && (round->left.excessCost + round->imbalance) / size_ < incumbent_.tolerance();
    proves = number % 8 == 7 || (settled && (!proves || error < 10 * incumbent_.tolerance()));
    if (number > 0) adaptPenalty(round->left, round->priced.excessCost);
  }
}

std::optional<Balancer::Round> Balancer::play(std::size_t turns) {
  // Rigid demands cannot be cut down to fit, so a part of the gap allowed is spent on keeping clear of the limits.
  if (const double paid = dot(formulation_.limits, prices()); formulation_.isRigid() && paid > 0) {
    aim_ = 1 - std::min(0.01, 0.4 * incumbent_.tolerance() * cost_ / paid);
  }
  lagrangian_.calibrate(loads_, penalty_ * typicalPrice_, aim_);
  watchFullResources();
  Round round{priceInTurns(turns)};
  PricingResult& priced = round.priced;
  effort_ += priced.effort;
  if (priced.gaveUp || incumbent_.closed()) return std::nullopt;
  // Commodities without a demand count by what they carry, which at first is nothing.
  if (priced.spent == 0 && priced.excessCost == 0 && priced.added > 0) priced.excessCost = kUnlimited;

  // Sweeping may take a few times as long as pricing, and longer where it saves the master more.
  const double mostWork = std::max(kWorkForEffort * priced.effort, kWorkForMaster * std::pow(fullCount(), 2));
  round.left = lagrangian_.settle(open_, priced.excessCost, mostWork, context_.deadline);
  for (const std::span<Alternative> choice : open_) {
    for (Alternative& alternative : choice) alternative.basic = alternative.flow > 0;
  }
  choices_.writeAll();
  measure();
  incumbent_.endRound();
  round.imbalance = imbalance();
  size_ = formulation_.isRigid() ? std::max(cost_, priced.spent)
                                 : incumbent_.value().value_or(0) * (budget_ > 0 ? budget_ : 1);
  return round;
}

bool Balancer::handsOver(const Round& round, double error, int stalled) const {
  const auto added = static_cast<double>(round.priced.added);
  const auto active = static_cast<double>(lagrangian_.activeCount());
  // With few paths missing the master needs few steps, whatever the error. A missed overload has found no path yet.
  const bool mayLackPaths =
      round.imbalance > (2 * round.left.imbalance) + (1e-9 * size_) || round.imbalance > 2 * round.priced.excessCost;
  const bool fewMissing = added < kFewMissingShare * active && error * std::pow(active, 1.5) < kFewMissingEffort;
  const bool smallMaster =
      added < kSmallMasterPaths && error < kSmallMasterError && added * std::pow(fullCount(), 2) < kSmallMasterEffort;
  const bool seemsInfeasible =
      formulation_.isRigid() && penalty_ > kInfeasiblePenalty && round.imbalance > kInfeasibleImbalance * size_;
  const int patience = suitsMaster(error / 1000) ? kPatienceNearMaster : kPatienceFarFromMaster;
  return (suitsMaster(error) && (!mayLackPaths || suitsMaster(100 * error))) ||
         ((fewMissing || smallMaster) && !mayLackPaths) || seemsInfeasible || stalled >= patience;
}

void Balancer::measure() {
  const std::vector<double> onLinks = linkFlows(context_.instance, context_.workers, flows_);
  incumbent_.offerFlows(flows_, onLinks);
  loads_ = context_.instance.loads(onLinks);
  cost_ = dot(formulation_.linkCosts, onLinks);
}

/// After a round that overloaded resources unawares, the next watches emptier ones too.
void Balancer::watchFullResources() {
  double missed = 0;
  for (ResourceIndex r = 0; r < loads_.size() && !open_.empty(); ++r) {
    const double excess = loads_[r] - formulation_.limitAt(r, formulation_.level);
    if (watched_[r] || excess <= 0) continue;
    missed += typicalPrice_ * excess;
    surprised_[r] = true;
  }
  watchedShare_ = missed > 0.05 * size_ ? watchedShare_ * 0.5 : std::min(watchedShare_ * 1.3, kMaxWatchedShare);
  for (ResourceIndex r = 0; r < loads_.size(); ++r) {
    watched_[r] = surprised_[r] || prices()[r] > 0 || watchedShare_ < 0.15 ||
                  loads_[r] > watchedShare_ * formulation_.limitAt(r, formulation_.level);
  }
  choices_.watch(watched_);
}

/// With one turn, all groups see the multipliers, and these then prove a bound. With more, each turn sees what the ones
/// before it did, which spreads the paths better.
PricingResult Balancer::priceInTurns(std::size_t turns) {
  open_.clear();
  random_.shuffle(order_);
  PricingResult all;
  std::vector<PricingResult> each(order_.size());
  for (std::size_t turn = 0; turn < turns; ++turn) {
    const std::size_t begin = order_.size() * turn / turns;
    const auto groups = std::span(order_).subspan(begin, (order_.size() * (turn + 1) / turns) - begin);
    const std::vector<double> linkPrices =
        context_.instance.linkPrices(formulation_.linkCosts, turns == 1 ? prices() : lagrangian_.prices());
    context_.workers.forEach(groups.size(), [&](std::size_t i, std::size_t worker) {
      const std::size_t g = groups[i];
      each[g] = pricing_.price(g, worker, formulation_, linkPrices, flows_[g], turns == 1 ? 1 : 0);
      if (!each[g].gaveUp) choices_.read(g, worker);
    });
    for (const std::size_t g : groups) all += each[g];
    if (all.gaveUp) return all;
    for (const std::size_t g : groups) {
      for (const Choice& choice : choices_.of(g)) {
        if (turns > 1) lagrangian_.balance(choice.alternatives);
        open_.push_back(choice.alternatives);
      }
    }
    lagrangian_.relevel();
  }
  if (turns == 1) incumbent_.offerPrices(prices(), pricing_.leastPrices());
  return all;
}

/// Firm prices hold the loads to their limits, soft ones let flows move: the two residuals should fall together.
void Balancer::adaptPenalty(const AugmentedLagrangian::Residuals& left, double outerExcessCost) {
  if (left.imbalance + left.excessCost == 0) return;
  double most = 1;
  if (left.imbalance > outerExcessCost / 100) most = left.imbalance > outerExcessCost ? 4 : 1.5;
  penalty_ *= std::clamp(std::pow(left.imbalance / left.excessCost, 0.3), 0.5, most);
}

/// What the loads' distance from their limits is worth.
double Balancer::imbalance() const {
  double sum = 0;
  for (ResourceIndex r = 0; r < loads_.size(); ++r) {
    const double excess = loads_[r] - (aim_ * formulation_.limitAt(r, formulation_.level));
    sum += watched_[r] ? prices()[r] * std::abs(excess) : typicalPrice_ * std::max(excess, 0.0);
  }
  return sum;
}

/// The simplex needs more steps the further off the flows are, and each costs more the more resources are full.
bool Balancer::suitsMaster(double error) const {
  return !(error * std::pow(std::max(fullCount(), 10.0), 2) > kMasterEffort);
}

double Balancer::fullCount() const {
  return static_cast<double>(std::ranges::count_if(lagrangian_.prices(), [](double price) { return price > 0; }));
}

}  // namespace cglad
