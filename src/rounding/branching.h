#pragma once

#include <optional>
#include <span>

#include "rounding/goal.h"

namespace cglad::rounding {

/// What is known when the choice of routes is handed to branch and bound.
struct Known {
  const Flows& fractional;  ///< With a route for each commodity that has one.
  std::span<const double> prices;
  double bound;
  std::optional<double> best;
};

struct Chosen {
  /// Those of a routing that is better than the best known. A commodity to which it gives no flow has the largest
  /// of its fractional routes.
  std::optional<Flows> routes;
  bool isOptimal = false;  ///< No routing is better than that one, or than the best known.
};

/// For small problems: lists every route that a better routing could take, and chooses among them by branch and bound.
/// It gives up after about so much work, in rows and columns of the linear programs that it solves.
Chosen chooseByBranchAndBound(const Goal& goal, const Known& known, double mostWork);

}  // namespace cglad::rounding
