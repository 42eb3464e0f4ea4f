#pragma once

#include <filesystem>
#include <span>

#include "cglad/export.h"

namespace cglad::routers {

/// Adds to each `.undo` file what the one that it replaces removes and it does not. The routers may still hold those
/// policies, for other traffic, and no other file names them.
void keepEarlierUndoing(std::span<RouterFile> files, const std::filesystem::path& folder);

/// Makes the folder if it is missing. If a file is in the way that no export wrote, such as a router's own `r1.conf`,
/// it throws `InputError` and writes nothing.
void writeFolder(std::span<const RouterFile> files, const std::filesystem::path& folder, const WarningHandler& warn);

}  // namespace cglad::routers
