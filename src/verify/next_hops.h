#pragma once

#include <span>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/network.h"

namespace cglad::checker {

/// The checker's own shortest-path forwarding: for each target, the links among which each node divides its traffic.
/// It tells what a node segment to that target amounts to, from every node at once. Threads may share it.
class NextHops {
 public:
  /// Throws `OutOfTime`.
  NextHops(const Network& network, const Workers& workers, const Deadline& deadline);

  // Each of these takes a value for every link, and gives one for every node: `kUnlimited` if it has no path.

  /// The mean of the paths' sums, each weighted by its share of the flow, as for a price.
  void meanSums(NodeIndex target, std::span<const double> linkValues, std::span<double> sums) const;
  /// The greatest of the paths' sums, as for a delay.
  void worstSums(NodeIndex target, std::span<const double> linkValues, std::span<double> sums) const;

  /// Forwards what each node holds to the target, and adds it to the flows of the links on the way.
  void forward(NodeIndex target, std::span<long double> held, std::span<long double> linkFlows) const;

  /// The links of all paths from `from` to the target.
  [[nodiscard]] std::vector<LinkIndex> linksBetween(NodeIndex from, NodeIndex target) const;

 private:
  /// Takes the next hops of one node from the front of `hops`.
  std::span<const LinkIndex> takeNearest(std::span<const LinkIndex>& hops) const;

  std::vector<NodeIndex> sources_;  ///< For each link.
  std::vector<NodeIndex> targets_;
  /// For each target. The next hops of a node stand together, after those of all nearer nodes.
  std::vector<std::vector<LinkIndex>> toward_;
};

}  // namespace cglad::checker
