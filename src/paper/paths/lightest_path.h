#pragma once

#include "paper/paths/lightest_tree.h"

namespace cglad {

/// Dijkstra's algorithm from both ends at once. One thread's workspace.
class LightestPath {
 public:
  explicit LightestPath(const Graph& graph) : forward_(graph, graph.out), backward_(graph, graph.in) {}

  /// The first simple path in the order of `PathKey`, or an empty one if none weighs at most `cutoff`.
  template <typename Weigh>
  LinkPath find(NodeIndex source, NodeIndex target, const Weigh& weigh, double cutoff = kUnlimited) {
    forward_.restart(source, cutoff);
    backward_.restart(target, cutoff);
    PathKey best;
    const auto meet = [&](NodeIndex node) { best = std::min(best, through(node)); };
    while (!forward_.finished() && !backward_.finished()) {
      const PathKey unseen = forward_.frontier() + backward_.frontier();
      if (unseen.weight > cutoff || !(unseen < best)) break;
      (forward_.reached().size() < backward_.reached().size() ? forward_ : backward_).settleNext(weigh, meet);
    }
    if (best.weight > cutoff || best.weight == kUnlimited) return {};
    // Halves that crossed would have a better meeting point, so the path is simple.
    const NodeIndex middle =
        std::ranges::min(forward_.reached(), std::less<>(), [&](NodeIndex n) { return through(n); });
    LinkPath path;
    forward_.appendWayToRoot(middle, path);
    std::ranges::reverse(path);
    backward_.appendWayToRoot(middle, path);
    return path;
  }

  /// Under the weights of the last search, no path from `node` to its target is lighter.
  [[nodiscard]] double lowerBound(NodeIndex node) const { return backward_.lowerBound(node); }

 private:
  [[nodiscard]] PathKey through(NodeIndex node) const {
    return forward_.mayExtend(node) || backward_.mayExtend(node) ? forward_.key(node) + backward_.key(node) : PathKey{};
  }

  LightestTree forward_;
  LightestTree backward_;
};

}  // namespace cglad
