#include "evaluation/traffic_behind.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>

#include "igp/detour.h"
#include "igp/node_queue.h"
#include "model/rules.h"

namespace cglad::evaluation {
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
  explicit UnitLoads(const igp::Topology& topology)
      : loads_(topology.nodeCount()), isFound_(topology.nodeCount()), amounts_(topology.linkCount()) {}

  /// Returns the nodes with a path over any of the links.
  std::span<const NodeIndex> find(const igp::Forwarding& forwarding, ResourceIndex resource,
                                  std::span<const LinkIndex> links) {
    const igp::Topology& topology = forwarding.topology();
    for (const NodeIndex node : found_) loads_[node] = isFound_[node] = 0;
    found_.clear();
    const auto enqueue = [&](NodeIndex node) {
      if (std::exchange(isFound_[node], 1) == 0) queue_.push({forwarding.distance(node), node});
    };
    for (const LinkIndex link : links) {
      if (!forwarding.isNextHop(link)) continue;
      amounts_[link] = loadPerFlow(topology.network(), topology.network().links()[link], resource);
      enqueue(topology.source(link));
    }
    while (!queue_.empty()) {
      const NodeIndex node = found_.emplace_back(queue_.top().node);
      queue_.pop();
      const std::span<const igp::Arc> nextHops = forwarding.nextHops(node);
      for (const igp::Arc& hop : nextHops) loads_[node] += amounts_[hop.link] + loads_[hop.node];
      loads_[node] /= static_cast<double>(nextHops.size());
      for (const igp::Arc& arc : topology.in(node)) {
        if (forwarding.isNextHop(arc.link)) enqueue(arc.node);
      }
    }
    for (const LinkIndex link : links) amounts_[link] = 0;
    return found_;
  }

  [[nodiscard]] double from(NodeIndex node) const { return loads_[node]; }

 private:
  std::vector<double> loads_;
  std::vector<std::uint8_t> isFound_;
  std::vector<double> amounts_;
  std::vector<NodeIndex> found_;
  igp::NodeQueue queue_;
};

/// For every `step`-th question from `first` on.
void offerPlainTraffic(const Setting& setting, std::span<const LoadQuestion> questions, std::size_t first,
                       std::size_t step, std::size_t most, std::span<LoadAnswer> answers) {
  const std::vector<std::vector<LinkIndex>> users = linksOfResources(setting.network);
  igp::ForwardingGraph graph(setting.topology);
  igp::Detour detour(setting.topology);
  UnitLoads unitLoads(setting.topology);
  std::vector<std::vector<CommodityIndex>> sentFrom(setting.topology.nodeCount());
  for (const NodeIndex target : setting.traffic.targets()) {
    graph.build(target);
    detour.startFrom(graph);
    for (const auto& [commodity, source] : setting.traffic.to(target)) sentFrom[source].push_back(commodity);
    for (std::size_t q = first; q < questions.size(); q += step) {
      const auto& [resource, failed, period] = questions[q];
      const SteeredPhase& phase = setting.phases[phaseOf(setting.phases, period)];
      phase.down.empty() ? detour.fail(failed) : detour.fail(phase.downWith(failed));
      for (const NodeIndex node : unitLoads.find(detour, resource, users[resource])) {
        for (const CommodityIndex c : sentFrom[node]) {
          const double load = igp::amountSent(setting.network, c, period) * unitLoads.from(node);
          if (load > 0 && !phase.isSteered[c]) offer(answers[q], {c, load}, most);
        }
      }
    }
    for (const auto& sender : setting.traffic.to(target)) sentFrom[sender.source].clear();
  }
}

/// For the questions at these positions, which have one phase and one failure.
void offerSteeredTraffic(const Setting& setting, std::span<const LoadQuestion> questions,
                         std::span<const std::size_t> positions, std::size_t most, std::span<LoadAnswer> answers) {
  const Network& network = setting.network;
  const LoadQuestion& any = questions[positions.front()];
  const SteeredTraffic& steered = setting.phases[phaseOf(setting.phases, any.period)].steered;
  if (steered.journeys().empty()) return;
  std::vector<std::vector<std::size_t>> askingAbout(network.resources().size());
  for (const std::size_t q : positions) askingAbout[questions[q].resource].push_back(q);
  const std::vector<SteeredTraffic::Rerouted> rerouted = steered.reroute(any.absentLinks);
  auto next = rerouted.begin();
  for (const Journey& intact : steered.journeys()) {
    const Journey& journey = next != rerouted.end() && next->before == &intact ? (next++)->after : intact;
    std::map<std::size_t, double> unitLoads;
    for (const auto& [link, share] : journey.shares) {
      for (const ResourceIndex r : network.links()[link].resources) {
        for (const std::size_t q : askingAbout[r])
          unitLoads[q] += share * loadPerFlow(network, network.links()[link], r);
      }
    }
    for (const auto& [q, unitLoad] : unitLoads) {
      const double load = igp::amountSent(network, journey.commodity, questions[q].period) * unitLoad;
      if (load > 0) offer(answers[q], {journey.commodity, load}, most);
    }
  }
}

}  // namespace

std::vector<LoadAnswer> findTrafficBehind(const Setting& setting, std::span<const LoadQuestion> questions,
                                          std::size_t most, const Workers& workers) {
  std::vector<LoadAnswer> answers(questions.size());
  const std::size_t parts = std::min(workers.count(), questions.size());
  workers.forEach(parts, [&](std::size_t part, std::size_t /*worker*/) {
    offerPlainTraffic(setting, questions, part, parts, most, answers);
  });
  std::map<std::pair<std::size_t, std::vector<LinkIndex>>, std::vector<std::size_t>> byPhaseAndFailure;
  for (std::size_t q = 0; q < questions.size(); ++q) {
    const auto& [resource, failed, period] = questions[q];
    byPhaseAndFailure[{phaseOf(setting.phases, period), {failed.begin(), failed.end()}}].push_back(q);
  }
  for (const auto& [key, positions] : byPhaseAndFailure)
    offerSteeredTraffic(setting, questions, positions, most, answers);
  for (LoadAnswer& answer : answers) std::ranges::sort(answer.largest, contributesMore);
  return answers;
}

}  // namespace cglad::evaluation
