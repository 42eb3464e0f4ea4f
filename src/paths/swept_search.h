#pragma once

#include <span>
#include <vector>

#include "paths/sweep.h"
#include "paths/tree_search.h"

namespace cglad {

/// Whether most links are free, so that very many paths tie and only a search by delay picks a sensible one.
bool areMostlyFree(std::span<const double> linkPrices);

/// Answers the queries of one source with the help of a sweep. A workspace: each thread reuses its own.
///
/// A delay bound can only raise a least price, so a query that the sweep's price does not beat needs nothing more. For
/// the others, the path is traced back from the target, along links that account for the difference in least price
/// between their ends. Label setting remains for when such a path is too slow, and for `areMostlyFree` prices.
class SweptSearch {
 public:
  /// The sweep must have run at `linkPrices`, with `source` in `lane`.
  struct Swept {
    const Graph& graph;
    std::span<const double> linkPrices;
    const Sweep& sweep;
    std::size_t lane;
    NodeIndex source;
    bool mayTrace;  ///< False for `areMostlyFree` prices.
  };

  /// Answers every query, or returns false if it gave up.
  [[nodiscard]] bool run(const Swept& swept, std::span<PathQuery> queries, const Deadline& deadline);

  [[nodiscard]] std::span<const Label> labels() const { return hasTraced_ ? traced_ : treeSearch_.labels(); }

 private:
  /// A node from which the target is reached over tight links, and how.
  struct Step {
    NodeIndex node;
    std::uint32_t next;  ///< The step that it leads to.
    const Arc* arc;
  };

  bool traceAll(const Swept& swept);
  LabelIndex trace(const Swept& swept, NodeIndex target);
  LabelIndex labelSteps(LabelIndex last, std::uint32_t first, std::span<const double> linkPrices);

  TreeSearch treeSearch_;
  std::vector<PathQuery> open_;        ///< The queries that the sweep does not settle,
  std::vector<std::uint32_t> places_;  ///< and where they stand among all.
  bool hasTraced_ = false;
  std::vector<Label> traced_;
  std::vector<LabelIndex> labelAt_;  ///< For each node: its traced path, or `kOnTrail`, or `kNoLabel`.
  std::vector<Step> trail_;
};

}  // namespace cglad
