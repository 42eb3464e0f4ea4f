#include "planning/upgrade/bundles.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace cglad::upgrade {
namespace {

/// Only modules that cost nearly the same for their capacity, and are needed by the thousand, take this many steps.
constexpr std::size_t kMostBundleSteps = 200'000;
/// For so many, the search also follows the ways that can only tie in cost, since they may give more capacity.
constexpr std::size_t kStepsForTies = 1000;

double costForUnit(const Module& module) { return module.cost / module.capacity; }

Bundle bundleOf(const Offer& offer, std::vector<double> counts) {
  Bundle bundle{std::move(counts)};
  for (std::size_t m = 0; m < offer.modules.size(); ++m) {
    bundle.capacity += bundle.counts[m] * offer.modules[m].capacity;
    bundle.cost += bundle.counts[m] * offer.modules[m].cost;
  }
  return bundle;
}

void keepBetter(std::optional<Bundle>& best, Bundle other) {
  const bool ties = best && relativeGap(other.cost, best->cost) <= kRounding;
  if (!best || (ties ? other.cost > 0 && other.capacity > best->capacity : other.cost < best->cost))
    best = std::move(other);
}

/// A linear program with two rows has an optimum with one kind of module, or with two that use up the limit.
std::optional<Bundle> cheapestParts(const Offer& offer, double capacity) {
  const double most = offer.most ? *offer.most : kUnlimited;
  std::optional<Bundle> best;
  for (std::size_t large = 0; large < offer.modules.size(); ++large) {
    const double largeCapacity = offer.modules[large].capacity;
    if (capacity > most * largeCapacity * (1 + kRounding)) continue;
    std::vector<double> counts(offer.modules.size());
    counts[large] = std::min(most, capacity / largeCapacity);
    keepBetter(best, bundleOf(offer, counts));
    for (std::size_t small = 0; small < counts.size(); ++small) {
      const double smallCapacity = offer.modules[small].capacity;
      if (smallCapacity >= largeCapacity || most * smallCapacity >= capacity) continue;
      counts[large] = std::min(most, (capacity - (most * smallCapacity)) / (largeCapacity - smallCapacity));
      counts[small] = most - counts[large];
      keepBetter(best, bundleOf(offer, counts));
      counts[small] = 0;
    }
  }
  return best;
}

/// A covering knapsack, by depth-first search over the modules, the largest first. The counts of one are tried from the
/// end at which they promise most, for as long as the rest could still be had for less.
class WholeBundleSearch {
 public:
  explicit WholeBundleSearch(const Offer& offer) : offer_(offer), order_(offer.modules.size()), counts_(order_.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(
        order_, {}, [&](std::size_t m) { return std::pair(-offer.modules[m].capacity, offer.modules[m].cost); });
  }

  std::optional<Bundle> run(double capacity) {
    const double most = offer_.most ? *offer_.most : kUnlimited;
    if (const double step = commonStep(); step > 0) capacity = step * countFor(capacity, {step});
    // The largest module alone serves if anything does.
    const auto largest = std::ranges::max_element(offer_.modules, {}, &Module::capacity);
    std::vector<double> counts(counts_.size());
    const double count = counts[largest - offer_.modules.begin()] = countFor(capacity, *largest);
    if (count > most) return std::nullopt;
    best_ = bundleOf(offer_, std::move(counts));
    search(0, capacity, most, 0);
    best_->isCheapest = steps_ <= kMostBundleSteps;
    return best_;
  }

 private:
  static double countFor(double capacity, const Module& module) {
    return std::ceil(capacity / module.capacity * (1 - kCancellation));
  }

  /// What all bundles are multiples of, if the capacities are whole numbers, and else 0.
  [[nodiscard]] double commonStep() const {
    std::int64_t step = 0;
    for (const Module& module : offer_.modules) {
      if (module.capacity != std::floor(module.capacity)) return 0;
      step = std::gcd(step, static_cast<std::int64_t>(module.capacity));
    }
    return static_cast<double>(step);
  }

  void search(std::size_t place, double capacityLeft, double modulesLeft, double cost) {
    const std::size_t m = order_[place];
    const Module& module = offer_.modules[m];
    const double enough = countFor(capacityLeft, module);
    if (enough <= modulesLeft) {
      counts_[m] = enough;
      keepBetter(best_, bundleOf(offer_, counts_));
    }
    if (place + 1 < order_.size())
      searchBelow(place, std::min(enough - 1, modulesLeft), capacityLeft, modulesLeft, cost);
    counts_[m] = 0;
  }

  /// Up to `most` of this module, with smaller ones for the rest.
  void searchBelow(std::size_t place, double most, double capacityLeft, double modulesLeft, double cost) {
    const Module& module = offer_.modules[order_[place]];
    const double nextCapacity = offer_.modules[order_[place + 1]].capacity;
    double costOfRest = kUnlimited;
    for (const std::size_t m : std::span(order_).subspan(place + 1)) {
      costOfRest = std::min(costOfRest, costForUnit(offer_.modules[m]));
    }
    // With fewer, the smaller ones that the limit allows would not do.
    const double beyondSmaller = capacityLeft - (modulesLeft * nextCapacity);
    const double fewest = beyondSmaller > 0 && module.capacity > nextCapacity
                              ? std::floor(beyondSmaller / (module.capacity - nextCapacity))
                              : 0;
    const bool isBestValue = costForUnit(module) <= costOfRest;
    for (double tried = 0; fewest + tried <= most && ++steps_ <= kMostBundleSteps; ++tried) {
      const double count = counts_[order_[place]] = isBestValue ? most - tried : fewest + tried;
      const double left = capacityLeft - (count * module.capacity);
      const double spent = cost + (count * module.cost);
      const double toBeat = best_->cost * (steps_ <= kStepsForTies ? 1 + kRounding : 1 - kRounding);
      if (spent + (left * costOfRest) >= toBeat) break;
      search(place + 1, left, modulesLeft - count, spent);
    }
  }

  const Offer& offer_;
  std::vector<std::size_t> order_;
  std::vector<double> counts_;
  std::optional<Bundle> best_;
  std::size_t steps_ = 0;
};

}  // namespace

std::optional<Bundle> cheapestBundle(const Offer& offer, double capacity, bool fractional) {
  if (capacity <= 0) return Bundle{std::vector<double>(offer.modules.size())};
  return fractional ? cheapestParts(offer, capacity) : WholeBundleSearch(offer).run(capacity);
}

std::optional<Basket> cheapestBasket(const Problem& problem, const Additions& needed) {
  Basket basket;
  for (std::size_t o = 0; o < needed.size(); ++o) {
    std::optional<Bundle> bundle = cheapestBundle(problem.offers[o], needed[o], problem.options.fractional);
    if (!bundle) return std::nullopt;
    basket.additions.push_back(bundle->capacity);
    basket.cost += bundle->cost;
    basket.bundles.push_back(std::move(*bundle));
  }
  return basket;
}

double unitCost(const Offer& offer) { return costForUnit(std::ranges::min(offer.modules, {}, costForUnit)); }

}  // namespace cglad::upgrade
