#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/frr/values.h"
#include "io/text/source.h"

// What people save from vtysh: the output of one or more commands, perhaps among prompts and warnings.
namespace cglad::io::frr {

inline constexpr std::string_view kIsisCommand = "`show isis database detail json`";
inline constexpr std::string_view kOspfRoutersCommand = "`show ip ospf database router json`";
inline constexpr std::string_view kSecondDatabase =
    "a second database starts here, of another router, protocol, instance, VRF or time; keep one in each file";

using HostNames = std::map<std::string, std::set<SystemId>>;

/// Each source is the file with all but one database blanked, so that places in it are those of the file.
struct Printout {
  std::optional<Source> isis;
  std::vector<Source> ospf;  ///< Router LSAs and network LSAs, in any order.
  std::optional<Source> trafficEngineering;
  HostNames hostNames;  ///< From `show isis hostname`.
};

/// Whether it is a database or an attempt to print one.
bool isPrintout(const Source& source);

/// Refuses a printout that has no database, or two of a kind.
Printout splitPrintout(const Source& source);

}  // namespace cglad::io::frr
