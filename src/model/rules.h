#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "cglad/network.h"
#include "cglad/solution.h"

// The numbers and definitions that every part must agree on.
namespace cglad {

inline constexpr std::size_t kMostNodes = 10'000'000;
inline constexpr std::size_t kMostLinks = 50'000'000;
/// With periods, a commodity counts once for each.
inline constexpr std::size_t kMostCommodities = 50'000'000;
inline constexpr std::size_t kMostPeriods = 1'000'000;
inline constexpr double kLargestNumber = 1e15;
/// Below this, the products and quotients of a few inputs could leave the range of a double.
inline constexpr double kSmallestNumber = 1e-50;

/// Whether the model takes a number for one that must be above 0.
inline bool isPositiveInRange(double number) { return number >= kSmallestNumber && number <= kLargestNumber; }

/// Whether a number can be a count of hops or modules.
inline bool isCount(double number) { return number >= 0 && number <= 1e9 && number == std::floor(number); }

/// How far a route may exceed a delay bound, a capacity or a demand, relative to it.
inline constexpr double kFeasibilityTolerance = 1e-9;

/// Above the capacity by more than rounding.
inline bool isOverloaded(double utilisation) { return utilisation > 1 + kFeasibilityTolerance; }

/// A tuning is optimal if its peak is within this of its bound, which is itself solved to a tenth of that.
inline constexpr double kTuningGap = 1e-6;

/// A bound this near to zero, relative to its largest term, is zero.
inline constexpr double kZeroBoundTolerance = 1e-12;

inline bool mustRouteAll(Objective objective) {
  return objective == Objective::Congestion || objective == Objective::Cost;
}

/// The greatest delay of a feasible path.
inline double delayLimit(const Commodity& commodity) { return commodity.maxDelay * (1 + kFeasibilityTolerance); }

inline double relativeGap(double value, double bound) {
  const double size = std::max(std::abs(value), std::abs(bound));
  return size > 0 ? std::abs(bound - value) / size : 0;
}

/// The size of the dearest link price, which may be negative. An absent link's does not count.
inline double dearestOf(std::span<const double> linkPrices) {
  double dearest = 0;
  for (const double price : linkPrices) dearest = std::max(dearest, price < kUnlimited ? std::abs(price) : 0);
  return dearest;
}

/// The least tie of a nested level that is `slack` from its bound, in price x flow. The slack then pays for at most a
/// thousandth of `meanFlow` to do what the level rules out.
inline double leastTie(double slack, double meanFlow) { return 1000 * slack / meanFlow; }

/// What a commodity must pay for the slack of a nested level to raise it by at most a thousandth.
inline double blockingPrice(double tie, double weight, double meanWeight) {
  return tie * std::max(1.0, meanWeight / weight);
}

inline bool isWireless(const Link& link) { return !link.channel.empty(); }

/// What a unit of flow on the link takes of one of its resources.
inline double loadPerFlow(const Network& network, const Link& link, ResourceIndex resource) {
  const bool isAirtime = isWireless(link) && network.resources()[resource].kind == ResourceKind::Airtime;
  return isAirtime ? link.overhead / link.rate : link.overhead;
}

/// The least of its rate and its capacities.
inline double capacityOf(const Network& network, const Link& link) {
  double least = link.rate;
  for (const ResourceIndex r : link.resources) {
    const Resource& resource = network.resources()[r];
    if (resource.kind != ResourceKind::Airtime) least = std::min(least, resource.capacity);
  }
  return least;
}

inline std::uint32_t hopsOf(const Link& link) { return link.isMembership ? 0 : 1; }

/// For the searches that add up a number for each link.
inline std::vector<double> hopsOfLinks(const Network& network) {
  std::vector<double> hops;
  hops.reserve(network.links().size());
  for (const Link& link : network.links()) hops.push_back(hopsOf(link));
  return hops;
}

/// What the routing protocol counts for the link.
inline double metricOf(const Link& link) { return link.isMembership ? 0 : link.metric.value_or(1); }

/// A link that uses a resource of capacity zero counts as absent.
inline bool isUsable(const Network& network, const Link& link) {
  return std::ranges::none_of(link.resources, [&](ResourceIndex r) { return network.resources()[r].capacity == 0; });
}

}  // namespace cglad
