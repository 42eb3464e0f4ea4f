#pragma once

#include <string>

#include "cglad/network.h"

// Rates in the user's units. page/format.js spells them alike.
namespace cglad {

/// A flow, load or demand: `850 Mbit/s` or `1.2 Tbit/s`, or the plain number if the network's rates have no units.
std::string formatRate(const Network& network, double rate);

/// The same with all the digits that the user gave: `2.48832 Gbit/s`.
std::string formatCapacity(const Network& network, double capacity);

}  // namespace cglad
