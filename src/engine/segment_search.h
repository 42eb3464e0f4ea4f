#pragma once

#include <span>
#include <vector>

#include "engine/instance.h"
#include "paths/labels.h"

namespace cglad {

/// The cheapest routes of segments from one source. It is label correcting in stages, as in Bellman and Ford's method:
/// stage k extends the labels of the stage before by one segment, and keeps at each node those that no other beats in
/// price, delay and hops at once. Of routes that tie in price it takes the fewest segments, and then the fewest hops.
///
/// A workspace: each thread reuses its own.
class SegmentSearch {
 public:
  /// Answers a query for each of the group's members, or returns false if it gave up. There is a price for each
  /// virtual link.
  [[nodiscard]] bool run(const Context& context, const Group& group, std::span<const double> prices,
                         std::span<PathQuery> queries);

  [[nodiscard]] std::span<const Label> labels() const { return labels_; }

 private:
  /// The loosest of the open queries' limits.
  struct Limits {
    double price = 0;
    double delay = 0;
    std::uint32_t hops = 0;
    bool countsDelay = false;
    bool countsHops = false;
  };

  void begin(const Instance& instance, const Group& group, std::span<const PathQuery> queries);
  void answer(PathQuery& query);
  void extendTo(NodeIndex node);
  void nextStage();

  /// Calls `visit(label)` with each way to add a segment that ends at `node`, and costs less than `tooDear`, which
  /// `visit` may lower.
  template <typename Visit>
  void forEachExtension(NodeIndex node, const double& tooDear, Visit visit) const;
  [[nodiscard]] bool dominates(const Label& one, const Label& other) const;

  const Instance* instance_ = nullptr;
  std::span<const double> prices_;
  const std::vector<bool>* isAvoided_ = nullptr;
  Limits limits_;

  std::vector<Label> labels_;
  std::vector<std::vector<LabelIndex>> kept_;  ///< At each node, from all stages.
  std::vector<LabelIndex> frontier_;           ///< The labels of the last stage, cheapest first.
  std::vector<LabelIndex> nextFrontier_;
  std::vector<double> frontierPrices_;  ///< At each node, the least price among those.
  std::vector<Label> fresh_;
};

}  // namespace cglad
