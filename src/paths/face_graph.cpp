#include "paths/face_graph.h"

#include <algorithm>
#include <utility>

namespace cglad {
namespace {

/// The nodes that the source reaches, in the order that a depth-first search leaves them.
std::vector<NodeIndex> leavingOrder(const Graph& graph, NodeIndex source) {
  std::vector<NodeIndex> order;
  std::vector<std::uint8_t> seen(graph.nodeCount());
  std::vector<std::pair<NodeIndex, std::span<const Arc>>> path{{source, graph.out[source]}};
  for (seen[source] = 1; !path.empty();) {
    auto& [node, untried] = path.back();
    if (untried.empty()) {
      order.push_back(node);
      path.pop_back();
      continue;
    }
    const NodeIndex next = untried.front().node;
    untried = untried.subspan(1);
    if (std::exchange(seen[next], 1) == 0) path.emplace_back(next, graph.out[next]);
  }
  return order;
}

}  // namespace

/// Kosaraju's method.
void FaceGraph::findStages() {
  constexpr std::uint32_t kUnknown = UINT32_MAX;
  const Graph& graph = *corridor.narrow;
  std::vector<NodeIndex> order = leavingOrder(graph, corridor.source);
  std::ranges::reverse(order);
  // The nodes that cannot be reached bear on nothing.
  stages.assign(graph.nodeCount(), 0);
  for (const NodeIndex node : order) stages[node] = kUnknown;
  std::vector<NodeIndex> open;
  for (const NodeIndex first : order) {
    if (stages[first] != kUnknown) continue;
    const std::uint32_t stage = stages[first] = stageCount++;
    for (open.push_back(first); !open.empty();) {
      const NodeIndex node = open.back();
      open.pop_back();
      for (const Arc& arc : graph.in[node]) {
        if (stages[arc.node] < stage) crossings.push_back({stages[arc.node], stage, arc.link});
        if (stages[arc.node] != kUnknown) continue;
        stages[arc.node] = stage;
        open.push_back(arc.node);
      }
    }
  }
}

void FacePrices::pose(const FaceGraph& face, std::span<const double> linkPrices, std::span<const PathQuery> queries) {
  credits_.assign(face.stageCount, kUnlimited);
  credits_[0] = 0;
  for (const FaceGraph::Crossing& crossing : face.crossings) {
    credits_[crossing.to] =
        std::min(credits_[crossing.to], credits_[crossing.from] + linkPrices[face.links[crossing.arc]]);
  }
  queries_.clear();
  for (std::size_t q = 0; q < queries.size(); ++q) {
    const NodeIndex target = face.targets[q];
    const double priceToBeat =
        target == FaceGraph::kNoTarget ? 0 : queries[q].priceToBeat - credits_[face.stages[target]];
    queries_.push_back(
        {target == FaceGraph::kNoTarget ? 0 : target, queries[q].delayLimit, priceToBeat, queries[q].hopLimit});
  }
}

std::span<const double> FacePrices::ofArcs(const FaceGraph& face, std::span<const double> linkPrices) {
  arcPrices_.resize(face.links.size());
  // Within a stage, only a price too small to count can be negative.
  std::ranges::transform(face.links, arcPrices_.begin(), [&](LinkIndex l) { return std::max(0.0, linkPrices[l]); });
  for (const FaceGraph::Crossing& crossing : face.crossings) {
    arcPrices_[crossing.arc] = credits_[crossing.from] + linkPrices[face.links[crossing.arc]] - credits_[crossing.to];
  }
  return arcPrices_;
}

bool FaceSearch::run(const FaceGraph& face, std::span<const double> linkPrices, std::span<PathQuery> queries,
                     const Deadline& deadline) {
  found_.assign(1, {});
  for (PathQuery& query : queries) query.found = kNoLabel;
  prices_.pose(face, linkPrices, queries);
  const std::span<PathQuery> own = prices_.queries();
  if (std::ranges::none_of(own, [](const PathQuery& query) { return query.priceToBeat > 0; })) return true;

  const Graph& graph = *face.corridor.narrow;
  const std::span<const double> arcPrices = prices_.ofArcs(face, linkPrices);
  const bool isSingle = own.size() == 1;
  const bool finished = isSingle ? corridorSearch_.run(graph, face.corridor, arcPrices, own.front(), deadline)
                                 : treeSearch_.run(graph, arcPrices, face.corridor.source, own, deadline);
  for (std::size_t q = 0; q < own.size(); ++q) {
    if (own[q].found == kNoLabel) continue;
    queries[q].found =
        copyPath(isSingle ? corridorSearch_.labels() : treeSearch_.labels(), own[q].found, face, linkPrices);
  }
  return finished;
}

LabelIndex FaceSearch::copyPath(std::span<const Label> labels, LabelIndex last, const FaceGraph& face,
                                std::span<const double> linkPrices) {
  path_.clear();
  for (LabelIndex label = last; label != 0; label = labels[label].parent) {
    path_.push_back(face.links[labels[label].link]);
  }
  std::ranges::reverse(path_);
  return appendPath(path_, linkPrices, found_);
}

}  // namespace cglad
