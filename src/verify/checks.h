#pragma once

#include <optional>
#include <span>
#include <vector>

#include "cglad/solution.h"
#include "model/rules.h"
#include "verify/findings.h"
#include "verify/route_search.h"

// The checker's steps. Comparisons are written so that NaN fails them.
namespace cglad::checker {

/// Sums over millions of terms are compared to 1e-9, and products of tiny numbers must not vanish.
using Sum = long double;

/// Rounding in the value and in the bound may each take the whole tolerance.
inline constexpr double kGapRounding = 2 * kFeasibilityTolerance;

inline bool routesAllDemands(Objective objective) {
  return objective == Objective::Congestion || objective == Objective::Cost;
}

/// Whether a solution under `Fair` must prove every commodity's share.
inline bool claimsFairness(const Solution& solution) {
  return solution.status == Status::Optimal || solution.status == Status::Feasible;
}

/// Checks that indices, sizes and numbers are in range. The other steps rely on that.
void checkShape(const Solution& solution, Findings& findings);
/// The parts of that which hold for plans too.
void checkPrice(const Network& network, ResourceIndex resource, double price, Findings& findings);
void checkAlphaAndTolerance(double alpha, double gapTolerance, Findings& findings);

/// What the routes amount to.
struct Usage {
  std::vector<double> flows;
  std::vector<Sum> linkFlows;
  std::vector<Sum> loads;
  double value = 0;
  std::size_t lateRoutes = 0;
};

/// Checks each route, the limits on routes and segments, the demands, the capacities and the stated loads.
Usage checkRouting(const Solution& solution, const RouteSearch& search, Findings& findings);

/// Each link's overhead times the sum of its resources' prices, those of airtime over its rate; 0 for a link that no
/// path may use.
std::vector<double> linkPricesOf(const Network& network, std::span<const double> prices);

/// The bound that the prices prove, under any objective but `Fair`. No prices count as zero prices.
std::optional<double> provedBound(const Solution& solution, const RouteSearch& search);

/// Whether the prices, without the costs, prove that the demands do not fit.
bool provesInfeasibility(const Solution& solution, const RouteSearch& search);

void checkUnroutable(const Solution& solution, const RouteSearch& search, Findings& findings);
void checkInfeasible(const Solution& solution, const RouteSearch& search, Findings& findings);
void checkUnbounded(const Solution& solution, const RouteSearch& search, Findings& findings);

struct LevelProof {
  double gap = 0;         ///< The worst level's.
  bool complete = false;  ///< Every routable commodity is at its demand or in a level.
};

/// Needs a routing that has passed `checkRouting`. With a limit on routes, the proof is over its own routes only.
LevelProof checkLevels(const Solution& solution, const Usage& usage, const PathSearch& search, int threads,
                       Findings& findings);

}  // namespace cglad::checker
