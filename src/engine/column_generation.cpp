#include "engine/column_generation.h"

#include <algorithm>
#include <numeric>

#include "engine/sums.h"
#include "engine/tolerances.h"

namespace cglad {
namespace {

/// The rounds for which a column may stay idle in the master. Prices swing, so one that is dropped at once comes back.
constexpr unsigned kPatience = 3;
constexpr std::size_t kFewestNewInGroup = 2;
/// Columns that the simplex ignores for more rounds than this gain less than its tolerance.
constexpr int kMostIdleRounds = 2;
/// Simplex work for each unit of pricing effort, so that merging splits takes about as long as balancing did.
constexpr double kMergingForEffort = 12;
/// A unit of overflow costs this many times the greatest worth, so that leaving flow unserved is always cheaper.
constexpr double kOverflowForWorth = 2;
/// Where all must be routed, it costs this many times the dearest link: a guess at a detour, raised as needed.
constexpr double kOverflowForLinkCost = 10;
/// But a link that costs more than this many times the mean path is one of last resort. Prices that are not unique may
/// end as high as overflow costs, and prices that high would drown the optimum in their rounding.
constexpr double kLastResort = 1e3;
/// And on top, this many times the price that balancing expects, so that the true price lies below it.
constexpr double kOverflowForPrice = 2;

double dearestOrdinaryLink(const Terms& terms, double routingCost) {
  const double demand = std::accumulate(terms.demands.begin(), terms.demands.end(), 0.0);
  double cheapestLink = kUnlimited;
  for (const double cost : terms.linkCosts) cheapestLink = cost > 0 ? std::min(cheapestLink, cost) : cheapestLink;
  const double meanPath = routingCost > 0 ? routingCost / demand : cheapestLink;
  return std::min(dearestOf(terms.linkCosts), kLastResort * meanPath);
}

}  // namespace

ColumnGeneration::ColumnGeneration(const Context& context, const Formulation& formulation, Flows& flows, Pricer& pricer,
                                   const StopRule& rule, Incumbent::Listener listener)
    : context_(context),
      formulation_(formulation),
      terms_(formulation.terms),
      flows_(flows),
      pricing_(context, pricer),
      master_(context, formulation.terms, formulation.policy, flows),
      incumbent_(context, formulation, rule, std::move(listener)) {
  // No path costs less than nothing, so there is a first bound before any search.
  incumbent_.offerPrices(master_.prices(), pricing_.leastPrices());
}

void ColumnGeneration::knowLeastCosts(std::span<const double> leastCosts) {
  pricing_.setFloors(leastCosts);
  incumbent_.offerPrices(std::vector<double>(terms_.limits.size()), leastCosts);
}

Ending ColumnGeneration::run() {
  if (incumbent_.isSettled()) return Ending::Settled;
  if (context_.deadline.reached()) return Ending::Stopped;
  if (terms_.mayOverflow() && !hasOverflowCosts_) setOverflowCosts({});
  course_ = {};
  for (;;) {
    if (const std::optional<Ending> ending = masterStep()) return *ending;
    if (const std::optional<Ending> ending = pricingStep()) return *ending;
    if (const std::optional<Ending> ending = breakStall()) return *ending;
  }
}

std::optional<Ending> ColumnGeneration::masterStep() {
  if (hooks_.acceptsPrices) incumbent_.forgetBound();
  const LpStatus status = solveMaster();
  if (status == LpStatus::Stopped) return Ending::Stopped;
  if (status == LpStatus::Failed) return Ending::Exhausted;
  if (incumbent_.isSettled() || flows_.level >= terms_.levelCap) return Ending::Settled;

  const double value = masterValue();
  course_.hasProgressed = std::abs(value - course_.masterValue) > kLeastProgress * std::abs(value);
  course_.masterValue = value;
  const bool hasMoved = course_.hasProgressed || master_.iterations() > 0;
  course_.idleRounds = hasMoved ? 0 : course_.idleRounds + 1;
  return std::nullopt;
}

std::optional<Ending> ColumnGeneration::pricingStep() {
  // Dropping columns only after progress rules out going round in circles.
  const bool mayDrop = course_.hasProgressed && !formulation_.policy.keepsIdleColumns;
  const unsigned patience = mayDrop ? kPatience : Pricing::kEndlessPatience;
  // A master that stands still may only lack its bound, and that takes a whole round.
  const std::size_t enough = course_.idleRounds == 0 ? formulation_.policy.enoughNewColumns : SIZE_MAX;
  if (!priceAt(master_.prices(), patience, enough)) return Ending::Stopped;
  course_.added = lastPricing_.added;

  // Where the master's prices are one vertex of many, those of balancing may well prove more.
  const std::vector<double> balanced = std::exchange(balancedPrices_, {});
  if (!balanced.empty() && !incumbent_.isSettled() && !tryPrices(balanced)) return Ending::Stopped;
  incumbent_.endRound();

  const bool isAccepted = !hooks_.acceptsPrices || hooks_.acceptsPrices();
  if (incumbent_.isSettled() && isAccepted) return Ending::Settled;
  return std::nullopt;
}

/// Where the gap is open and the next round would bring nothing new, something must change.
std::optional<Ending> ColumnGeneration::breakStall() {
  const bool isStuck = course_.added == 0 || course_.idleRounds > kMostIdleRounds;
  const bool overflows = terms_.mayBeInfeasible() && master_.overflowCost() > 0;
  if (overflows && (isStuck || overflowPays())) {
    master_.raiseOverflowCosts();
    return Ending::Overflows;
  }
  if (hooks_.givesUp && hooks_.givesUp()) return Ending::Exhausted;
  if (!isStuck) return std::nullopt;

  // A sharper simplex helps neither a pricer that proves nothing, nor a value that has passed its bound.
  const bool isPastBound = incumbent_.hasCrossed() && !incumbent_.isSettled();
  if (!pricing_.isExact() || isPastBound || !master_.sharpen()) return Ending::Exhausted;
  course_.idleRounds = 0;
  return std::nullopt;
}

LpStatus ColumnGeneration::solveMaster() {
  isPricedAtIncumbent_ = false;
  for (;;) {
    const double size = terms_.mayBeInfeasible() ? routingCost_ : std::abs(incumbent_.value().value_or(0));
    if (const LpStatus status = master_.solve(size); status != LpStatus::Optimal) return status;
    if (!hooks_.reviseTerms || !hooks_.reviseTerms()) break;
    incumbent_.forgetBound();
    if (flows_.level >= terms_.levelCap) break;
    restartLevel();
  }
  incumbent_.offerFlows(flows_, master_.onLinks(), /*atVertex=*/true);
  routingCost_ = dot(terms_.linkCosts, master_.onLinks());
  return LpStatus::Optimal;
}

/// Flows that overflow have no value, so where that can last, progress shows in what the master pays for them.
double ColumnGeneration::masterValue() const {
  return terms_.mayBeInfeasible() ? routingCost_ + master_.overflowCost() : incumbent_.value().value_or(0);
}

/// Whether the bound shows that most of what overflow costs will be paid however many columns are added.
bool ColumnGeneration::overflowPays() const {
  return incumbent_.bound().value_or(0) > routingCost_ + (master_.overflowCost() / 2);
}

bool ColumnGeneration::priceAt(const std::vector<double>& prices, unsigned patience, std::size_t enoughColumns) {
  const std::vector<double> linkPrices = context_.instance.linkPrices(terms_.linkCosts, prices);
  dearestLinkPrice_ = dearestOf(linkPrices);
  const std::size_t shareOfGroup = formulation_.policy.newInAllGroups / std::max<std::size_t>(flows_.pools.size(), 1);
  pricing_.limitNewColumns(std::max(kFewestNewInGroup, shareOfGroup));
  lastPricing_ = pricing_.priceAll(terms_, linkPrices, flows_, patience, enoughColumns);
  effort_ += lastPricing_.effort;
  if (lastPricing_.gaveUp) return false;
  isPricedAtIncumbent_ =
      pricing_.isExact() && !lastPricing_.isPartial && incumbent_.offerPrices(prices, pricing_.leastPrices());
  return true;
}

bool ColumnGeneration::tryPrices(const std::vector<double>& prices) {
  return priceAt(prices, Pricing::kEndlessPatience);
}

bool ColumnGeneration::priceAtIncumbent() {
  return isPricedAtIncumbent_ || tryPrices(std::vector(incumbent_.prices()));
}

void ColumnGeneration::balance(std::span<const double> prices, bool provesFirst) {
  Balancer balancer(context_, terms_, flows_, pricing_, incumbent_, prices);
  balancer.run(provesFirst);
  hasBalancingGivenUp_ = balancer.hasGivenUp();
  workForMerging_ = balancer.leftSplits() ? kMergingForEffort * balancer.effort() : 0;
  balancedPrices_ = balancer.prices();
  master_.startNear(balancer.prices());
  if (terms_.mayOverflow()) setOverflowCosts(balancer.prices());
}

std::vector<double> ColumnGeneration::balanceSteered(std::span<const double> prices, Steering steering) {
  Balancer balancer(context_, terms_, flows_, pricing_, incumbent_, prices, std::move(steering));
  balancer.run(/*provesFirst=*/false);
  return balancer.prices();
}

void ColumnGeneration::mergeSplits() {
  if (workForMerging_ == 0 || !incumbent_.isSettled()) return;
  master_.allowWork(workForMerging_);
  solveMaster();
  master_.allowWork(kUnlimited);
}

void ColumnGeneration::setOverflowCosts(std::span<const double> prices) {
  const Instance& instance = context_.instance;
  const bool routesAll = terms_.mayBeInfeasible();
  if (routesAll) routingCost_ = dot(terms_.linkCosts, linkFlows(context_, flows_));
  const double dearest = routesAll ? dearestOrdinaryLink(terms_, routingCost_) : dearestOf(terms_.worths);
  const double forUnitOfFlow = (routesAll ? kOverflowForLinkCost : kOverflowForWorth) * (dearest > 0 ? dearest : 1);
  std::vector<double> costs(instance.resourceCount());
  for (LinkIndex link = 0; link < instance.linkCount(); ++link) {
    for (const Use& use : instance.uses(link)) {
      costs[use.resource] = std::max(costs[use.resource], forUnitOfFlow / use.amount);
    }
  }
  for (std::size_t r = 0; r < prices.size(); ++r) costs[r] += kOverflowForPrice * prices[r];
  master_.setOverflowCosts(std::move(costs));
  hasOverflowCosts_ = true;
}

void ColumnGeneration::restartLevel() {
  master_.restartLevel();
  incumbent_.forgetBound();
}

void ColumnGeneration::restartFromFlows(std::span<const double> prices) {
  restartLevel();
  master_.startNear(prices);
  incumbent_.forgetValue();
}

}  // namespace cglad
