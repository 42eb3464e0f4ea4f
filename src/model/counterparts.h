#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "cglad/network.h"

// What the parts of one version of a network are in another.
namespace cglad {

/// For each element of the one version, its index in the other.
using Counterparts = std::vector<std::optional<std::uint32_t>>;

enum class Matching : std::uint8_t {
  ByIds,  ///< The same id between the same nodes.
  /// And then what is left between the same nodes, in order, since ids by position shift when a row is deleted.
  ByIdsOrEnds,
};

Counterparts matchLinks(const Network& one, const Network& other, Matching matching);
Counterparts matchCommodities(const Network& one, const Network& other, Matching matching);

/// A technology or airtime goes by its id, and a link's own capacity by that link.
Counterparts matchResources(const Network& one, const Network& other, const Counterparts& links);

}  // namespace cglad
