#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "cglad/solution.h"
#include "support/all_routes.h"

namespace cglad::test {

/// The answer of the plain linear program with a column for every feasible path and a row for every demand.
struct Truth {
  Status status = Status::Optimal;
  double value = 0;
  double leastTotalDelay = 0;  ///< Among the optimal routings.
  std::vector<double> fairFlows;
};

using PathFilter = std::function<bool(std::size_t commodity, const Path& path)>;

/// A filter leaves out the paths that it does not allow.
Truth solveOverAllPaths(const Network& network, Objective objective, double alpha = 1, const PathFilter& allows = {});

/// The same program with a column for each of these routes.
Truth solveOverRoutes(const Network& network, Objective objective, double alpha, const RouteLists& routes);

}  // namespace cglad::test
