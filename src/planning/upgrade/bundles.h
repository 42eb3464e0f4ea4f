#pragma once

#include <optional>
#include <span>
#include <vector>

#include "planning/upgrade/problem.h"

namespace cglad::upgrade {

/// Some modules of one offer.
struct Bundle {
  std::vector<double> counts;  ///< One for each of its modules.
  double capacity = 0;
  double cost = 0;
  bool isCheapest = true;  ///< False if the search for it gave up.
};

/// The cheapest modules with at least this capacity, and of those the most capacity for the money. Nothing if the
/// offer's limit is too low.
std::optional<Bundle> cheapestBundle(const Offer& offer, double capacity, bool fractional);

/// A bundle for each offer.
struct Basket {
  std::vector<Bundle> bundles;
  Additions additions;
  double cost = 0;
};

std::optional<Basket> cheapestBasket(const Problem& problem, const Additions& needed);

/// The least cost for a unit of capacity.
double unitCost(const Offer& offer);

}  // namespace cglad::upgrade
