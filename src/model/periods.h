#pragma once

#include <string_view>

#include "cglad/network.h"

namespace cglad {

/// The network without periods, and with the demands of the named one. Unless a period has that name, `max` takes each
/// commodity's greatest demand. Throws `InputError`.
Network inPeriod(const Network& network, std::string_view name);

/// For whatever takes one demand for each commodity: refuses a network with several periods, naming the remedy.
void checkOnePeriod(const Network& network);

}  // namespace cglad
