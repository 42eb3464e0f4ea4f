#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/numbers.h"
#include "cglad/failures.h"
#include "cglad/solution.h"
#include "evaluation/route_links.h"
#include "model/naming/names.h"
#include "model/scenarios.h"

// What the text summary and the HTML report both say about a result. Sentences are plain text, safe for a terminal.
namespace cglad {

/// For a sentence: `technology "wifi"`, `link SE → FI` or `radio at Old mill`.
std::string describeResource(const Names& names, ResourceIndex resource);

/// What `value` measures: `throughput`, `weighted throughput`, `peak utilisation`, `cost` or `total flow`.
std::string_view valueName(const Solution& solution);

/// Whether `value` is a sum of flows, and so has their unit.
bool valueIsRate(const Solution& solution);

/// A percentage under `Objective::Congestion`, else a rate or a number.
std::string formatValue(const Solution& solution, double value);

/// A difference between two values. Under `Objective::Congestion` it is in points of percentage: `3.328 points`.
std::string formatChange(const Solution& solution, double change);

/// What a commodity without one lacks: a feasible `path`, or with segments a feasible `route`.
std::string_view wayName(const Solution& solution);

/// The limits on routes as the end of a sentence, as in `, with one route each of up to 2 segments`. Empty without any.
std::string withLimits(const Solution& solution);

/// Without a full stop, as in `Optimal: throughput 75.42`.
std::string headline(const Solution& solution);

/// What the certificate proves, or that it proves nothing, in full sentences.
std::string whatWasProved(const Solution& solution);

/// What to try if the limits on routes may be why there is no routing. Empty otherwise.
std::string remedyForLimits(const Solution& solution);

/// Load over capacity; 0 where the capacity is 0 or unlimited, or there are no routes.
double utilisation(const Solution& solution, ResourceIndex resource);

/// A resource that has a price.
struct Bottleneck {
  ResourceIndex resource = 0;
  double utilisation = 0;
  double price = 0;
  /// The most by which one more `capacityStep` here improves `value`. Absent under `Fair`, and without a bound.
  std::optional<double> gain;
  /// Under `Fair`, the lowest level that it holds down; `price` is that level's.
  std::optional<double> level;
};

/// Whether its capacity is 0.
bool isClosed(const Network& network, ResourceIndex resource);

/// All of them, dearest first; under `Fair`, lowest level first.
/// The closed ones come last, and with segments not at all.
std::vector<Bottleneck> rankBottlenecks(const Solution& solution);

/// A round amount of capacity, of a size that one would buy, for which gains are given. It is 1 where rates have no
/// units, unless the gain of that is too small to read.
double capacityStep(const Solution& solution);

/// `100 Gbit/s more`, `one more unit` or `1,000 more units`.
std::string describeStep(const Solution& solution);

bool gainIsPrice(const Solution& solution);

/// A sentence on what `Bottleneck::gain`, or under `Fair` its `level`, means.
std::string priceMeaning(const Solution& solution);

/// Whether it gets less than its demand, as one without a demand always does.
bool isShort(const Commodity& commodity, double flow);

/// Up to `most` of those that are short, worst first: by the share of their demand, or under `Fair` by flow / weight.
std::vector<CommodityIndex> worstServed(const Solution& solution, std::size_t most);

/// Says why a commodity gets no more. The solution and the names must outlive it.
class ShortfallReasons {
 public:
  ShortfallReasons(const Solution& solution, const Names& names);
  /// A clause, as in `limited by technology "wifi"`.
  [[nodiscard]] std::string of(CommodityIndex commodity) const;

 private:
  void rankFullResources();

  const Solution* solution_;
  const Names* names_;
  std::vector<Unroutable> unroutable_;  ///< By commodity.
  std::vector<std::size_t> ranks_;      ///< Each resource's place among those that can be to blame.
  mutable RouteLinks routeLinks_;
};

struct TrafficTotals {
  double flow = 0;
  double demand = 0;                ///< `kUnlimited` if some commodity has none.
  std::size_t satisfied = 0;        ///< Commodities at their demand.
  std::size_t starved = 0;          ///< Those that want flow, have a feasible path and get nothing.
  std::size_t split = 0;            ///< Those with more than one route.
  std::optional<double> meanDelay;  ///< Weighted by flow.
};

TrafficTotals totalTraffic(const Solution& solution);

}  // namespace cglad
