#include "paths/narrowing.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace cglad {
namespace {

constexpr std::uint32_t kNoState = UINT32_MAX;

/// Makes the face's graph of arcs that still have the links of `former`. `linkOf` gives the network's link for those.
void setArcs(FaceGraph& face, std::size_t nodeCount, std::vector<Adjacency::Entry> arcs, const Graph& former,
             const auto& linkOf) {
  const auto addsHop = [&](const Adjacency::Entry& entry) { return former.hopsOf(entry.arc) > 0; };
  const auto counted = static_cast<LinkIndex>(std::ranges::count_if(arcs, addsHop));
  if (counted < arcs.size()) std::ranges::stable_partition(arcs, addsHop);
  for (Adjacency::Entry& entry : arcs) {
    face.links.push_back(linkOf(entry.arc.link));
    entry.arc.link = static_cast<LinkIndex>(face.links.size() - 1);
  }
  face.corridor.narrow = Graph(nodeCount, arcs);
  face.corridor.narrow->firstMembership = counted;
}

}  // namespace

FaceGraph wholeFace(const Graph& graph, std::span<const double> linkCosts, NodeIndex source,
                    std::vector<NodeIndex> targets) {
  FaceGraph face{.corridor = {.narrow = Graph(), .source = source, .target = targets.front()},
                 .targets = std::move(targets),
                 .stages = std::vector<std::uint32_t>(graph.nodeCount()),
                 .stageCount = 1};
  std::vector<Adjacency::Entry> arcs;
  for (NodeIndex node = 0; node < graph.nodeCount(); ++node) {
    if (graph.transit[node] == 0 && node != source) continue;
    for (const Arc& arc : graph.out[node]) {
      if (linkCosts[arc.link] < kUnlimited) arcs.push_back({node, arc});
    }
  }
  setArcs(face, graph.nodeCount(), std::move(arcs), graph, std::identity());
  return face;
}

/// Lets through every label that may lie on a cheapest path, and sorts them into states.
struct Narrowing::Guide {
  Narrowing& owner;
  double tie;
  bool bounded;
  bool countsHops;
  std::uint32_t hopLimit;

  static double priceAhead(NodeIndex /*node*/) { return 0; }
  static double delayAhead(NodeIndex /*node*/) { return 0; }
  [[nodiscard]] bool admits(NodeIndex node, double price, double delay) const {
    return price <= owner.priceRoom_[node] && delay <= owner.delayRoom_[node];
  }
  bool settle(LabelIndex index, const Label& label) {
    std::uint32_t& dearest = owner.dearestState_[label.node];
    const bool servesAll = owner.tightest_[label.node].allows(label);
    if (dearest != kNoState && label.price <= owner.states_[dearest].reach) {
      State& state = owner.states_[dearest];
      if (!state.servesAll) state.reach = label.price + tie;
      state.highest = label.price;
      state.delay = std::min(state.delay, label.delay);
      state.servesAll = state.servesAll || servesAll;
    } else {
      owner.states_.push_back(
          {label.node, label.price, label.price, label.price + tie, label.delay, dearest, servesAll});
      dearest = static_cast<std::uint32_t>(owner.states_.size() - 1);
    }
    const auto place = static_cast<std::uint32_t>(owner.arrivals_.size());
    owner.arrivals_.push_back({index, dearest, std::exchange(owner.lastArrival_[label.node], place)});
    return true;
  }
};

bool Narrowing::run(FaceGraph& face, std::span<const double> linkPrices, std::span<const PathQuery> queries, double tie,
                    const Deadline& deadline) {
  if (std::ranges::all_of(face.links, [&](LinkIndex link) { return linkPrices[link] == 0; })) return true;
  const Graph& graph = *face.corridor.narrow;
  prices_.pose(face, linkPrices, queries);
  const std::span<const double> arcPrices = prices_.ofArcs(face, linkPrices);
  graph.in.prefetch();
  measureRoom(face, arcPrices);
  graph.out.prefetch();

  states_.clear();
  dearestState_.assign(graph.nodeCount(), kNoState);
  arrivals_.clear();
  lastArrival_.assign(graph.nodeCount(), kNoState);
  const bool isBounded = std::ranges::min(queries, {}, &PathQuery::delayLimit).delayLimit < kUnlimited;
  const auto [fewestHops, mostHops] = std::ranges::minmax(queries, {}, &PathQuery::hopLimit);
  Guide guide{*this, tie, isBounded, fewestHops.hopLimit != kAnyHops, mostHops.hopLimit};
  if (!search_.run(graph, arcPrices, face.corridor.source, guide, deadline)) return false;
  joinStates(graph, arcPrices, tie);
  face = compact(face, settleTargets());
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

void Narrowing::measureRoom(const FaceGraph& face, std::span<const double> arcPrices) {
  const Graph& graph = *face.corridor.narrow;
  priceRoom_.assign(graph.nodeCount(), -1);
  delayRoom_.assign(graph.nodeCount(), -1);
  tightest_.assign(graph.nodeCount(), {.delayLimit = kUnlimited});
  for (const PathQuery& query : prices_.queries()) {
    if (query.priceToBeat <= 0) continue;
    PathQuery& tightest = tightest_[query.target];
    tightest.delayLimit = std::min(tightest.delayLimit, query.delayLimit);
    tightest.hopLimit = std::min(tightest.hopLimit, query.hopLimit);
    priceRoom_[query.target] = std::max(priceRoom_[query.target], query.priceToBeat);
    delayRoom_[query.target] = std::max(delayRoom_[query.target], query.delayLimit * kDelayLenience);
  }
  spreadRoom(graph.in, [&](const Arc& arc) { return arcPrices[arc.link]; }, priceRoom_);
  if (face.corridor.delayToTarget.empty()) return spreadRoom(graph.in, kDelayOf, delayRoom_);
  const double reach = prices_.queries().front().delayLimit * kDelayLenience;
  std::ranges::transform(face.corridor.delayToTarget, delayRoom_.begin(), [&](double ahead) { return reach - ahead; });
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

/// Each query ends in its target's cheapest state that has a feasible path. Sets the states' room for delay.
std::vector<NodeIndex> Narrowing::settleTargets() {
  std::vector<NodeIndex> targets;
  delayRoom_.assign(states_.size(), -1);
  for (const PathQuery& query : prices_.queries()) {
    NodeIndex& target = targets.emplace_back(FaceGraph::kNoTarget);
    if (query.priceToBeat <= 0) continue;
    for (std::uint32_t at = lastArrival_[query.target]; at != kNoState; at = arrivals_[at].earlier) {
      if (query.allows(search_.labels()[arrivals_[at].label])) target = arrivals_[at].state;
    }
    if (target != FaceGraph::kNoTarget)
      delayRoom_[target] = std::max(delayRoom_[target], query.delayLimit * kDelayLenience);
  }
  spreadRoom(Adjacency(states_.size(), arcs_), kDelayOf, delayRoom_);
  return targets;
}

/// Keeps the states and arcs that lie on a feasible path, and the source, which is the first state.
FaceGraph Narrowing::compact(const FaceGraph& face, std::vector<NodeIndex> targets) {
  std::vector<std::uint32_t> kept;
  std::vector<NodeIndex> nodeOf(states_.size(), FaceGraph::kNoTarget);
  for (std::uint32_t state = 0; state < states_.size(); ++state) {
    if (state > 0 && states_[state].delay > delayRoom_[state]) continue;
    nodeOf[state] = static_cast<NodeIndex>(kept.size());
    kept.push_back(state);
  }
  FaceGraph narrowed{.targets = std::move(targets)};
  std::vector<Adjacency::Entry> arcs;
  for (const auto& [end, arc] : arcs_) {
    const NodeIndex from = nodeOf[arc.node];
    const NodeIndex to = nodeOf[end];
    if (states_[arc.node].delay + arc.delay > delayRoom_[end] || std::max(from, to) == FaceGraph::kNoTarget) continue;
    arcs.push_back({from, {to, arc.link, arc.delay}});
  }
  for (NodeIndex& target : narrowed.targets) target = target == FaceGraph::kNoTarget ? target : nodeOf[target];

  narrowed.corridor.target = narrowed.targets.front();
  setArcs(narrowed, kept.size(), std::move(arcs), *face.corridor.narrow, [&](LinkIndex l) { return face.links[l]; });
  if (const double limit = prices_.queries().front().delayLimit; narrowed.targets.size() == 1 && limit < kUnlimited) {
    for (const std::uint32_t state : kept) {
      narrowed.corridor.delayToTarget.push_back((limit * kDelayLenience) - delayRoom_[state]);
    }
  }
  narrowed.findStages();
  return narrowed;
}

}  // namespace cglad
