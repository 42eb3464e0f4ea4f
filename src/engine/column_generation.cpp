#include "engine/column_generation.h"

#include <algorithm>

#include "engine/balancer.h"
#include "model/rules.h"

namespace cglad {
namespace {

/// The rounds for which an option may stay idle in the master.
constexpr unsigned kPatience = 3;
/// Merging splits may take about as long as balancing did.
constexpr double kMergingForEffort = 12;

}  // namespace

ColumnGeneration::ColumnGeneration(const Context& context, Goal& goal, Flows& flows, double tolerance,
                                   Record::Listener listener)
    : context_(context),
      goal_(goal),
      flows_(flows),
      pricing_(context),
      master_(context, goal, flows),
      record_(context, goal, tolerance, std::move(listener)) {
  // No path costs less than nothing, so there is a first bound before any search.
  record_.offerPrices(master_.prices(), pricing_.dists());
}

void ColumnGeneration::follow(const PricingRules& rules) {
  rules_ = &rules;
  pricing_.follow(&rules);
}

Findings ColumnGeneration::priceAt(const std::vector<double>& prices, unsigned patience) {
  const std::vector<double> linkPrices = context_.instance.linkPrices(goal_.linkCosts, prices);
  const double dearest = dearestOf(linkPrices);
  // Negative prices cancel, so that a path's own price says nothing of its rounding.
  if (goal_.confines != nullptr) pricing_.ignoreSavings(kPriceNoise * dearest);
  const Findings findings = pricing_.priceAll(goal_, linkPrices, flows_, patience);
  imprecision_ = dearest > 0 ? findings.excess / dearest : 0;
  steepness_ = findings.stake > 0 ? dearest / findings.stake : 0;
  effort_ += findings.effort;
  if (!findings.gaveUp && (rules_ == nullptr || rules_->exact)) {
    const std::optional<double> bound = record_.offerPrices(prices, pricing_.dists());
    isPricedAtRecord_ = bound && record_.isBest(*bound);
  }
  return findings;
}

bool ColumnGeneration::tryPrices(const std::vector<double>& prices) {
  return !priceAt(prices, Pricing::kEndlessPatience).gaveUp;
}

bool ColumnGeneration::priceAtRecord() { return isPricedAtRecord_ || tryPrices(std::vector(record_.prices())); }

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
  Balancer balancer(context_, goal_, flows_, pricing_, record_, prices);
  balancer.run(provesFirst);
  workForMerging_ = balancer.leftSplits() ? kMergingForEffort * balancer.effort() : 0;
  balancedPrices_ = balancer.prices();
  master_.startNear(balancer.prices());
  if (goal_.mayOverflow()) setPenalties(balancer.prices());
}

void ColumnGeneration::setPenalties(std::span<const double> prices) {
  const Instance& instance = context_.instance;
  // Above any worth, a penalty is never paid for long. Where all must be routed it is a guess, raised as needed.
  double typical = 0;
  for (const double cost : goal_.isRigid() ? goal_.linkCosts : goal_.worths) {
    typical = std::max(typical, cost < kUnlimited ? cost : 0);
  }
  if (typical == 0) typical = 1;
  std::vector<double> penalties(instance.resourceCount());
  for (LinkIndex link = 0; link < instance.linkCount(); ++link) {
    for (const Use& use : instance.uses(link)) {
      penalties[use.resource] = std::max(penalties[use.resource], (goal_.isRigid() ? 10 : 2) * typical / use.amount);
    }
  }
  for (std::size_t r = 0; r < prices.size(); ++r) penalties[r] += 2 * prices[r];
  master_.setPenalties(std::move(penalties));
  if (goal_.isRigid()) routingCost_ = dot(goal_.linkCosts, linkFlows(instance, context_.workers, flows_));
  hasPenalties_ = true;
}

void ColumnGeneration::restartLevel() {
  master_.restartLevel();
  record_.forgetBound();
}

void ColumnGeneration::restartFromFlows() {
  restartLevel();
  master_.startNear({});
  record_.forgetValue();
}

LpStatus ColumnGeneration::solveMaster() {
  isPricedAtRecord_ = false;
  for (;;) {
    const double size = goal_.isRigid() ? routingCost_ : std::abs(record_.value().value_or(0));
    const LpStatus status = master_.solve(rules_ != nullptr ? Simplex::Dual : Simplex::Primal, size);
    if (status != LpStatus::Optimal) return status;
    if (!goal_.revise(flows_)) break;
    record_.forgetBound();
    if (goal_.level >= goal_.levelCap) break;
    restartLevel();
  }
  record_.offerFlows(flows_, master_.onLinks(), /*atVertex=*/true);
  routingCost_ = dot(goal_.linkCosts, master_.onLinks());
  return LpStatus::Optimal;
}

bool ColumnGeneration::overflowPays() const {
  return record_.bound().value_or(0) > routingCost_ + (master_.overflowCost() / 2);
}

std::optional<std::size_t> ColumnGeneration::priceRound(bool progressed) {
  // Dropping options only after progress rules out going round in circles.
  const unsigned patience = progressed && rules_ == nullptr ? kPatience : Pricing::kEndlessPatience;
  const Findings findings = priceAt(master_.prices(), patience);
  if (findings.gaveUp) return std::nullopt;
  // Where the master's prices are one vertex of many, those of balancing may well prove more.
  const std::vector<double> balanced = std::exchange(balancedPrices_, {});
  if (!balanced.empty() && !record_.closed() && !tryPrices(balanced)) return std::nullopt;
  record_.endRound();
  return findings.added;
}

void ColumnGeneration::mergeSplits() {
  if (workForMerging_ == 0 || !record_.closed()) return;
  master_.allowWork(workForMerging_);
  solveMaster();
  master_.allowWork(kUnlimited);
}

Ending ColumnGeneration::run() {
  if (record_.closed()) return Ending::Closed;
  if (context_.deadline.reached()) return Ending::Stopped;
  if (goal_.mayOverflow() && !hasPenalties_) setPenalties({});
  double lastMerit = kUnlimited;
  for (int idleRounds = 0;;) {
    // Precision is of the last prices alone.
    if (mostImprecision_ < kUnlimited) record_.forgetBound();
    const LpStatus status = solveMaster();
    if (status != LpStatus::Optimal) return status == LpStatus::Stopped ? Ending::Stopped : Ending::Exhausted;
    if (record_.closed() || goal_.level >= goal_.levelCap) return Ending::Closed;

    const double merit = goal_.isRigid() ? routingCost_ + master_.overflowCost() : record_.value().value_or(0);
    const bool progressed = std::abs(merit - std::exchange(lastMerit, merit)) > 1e-11 * std::abs(merit);
    const std::optional<std::size_t> added = priceRound(progressed);
    if (isDone()) return Ending::Closed;
    if (!added) return Ending::Stopped;

    idleRounds = progressed || master_.iterations() > 0 ? 0 : idleRounds + 1;
    const bool stuck = *added == 0 || idleRounds > 2;
    if (goal_.isRigid() && master_.overflowCost() > 0 && (stuck || overflowPays())) {
      master_.raisePenalties();
      return Ending::Overflows;
    }
    if (steepness_ > mostSteepness_) return Ending::Exhausted;
    if (!stuck) continue;
    if ((rules_ != nullptr && !rules_->exact) || (record_.crossed() && !record_.closed()) || !master_.sharpen())
      return Ending::Exhausted;
    idleRounds = 0;
  }
}

}  // namespace cglad
