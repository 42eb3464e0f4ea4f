#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "cglad/error.h"
#include "cglad/network.h"

namespace cglad {

/// Whether any link has one, so that the network says how its routers forward.
inline bool hasMetrics(const Network& network) {
  return std::ranges::any_of(network.links(), [](const Link& link) { return link.metric.has_value(); });
}

/// Each link's metric. A link without one has 1, with a warning, and a membership has 0.
std::vector<double> linkMetrics(const Network& network, const WarningHandler& warn);

inline constexpr std::array<std::string_view, 5> kMetricBases{"hops", "delay", "cost", "overhead", "capacity"};

/// The network with every metric worked out from one of `kMetricBases`. Throws `InputError`.
Network withMetricsFrom(const Network& network, std::string_view basis);

}  // namespace cglad
