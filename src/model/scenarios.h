#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "cglad/failures.h"
#include "cglad/upgrade.h"

namespace cglad {

/// False only for a node that says so.
bool canFail(const Network& network, FailureKind kind, std::string_view id);

/// Every single failure of this kind, each with its name and the links that it takes away, and not yet solved.
std::vector<Failure> listFailures(const Network& network, FailureKind kind, const WarningHandler& warn);

/// The same for several kinds, kind by kind, with nothing excused yet. A repeated kind counts once.
std::vector<SurvivedFailure> failuresOfKinds(const Network& network, std::span<const FailureKind> kinds,
                                             const WarningHandler& warn = {});

/// Throws `InputError` for a kind of which there is no failure, since whoever asked for it expects some.
void checkEachKindFails(std::span<const FailureKind> kinds, std::span<const SurvivedFailure> failures);

}  // namespace cglad
