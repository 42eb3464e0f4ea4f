#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "tuning/search/workbench.h"

namespace cglad::tuning {

/// Proposes policies that take a commodity off a resource. It ranks them in that one scenario, which is cheap and
/// roughly right, so that only a few need rating in all.
class RouteFinder {
 public:
  explicit RouteFinder(Workbench& bench);

  struct Proposal {
    double cost;
    Policy policy;
  };
  /// The cheapest first. They hold until the next call.
  std::span<const Proposal> propose(CommodityIndex commodity, Cell cell);

 private:
  using Stops = std::vector<NodeIndex>;  ///< The source, the waypoints and the target.

  void aimAt(CommodityIndex commodity, Cell cell);
  [[nodiscard]] double costOfLink(LinkIndex link, double share);
  [[nodiscard]] double workOutCost(LinkIndex link, double share);
  /// `kUnlimited` once it is above `bound`.
  [[nodiscard]] double costOfSegment(NodeIndex from, NodeIndex to, double bound);
  /// Without the segment that follows the stop at `skipped`.
  [[nodiscard]] double costOfStops(const Stops& stops, std::size_t skipped);
  [[nodiscard]] double costToBeat() const;
  void offer(const Stops& stops, double cost);

  void changeOneStop(Stops stops);
  /// Tries every waypoint after the stop at `gap`.
  void fillGap(Stops stops, std::size_t gap);
  void chooseAllStops(const Stops& present);
  [[nodiscard]] Stops cheapestPath();

  Workbench& bench_;
  evaluation::PathTracer paths_;
  evaluation::PolicyTracer policies_;
  std::vector<bool> isWaypoint_;

  // Of the commodity and the cell in hand.
  CommodityIndex commodity_ = 0;
  Cell cell_;
  const evaluation::ForwardingTable* table_ = nullptr;
  double amount_ = 0;
  double level_ = 0;
  bool mindsAllScenarios_ = false;
  bool mustBeOnTime_ = false;
  std::vector<double> ownUse_;  ///< For each resource, what the commodity now adds to its utilisation.
  std::vector<ResourceIndex> used_;
  std::vector<double> wholeCosts_;  ///< For each link in `hasWholeCost_`, that of all the commodity's traffic.
  evaluation::Stamps hasWholeCost_;
  std::vector<Proposal> proposals_;
};

}  // namespace cglad::tuning
