#pragma once

#include <vector>

#include "tuning/search/workbench.h"

// A planner makes the changes one by one, and may stop after any.
namespace cglad::tuning {

/// Puts the changes in order: those that help most first, as far as every step keeps the guarantee. It fills in what
/// each step comes to, in all scenarios. Without a workbench, the order stays.
void putInSteps(std::vector<Change>& changes, const Question& question, const Guarantee& guarantee, Workbench* bench,
                const Workers& workers, const Deadline& forOrdering);

/// By the scenarios that the workbench watches. After the deadline, the rest stay in the order that they have.
std::vector<Change> bestOrder(std::vector<Change> changes, Workbench& bench, const Deadline& deadline);

/// Fills in what each step comes to. Returns some scenarios in which a step breaks the guarantee.
std::vector<Scenario> followSteps(std::vector<Change>& changes, const Question& question, const Guarantee& guarantee,
                                  const Workers& workers);

}  // namespace cglad::tuning
