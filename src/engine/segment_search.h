#pragma once

#include <span>
#include <vector>

#include "engine/instance.h"
#include "paths/dijkstra.h"
#include "paths/labels.h"
#include "paths/node_costs.h"

namespace cglad {

/// The cheapest routes of segments from one source. It is label correcting in stages, as in Bellman and Ford's method:
/// stage k extends the labels of the stage before by one segment, and keeps at each node those that no other beats in
/// price, delay and hops at once. Of routes that tie in price it takes the fewest segments, and then the fewest hops.
///
/// No route is cheaper or quicker than the best real path. That *floor* closes most queries, and labels are made only
/// where they could serve one that is still open. A workspace: each thread reuses its own.
class SegmentSearch {
 public:
  /// Answers a query for each of the group's members, or returns false if it gave up. There is a price for each
  /// virtual link.
  [[nodiscard]] bool run(const Context& context, const Group& group, std::span<const double> prices,
                         std::span<PathQuery> queries);

  [[nodiscard]] std::span<const Label> labels() const { return labels_; }

 private:
  /// What a label must keep to, if it is to be of use.
  struct Room {
    double tooDear = 0;
    double latest = 0;
  };
  struct LabelRange {
    LabelIndex begin = 0;
    LabelIndex end = 0;
  };

  void begin(const Instance& instance, const Group& group, std::span<PathQuery> queries);
  void measureFloors(NodeIndex source);
  [[nodiscard]] Room roomOf(const PathQuery& query) const;
  void closeQueries();
  void giveRoomForAny();
  void giveRoomForLastSegment();
  void answer(PathQuery& query);
  void extendTo(NodeIndex node);
  void nextStage(LabelIndex first);

  /// Calls `visit(label)` with each way to add a segment that ends at `node` within the room, which `visit` may narrow.
  template <typename Visit>
  void forEachExtension(NodeIndex node, const Room& room, Visit visit);
  [[nodiscard]] NodeCosts::Steps segmentsTo(NodeIndex node) const;
  [[nodiscard]] bool dominates(const Label& one, const Label& other) const;

  const Instance* instance_ = nullptr;
  std::span<const double> prices_;
  const std::vector<bool>* isAvoided_ = nullptr;
  std::span<const SegmentReach::Stop> stops_;

  std::vector<PathQuery*> open_;
  std::uint32_t mostHops_ = 0;
  bool countsDelay_ = false;
  bool countsHops_ = false;
  Dijkstra cheapest_;
  NodeCosts floors_;
  std::vector<Room> rooms_;  ///< At each node, for the stage that is being made.

  std::vector<Label> labels_;
  std::vector<std::vector<LabelIndex>> kept_;  ///< At each node, from all stages.
  NodeCosts frontier_;                         ///< The least among the labels of the last stage.
  std::vector<LabelRange> frontierLabels_;     ///< At each node of the frontier.
  std::vector<Label> fresh_;
};

}  // namespace cglad
