// On shortest paths the set of candidates decides the loads, and the loads decide the rest. So the checker can find the
// least cost for itself.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "verify/plan/plan_checks.h"
#include "verify/plan/remains.h"

namespace cglad::checker {
namespace {

/// What modules with some capacity cost at the least, and the cheapest that were found. They differ only where the
/// search gives up, and are infinite if the offer's limit is too low.
struct Price {
  double bound = 0;
  double found = 0;
};

/// Tries each number of each module, the best value first, for as long as the rest could still be had for less.
class ModuleSearch {
 public:
  explicit ModuleSearch(const Offer& offer) : modules_(offer.modules), most_(offer.most ? *offer.most : kUnlimited) {
    std::ranges::sort(modules_, {}, [](const Module& one) { return one.cost / one.capacity; });
  }

  Price priceOf(double capacity) {
    if (capacity <= 0) return {};
    if (std::ranges::all_of(modules_, [](const Module& one) { return one.capacity == std::floor(one.capacity); })) {
      std::int64_t divisor = 0;
      for (const Module& one : modules_) divisor = std::gcd(divisor, static_cast<std::int64_t>(one.capacity));
      capacity = std::ceil(capacity / static_cast<double>(divisor)) * static_cast<double>(divisor);
    }
    least_ = kUnlimited;
    stepsLeft_ = kMostSteps;
    extend(modules_, capacity, most_, 0);
    return {stepsLeft_ > 0 ? least_ : capacity * modules_.front().cost / modules_.front().capacity, least_};
  }

 private:
  static constexpr int kMostSteps = 1'000'000;

  void extend(std::span<const Module> rest, double missing, double allowed, double spent) {
    const Module& module = rest.front();
    const double enough = std::ceil(missing / module.capacity);
    if (enough <= allowed) least_ = std::min(least_, spent + (enough * module.cost));
    rest = rest.subspan(1);
    for (double count = std::min(enough - 1, allowed); count >= 0 && !rest.empty() && --stepsLeft_ > 0; --count) {
      const double left = missing - (count * module.capacity);
      const double cost = spent + (count * module.cost);
      if (cost + (left * rest.front().cost / rest.front().capacity) >= least_ * (1 - kRefutingTolerance)) break;
      extend(rest, left, allowed - count, cost);
    }
  }

  std::vector<Module> modules_;
  double most_;
  double least_ = kUnlimited;
  int stepsLeft_ = 0;
};

/// The cost of one set of candidates, as its scenarios are taken in one by one.
class SetTrial {
 public:
  SetTrial(const PlanContext& context, std::span<const Offer> building)
      : context_(context),
        network_(withCandidatesBuilt(context.plan.network, building)),
        offerOf_(network_.resources().size(), kNotForSale),
        additions_(context.offers.size()),
        prices_(context.offers.size()) {
    for (std::size_t o = 0; o < context.offers.size(); ++o) {
      const Offer& offer = context.offers[o];
      const bool isBuilt = std::ranges::count(building, offer.resources, &Offer::resources) > 0;
      if (offer.isCandidate && !isBuilt) continue;
      for (const ResourceIndex r : offer.resources) offerOf_[r] = o;
      if (isBuilt) add(o, kSmallestNumber);
    }
  }

  /// `excused` is how many commodities no set could connect.
  void takeIn(const Scenario& opening, std::size_t excused) {
    const Remains remains = context_.remainsOf(network_, opening, PlannedRouting::Igp);
    isPossible_ = isPossible_ && remains.stranded().size() == excused;
    const double alpha = alphaIn(context_.plan, opening) * (1 + kRefutingTolerance);
    for (std::size_t p = opening.period; p < context_.phaseAround(opening).end && isPossible_; ++p) {
      const std::vector<Sum> loads = remains.forwardedLoads(context_.demandsIn(p));
      for (ResourceIndex kept = 0; kept < loads.size(); ++kept) {
        if (loads[kept] == 0) continue;
        const ResourceIndex r = remains.inWhole(kept, network_);
        const auto missing = static_cast<double>((loads[kept] / alpha) - context_.plan.network.resources()[r].capacity);
        if (missing > 0 && offerOf_[r] == kNotForSale) isPossible_ = false;
        if (missing > 0 && offerOf_[r] != kNotForSale) add(offerOf_[r], missing);
      }
    }
  }

  [[nodiscard]] Price cost() const {
    if (!isPossible_) return {kUnlimited, kUnlimited};
    Price sum;
    for (const Price& price : prices_) sum = {sum.bound + price.bound, sum.found + price.found};
    return sum;
  }

 private:
  static constexpr std::size_t kNotForSale = SIZE_MAX;

  void add(std::size_t offer, double capacity) {
    if (capacity <= additions_[offer]) return;
    additions_[offer] = capacity;
    prices_[offer] = ModuleSearch(context_.offers[offer]).priceOf(capacity);
  }

  const PlanContext& context_;
  Network network_;
  std::vector<std::size_t> offerOf_;
  std::vector<double> additions_;
  std::vector<Price> prices_;
  bool isPossible_ = true;
};

/// Those that the plan names come first: they most likely show that another set is no cheaper.
std::vector<Scenario> tellingOpeningsFirst(const PlanContext& context) {
  const Plan& plan = context.plan;
  std::vector<bool> isNamed(plan.failures.size());
  for (const Purchase& purchase : plan.purchases) {
    if (purchase.neededFor.failure) isNamed[*purchase.neededFor.failure] = true;
  }
  for (const ScenarioPrices& priced : plan.prices) {
    if (priced.scenario.failure) isNamed[*priced.scenario.failure] = true;
  }
  std::vector<Scenario> openings = context.openings;
  std::ranges::stable_partition(openings, [&](const Scenario& one) { return !one.failure || isNamed[*one.failure]; });
  return openings;
}

std::vector<Offer> setOf(std::span<const Offer> candidates, std::size_t bits) {
  std::vector<Offer> building;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    if (((bits >> i) & 1U) != 0) building.push_back(candidates[i]);
  }
  return building;
}

}  // namespace

LeastCost leastCostOnShortestPaths(const PlanContext& context, const Harm& harm, double costToBeat) {
  const std::vector<Scenario> openings = tellingOpeningsFirst(context);
  std::vector<Price> costs(std::size_t{1} << context.candidates.size());
  context.workers.forEach(costs.size(), [&](std::size_t bits, std::size_t /*worker*/) {
    SetTrial trial(context, setOf(context.candidates, bits));
    for (const Scenario& opening : openings) {
      if (trial.cost().bound >= costToBeat) break;
      trial.takeIn(opening, harm[context.openingOf(opening)].cutOff.size());
    }
    costs[bits] = trial.cost();
  });
  LeastCost least{std::min(costToBeat, std::ranges::min(costs, {}, &Price::bound).bound)};
  const auto cheapest = std::ranges::min_element(costs, {}, &Price::found);
  if (cheapest->found < costToBeat) {
    least.found = cheapest->found;
    least.building = setOf(context.candidates, static_cast<std::size_t>(cheapest - costs.begin()));
  }
  return least;
}

}  // namespace cglad::checker
