#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "cglad/solution.h"

namespace cglad::routers {

/// The MPLS labels of a network's segments. A node's label must mean that node everywhere, and a link's must mean that
/// link at its source.
class LabelBook {
 public:
  /// The network must outlive it.
  explicit LabelBook(const Network& network);

  /// Throws an `InputError`, which names the commodity, if the segment has no label or one that means something else.
  [[nodiscard]] std::uint32_t labelOf(Segment segment, CommodityIndex commodity) const;

 private:
  [[nodiscard]] std::optional<Segment> rivalOf(Segment segment, std::uint32_t label) const;

  const Network* network_;
  std::map<std::uint32_t, std::vector<NodeIndex>> nodesByLabel_;
  std::map<std::pair<std::uint32_t, NodeIndex>, std::vector<LinkIndex>> linksByLabelAndSource_;
};

}  // namespace cglad::routers
