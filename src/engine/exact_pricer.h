#pragma once

#include <vector>

#include "engine/instance.h"
#include "engine/pricer.h"
#include "paths/swept_search.h"
#include "paths/two_way_search.h"

namespace cglad {

/// Prices over all feasible paths, by the search that suits each group:
///
///     many commodities, and the instance has a hierarchy    a sweep for a batch of such groups, then `SweptSearch`
///     many commodities otherwise                            `TreeSearch`
///     one commodity with a limit on delay or hops                      `CorridorSearch`
///     one without                                           `TwoWaySearch`
class ExactPricer : public Pricer {
 public:
  explicit ExactPricer(const Context& context) : context_(context), workspaces_(context.workers.count()) {}

  [[nodiscard]] std::size_t startRound(std::span<const double> linkPrices) override;
  void startBatch(std::span<const std::size_t> groups, std::size_t worker) override;
  [[nodiscard]] std::optional<Labels> search(std::size_t group, std::size_t worker, std::span<const double> linkPrices,
                                             std::span<PathQuery> queries) override;

 private:
  struct alignas(kCacheLine) Workspace {
    TreeSearch treeSearch;
    CorridorSearch corridorSearch;
    TwoWaySearch twoWaySearch;
    SweptSearch sweptSearch;
    Sweep sweep;
    Sweep guideSweep;
    std::vector<NodeIndex> sweptSources;  ///< Of the present batch, by lane.
    bool hasSwept = false;
  };

  std::optional<Labels> searchBySweep(const Group& group, std::span<const double> linkPrices,
                                      std::span<PathQuery> queries, Workspace& space) const;

  Context context_;
  std::span<const double> roundPrices_;
  HierarchyPrices hierarchyPrices_;
  /// Empty unless most links are free.
  std::vector<double> guidePrices_;
  HierarchyPrices guideHierarchyPrices_;
  std::vector<Workspace> workspaces_;
};

}  // namespace cglad
