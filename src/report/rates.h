#pragma once

#include <string>

#include "cglad/network.h"

// Rates in the user's units. page/format.js spells them alike.
namespace cglad {

/// A flow, load or demand: `850 Mbit/s` or `1.2 Tbit/s`, or the plain number if the network's rates have no units.
std::string formatRate(const Network& network, double rate);

/// So much of one resource, with all the digits that the user gave: `2.48832 Gbit/s`, or of airtime `2 channels`.
std::string formatCapacity(const Network& network, ResourceIndex resource, double capacity);

inline std::string formatOwnCapacity(const Network& network, ResourceIndex resource) {
  return formatCapacity(network, resource, network.resources()[resource].capacity);
}

}  // namespace cglad
