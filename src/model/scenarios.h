#pragma once

#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "cglad/scenario.h"

// The one place that lists failures.
namespace cglad {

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
