#pragma once

#include <map>
#include <string>

#include "io/frr/database.h"
#include "io/import/importer.h"

namespace cglad::io::frr {

/// Adds a node for each vertex, with its address and its label. Gives the nodes' ids by those of the vertices.
std::map<std::string, std::string> addRouters(const Database& database, Importer& importer);

}  // namespace cglad::io::frr
