#pragma once

#include <span>
#include <vector>

#include "base/random.h"
#include "paths/tree_search.h"
#include "rounding/placement.h"

namespace cglad::rounding {

/// Looks for a feasible route on which one parcel would pay less at the present tariffs. It may miss one. A workspace
/// for one thread.
///
/// A path comes from one search, with each link priced by what the whole parcel would pay there. A route of segments
/// comes from trying every way to replace all of it, or two of its segments, by one or two others.
class Rerouter {
 public:
  explicit Rerouter(const Goal& goal) : goal_(goal), instance_(goal.context.instance), meter_(instance_) {}

  /// For a parcel that is lifted. Returns how much less it would pay on `found()`, or 0.
  double improve(const Placement& placement, const Parcel& parcel, Random& random);
  [[nodiscard]] MeasuredRoute& found() { return found_; }
  [[nodiscard]] RouteMeter& meter() { return meter_; }

  /// Links and uses handled so far: a measure of time that is the same on every run.
  [[nodiscard]] double work() const { return work_; }

 private:
  /// The segments of the parcel's route from `begin` to before `end`.
  struct Window {
    std::size_t begin;
    std::size_t end;
  };

  void searchPaths();
  void searchSegments(Window window);
  void tryInWindow(Window window, std::span<const LinkIndex> segments);
  void tryCandidate();
  /// What the parcel would pay on this virtual link, if it were on no other. It stops adding at `enough`.
  double chargeOn(LinkIndex link, double enough);
  /// Calls `visit` with the node segment from one node to another, and with each link between them.
  template <typename Visit>
  void forEachSegment(NodeIndex from, NodeIndex to, Visit visit) const;

  const Goal& goal_;
  const Instance& instance_;
  RouteMeter meter_;
  TreeSearch treeSearch_;
  std::vector<double> linkCharges_;
  double work_ = 0;

  const Placement* placement_ = nullptr;
  const Parcel* parcel_ = nullptr;
  MeasuredRoute candidate_;
  MeasuredRoute found_;
  double leastCharge_ = 0;
};

}  // namespace cglad::rounding
