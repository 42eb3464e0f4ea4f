#include "paths/narrowing.h"

#include <algorithm>
#include <utility>

namespace cglad {
namespace {

constexpr std::uint32_t kNoState = UINT32_MAX;

}  // namespace

Lanes openLanes(const Graph& graph, std::span<const double> linkCosts, NodeIndex source,
                std::vector<NodeIndex> targets) {
  Lanes lanes{.corridor = {.narrow = Graph(), .source = source, .target = targets.front()},
              .targets = std::move(targets),
              .stages = std::vector<std::uint32_t>(graph.nodeCount()),
              .stageCount = 1};
  std::vector<Adjacency::Entry> arcs;
  for (NodeIndex node = 0; node < graph.nodeCount(); ++node) {
    if (graph.transit[node] == 0 && node != source) continue;
    for (const Arc& arc : graph.out[node]) {
      if (linkCosts[arc.link] == kUnlimited) continue;
      arcs.push_back({node, {arc.node, static_cast<LinkIndex>(arcs.size()), arc.delay}});
      lanes.links.push_back(arc.link);
    }
  }
  lanes.corridor.narrow = Graph(graph.nodeCount(), arcs);
  return lanes;
}

/// Lets through every label that may lie on a cheapest path, and sorts them into states.
struct Narrowing::Guide {
  Narrowing& owner;
  double tie;
  bool bounded;

  static double priceAhead(NodeIndex /*node*/) { return 0; }
  static double delayAhead(NodeIndex /*node*/) { return 0; }
  [[nodiscard]] bool admits(NodeIndex node, double price, double delay) const {
    return price <= owner.priceRoom_[node] && delay <= owner.delayRoom_[node];
  }
  bool settle(LabelIndex /*index*/, const Label& label) {
    std::uint32_t& dearest = owner.dearestState_[label.node];
    if (dearest != kNoState && label.price <= owner.states_[dearest].reach) {
      State& state = owner.states_[dearest];
      if (state.delay > owner.tightestLimits_[label.node]) state.reach = label.price + tie;
      state.highest = label.price;
      state.delay = label.delay;
    } else {
      owner.states_.push_back({label.node, label.price, label.price, label.price + tie, label.delay, dearest});
      dearest = static_cast<std::uint32_t>(owner.states_.size() - 1);
    }
    return true;
  }
};

bool Narrowing::run(Lanes& lanes, std::span<const double> linkPrices, std::span<const Quest> quests, double tie,
                    const Deadline& deadline) {
  if (std::ranges::all_of(lanes.links, [&](LinkIndex link) { return linkPrices[link] == 0; })) return true;
  const Graph& graph = *lanes.corridor.narrow;
  prices_.pose(lanes, linkPrices, quests);
  const std::span<const double> arcPrices = prices_.ofArcs(lanes, linkPrices);
  measureRoom(lanes, arcPrices);

  states_.clear();
  dearestState_.assign(graph.nodeCount(), kNoState);
  Guide guide{*this, tie, std::ranges::any_of(quests, [](const Quest& q) { return q.delayLimit < kUnlimited; })};
  if (!search_.run(graph, arcPrices, lanes.corridor.source, guide, deadline)) return false;
  joinStates(graph, arcPrices, tie);
  lanes = compact(lanes, settleTargets());
  return true;
}

/// Dijkstra's search backwards, from the room that the targets have.
template <typename Length>
void Narrowing::spreadRoom(const Adjacency& in, Length length, std::vector<double>& room) {
  for (NodeIndex node = 0; node < room.size(); ++node) {
    if (room[node] >= 0) heap_.push({room[node], node});
  }
  while (!heap_.empty()) {
    const auto [left, node] = heap_.pop();
    if (left < room[node]) continue;
    for (const Arc& arc : in[node]) {
      const double before = left - length(arc);
      if (before >= 0 && before > room[arc.node]) heap_.push({room[arc.node] = before, arc.node});
    }
  }
}

void Narrowing::measureRoom(const Lanes& lanes, std::span<const double> arcPrices) {
  const Graph& graph = *lanes.corridor.narrow;
  priceRoom_.assign(graph.nodeCount(), -1);
  delayRoom_.assign(graph.nodeCount(), -1);
  tightestLimits_.assign(graph.nodeCount(), kUnlimited);
  for (const Quest& quest : prices_.quests()) {
    if (quest.priceToBeat <= 0) continue;
    tightestLimits_[quest.target] = std::min(tightestLimits_[quest.target], quest.delayLimit);
    priceRoom_[quest.target] = std::max(priceRoom_[quest.target], quest.priceToBeat);
    delayRoom_[quest.target] = std::max(delayRoom_[quest.target], quest.delayLimit * kDelayLenience);
  }
  spreadRoom(graph.in, [&](const Arc& arc) { return arcPrices[arc.link]; }, priceRoom_);
  if (lanes.corridor.delayToTarget.empty()) return spreadRoom(graph.in, kDelayOf, delayRoom_);
  const double reach = prices_.quests().front().delayLimit * kDelayLenience;
  std::ranges::transform(lanes.corridor.delayToTarget, delayRoom_.begin(), [&](double ahead) { return reach - ahead; });
}

void Narrowing::joinStates(const Graph& graph, std::span<const double> arcPrices, double tie) {
  arcs_.clear();
  for (std::uint32_t from = 0; from < states_.size(); ++from) {
    for (const Arc& arc : graph.out[states_[from].node]) {
      const double least = states_[from].lowest + arcPrices[arc.link] - tie;
      const double most = states_[from].highest + arcPrices[arc.link] + tie;
      for (auto to = dearestState_[arc.node]; to != kNoState && states_[to].highest >= least;
           to = states_[to].cheaper) {
        if (states_[to].lowest <= most) arcs_.push_back({to, {from, arc.link, arc.delay}});
      }
    }
  }
}

/// Each quest ends in its target's cheapest state that is fast enough. Sets the states' room for delay.
std::vector<NodeIndex> Narrowing::settleTargets() {
  std::vector<NodeIndex> targets;
  delayRoom_.assign(states_.size(), -1);
  for (const Quest& quest : prices_.quests()) {
    NodeIndex& target = targets.emplace_back(Lanes::kNoTarget);
    if (quest.priceToBeat <= 0) continue;
    for (std::uint32_t state = dearestState_[quest.target]; state != kNoState; state = states_[state].cheaper) {
      if (states_[state].delay <= quest.delayLimit) target = state;
    }
    if (target != Lanes::kNoTarget)
      delayRoom_[target] = std::max(delayRoom_[target], quest.delayLimit * kDelayLenience);
  }
  spreadRoom(Adjacency(states_.size(), arcs_), kDelayOf, delayRoom_);
  return targets;
}

/// Keeps the states and arcs that lie on a feasible path, and the source, which is the first state.
Lanes Narrowing::compact(const Lanes& lanes, std::vector<NodeIndex> targets) {
  std::vector<std::uint32_t> kept;
  std::vector<NodeIndex> nodeOf(states_.size(), Lanes::kNoTarget);
  for (std::uint32_t state = 0; state < states_.size(); ++state) {
    if (state > 0 && states_[state].delay > delayRoom_[state]) continue;
    nodeOf[state] = static_cast<NodeIndex>(kept.size());
    kept.push_back(state);
  }
  Lanes narrowed{.targets = std::move(targets)};
  std::vector<Adjacency::Entry> arcs;
  for (const auto& [end, arc] : arcs_) {
    const NodeIndex from = nodeOf[arc.node];
    const NodeIndex to = nodeOf[end];
    if (states_[arc.node].delay + arc.delay > delayRoom_[end] || std::max(from, to) == Lanes::kNoTarget) continue;
    arcs.push_back({from, {to, static_cast<LinkIndex>(arcs.size()), arc.delay}});
    narrowed.links.push_back(lanes.links[arc.link]);
  }
  for (NodeIndex& target : narrowed.targets) target = target == Lanes::kNoTarget ? target : nodeOf[target];

  narrowed.corridor = {.narrow = Graph(kept.size(), arcs), .target = narrowed.targets.front()};
  if (const double limit = prices_.quests().front().delayLimit; narrowed.targets.size() == 1 && limit < kUnlimited) {
    for (const std::uint32_t state : kept) {
      narrowed.corridor.delayToTarget.push_back((limit * kDelayLenience) - delayRoom_[state]);
    }
  }
  narrowed.findStages();
  return narrowed;
}

}  // namespace cglad
