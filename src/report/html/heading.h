#pragma once

#include <string>
#include <vector>

#include "cglad/failures.h"
#include "cglad/simulate.h"
#include "cglad/solution.h"
#include "cglad/upgrade.h"
#include "evaluation/evaluator.h"
#include "model/naming/names.h"
#include "report/html/plan_excerpt.h"

namespace cglad::html {

struct Figure {
  std::string label;
  std::string value;
  std::string note;
};

/// The top of the page. All but the headline may be empty.
struct Heading {
  std::string headline;
  std::string proof;
  std::string command;  ///< To follow the proof.
  std::string variant;  ///< A remark to follow that.
  std::vector<std::string> warnings;
  std::vector<Figure> figures;
  double seconds = 0;
};

Heading heading(const Solution& solution);
Heading heading(const FailureStudy& study, const Names& names);
Heading heading(const Simulation& simulation, const evaluation::Evaluator& evaluator);
Heading heading(const Plan& plan, const PlanExcerpt& excerpt);

}  // namespace cglad::html
