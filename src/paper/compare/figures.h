#pragma once

#include <string>

#include "paper/compare/profile.h"

// The paper's figures, as SVG.
namespace cglad::study {

std::string profileFigure(const Results& results, Metric metric);

/// The delay of each route against its bound, a panel for each method.
std::string delayFigure(const Results& results);

}  // namespace cglad::study
