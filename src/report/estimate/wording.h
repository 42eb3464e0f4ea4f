#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/estimate.h"
#include "model/naming/names.h"

// What the summary and the page both say about an estimate. Sentences are plain text, safe for a terminal.
namespace cglad {

/// Without a full stop, as in `The estimated traffic peaks at 62%, and at 91% after the worst failure`.
std::string headline(const Estimate& estimate);

/// What is proved, how well it fits, and how far to trust it.
std::vector<std::string> explanationOf(const Estimate& estimate, const Names& names);

/// On a stop, and on counters that no traffic explains. It may be empty.
std::vector<std::string> alertsOf(const Estimate& estimate);
/// The last of those. Empty if no counter disagrees.
std::string warningOfDisagreement(const Estimate& estimate);

/// A counter in one period.
struct CounterReading {
  std::uint32_t counter = 0;
  std::size_t period = 0;
  double measured = 0;
  double explained = 0;

  /// As `+12%`, of the counter.
  [[nodiscard]] std::string difference() const;
};

/// Each counter at its highest, the highest first.
std::vector<CounterReading> busiestReadings(const Estimate& estimate);
/// Those that the estimate misses by more than the tolerance, each where it does so most. The farthest come first.
std::vector<CounterReading> disagreeingReadings(const Estimate& estimate);

/// Positions in `Estimate::failures`: first those that may or may not overload, and then by how far the limit is above
/// the estimate. Empty without limits.
std::vector<std::uint32_t> leastCertainFailures(const Estimate& estimate);
/// `fits`, `in doubt`, `may overload` or `likely overloads`.
std::string_view outcomeOf(const Estimate& estimate, const EstimatedFailure& failure);

}  // namespace cglad
