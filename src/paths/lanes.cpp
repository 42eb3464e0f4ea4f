#include "paths/lanes.h"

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
void Lanes::findStages() {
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

void LanePrices::pose(const Lanes& lanes, std::span<const double> linkPrices, std::span<const Quest> quests) {
  credits_.assign(lanes.stageCount, kUnlimited);
  credits_[0] = 0;
  for (const Lanes::Crossing& crossing : lanes.crossings) {
    credits_[crossing.to] =
        std::min(credits_[crossing.to], credits_[crossing.from] + linkPrices[lanes.links[crossing.arc]]);
  }
  quests_.clear();
  for (std::size_t q = 0; q < quests.size(); ++q) {
    const NodeIndex target = lanes.targets[q];
    const double priceToBeat = target == Lanes::kNoTarget ? 0 : quests[q].priceToBeat - credits_[lanes.stages[target]];
    quests_.push_back({target == Lanes::kNoTarget ? 0 : target, quests[q].delayLimit, priceToBeat});
  }
}

std::span<const double> LanePrices::ofArcs(const Lanes& lanes, std::span<const double> linkPrices) {
  arcPrices_.resize(lanes.links.size());
  // Within a stage, only a price too small to count can be negative.
  std::ranges::transform(lanes.links, arcPrices_.begin(), [&](LinkIndex l) { return std::max(0.0, linkPrices[l]); });
  for (const Lanes::Crossing& crossing : lanes.crossings) {
    arcPrices_[crossing.arc] = credits_[crossing.from] + linkPrices[lanes.links[crossing.arc]] - credits_[crossing.to];
  }
  return arcPrices_;
}

bool LaneSearch::run(const Lanes& lanes, std::span<const double> linkPrices, std::span<Quest> quests,
                     const Deadline& deadline) {
  found_.assign(1, {});
  for (Quest& quest : quests) quest.found = kNoLabel;
  prices_.pose(lanes, linkPrices, quests);
  const std::span<Quest> own = prices_.quests();
  if (std::ranges::none_of(own, [](const Quest& quest) { return quest.priceToBeat > 0; })) return true;

  const Graph& graph = *lanes.corridor.narrow;
  const std::span<const double> arcPrices = prices_.ofArcs(lanes, linkPrices);
  const bool isSingle = own.size() == 1;
  const bool finished = isSingle ? corridorSearch_.run(graph, lanes.corridor, arcPrices, own.front(), deadline)
                                 : treeSearch_.run(graph, arcPrices, lanes.corridor.source, own, deadline);
  for (std::size_t q = 0; q < own.size(); ++q) {
    if (own[q].found == kNoLabel) continue;
    quests[q].found =
        copyPath(isSingle ? corridorSearch_.labels() : treeSearch_.labels(), own[q].found, lanes, linkPrices);
  }
  return finished;
}

LabelIndex LaneSearch::copyPath(std::span<const Label> labels, LabelIndex last, const Lanes& lanes,
                                std::span<const double> linkPrices) {
  path_.clear();
  for (LabelIndex label = last; label != 0; label = labels[label].parent) {
    path_.push_back(lanes.links[labels[label].link]);
  }
  std::ranges::reverse(path_);
  return appendPath(path_, linkPrices, found_);
}

}  // namespace cglad
