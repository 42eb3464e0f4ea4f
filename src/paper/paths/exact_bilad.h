#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "base/deadline.h"
#include "paper/paths/bilad.h"
#include "paper/paths/search_outcome.h"

namespace cglad {

/// Solves subproblem (5): BiLAD, and where that leaves a duality gap, ExactBiLAD, which lists paths of rising weight
/// under BiLAD's weighting until none can be cheaper than the best. One thread's workspace.
///
/// It drops a prefix that cannot meet the bound or beat the best price, or that an earlier prefix to the same node
/// matches in both price and delay. Most prices are zero, and without these rules the ties would never end.
class ExactBilad {
 public:
  ExactBilad(const Network& network, const Graph& graph)
      : graph_(graph), bilad_(network, graph), extended_(graph.nodeCount()) {}

  /// Of equally cheap paths it takes the fastest.
  SearchOutcome find(const PathProblem& problem, const Deadline& deadline, LinkPath& path);

 private:
  /// A path from the source: the prefix `parent`, then `link`. The first prefix is the empty one.
  struct Prefix {
    double price = 0;
    double delay = 0;
    NodeIndex node = 0;
    LinkIndex link = 0;
    std::size_t parent = 0;
  };

  /// Improves `best`, and says whether it had the time to finish.
  bool listPaths(const PathProblem& problem, Blend blend, const Deadline& deadline, MeasuredPath& best);
  [[nodiscard]] bool mayImprove(const Prefix& prefix, const Commodity& commodity, const MeasuredPath& best) const;
  [[nodiscard]] LinkPath linksOf(std::size_t prefix) const;

  const Graph& graph_;
  Bilad bilad_;
  std::vector<Prefix> prefixes_;
  /// For each node, the price and delay of the prefixes that were extended from it.
  std::vector<std::vector<std::pair<double, double>>> extended_;
};

}  // namespace cglad
