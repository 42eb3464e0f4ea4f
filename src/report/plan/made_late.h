#pragma once

#include <vector>

#include "cglad/upgrade.h"

namespace cglad {

/// On shortest paths a new link attracts traffic by its metric, however slow it is. These commodities are late in a
/// scenario in which they would be on time without the plan's new links. They rise.
std::vector<CommodityIndex> madeLateByNewLinks(const Plan& plan);

}  // namespace cglad
