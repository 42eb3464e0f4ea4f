#pragma once

#include <span>
#include <string>
#include <vector>

#include "cglad/network.h"
#include "model/naming/names.h"

namespace cglad {

/// Finds where the harm of a failure lies. When a leaf is lost under all-pairs traffic, every node is an end of some
/// cut-off commodity, so of each one only the end that loses the greater share of its commodities counts.
class StrandedNodes {
 public:
  /// The network must outlive it.
  explicit StrandedNodes(const Network& network);

  /// Each of the commodities starts or ends at one of these. Those that lose the greatest share come first.
  [[nodiscard]] std::vector<NodeIndex> of(std::span<const CommodityIndex> cutOff) const;

 private:
  std::span<const Commodity> commodities_;
  std::vector<double> ends_;  ///< How many commodities start or end at each node.
};

/// For a terminal: a few commodities by name, and more by where they are, as in `78 to or from FI`.
std::string describeCutOff(const Names& names, const StrandedNodes& stranded, std::span<const CommodityIndex> cutOff);

}  // namespace cglad
