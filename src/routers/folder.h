#pragma once

#include <filesystem>
#include <span>

#include "cglad/export.h"

namespace cglad::routers {

/// Makes the folder if it is missing. If a file is in the way that no export wrote, such as a router's own `r1.conf`,
/// it throws `InputError` and writes nothing.
void writeFolder(std::span<const RouterFile> files, const std::filesystem::path& folder, const WarningHandler& warn);

}  // namespace cglad::routers
