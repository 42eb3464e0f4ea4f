#pragma once

#include <functional>
#include <optional>
#include <string>

#include "io/import/imported_link.h"
#include "io/import/notes.h"

namespace cglad::io {

using PositionOf = std::function<std::optional<Position>(const std::string& node)>;

/// Sets each link's `spec.delay`: to its own, or else from its length, its ends' positions or the other links' median.
void fillDelays(ImportedLinks& links, const PositionOf& positionOf, Notes& notes);

}  // namespace cglad::io
