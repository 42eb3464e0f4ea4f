#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cglad/upgrade.h"
#include "model/naming/names.h"

namespace cglad {

/// The traffic that one failure cuts off, whatever is bought. That of a failed node itself is left out: every node has
/// some, and it would bury the failures that a new link could mend.
struct Unprotected {
  std::size_t failure = 0;  ///< A position in `Plan::failures`.
  std::vector<CommodityIndex> commodities;
  double demand = 0;  ///< With each commodity at its greatest.
};

/// The greatest demand first. Empty without a plan, as not every failure has then been tried.
std::vector<Unprotected> listUnprotected(const Plan& plan);

/// The traffic that is late in the intact network, or that one failure adds to that.
struct LateTraffic {
  std::optional<std::size_t> failure;
  std::span<const CommodityIndex> commodities;
  double demand = 0;
};

/// The intact network first, and then the greatest demand. Empty without a plan.
std::vector<LateTraffic> listLate(const Plan& plan);

/// Absent unless it is the failure of a node.
std::optional<NodeIndex> failedNode(const Network& network, const SurvivedFailure& failure);

/// A sentence that owns up to what `listUnprotected` leaves out. Empty unless nodes fail.
std::string noteOnFailedNodes(const Plan& plan);

/// A sentence, or nothing if they cut no traffic off.
std::string warningOfPlannedOutages(const Plan& plan, const Names& names);

}  // namespace cglad
