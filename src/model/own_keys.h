#pragma once

#include <string_view>

#include "model/storage.h"

// The user's own `x-` keys, which are carried from a network file to the next and mean nothing in between.
namespace cglad {

/// Empty for an element that has none.
const detail::OwnKeys& ownKeysOf(const detail::OwnKeysById& all, std::string_view id);

Network withTopologyKeys(Network network, detail::TopologyKeys keys);
Network withCommodityKeys(Network network, detail::OwnKeysById keys);

}  // namespace cglad
