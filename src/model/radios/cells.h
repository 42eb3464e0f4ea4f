#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "cglad/network.h"
#include "model/storage.h"

// A cell is the wireless links that radios join, directly or through others. It has one channel.
namespace cglad::radios {

/// The links of each, rising, and the cells in the order of their first links. Throws `InputError` for a radio on two
/// channels.
std::vector<std::vector<LinkIndex>> findCells(const detail::Topology& topology);

inline std::vector<std::vector<LinkIndex>> findCells(const Network& network) {
  return findCells(*NetworkAccess::topology(network));
}

/// Moves the cell of each of these links. Its radios get names if they had none, so that it stays a cell of its own.
void setChannels(detail::Topology& topology, std::span<const std::pair<LinkIndex, std::string>> channels);

}  // namespace cglad::radios
