#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "cglad/scenario.h"

// The one place that lists scenarios.
namespace cglad {

/// Plain traffic counts as one period.
inline std::size_t periodCount(const Network& network) { return std::max<std::size_t>(network.periods().size(), 1); }

/// Consecutive periods that differ in their demands alone: the same links are down, and the same policies hold.
struct Phase {
  std::size_t first = 0;
  std::size_t end = 1;
  std::vector<LinkIndex> down;  ///< By planned outages, rising.

  /// With these links down too, rising.
  [[nodiscard]] std::vector<LinkIndex> downWith(std::span<const LinkIndex> failed) const;
};

/// They cover all periods, in order.
std::vector<Phase> listPhases(const Network& network);

/// The position of the one that holds the period.
template <class Phases>
std::size_t phaseOf(const Phases& phases, std::size_t period) {
  return static_cast<std::size_t>(std::ranges::upper_bound(phases, period, {}, &Phase::end) - phases.begin());
}

/// What one element of the kind is called: `link`, or `risk group`.
std::string_view elementName(FailureKind kind);

/// False only for a node that says so.
bool canFail(const Network& network, FailureKind kind, std::string_view id);

/// Every single failure of this kind, in the network's order.
std::vector<Outage> listFailures(const Network& network, FailureKind kind, const WarningHandler& warn = {});

/// The same for several kinds, kind by kind. A repeated kind counts once.
std::vector<Outage> listFailures(const Network& network, std::span<const FailureKind> kinds,
                                 const WarningHandler& warn = {});

/// The same for a user's question. Throws `InputError` for a kind of which there is none, since some are expected.
std::vector<Outage> failuresAskedFor(const Network& network, std::span<const FailureKind> kinds,
                                     const WarningHandler& warn);

/// Every two of the failures at once, in the order of the first and then of the second.
std::vector<Outage> pairsOf(std::span<const Outage> failures);

/// The failures as entries of a result, with nothing found yet.
template <class Entry>
std::vector<Entry> blankEntries(std::vector<Outage> failures) {
  std::vector<Entry> entries;
  entries.reserve(failures.size());
  for (Outage& failure : failures) entries.push_back({std::move(failure)});
  return entries;
}

}  // namespace cglad
