#include "tuning/search/route_finder.h"

#include <algorithm>
#include <cmath>

#include "model/segments.h"

namespace cglad::tuning {
namespace {

constexpr std::size_t kProposals = 3;
/// On a larger network, a gap is offered a random part of the waypoints.
constexpr std::size_t kMostWaypointsTried = 400;
/// Among so many nodes, the best list of several waypoints is found exactly.
constexpr std::size_t kNodesForAllStops = 20;
constexpr std::size_t kNoGap = SIZE_MAX;

}  // namespace

RouteFinder::RouteFinder(Workbench& bench)
    : bench_(bench),
      paths_(bench.question().network.nodes().size()),
      policies_(bench.question().network),
      isWaypoint_(bench.question().network.nodes().size()),
      ownUse_(bench.question().network.resources().size()),
      wholeCosts_(bench.question().network.links().size()),
      hasWholeCost_(wholeCosts_.size()) {
  for (const NodeIndex node : bench.question().waypoints) isWaypoint_[node] = true;
}

std::span<const RouteFinder::Proposal> RouteFinder::propose(CommodityIndex commodity, Cell cell) {
  const Question& question = bench_.question();
  aimAt(commodity, cell);
  const Commodity& ends = question.network.commodities()[commodity];
  const std::size_t mostStops = question.mostSegments(commodity) + 1;
  Stops present{ends.source};
  for (const Segment segment :
       bench_.trial().schedule(commodity).in(bench_.trial().scenarios()[cell.scenario].period)) {
    present.push_back(endOf(question.network, segment));
  }
  const bool isDirect = present.size() == 1;
  const bool isOurs =
      !isDirect && present.size() <= mostStops &&
      std::all_of(present.begin() + 1, present.end() - 1, [&](NodeIndex node) { return isWaypoint_[node]; });
  if (!isOurs) present = {ends.source, ends.target};
  if (!isDirect) offer({ends.source, ends.target}, costOfSegment(ends.source, ends.target, kUnlimited));
  if (mostStops > 2) changeOneStop(present);
  if (mostStops > 3 && bench_.random.below(3) == 0) chooseAllStops(present);
  bench_.ownWork += std::exchange(paths_.work, 0);
  return proposals_;
}

void RouteFinder::aimAt(CommodityIndex commodity, Cell cell) {
  const Trial& trial = bench_.trial();
  const Scenario& scenario = trial.scenarios()[cell.scenario];
  commodity_ = commodity;
  cell_ = cell;
  table_ = &trial.table(cell.scenario);
  amount_ = igp::amountSent(bench_.question().network, commodity, scenario.period);
  level_ = bench_.strain(cell);
  mindsAllScenarios_ = bench_.random.below(2) == 0;
  mustBeOnTime_ = policies_.canBeLate(commodity) && bench_.draft.guarantee().forbidsLateness(commodity, scenario);
  hasWholeCost_.clear();
  proposals_.clear();
  for (const ResourceIndex r : used_) ownUse_[r] = 0;
  used_.clear();
  for (const auto& step :
       policies_.follow(trial.topology(), *table_, commodity, trial.schedule(commodity).in(scenario.period))) {
    for (const auto& [resource, utilisation] : trial.draws(step.link)) {
      ownUse_[resource] += amount_ * step.share * utilisation;
      used_.push_back(resource);
    }
  }
}

double RouteFinder::costOfLink(LinkIndex link, double share) {
  if (share != 1) return workOutCost(link, share);
  if (hasWholeCost_.insert(link)) wholeCosts_[link] = workOutCost(link, 1);
  return wholeCosts_[link];
}

double RouteFinder::workOutCost(LinkIndex link, double share) {
  const Power power = bench_.power.atMost(Power(6));
  const auto weightOf = [&](double utilisation) {
    return power.of(std::min(bench_.aim.strain(cell_.scenario, utilisation) / level_, 1e4));
  };
  ++paths_.work;
  double cost = 0;
  for (const auto& [resource, utilisation] : bench_.trial().draws(link)) {
    const double added = amount_ * share * utilisation;
    const bool takesNoMore = added <= ownUse_[resource] * (1 + kFeasibilityTolerance);
    if (resource == cell_.resource && added >= ownUse_[resource] * (1 - kFeasibilityTolerance)) return kUnlimited;
    const double now = bench_.trial().utilisation({resource, cell_.scenario});
    // Staying on a hotter resource is free, or its cost would drown all others.
    if (takesNoMore && now > level_) continue;
    const double without = ownUse_[resource] > 0 || !mindsAllScenarios_
                               ? now - ownUse_[resource]
                               : std::max(now, std::min(bench_.hotSpots.strain(resource), level_));
    // Where nothing is near the level, the route that takes the least room wins.
    cost += weightOf(without + added) - weightOf(without) + (1e-9 * added / level_);
  }
  return cost;
}

double RouteFinder::costOfSegment(NodeIndex from, NodeIndex to, double bound) {
  if (table_->distance(from, to) == kUnlimited) return kUnlimited;
  double cost = 0;
  const auto add = [&](LinkIndex link, double share) { return (cost += costOfLink(link, share)) < bound; };
  return paths_.trace(bench_.trial().topology(), *table_, from, to, add) ? cost : kUnlimited;
}

double RouteFinder::costOfStops(const Stops& stops, std::size_t skipped) {
  double cost = 0;
  for (std::size_t i = 0; i + 1 < stops.size(); ++i)
    cost += i == skipped ? 0 : costOfSegment(stops[i], stops[i + 1], kUnlimited);
  return cost;
}

double RouteFinder::costToBeat() const { return proposals_.size() < kProposals ? kUnlimited : proposals_.back().cost; }

void RouteFinder::offer(const Stops& stops, double cost) {
  // Equal costs mostly mean the same paths.
  const auto isAlike = [&](const Proposal& known) { return std::abs(known.cost - cost) <= 1e-12 * cost; };
  if (!(cost < costToBeat()) || std::ranges::any_of(proposals_, isAlike)) return;
  Policy policy;
  for (std::size_t i = 1; i < stops.size() && stops.size() > 2; ++i) policy.push_back({SegmentKind::Node, stops[i]});
  if (mustBeOnTime_) {
    paths_.work += policies_.follow(bench_.trial().topology(), *table_, commodity_, policy).size();
    if (policies_.isLate(bench_.trial().topology(), commodity_)) return;
  }
  proposals_.insert(std::ranges::upper_bound(proposals_, cost, {}, &Proposal::cost), {cost, std::move(policy)});
  if (proposals_.size() > kProposals) proposals_.pop_back();
}

/// One waypoint fewer, more or other, at a segment that loads the resource.
void RouteFinder::changeOneStop(Stops stops) {
  Random& random = bench_.random;
  std::size_t gap = random.below(stops.size() - 1);
  for (std::size_t i = 0; i + 1 < stops.size() && stops.size() > 2; ++i) {
    if (costOfSegment(stops[i], stops[i + 1], kUnlimited) == kUnlimited) gap = i;
  }
  const bool isFull = stops.size() > bench_.question().mostSegments(commodity_);
  if (stops.size() > 2 && (isFull || random.below(2) == 0)) {
    const bool dropsStart = gap + 2 == stops.size() || (gap > 0 && random.below(2) == 0);
    if (dropsStart) --gap;
    stops.erase(stops.begin() + static_cast<std::ptrdiff_t>(gap) + 1);
    if (stops.size() > 2) offer(stops, costOfStops(stops, kNoGap));
  }
  fillGap(std::move(stops), gap);
}

void RouteFinder::fillGap(Stops stops, std::size_t gap) {
  const double fixed = costOfStops(stops, gap);
  if (fixed == kUnlimited) return;
  const NodeIndex from = stops[gap];
  const NodeIndex to = stops[gap + 1];
  stops.insert(stops.begin() + static_cast<std::ptrdiff_t>(gap) + 1, from);
  const std::span<const NodeIndex> waypoints = bench_.question().waypoints;
  const std::size_t tries = std::min(waypoints.size(), kMostWaypointsTried);
  // Waypoints that are alike in this scenario may differ in others, so each must come first at times.
  std::size_t position = tries == 0 ? 0 : bench_.random.below(waypoints.size());
  for (std::size_t i = 0; i < tries; ++i) {
    position =
        tries < waypoints.size() ? bench_.random.below(waypoints.size()) : (position + 1 == tries ? 0 : position + 1);
    const NodeIndex waypoint = waypoints[position];
    stops[gap + 1] = from;
    if (std::ranges::find(stops, waypoint) != stops.end()) continue;
    const double onward = costOfSegment(waypoint, to, costToBeat() - fixed);
    if (onward == kUnlimited) continue;
    stops[gap + 1] = waypoint;
    offer(stops, fixed + onward + costOfSegment(from, waypoint, costToBeat() - fixed - onward));
  }
}

/// The nodes of the cheapest single path, whether or not few segments can spell it.
RouteFinder::Stops RouteFinder::cheapestPath() {
  const igp::Topology& topology = bench_.trial().topology();
  const Commodity& ends = bench_.question().network.commodities()[commodity_];
  std::vector<double> costs(topology.nodeCount(), kUnlimited);
  std::vector<NodeIndex> previous(topology.nodeCount());
  igp::NodeQueue queue;
  queue.push({costs[ends.source] = 0, ends.source});
  while (!queue.empty() && queue.top().node != ends.target) {
    const auto [cost, node] = queue.top();
    queue.pop();
    if (cost > costs[node]) continue;
    paths_.work += 2 + topology.out(node).size();
    for (const igp::Arc& arc : topology.out(node)) {
      const double via = table_->isDown(arc.link) ? kUnlimited : cost + costOfLink(arc.link, 1);
      if (via >= costs[arc.node]) continue;
      previous[arc.node] = node;
      queue.push({costs[arc.node] = via, arc.node});
    }
  }
  Stops nodes;
  for (NodeIndex node = ends.target; !queue.empty() && node != ends.source; node = previous[node])
    nodes.push_back(node);
  return nodes;
}

void RouteFinder::chooseAllStops(const Stops& present) {
  Stops nodes{present.front(), present.back()};
  const auto include = [&](NodeIndex node) {
    if (nodes.size() < kNodesForAllStops && isWaypoint_[node] && std::ranges::find(nodes, node) == nodes.end())
      nodes.push_back(node);
  };
  std::ranges::for_each(cheapestPath(), include);
  std::ranges::for_each(present, include);
  for (const Proposal& proposal : proposals_) {
    for (const Segment segment : proposal.policy) include(segment.index);
  }
  // Their neighbours give ways to split the traffic.
  for (std::size_t i = 0; i < kNodesForAllStops; ++i) {
    const std::span<const igp::Arc> arcs = bench_.trial().topology().out(nodes[bench_.random.below(nodes.size())]);
    if (!arcs.empty()) include(arcs[bench_.random.below(arcs.size())].node);
  }

  // Round by round, the cheapest way to each node with one more segment.
  std::vector<double> costs(nodes.size(), kUnlimited);
  std::vector<Stops> ways(nodes.size());
  costs[0] = 0;
  ways[0] = {nodes[0]};
  const std::size_t rounds = bench_.question().mostSegments(commodity_);
  for (std::size_t segments = 1; segments <= rounds; ++segments) {
    const std::vector<double> formerCosts = costs;
    const std::vector<Stops> formerWays = ways;
    for (std::size_t from = 0; from < nodes.size(); ++from) {
      if (from == 1 || formerWays[from].size() != segments) continue;
      for (std::size_t to = 1; to < (segments == rounds ? 2 : nodes.size()); ++to) {
        const double bound = (std::min({costs[to], costs[1], costToBeat()}) * (1 - 1e-6)) - formerCosts[from];
        const double cost = bound > 0 ? costOfSegment(nodes[from], nodes[to], bound) : kUnlimited;
        if (cost == kUnlimited) continue;
        costs[to] = formerCosts[from] + cost;
        ways[to] = formerWays[from];
        ways[to].push_back(nodes[to]);
      }
    }
    paths_.work += 4 * nodes.size();
    if (costs[1] < formerCosts[1]) offer(ways[1], costs[1]);
  }
}

}  // namespace cglad::tuning
