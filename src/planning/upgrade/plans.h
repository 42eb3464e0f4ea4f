#pragma once

#include <span>
#include <vector>

#include "base/deadline.h"
#include "planning/upgrade/bundles.h"
#include "planning/upgrade/relaxation.h"

// Filling in a `Plan`, for either kind of routing.
namespace cglad::upgrade {

/// With the question and its failures, and no answer yet. Throws `InputError` for a kind of failure that the network
/// lacks.
Plan blankPlan(const Network& network, const UpgradeOptions& options);

/// Each purchase is needed for the scenario whose cut it is the most needed for, or else for the `neediest` of its
/// offer.
void recordPurchases(const Problem& problem, const Basket& basket, std::span<const Cut> cuts,
                     std::span<const Scenario> neediest, Plan& plan);

/// After the purchases. It also sets the gap and the status.
void recordBounds(PriceProof proof, double bound, const Deadline& deadline, Plan& plan);

/// For a cut that even the most that can be bought breaks.
void recordInfeasible(const Cut& cut, Plan& plan);

/// There is no plan, since these have no feasible path whatever is built.
void recordUnroutable(std::span<const CommodityIndex> commodities, int threads, Plan& plan);

}  // namespace cglad::upgrade
