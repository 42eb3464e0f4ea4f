#pragma once

#include <string_view>

#include "io/text/source.h"

// What people save from vtysh: the database, perhaps among prompts and warnings, or the output of a wrong command.
namespace cglad::io::frr {

inline constexpr std::string_view kCommands =
    "`show isis mpls-te database json` or `show ip ospf mpls-te database json`";

/// Whether it is a database or an attempt to print one.
bool isPrintout(const Source& source);

/// The text with all but the database blanked, so that places in it are those of the file.
/// Refuses a printout that has no database, or several.
Source databaseIn(const Source& source);

}  // namespace cglad::io::frr
