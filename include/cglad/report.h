#pragma once

#include <string>

#include "cglad/failures.h"
#include "cglad/simulate.h"
#include "cglad/solution.h"
#include "cglad/tune.h"
#include "cglad/upgrade.h"
#include "cglad/verify.h"

namespace cglad {

/// A short account for a person, safe to print on a terminal. The wording is free to change between releases.
std::string summary(const Solution& solution);
std::string summary(const FailureStudy& study);
std::string summary(const Verdict& verdict);
std::string summary(const Simulation& simulation);
std::string summary(const Plan& plan);
std::string summary(const PlanVerdict& verdict);
std::string summary(const Tuning& tuning);
std::string summary(const TuningVerdict& verdict);
std::string summary(const Estimate& estimate);
std::string summary(const EstimateVerdict& verdict);

/// A self-contained page that works offline.
std::string htmlReport(const Solution& solution);
std::string htmlReport(const FailureStudy& study);
std::string htmlReport(const Simulation& simulation);
std::string htmlReport(const Plan& plan);
std::string htmlReport(const Tuning& tuning);
std::string htmlReport(const Estimate& estimate);

}  // namespace cglad
