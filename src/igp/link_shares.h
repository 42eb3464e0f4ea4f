#pragma once

#include <vector>

#include "igp/forwarding.h"

namespace cglad::igp {

struct LinkShare {
  LinkIndex link;
  double share;  ///< Of all that the source sends, in (0, 1].
};

/// The links of all paths from `source` to the target, each after those that lead to it. None if there is no path. The
/// work grows with their number, so build the graph once for all sources of a target.
std::vector<LinkShare> linkShares(const Forwarding& forwarding, NodeIndex source);

}  // namespace cglad::igp
