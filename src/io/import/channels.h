#pragma once

#include "io/import/imported_link.h"
#include "io/import/notes.h"

namespace cglad::io {

/// Gives each channel one spelling, since links on `36` and `ch 36` must share the air. A word such as `none` is no
/// channel, and a link without one has no radios.
void settleChannels(ImportedLinks& links, Notes& notes);

}  // namespace cglad::io
