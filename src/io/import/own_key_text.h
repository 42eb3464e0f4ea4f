#pragma once

#include "model/storage.h"

namespace cglad::io {

/// The `x-` keys that two files give one element. Where both have a key, or modules, the first one's hold.
detail::OwnKeys mergedOwnKeys(detail::OwnKeys first, const detail::OwnKeys& second);

}  // namespace cglad::io
