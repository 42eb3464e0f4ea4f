#pragma once

#include <string>

#include "paper/compare/profile.h"

// The paper's figures, as SVG.
namespace cglad::study {

std::string profileFigure(const Results& results, Metric metric);

/// The delay of each route against its bound, a panel for each method. `compare` gives it at most 500 routes of
/// each run, and runs groups 1 to 3 a second time for it, with the paper's bound of 30 ms.
std::string delayFigure(const Results& results);

}  // namespace cglad::study
