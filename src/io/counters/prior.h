#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cglad/error.h"
#include "cglad/network.h"

namespace cglad::io {

/// For each of the names, the one among the others that is spelt alike or is the same moment.
std::vector<std::optional<std::size_t>> matchPeriods(std::span<const std::string> names,
                                                     std::span<const std::string> among);

/// The network in the counters' periods, with the commodities that an estimate may use. Where it has no such period, a
/// commodity has its mean demand, and only a policy that holds at all times. Without commodities it gets one with no
/// demand for each pair of nodes. Throws `InputError` if that is too large, or an outage names an unknown time.
Network priorNetwork(const Network& network, const std::vector<std::string>& periods, const WarningHandler& warn);

}  // namespace cglad::io
