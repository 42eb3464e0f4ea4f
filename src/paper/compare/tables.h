#pragma once

#include <string>
#include <vector>

#include "paper/compare/results.h"

namespace cglad::study {

/// A line for each run.
std::string runsCsv(const Results& results);

/// The paper's tables of time and throughput, and how its claims fare, as Markdown.
std::string tablesMarkdown(const Results& results);

}  // namespace cglad::study
