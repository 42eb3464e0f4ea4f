#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/failures.h"
#include "cglad/solution.h"
#include "report/numbers.h"

// What the text summary and the HTML report both say about a result. Sentences are plain text, safe for a terminal.
namespace cglad {

/// A node's label, or failing that its id. Users' text as it stands.
std::string_view nodeName(const Network& network, NodeIndex node);

/// `technology "wifi"` or `link "up"`.
std::string describeResource(const Network& network, ResourceIndex resource);

/// What `value` measures: `throughput`, `weighted throughput`, `peak utilisation`, `cost` or `total flow`.
std::string_view valueName(const Solution& solution);

/// A percentage under `Objective::Congestion`, else a number.
std::string formatValue(Objective objective, double value);

/// Without a full stop, as in `Optimal: throughput 75.4167`.
std::string headline(const Solution& solution);

/// What the certificate proves, or that it proves nothing, in full sentences.
std::string whatWasProved(const Solution& solution);

/// Load over capacity; 0 where the capacity is 0 or unlimited, or there are no routes.
double utilisation(const Solution& solution, ResourceIndex resource);

/// A resource that has a price.
struct Bottleneck {
  ResourceIndex resource = 0;
  double utilisation = 0;
  double price = 0;
  /// The most by which one more unit of its capacity improves `value`. Absent under `Fair`, and without a bound.
  std::optional<double> gain;
  /// Under `Fair`, the lowest level that it holds down; `price` is that level's.
  std::optional<double> level;
};

/// Whether its capacity is 0.
bool isClosed(const Network& network, ResourceIndex resource);

/// All of them, dearest first; under `Fair`, lowest level first.
/// The closed ones come last.
std::vector<Bottleneck> rankBottlenecks(const Solution& solution);

bool gainIsPrice(const Solution& solution);

/// A sentence on what `Bottleneck::gain`, or under `Fair` its `level`, means.
std::string priceMeaning(const Solution& solution);

/// Whether it gets less than its demand, as one without a demand always does.
bool isShort(const Commodity& commodity, double flow);

/// Up to `most` of those that are short, worst first: by the share of their demand, or under `Fair` by flow / weight.
std::vector<CommodityIndex> worstServed(const Solution& solution, std::size_t most);

/// Says why a commodity gets no more. The solution must outlive it.
class ShortfallReasons {
 public:
  explicit ShortfallReasons(const Solution& solution);
  /// A clause, as in `limited by technology "wifi"`.
  [[nodiscard]] std::string of(CommodityIndex commodity) const;

 private:
  const Solution* solution_;
  std::vector<Unroutable> unroutable_;  ///< By commodity.
  std::vector<std::size_t> ranks_;      ///< Each resource's place among the bottlenecks.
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

/// `link`, `technology` or `node`.
std::string_view elementName(FailureKind kind);

/// Whether the intact network was solved, without which no failure is tried.
bool triedFailures(const FailureStudy& study);

/// Without a full stop, as in `3 of 24 link failures do harm; the worst is "a-b"`.
std::string headline(const FailureStudy& study);
/// Nothing if no failure is `Unproved`.
std::optional<std::string> unprovedWarning(const FailureStudy& study);

/// Whether the failure cuts something off, leaves no optimum, or worsens the value by more than the gap.
bool doesHarm(const FailureStudy& study, const Failure& failure);

}  // namespace cglad
