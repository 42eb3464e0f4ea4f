#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "cglad/solve.h"
#include "engine/engine.h"

// From a fractional optimum to routes that routers can hold. Throughout this folder a routing is a `Flows` whose
// columns are its routes: none is "unserved", and one without flow is the route that its commodity would take.
namespace cglad::rounding {

/// What a routing must keep to, and what it is worth.
struct Goal {
  /// For the network as the engine now has it. Both must outlive the goal.
  Goal(const Engine& given, const SolveOptions& solveOptions);

  /// Nothing if it passes a limit. The number of routes is not checked.
  [[nodiscard]] std::optional<double> valueOf(const Flows& routes) const;
  [[nodiscard]] bool routesAll() const { return mustRouteAll(options.objective); }
  [[nodiscard]] bool isBetter(double value, double other) const { return routesAll() ? value < other : value > other; }

  const Engine& engine;
  const Context& context;
  const SolveOptions& options;
  std::size_t mostRoutes;
  /// Under `congestion`, the capacities. 0 for a resource that is unlimited or closed.
  std::vector<double> limits;
  std::vector<double> linkCosts;     ///< The objective's own, or none.
  std::vector<double> virtualCosts;  ///< For each virtual link. Infinite for one that is absent.
};

}  // namespace cglad::rounding
