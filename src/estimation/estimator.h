#pragma once

#include "base/deadline.h"
#include "cglad/estimate.h"

namespace cglad::estimation {

/// The estimate has its counters, its failures, its tolerance, and the network with the prior in the counters' periods.
/// This gives it the estimated traffic, the loads that explains, and with failures its limits.
void answer(Estimate& estimate, const EstimateOptions& options, const Deadline& deadline);

}  // namespace cglad::estimation
