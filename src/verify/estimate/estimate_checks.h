#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "base/parallel.h"
#include "cglad/verify.h"
#include "model/scenarios.h"
#include "verify/findings.h"

// The steps of checking an estimate. Comparisons are written so that NaN fails them.
namespace cglad::checker {

/// For each commodity, some links, counters or resources with an amount for each.
using Amounts = std::vector<std::vector<std::pair<std::uint32_t, double>>>;

/// Where the traffic goes in the periods of a phase, while nothing has failed.
struct CountedTraffic {
  CountedTraffic(const Estimate& estimate, const Phase& checked);

  const Phase& phase;
  Amounts shares;    ///< By link.
  Amounts counters;  ///< What a unit adds to each.
};

/// What the duals prove in the phase, but for its unlimited periods: for the intact network, and then for each failure.
/// They are `kUnlimited` where a resource has no dual for some period. A dual that does not cover a commodity is a
/// fault.
std::vector<double> provedLimits(const Estimate& estimate, const CountedTraffic& traffic, const Workers& workers,
                                 Findings& findings);

}  // namespace cglad::checker
