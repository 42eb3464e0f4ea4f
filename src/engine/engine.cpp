#include "engine/engine.h"

#include <algorithm>

#include "engine/closed_resources.h"
#include "engine/column_generation.h"
#include "engine/exact_pricer.h"
#include "engine/first_paths.h"
#include "engine/fixed_pricer.h"
#include "engine/segment_pricer.h"
#include "engine/sums.h"

namespace cglad {
namespace {

/// Below this many commodities, the master alone is as quick as balancing and the master.
constexpr std::size_t kFewCommodities = 50;
/// If balancing gives up this far above a limit, the flows most likely cannot keep it, so the master is not even tried.
constexpr double kFarFromFitting = 1.01;
/// Each time, overflow costs ten times more. This many span the costs that a file may hold, and a double's digits
/// besides.
constexpr int kMostOverflowRaises = 45;

}  // namespace

Engine::Engine(const Context& context, Balancing balancing)
    : context_(context), balancing_(balancing), capacities_(context.instance.capacities) {}

Engine::Engine(const Engine& other, const Workers& workers)
    : context_{other.context_.instance, workers, other.context_.deadline},
      balancing_(other.balancing_),
      capacities_(other.capacities_),
      demands_(other.demands_),
      absentLinks_(other.absentLinks_),
      fixed_(other.fixed_),
      flows_(other.flows_),
      startPrices_(other.startPrices_),
      leastPrices_(other.leastPrices_),
      leastCosts_(other.leastCosts_),
      unroutable_(other.unroutable_) {}

Engine Engine::fork(const Workers& workers) const { return {*this, workers}; }

void Engine::setCapacity(ResourceIndex resource, double capacity) { capacities_[resource] = capacity; }

void Engine::setDemands(std::vector<double> demands) { demands_ = std::move(demands); }

void Engine::setAbsentLinks(std::vector<LinkIndex> links) { absentLinks_ = std::move(links); }

void Engine::fix(Flows routes) {
  fixed_ = routes.pools.empty() ? nullptr : std::make_shared<const Flows>(std::move(routes));
  if (!fixed_) return;
  flows_.pools.resize(fixed_->pools.size());
  context_.workers.forEach(flows_.pools.size(), [&](std::size_t g, std::size_t /*worker*/) {
    replaceColumns(context_.instance.groups[g], fixed_->pools[g], flows_.pools[g]);
  });
}

void Engine::measureLeastPrices(std::span<const double> linkCosts) {
  const Instance& instance = context_.instance;
  const std::vector<double> costs = presentLinkCosts(linkCosts);
  auto known = std::make_shared<LeastPrices>();
  known->atLinkPrices = instance.linkPrices(costs, startPricesFor(costs));
  // 0 is a lower bound too, for those that have no path or are not reached in time.
  known->ofCommodities.resize(instance.commodities.size());
  // Commodities that are fixed may be freed.
  const std::unique_ptr<Pricer> pricer = makeFreePricer();
  Pricing pricing(context_, *pricer);
  pricing.forEachGroup(known->atLinkPrices, [&](std::size_t g, std::size_t worker) {
    PathTree unused;
    pricing.findPaths(
        g, worker, known->atLinkPrices, unused, [](CommodityIndex /*c*/) { return kUnlimited; },
        [&](CommodityIndex c, PathId /*path*/, double price) { known->ofCommodities[c] = price; });
  });
  leastPrices_ = std::move(known);
}

void Engine::forgetSolves() {
  flows_ = {};
  startPrices_.clear();
  lastProof_.reset();
  keepsFirstPaths_ = false;
}

bool Engine::findFirstPaths(std::span<const double> linkCosts) {
  if (std::exchange(keepsFirstPaths_, false)) return true;
  const std::vector<double> costs = presentLinkCosts(linkCosts);
  const std::vector<double> linkPrices = context_.instance.linkPrices(costs, startPricesFor(costs));
  const auto hasDemand = [&](CommodityIndex c) { return demand(c) > 0; };
  // Commodities that are fixed may be freed, and their least costs would then be too high.
  const bool findsLeastCosts = !linkCosts.empty() && flows_.pools.empty() && startPrices_.empty() && !fixed_;
  std::vector<double> found(findsLeastCosts ? context_.instance.commodities.size() : 0);
  std::optional<std::vector<CommodityIndex>> unroutable =
      giveFirstPaths(context_, *makePricer(), linkPrices, hasDemand, flows_, found);
  if (findsLeastCosts) leastCosts_ = std::make_shared<LeastPrices>(LeastPrices{linkPrices, std::move(found)});
  unroutable_ = unroutable.value_or(std::vector<CommodityIndex>());
  return unroutable.has_value();
}

Terms Engine::terms(double share, std::span<const double> linkCosts) const {
  Terms result{.linkCosts = costsWithFailures(linkCosts), .demands = demands_, .limits = capacities_};
  for (LinkIndex link = 0; link < context_.instance.linkCount(); ++link) {
    double& cost = result.linkCosts[link];
    if (cost < kUnlimited && isClosed(link)) result.closedLinks.push_back({link, std::exchange(cost, kUnlimited)});
  }
  if (demands_.empty()) {
    result.demands.resize(context_.instance.commodities.size());
    std::ranges::transform(context_.instance.commodities, result.demands.begin(), &Commodity::demand);
  }
  for (const CommodityIndex c : unroutable_) {
    if (result.demands[c] > 0) result.cutOff.push_back(c);
    result.demands[c] = 0;
  }
  for (double& limit : result.limits) limit *= share;
  return result;
}

Answer Engine::solve(const Formulation& formulation, const Question& question) {
  const Terms& terms = formulation.terms;
  flows_.level = 0;
  if (terms.worths.empty()) {
    routeAll(context_, flows_, terms.demands);
  } else {
    routeAtMost(context_, flows_, terms.demands);
  }
  const std::unique_ptr<Pricer> ownPricer = makePricer();
  Pricer& pricer = question.pricer != nullptr ? *question.pricer : *ownPricer;
  ColumnGeneration generation(context_, formulation, flows_, pricer, question.stop, question.onRound);
  Proof proof;
  const bool recordsProof = keepsProofs_ && question.pricer == nullptr && !fixed_;
  if (recordsProof) generation.incumbent().copyProofsTo(proof.known);
  warmUp(generation, terms, question);
  generation.allowWork(question.mostMasterWork);
  Outcome outcome = closeGap(generation, terms, question);
  if (!pricer.isExact() && outcome != Outcome::Stopped) {
    // One exact search at the last prices gives a true bound all the same.
    generation.usePricer(*ownPricer);
    if (!generation.tryPrices(generation.masterPrices())) outcome = Outcome::Stopped;
  }
  if (outcome == Outcome::Infeasible) {
    startPrices_.clear();
    return {outcome};
  }
  const Incumbent& incumbent = generation.incumbent();
  incumbent.repairRoutes(flows_);
  startPrices_ = incumbent.prices();
  if (!proof.known.prices.empty()) lastProof_ = {terms.linkCosts, std::move(proof.known)};
  if (incumbent.isSettled()) outcome = incumbent.isOptimal() ? Outcome::Optimal : Outcome::Settled;
  Answer answer{outcome, incumbent.value(), incumbent.bound(), incumbent.gap(), incumbent.prices()};
  // Opening a link changes the shortest paths, so with segments no price says what that would bring.
  if (question.wantsAllPrices && !context_.instance.segments)
    priceClosedResources(context_, terms, flows_, *ownPricer, answer.prices);
  return answer;
}

/// Makes what it can of the flows and prices at hand before the master runs, by balancing if that pays.
void Engine::warmUp(ColumnGeneration& generation, const Terms& terms, const Question& question) {
  if (question.pricer == nullptr && leastCosts_ != nullptr &&
      leastCosts_->holdAt(context_.instance.linkPrices(terms.linkCosts, {}))) {
    generation.knowLeastCosts(leastCosts_->ofCommodities);
  }
  if (const auto& first = question.firstPrices) generation.incumbent().offerPrices(first->prices, first->leastPrices);
  const std::vector<double> prices = startPricesFor(terms.linkCosts);
  const bool hasFreeBound = !prices.empty() && leastPrices_ != nullptr &&
                            leastPrices_->holdAt(context_.instance.linkPrices(terms.linkCosts, prices));
  const bool hasLastProof =
      lastProof_ && std::ranges::equal(terms.linkCosts, lastProof_->atLinkCosts, std::greater_equal<>());
  const bool needsSearchForBound = !prices.empty() && !hasFreeBound && !hasLastProof;
  if (hasLastProof) generation.incumbent().offerPrices(lastProof_->known.prices, lastProof_->known.leastPrices);
  if (hasFreeBound) generation.incumbent().offerPrices(prices, leastPrices_->ofCommodities);
  if (wantsBalancing() && question.mayBalance && question.pricer == nullptr) {
    generation.balance(prices, needsSearchForBound);
    if (question.wantsFewRoutes) generation.mergeSplits();
  } else {
    generation.incumbent().offerFlows(flows_);
    if (needsSearchForBound) generation.tryPrices(prices);
  }
}

/// Overflow proves nothing, since it may only be too cheap. So the client is asked once, and then its cost is raised.
Outcome Engine::closeGap(ColumnGeneration& generation, const Terms& terms, const Question& question) {
  Ending ending = Ending::Overflows;
  if (question.provesInfeasible) {
    const bool isFarOff =
        generation.hasBalancingGivenUp() && peakRatio(loadsOf(context_, flows_), terms.limits) > kFarFromFitting;
    if (!isFarOff) ending = generation.run();
    if (ending == Ending::Overflows && question.provesInfeasible()) return Outcome::Infeasible;
  }
  for (int raises = 0; ending == Ending::Overflows && raises < kMostOverflowRaises; ++raises) ending = generation.run();
  if (ending == Ending::Settled) return Outcome::Settled;
  return ending == Ending::Stopped ? Outcome::Stopped : Outcome::Unproved;
}

double Engine::demand(CommodityIndex commodity) const {
  return demands_.empty() ? context_.instance.commodities[commodity].demand : demands_[commodity];
}

bool Engine::wantsBalancing() const {
  if (balancing_ != Balancing::BySize) return balancing_ == Balancing::Always;
  return context_.instance.commodities.size() >= kFewCommodities;
}

std::unique_ptr<Pricer> Engine::makePricer() const {
  if (fixed_) return std::make_unique<FixedPricer>(context_, *fixed_, makeFreePricer());
  return makeFreePricer();
}

std::unique_ptr<Pricer> Engine::makeFreePricer() const {
  if (context_.instance.segments) return std::make_unique<SegmentPricer>(context_);
  return std::make_unique<ExactPricer>(context_);
}

std::vector<double> Engine::presentLinkCosts(std::span<const double> linkCosts) const {
  std::vector<double> costs = costsWithFailures(linkCosts);
  for (LinkIndex link = 0; link < context_.instance.linkCount(); ++link) {
    if (isClosed(link)) costs[link] = kUnlimited;
  }
  return costs;
}

bool Engine::isClosed(LinkIndex link) const {
  return std::ranges::any_of(context_.instance.uses(link),
                             [&](const Use& use) { return capacities_[use.resource] == 0; });
}

std::vector<double> Engine::costsWithFailures(std::span<const double> linkCosts) const {
  std::vector<double> costs(linkCosts.begin(), linkCosts.end());
  if (costs.empty()) costs.resize(context_.instance.linkCount());
  for (const LinkIndex link : absentLinks_) costs[link] = kUnlimited;
  return costs;
}

/// A resource whose links are all absent is worth nothing now.
std::vector<double> Engine::startPricesFor(std::span<const double> linkCosts) const {
  if (startPrices_.empty()) return {};
  std::vector<double> prices(startPrices_.size());
  for (LinkIndex link = 0; link < context_.instance.linkCount(); ++link) {
    if (linkCosts[link] == kUnlimited) continue;
    // An equation's price may be negative, and would prove nothing of a limit.
    for (const Use& use : context_.instance.uses(link))
      prices[use.resource] = std::max(0.0, startPrices_[use.resource]);
  }
  return prices;
}

bool Engine::LeastPrices::holdAt(std::span<const double> linkPrices) const {
  return std::ranges::equal(linkPrices, atLinkPrices, std::greater_equal<>());
}

}  // namespace cglad
