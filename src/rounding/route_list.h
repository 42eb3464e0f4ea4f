#pragma once

#include <optional>
#include <span>
#include <vector>

#include "rounding/placement.h"

namespace cglad::rounding {

/// Lists feasible routes by depth-first search, within one allowance of work for all calls.
class RouteLister {
 public:
  /// There is a price for each virtual link.
  RouteLister(const Goal& goal, std::span<const double> linkPrices)
      : goal_(goal), instance_(goal.context.instance), linkPrices_(linkPrices), meter_(instance_) {}

  /// All routes of the commodity up to that price, except those that cost and take at least as much as another.
  /// Nothing if the allowance runs out.
  std::optional<std::vector<MeasuredRoute>> list(const Group& group, CommodityIndex commodity, double mostPrice);

 private:
  /// The end of a route that is under way, and the ways on that have yet to be tried.
  struct Step {
    Label label;
    std::vector<Arc> onward;
  };

  /// After so many links or segments.
  [[nodiscard]] std::vector<Arc> waysOn(NodeIndex node, const Group& group, CommodityIndex commodity,
                                        std::size_t taken) const;
  void addUnlessDominated(LinkPath links, std::vector<MeasuredRoute>& routes);

  const Goal& goal_;
  const Instance& instance_;
  std::span<const double> linkPrices_;
  RouteMeter meter_;
  std::size_t work_ = 0;
};

}  // namespace cglad::rounding
