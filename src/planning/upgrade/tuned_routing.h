#pragma once

#include "planning/upgrade/candidate_search.h"

// Purchases and changes of metrics and policies, chosen together.
namespace cglad::upgrade {

/// Throws `InputError` for a network that is too large.
void checkCanBeTuned(const Plan& plan);

/// A design that is no dearer than `untuned`, which `candidates` has found. If it is a plan, its changes go into
/// `plan`.
Design cheapestWithChanges(const Problem& problem, Design untuned, CandidateSearch& candidates, const Workers& workers,
                           const Deadline& deadline, Plan& plan);

}  // namespace cglad::upgrade
