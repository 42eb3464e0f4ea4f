#pragma once

#include <cstddef>
#include <vector>

#include "base/deadline.h"
#include "estimation/routing_matrix.h"

namespace cglad::estimation {

/// One period's demands. The network's own are the prior. For a commodity that has none, the prior is in proportion to
/// all that its source sends times all that its target receives.
std::vector<double> estimateDemands(const Network& prior, const Counters& counters, const RoutingMatrix& matrix,
                                    std::size_t period, const Deadline& deadline);

}  // namespace cglad::estimation
