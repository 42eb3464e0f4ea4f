#include "model/shortest_paths.h"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <queue>
#include <utility>

#include "base/parallel.h"
#include "model/path_rules.h"
#include "model/rules.h"

namespace cglad {
namespace {

struct Hop {
  NodeIndex target;
  LinkIndex link;
  double length;
};

class alignas(kCacheLine) LengthSearch {
 public:
  LengthSearch(const Network& network, const std::vector<std::vector<Hop>>& hops)
      : nodes_(network.nodes()), hops_(hops), least_(hops.size(), kUnlimited), isAvoided_(network.links().size()) {}

  void restart(NodeIndex source, std::span<const LinkIndex> avoided, std::uint32_t maxHops) {
    for (const NodeIndex node : reached_) least_[node] = kUnlimited;
    reached_.clear();
    queue_ = {};
    for (const LinkIndex link : avoided_) isAvoided_[link] = false;
    avoided_ = avoided;
    for (const LinkIndex link : avoided_) isAvoided_[link] = true;
    source_ = source;
    improve(source, 0);
    // No path has as many links as there are nodes.
    if (maxHops < nodes_.size()) return searchInRounds(maxHops);
    queue_.emplace(0, source);
  }

  /// Dijkstra's search, only as far as this target needs.
  double lengthTo(NodeIndex target) {
    while (!queue_.empty() && queue_.top().first < least_[target]) {
      const Entry entry = queue_.top();
      queue_.pop();
      if (entry.first > least_[entry.second]) continue;
      extend(entry, [&](NodeIndex next) { queue_.emplace(least_[next], next); });
    }
    return least_[target];
  }

 private:
  using Entry = std::pair<double, NodeIndex>;

  /// Bellman and Ford's method: after round h, each node has its least length within h hops.
  void searchInRounds(std::uint32_t rounds) {
    std::vector<NodeIndex> improved{source_};
    std::vector<Entry> frontier;
    for (std::uint32_t round = 0; round < rounds && !improved.empty(); ++round) {
      std::ranges::sort(improved);
      improved.erase(std::unique(improved.begin(), improved.end()), improved.end());
      frontier.clear();
      for (const NodeIndex node : improved) frontier.emplace_back(least_[node], node);
      improved.clear();
      for (const Entry& entry : frontier) extend(entry, [&](NodeIndex next) { improved.push_back(next); });
    }
  }

  void extend(const Entry& entry, const auto& onImproved) {
    const auto [length, node] = entry;
    if (node != source_ && !nodes_[node].transit) return;
    for (const Hop& hop : hops_[node]) {
      if (!isAvoided_[hop.link] && improve(hop.target, length + hop.length)) onImproved(hop.target);
    }
  }

  bool improve(NodeIndex node, double length) {
    if (length >= least_[node]) return false;
    if (least_[node] == kUnlimited) reached_.push_back(node);
    least_[node] = length;
    return true;
  }

  std::span<const Node> nodes_;
  const std::vector<std::vector<Hop>>& hops_;
  std::vector<double> least_;
  std::vector<bool> isAvoided_;
  std::span<const LinkIndex> avoided_;
  std::vector<NodeIndex> reached_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  NodeIndex source_ = 0;
};

std::vector<std::vector<Hop>> usableHops(const Network& network, PathLength length) {
  std::vector<std::vector<Hop>> hops(network.nodes().size());
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    const Link& link = network.links()[l];
    if (!isUsable(network, link)) continue;
    hops[link.source].push_back({link.target, l, length == PathLength::Delay ? link.delay : 1});
  }
  return hops;
}

}  // namespace

std::vector<double> shortestLengths(const Network& network, std::span<const CommodityIndex> commodities,
                                    PathLength length, RulesKept kept, int threads) {
  if (commodities.empty()) return {};
  const std::vector<std::vector<Hop>> hops = usableHops(network, length);
  const std::span<const Commodity> traffic = network.commodities();
  const std::span<const PathRules> classes = ruleClasses(network);
  const bool keepsRules = kept != RulesKept::None && hasPathRules(network);
  const auto classAt = [&](std::uint32_t i) { return keepsRules ? ruleClassOf(network)[commodities[i]] : 0; };

  std::vector<std::vector<std::uint32_t>> bySource(hops.size());
  std::vector<std::vector<LinkIndex>> avoided(classes.size());
  for (std::uint32_t i = 0; i < commodities.size(); ++i) {
    bySource[traffic[commodities[i]].source].push_back(i);
    if (keepsRules && avoided[classAt(i)].empty()) avoided[classAt(i)] = avoidedLinks(network, classes[classAt(i)]);
  }

  const Workers workers(threads);
  std::vector<LengthSearch> searches(workers.count(), LengthSearch(network, hops));
  std::vector<double> lengths(commodities.size());
  workers.forEach(bySource.size(), [&](std::size_t source, std::size_t worker) {
    std::vector<std::uint32_t>& group = bySource[source];
    if (keepsRules) std::ranges::sort(group, {}, classAt);
    for (std::size_t k = 0; k < group.size(); ++k) {
      const std::uint32_t ruleClass = classAt(group[k]);
      if (k == 0 || ruleClass != classAt(group[k - 1])) {
        const std::uint32_t maxHops = kept == RulesKept::All ? classes[ruleClass].maxHops : kAnyHops;
        searches[worker].restart(static_cast<NodeIndex>(source), avoided[ruleClass], maxHops);
      }
      lengths[group[k]] = searches[worker].lengthTo(traffic[commodities[group[k]]].target);
    }
  });
  return lengths;
}

}  // namespace cglad
