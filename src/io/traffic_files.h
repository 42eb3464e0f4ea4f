#pragma once

#include <filesystem>
#include <functional>

#include "cglad/network.h"
#include "io/import/reading.h"
#include "io/text/source.h"

// `TRAFFIC`: these give `network` with other traffic in place of its own.
namespace cglad::io {

Network readTrafficFile(const Source& source, Reading& reading, const Network& network);

/// Each file of the folder is a period, named after it. They stand in order of name, unless the names are times.
Network readTrafficFolder(const std::filesystem::path& folder,
                          const std::function<Source(const std::filesystem::path&)>& load, Reading& reading,
                          const Network& network);

}  // namespace cglad::io
