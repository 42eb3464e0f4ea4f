#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "cglad/network.h"

// Ids as they may stand in a file's name, in a comment and in a command. No other text of the user's gets into a file
// for a router.
namespace cglad::routers {

/// Letters, digits, `_`, and `-` and `.` after the start stay. Any other byte becomes `%` and its code, as in a URL, so
/// `../x` is `%2E.%2Fx`. If that is longer than `longest`, it is cut and ends in `~` and `position`. So different
/// elements never get the same name.
std::string safeName(std::string_view id, std::size_t position, std::size_t longest);

/// Short enough for a file's name.
std::string safeNodeName(const Network& network, NodeIndex node);

/// Short enough for FRR's name of a policy.
std::string safeCommodityName(const Network& network, CommodityIndex commodity);

}  // namespace cglad::routers
