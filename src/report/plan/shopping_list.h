#pragma once

#include <string>
#include <vector>

#include "cglad/upgrade.h"
#include "model/naming/names.h"

namespace cglad {

/// All that a plan buys for one technology or circuit: a line of the shopping list.
struct Order {
  std::vector<ResourceIndex> resources;  ///< One, or the two directions of a circuit.
  std::vector<Purchase> purchases;       ///< The largest module first.
  double added = 0;                      ///< To the capacity of each resource.
  double cost = 0;
  bool isNew = false;  ///< Whether it builds a candidate.

  /// That of the smallest module. What does not fit without that one does not fit without a larger one either.
  [[nodiscard]] const Scenario& neededFor() const { return purchases.back().neededFor; }
};

/// What is new comes first, and then the dearest.
std::vector<Order> listOrders(const Plan& plan);

/// `SE – FI` or `radio at Old mill`.
Name nameOf(const Order& order, const Names& names);

/// `1 × 400 Gbit/s + 2 × 100 Gbit/s`.
std::string describeModules(const Order& order, const Network& network);

/// Its capacity with so much added. Where the two directions differ it gives both: `100 / 20`.
std::string describeCapacity(const Order& order, const Network& network, double added);

}  // namespace cglad
