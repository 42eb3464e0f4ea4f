#pragma once

#include <functional>

#include "cglad/verify.h"

namespace cglad::checker {

/// How far above alpha a utilisation may be, relative to it. Plans are often exactly tight, so this must exceed the
/// rounding of both the planner and the solver that routes the scenarios again.
inline constexpr double kPlanTolerance = 1e-8;

/// The same for a cheaper plan by which the checker refutes a claim. It must be below the planner's own tolerance.
inline constexpr double kRefutingTolerance = 1e-10;

/// Routes all demands of a network, within alpha if it can. `start` may be null. Threads may call it at once. Nothing
/// that it returns is trusted.
using Router = std::function<Solution(const Network& network, double alpha, const Solution* start, int threads)>;

/// `verifyPlan`, but for the solver, which the checker does not see.
PlanVerdict checkPlan(const Plan& plan, int threads, const Router& route);

}  // namespace cglad::checker
