#pragma once

#include <span>
#include <vector>

#include "paths/sweep.h"
#include "paths/tree_search.h"

namespace cglad {

/// Whether most links are free, so that very many paths tie, and some of them wander far.
bool areMostlyFree(std::span<const double> linkPrices);

/// The prices with a trace of each link's delay added, so that the quickest of equally cheap paths is the cheapest.
std::vector<double> withTiesBroken(const Graph& graph, std::span<const double> linkPrices);

/// Answers the queries of one source with the help of sweeps. A workspace: each thread reuses its own.
///
/// A delay bound can only raise a least price, so a query that the sweep's price does not beat needs nothing more. For
/// the others, a path is traced back from the target, along links that account for the difference in least price
/// between their ends. It is taken if it has the least price and is quick enough, and otherwise label setting decides.
class SweptSearch {
 public:
  /// A sweep and the link prices at which it ran.
  struct AtPrices {
    const Sweep& sweep;
    std::span<const double> linkPrices;
  };
  struct Swept {
    const Graph& graph;
    AtPrices exact;
    AtPrices guide;  ///< What paths are traced by: the same again, or `withTiesBroken`. It cannot spoil an answer.
    std::size_t lane;
    NodeIndex source;  ///< The one in that lane of both.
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
