#pragma once

#include <string>
#include <vector>

#include "cglad/upgrade.h"
#include "model/naming/names.h"

// What the summary and the page both say about a plan. Sentences are plain text, safe for a terminal.
namespace cglad {

/// Without a full stop, as in `Optimal: the cheapest plan costs 840`.
std::string headline(const Plan& plan);

/// First the question: what must fit, when, and how it is routed. Then how far the plan can be from the cheapest and
/// what proves that, or why there is no plan. Then what the other kind of routing would do, and who is late or cut off.
std::vector<std::string> explanationOf(const Plan& plan, const Names& names);

/// Empty unless the plan counts on the best routing, and shortest paths would not fit; or its new links
/// make the shortest paths late.
std::string warningOfShortestPaths(const Plan& plan, const Names& names);

/// What to try next. It may be empty.
std::string adviceOn(const Plan& plan);

/// `if SE – FI fails, at 20:00` or `with nothing failed`. Empty if the plan has no other scenario.
std::string describeScenario(const Plan& plan, const Scenario& scenario, const Names& names);

/// Why one of `Plan::tooSmall` cannot grow further, as in `at most 2 modules`, for each of them.
std::vector<std::string> whyTooSmall(const Plan& plan);

}  // namespace cglad
