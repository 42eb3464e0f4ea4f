#pragma once

#include <vector>

#include "cglad/network.h"
#include "model/storage.h"

namespace cglad::radios {

/// For each node with a wireless link, those that it hears, itself included. They rise.
using Hearing = std::vector<std::vector<NodeIndex>>;

/// Nodes hear each other if a wireless link joins them, if one says so, or if they are within the range. Throws
/// `InputError` if `hears` names no node, or if there are too many pairs.
Hearing findHearing(const detail::Topology& topology);

/// The nodes with a wireless link and no position, for which a range can say nothing.
std::vector<NodeIndex> unplacedRadios(const detail::Topology& topology);

/// For links that are about to be removed: who hears whom does not change with that.
void keepHearing(const detail::Topology& old, const std::vector<bool>& isRemoved, std::vector<Node>& nodes);

}  // namespace cglad::radios
