#pragma once

#include <optional>
#include <span>

#include "base/deadline.h"
#include "base/parallel.h"
#include "model/radios/air.h"

namespace cglad::radios {

/// Maximal sets in the dense groups that take more than `share` of their airtime, given what each link takes. Only if
/// there is no such set does it find none. Absent if the deadline came first.
///
/// That is the search for a clique of great weight, which is hard. So it first tries briefly from every bundle, and
/// searches to the end only if that finds nothing.
std::optional<LinkSets> findOverfullSets(const Network& network, std::span<const double> airtimes, double share,
                                         const Workers& workers, const Deadline& deadline);

}  // namespace cglad::radios
