#pragma once

#include "cglad/network.h"
#include "io/import/node_finder.h"
#include "io/import/reading.h"
#include "io/text/source.h"

// Tells the format from the content, and calls its reader.
namespace cglad::io {

/// With the file's own traffic, unless the options replace it.
Network readAnyNetwork(const Source& source, Reading& reading);

/// The network of `nodes`, with the file's traffic in place of its own.
Network readAnyTraffic(const Source& source, Reading& reading, const NodeFinder& nodes);

TechnologyTable readAnyTechnologies(const Source& source, Reading& reading);

}  // namespace cglad::io
