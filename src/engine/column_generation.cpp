#include "engine/column_generation.h"

#include <algorithm>

#include "engine/balancer.h"
#include "model/rules.h"

namespace cglad {
namespace {

/// The rounds for which an column may stay idle in the master.
constexpr unsigned kPatience = 3;
/// Merging splits may take about as long as balancing did.
constexpr double kMergingForEffort = 12;

}  // namespace

ColumnGeneration::ColumnGeneration(const Context& context, Formulation& formulation, Flows& flows, double tolerance,
                                   Incumbent::Listener listener)
    : context_(context),
      formulation_(formulation),
      flows_(flows),
      pricing_(context),
      master_(context, formulation, flows),
      incumbent_(context, formulation, tolerance, std::move(listener)) {
  // No path costs less than nothing, so there is a first bound before any search.
  incumbent_.offerPrices(master_.prices(), pricing_.leastPrices());
}

void ColumnGeneration::follow(const PricingRules& rules) {
  rules_ = &rules;
  pricing_.follow(&rules);
}

PricingResult ColumnGeneration::priceAt(const std::vector<double>& prices, unsigned patience) {
  const std::vector<double> linkPrices = context_.instance.linkPrices(formulation_.linkCosts, prices);
  const double dearest = dearestOf(linkPrices);
  // Negative prices cancel, so that a path's own price says nothing of its rounding.
  if (formulation_.face != nullptr) pricing_.ignoreSavings(kPriceNoise * dearest);
  const PricingResult priced = pricing_.priceAll(formulation_, linkPrices, flows_, patience);
  imprecision_ = dearest > 0 ? priced.excess / dearest : 0;
  steepness_ = priced.stake > 0 ? dearest / priced.stake : 0;
  effort_ += priced.effort;
  if (!priced.gaveUp && (rules_ == nullptr || rules_->exact)) {
    const std::optional<double> bound = incumbent_.offerPrices(prices, pricing_.leastPrices());
    isPricedAtIncumbent_ = bound && incumbent_.isBest(*bound);
  }
  return priced;
}

bool ColumnGeneration::tryPrices(const std::vector<double>& prices) {
  return !priceAt(prices, Pricing::kEndlessPatience).gaveUp;
}

bool ColumnGeneration::priceAtIncumbent() {
  return isPricedAtIncumbent_ || tryPrices(std::vector(incumbent_.prices()));
}

bool ColumnGeneration::proveLastPrices() {
  rules_ = nullptr;
  pricing_.follow(nullptr);
  return tryPrices(master_.prices());
}

Ending ColumnGeneration::runUntilFeasible() {
  constexpr int kMostRaises = 15;
  for (int raise = 0; raise < kMostRaises; ++raise) {
    if (const Ending ending = run(); ending != Ending::Overflows) return ending;
  }
  return Ending::Exhausted;
}

void ColumnGeneration::balance(std::span<const double> prices, bool provesFirst) {
  Balancer balancer(context_, formulation_, flows_, pricing_, incumbent_, prices);
  balancer.run(provesFirst);
  workForMerging_ = balancer.leftSplits() ? kMergingForEffort * balancer.effort() : 0;
  balancedPrices_ = balancer.prices();
  master_.startNear(balancer.prices());
  if (formulation_.mayOverflow()) setOverflowCosts(balancer.prices());
}

void ColumnGeneration::setOverflowCosts(std::span<const double> prices) {
  const Instance& instance = context_.instance;
  // Above any worth, a penalty is never paid for long. Where all must be routed it is a guess, raised as needed.
  double typical = 0;
  for (const double cost : formulation_.isRigid() ? formulation_.linkCosts : formulation_.worths) {
    typical = std::max(typical, cost < kUnlimited ? cost : 0);
  }
  if (typical == 0) typical = 1;
  std::vector<double> overflowCosts(instance.resourceCount());
  for (LinkIndex link = 0; link < instance.linkCount(); ++link) {
    for (const Use& use : instance.uses(link)) {
      overflowCosts[use.resource] =
          std::max(overflowCosts[use.resource], (formulation_.isRigid() ? 10 : 2) * typical / use.amount);
    }
  }
  for (std::size_t r = 0; r < prices.size(); ++r) overflowCosts[r] += 2 * prices[r];
  master_.setOverflowCosts(std::move(overflowCosts));
  if (formulation_.isRigid()) routingCost_ = dot(formulation_.linkCosts, linkFlows(instance, context_.workers, flows_));
  hasOverflowCosts_ = true;
}

void ColumnGeneration::restartLevel() {
  master_.restartLevel();
  incumbent_.forgetBound();
}

void ColumnGeneration::restartFromFlows() {
  restartLevel();
  master_.startNear({});
  incumbent_.forgetValue();
}

LpStatus ColumnGeneration::solveMaster() {
  isPricedAtIncumbent_ = false;
  for (;;) {
    const double size = formulation_.isRigid() ? routingCost_ : std::abs(incumbent_.value().value_or(0));
    const LpStatus status = master_.solve(rules_ != nullptr ? Simplex::Dual : Simplex::Primal, size);
    if (status != LpStatus::Optimal) return status;
    if (!formulation_.revise(flows_)) break;
    incumbent_.forgetBound();
    if (formulation_.level >= formulation_.levelCap) break;
    restartLevel();
  }
  incumbent_.offerFlows(flows_, master_.onLinks(), /*atVertex=*/true);
  routingCost_ = dot(formulation_.linkCosts, master_.onLinks());
  return LpStatus::Optimal;
}

bool ColumnGeneration::overflowPays() const {
  return incumbent_.bound().value_or(0) > routingCost_ + (master_.overflowCost() / 2);
}

std::optional<std::size_t> ColumnGeneration::priceRound(bool progressed) {
  // Dropping columns only after progress rules out going round in circles.
  const unsigned patience = progressed && rules_ == nullptr ? kPatience : Pricing::kEndlessPatience;
  const PricingResult priced = priceAt(master_.prices(), patience);
  if (priced.gaveUp) return std::nullopt;
  // Where the master's prices are one vertex of many, those of balancing may well prove more.
  const std::vector<double> balanced = std::exchange(balancedPrices_, {});
  if (!balanced.empty() && !incumbent_.closed() && !tryPrices(balanced)) return std::nullopt;
  incumbent_.endRound();
  return priced.added;
}

void ColumnGeneration::mergeSplits() {
  if (workForMerging_ == 0 || !incumbent_.closed()) return;
  master_.allowWork(workForMerging_);
  solveMaster();
  master_.allowWork(kUnlimited);
}

Ending ColumnGeneration::run() {
  if (incumbent_.closed()) return Ending::Closed;
  if (context_.deadline.reached()) return Ending::Stopped;
  if (formulation_.mayOverflow() && !hasOverflowCosts_) setOverflowCosts({});
  double lastMerit = kUnlimited;
  for (int idleRounds = 0;;) {
    // Precision is of the last prices alone.
    if (mostImprecision_ < kUnlimited) incumbent_.forgetBound();
    const LpStatus status = solveMaster();
    if (status != LpStatus::Optimal) return status == LpStatus::Stopped ? Ending::Stopped : Ending::Exhausted;
    if (incumbent_.closed() || formulation_.level >= formulation_.levelCap) return Ending::Closed;

    const double merit =
        formulation_.isRigid() ? routingCost_ + master_.overflowCost() : incumbent_.value().value_or(0);
    const bool progressed = std::abs(merit - std::exchange(lastMerit, merit)) > 1e-11 * std::abs(merit);
    const std::optional<std::size_t> added = priceRound(progressed);
    if (isDone()) return Ending::Closed;
    if (!added) return Ending::Stopped;

    idleRounds = progressed || master_.iterations() > 0 ? 0 : idleRounds + 1;
    const bool stuck = *added == 0 || idleRounds > 2;
    if (formulation_.isRigid() && master_.overflowCost() > 0 && (stuck || overflowPays())) {
      master_.raiseOverflowCosts();
      return Ending::Overflows;
    }
    if (steepness_ > mostSteepness_) return Ending::Exhausted;
    if (!stuck) continue;
    if ((rules_ != nullptr && !rules_->exact) || (incumbent_.crossed() && !incumbent_.closed()) || !master_.sharpen())
      return Ending::Exhausted;
    idleRounds = 0;
  }
}

}  // namespace cglad
