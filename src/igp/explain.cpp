#include "igp/explain.h"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <map>
#include <utility>

#include "igp/detour.h"
#include "igp/node_queue.h"
#include "igp/traffic.h"

namespace cglad::igp {
namespace {

bool contributesMore(const Contribution& a, const Contribution& b) {
  return a.load != b.load ? a.load > b.load : a.commodity < b.commodity;
}

/// While the answer is being gathered, `largest` is a heap with the least on top.
void offer(LoadAnswer& answer, const Contribution& contribution, std::size_t most) {
  std::vector<Contribution>& heap = answer.largest;
  ++answer.count;
  if (heap.size() == most && (most == 0 || !contributesMore(contribution, heap.front()))) return;
  heap.push_back(contribution);
  std::ranges::push_heap(heap, contributesMore);
  if (heap.size() <= most) return;
  std::ranges::pop_heap(heap, contributesMore);
  heap.pop_back();
}

std::vector<std::vector<LinkIndex>> linksOfResources(const Network& network) {
  std::vector<std::vector<LinkIndex>> users(network.resources().size());
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    for (const ResourceIndex resource : network.links()[l].resources) users[resource].push_back(l);
  }
  return users;
}

/// Finds the load that a unit of flow from each node puts on one resource, going upstream from the resource's links.
class UnitLoads {
 public:
  explicit UnitLoads(const Topology& topology)
      : loads_(topology.nodeCount()), isFound_(topology.nodeCount()), overheads_(topology.linkCount()) {}

  /// Returns the nodes with a path over any of the links.
  std::span<const NodeIndex> find(const Forwarding& forwarding, std::span<const LinkIndex> links) {
    const Topology& topology = forwarding.topology();
    for (const NodeIndex node : found_) loads_[node] = isFound_[node] = 0;
    found_.clear();
    const auto enqueue = [&](NodeIndex node) {
      if (std::exchange(isFound_[node], 1) == 0) queue_.push({forwarding.distance(node), node});
    };
    for (const LinkIndex link : links) {
      if (!forwarding.isNextHop(link)) continue;
      overheads_[link] = topology.network().links()[link].overhead;
      enqueue(topology.source(link));
    }
    while (!queue_.empty()) {
      const NodeIndex node = found_.emplace_back(queue_.top().node);
      queue_.pop();
      const std::span<const Arc> nextHops = forwarding.nextHops(node);
      for (const Arc& hop : nextHops) loads_[node] += overheads_[hop.link] + loads_[hop.node];
      loads_[node] /= static_cast<double>(nextHops.size());
      for (const Arc& arc : topology.in(node)) {
        if (forwarding.isNextHop(arc.link)) enqueue(arc.node);
      }
    }
    for (const LinkIndex link : links) overheads_[link] = 0;
    return found_;
  }

  [[nodiscard]] double from(NodeIndex node) const { return loads_[node]; }

 private:
  std::vector<double> loads_;
  std::vector<std::uint8_t> isFound_;
  std::vector<double> overheads_;
  std::vector<NodeIndex> found_;
  NodeQueue queue_;
};

}  // namespace

std::vector<LinkShare> linkShares(const Forwarding& forwarding, NodeIndex source) {
  std::vector<LinkShare> shares;
  // What has arrived at each node, the farthest node last.
  std::map<std::pair<double, NodeIndex>, double> held{{{forwarding.distance(source), source}, 1.0}};
  while (!held.empty()) {
    const auto farthest = held.extract(std::prev(held.end()));
    const std::span<const Arc> nextHops = forwarding.nextHops(farthest.key().second);
    for (const Arc& hop : nextHops) {
      const double share = farthest.mapped() / static_cast<double>(nextHops.size());
      shares.push_back({hop.link, share});
      held[{forwarding.distance(hop.node), hop.node}] += share;
    }
  }
  return shares;
}

std::vector<LoadAnswer> trafficBehind(const Topology& topology, std::span<const LoadQuestion> questions,
                                      std::size_t most, const Workers& workers) {
  const Network& network = topology.network();
  const TrafficByTarget traffic(network);
  const std::vector<std::vector<LinkIndex>> users = linksOfResources(network);
  std::vector<LoadAnswer> answers(questions.size());
  const std::size_t parts = std::min(workers.count(), questions.size());
  workers.forEach(parts, [&](std::size_t part, std::size_t /*worker*/) {
    ForwardingGraph graph(topology);
    Detour detour(topology);
    UnitLoads unitLoads(topology);
    std::vector<std::vector<CommodityIndex>> sentFrom(topology.nodeCount());
    for (const NodeIndex target : traffic.targets()) {
      graph.build(target);
      detour.startFrom(graph);
      for (const auto& [commodity, source] : traffic.to(target)) sentFrom[source].push_back(commodity);
      for (std::size_t q = part; q < questions.size(); q += parts) {
        detour.fail(questions[q].absentLinks);
        for (const NodeIndex node : unitLoads.find(detour, users[questions[q].resource])) {
          for (const CommodityIndex c : sentFrom[node]) {
            const double load = amountSent(network, c, questions[q].period) * unitLoads.from(node);
            if (load > 0) offer(answers[q], {c, load}, most);
          }
        }
      }
      for (const auto& sender : traffic.to(target)) sentFrom[sender.source].clear();
    }
  });
  for (LoadAnswer& answer : answers) std::ranges::sort(answer.largest, contributesMore);
  return answers;
}

}  // namespace cglad::igp
