#pragma once

#include "cglad/estimate.h"
#include "io/import/reading.h"
#include "io/text/source.h"

namespace cglad::io {

Counters readCounterTable(const Source& source, const Network& network, Reading& reading);

}  // namespace cglad::io
