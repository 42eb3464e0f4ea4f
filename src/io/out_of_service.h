#pragma once

#include <span>
#include <string>

#include "cglad/error.h"
#include "cglad/network.h"

namespace cglad::io {

/// The network without the links that the failure of each named element takes, as `--down` asks. A name is that of a
/// link, node, technology or risk group, and may say which, as in `node:NAME`. Throws an `InputError` with no place.
Network withOutOfService(const Network& network, std::span<const std::string> names, const WarningHandler& warn);

}  // namespace cglad::io
