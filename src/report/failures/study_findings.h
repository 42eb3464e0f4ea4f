#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cglad/failures.h"
#include "model/naming/names.h"

// What the summary and the page both say about a failure study.
namespace cglad {

/// Each failure once, in the period in which it is worst. The worst come first.
std::vector<Failure> worstOfEach(const FailureStudy& study);

/// An aside after a count of scenarios. Empty unless the traffic has several periods.
std::string_view howScenariosCount(const FailureStudy& study);

/// `link`, or `element` if the failures are of several kinds.
std::string_view elementName(const FailureStudy& study);

/// Empty unless the traffic has several periods.
std::string periodName(const FailureStudy& study, std::size_t period);

/// `Intact`, or with periods `Intact and at its busiest, at 20:00`.
std::string whenIntact(const FailureStudy& study);

/// A sentence on what the failures are ranked by.
std::string meaningOfHarm(const FailureStudy& study);

/// Whether the intact network was solved, without which no failure is tried.
bool triedFailures(const FailureStudy& study);

/// Without a full stop, as in `Of 24 link failures, 3 do harm; the worst is SE – FI`.
std::string headline(const FailureStudy& study, const Names& names);
/// Nothing if no failure is `Unproved`.
std::optional<std::string> unprovedWarning(const FailureStudy& study);

/// Whether its search for a routing within the limit on routes ended without one. That proves nothing.
bool foundNoRouting(const Failure& failure);

/// Sentences on how to read a study with limits on routes. Empty without any.
std::string notesOnLimits(const FailureStudy& study);

/// Whether the failure cuts something off or makes it late, leaves no optimum, lowers a low share, or worsens the value
/// by more than the gap.
bool doesHarm(const FailureStudy& study, const Failure& failure);

}  // namespace cglad
