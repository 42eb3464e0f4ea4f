#pragma once

#include <cstddef>

#include "io/import/importer.h"

namespace cglad::io {

/// Makes one link of the rows that name the same two ports, as LLDP and CDP do from both ends. It looks at the links
/// from `first` on. The link is down if all the rows from one of its ends say so.
void joinReportsOfPorts(Importer& importer, std::size_t first);

}  // namespace cglad::io
