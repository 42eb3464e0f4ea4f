#pragma once

#include <cstddef>
#include <vector>

#include "planning/upgrade/cuts.h"

namespace cglad::upgrade {

/// Cuts that need no solve: the links around a connected set of nodes must carry the traffic that crosses its border in
/// the intact network. They hold for parts of modules as any cut does, but gain the most from rounding. The sets are
/// all single nodes, and others that are grown by chance.
std::vector<Cut> listCutSets(const Problem& problem);

}  // namespace cglad::upgrade
