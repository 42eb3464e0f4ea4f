#include "model/reach/shortest_paths.h"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <queue>
#include <utility>

#include "base/buckets.h"
#include "base/parallel.h"
#include "model/members.h"
#include "model/path_rules.h"
#include "model/rules.h"

namespace cglad {
namespace {

struct Hop {
  NodeIndex target;
  LinkIndex link;
  double length;
  std::uint32_t count;  ///< Toward a hop limit.
};

/// What the searches of all threads share.
struct Terrain {
  Terrain(const Network& network, PathLength length)
      : hops(network.nodes().size(), [&](const auto& add) {
          for (LinkIndex l = 0; l < network.links().size(); ++l) {
            const Link& link = network.links()[l];
            if (!isUsable(network, link)) continue;
            add(link.source,
                Hop{link.target, l, length == PathLength::Delay ? link.delay : hopsOf(link), hopsOf(link)});
          }
        }) {
    for (const Node& node : network.nodes()) {
      transit.push_back(node.transit);
      isGroup.push_back(cglad::isGroup(node));
    }
  }

  Buckets<Hop> hops;
  std::vector<bool> transit;
  std::vector<bool> isGroup;
};

/// The links that one thread may take from its present source.
class OpenLinks {
 public:
  OpenLinks(const Terrain& terrain, std::size_t linkCount, const Deadline& deadline)
      : terrain_(terrain), deadline_(deadline), isAvoided_(linkCount), isStart_(terrain.transit.size()) {}

  void restart(NodeIndex source, std::span<const LinkIndex> avoided) {
    for (const LinkIndex link : avoided_) isAvoided_[link] = false;
    avoided_ = avoided;
    for (const LinkIndex link : avoided_) isAvoided_[link] = true;
    for (const NodeIndex node : starts_) isStart_[node] = false;
    starts_ = {source};
    for (const Hop& hop : terrain_.hops[source]) {
      if (terrain_.isGroup[source] && hop.count == 0 && !isAvoided_[hop.link]) starts_.push_back(hop.target);
    }
    for (const NodeIndex node : starts_) isStart_[node] = true;
  }

  void forEachFrom(NodeIndex node, const auto& visit) {
    const bool mayLeave = isStart_[node] || terrain_.transit[node];
    if (!mayLeave && terrain_.isGroup[node]) return;
    spend(1 + terrain_.hops[node].size());
    for (const Hop& hop : terrain_.hops[node]) {
      // A member without transit may still end a path to its group.
      if (!isAvoided_[hop.link] && (mayLeave || hop.count == 0)) visit(hop);
    }
  }

 private:
  /// Work is counted in links. These take a few hundredths of a second, and under a millisecond.
  static constexpr std::size_t kWorkAlwaysDone = 2'000'000;
  static constexpr std::size_t kWorkBetweenChecks = 20'000;

  void spend(std::size_t work) {
    work_ += work;
    if (work_ < nextCheck_) return;
    if (deadline_.reached()) throw DeadlineReached();
    nextCheck_ = work_ + kWorkBetweenChecks;
  }

  const Terrain& terrain_;
  const Deadline& deadline_;
  std::vector<bool> isAvoided_;
  std::span<const LinkIndex> avoided_;
  std::vector<NodeIndex> starts_;  ///< The source, and its members.
  std::vector<bool> isStart_;
  std::size_t work_ = 0;
  std::size_t nextCheck_ = kWorkAlwaysDone;
};

/// The shortest path known to each node. Restarting costs what the last search reached.
class KnownPaths {
 public:
  struct Path {
    double length = kUnlimited;
    std::uint32_t hops = 0;

    [[nodiscard]] Path followedBy(const Hop& hop) const { return {length + hop.length, hops + hop.count}; }
  };

  explicit KnownPaths(std::size_t nodeCount) : paths_(nodeCount) {}

  void restart(NodeIndex source) {
    for (const NodeIndex node : reached_) paths_[node] = {};
    reached_.clear();
    improve(source, {0, 0});
  }

  bool improve(NodeIndex node, const Path& path) {
    if (path.length >= paths_[node].length) return false;
    if (paths_[node].length == kUnlimited) reached_.push_back(node);
    paths_[node] = path;
    return true;
  }

  const Path& operator[](NodeIndex node) const { return paths_[node]; }
  /// In the order in which they were first reached.
  [[nodiscard]] std::span<const NodeIndex> reached() const { return reached_; }

 private:
  std::vector<Path> paths_;
  std::vector<NodeIndex> reached_;
};

/// Answers for one source and one class of rules at a time. A search within a hop limit is many times slower than one
/// without, so it runs only for a target that has such a path, and whose shortest path has too many hops.
class alignas(kCacheLine) LengthSearch {
 public:
  LengthSearch(const Terrain& terrain, std::size_t linkCount, const Deadline& deadline)
      : links_(terrain, linkCount, deadline),
        hasMemberships_(std::ranges::find(terrain.isGroup, true) != terrain.isGroup.end()),
        shortest_(terrain.transit.size()),
        fewestHops_(terrain.transit.size()),
        withinLimit_(terrain.transit.size()) {}

  void restart(NodeIndex source, std::span<const LinkIndex> avoided, std::uint32_t maxHops) {
    links_.restart(source, avoided);
    source_ = source;
    maxHops_ = maxHops;
    shortest_.restart(source);
    queue_ = {};
    queue_.emplace(0, source);
    fewestHops_.restart(source);
    if (maxHops != kAnyHops) followMemberships(fewestHops_, source, {0, 0}, [](NodeIndex /*node*/) {});
    breadthDone_ = 0;
    hasSearchedInRounds_ = false;
  }

  double lengthTo(NodeIndex target) {
    if (maxHops_ != kAnyHops && !isWithinHopLimit(target)) return kUnlimited;
    if (!hasSearchedInRounds_) {
      settle(target);
      if (shortest_[target].hops <= maxHops_) return shortest_[target].length;
      searchInRounds();
    }
    return withinLimit_[target].length;
  }

 private:
  using Entry = std::pair<double, NodeIndex>;

  /// They add no hop, so the searches that go hop by hop take them at once. At most two follow each other.
  void followMemberships(KnownPaths& paths, NodeIndex from, KnownPaths::Path path, const auto& onBetter) {
    if (!hasMemberships_) return;
    const auto forEachMembership = [&](NodeIndex node, const auto& visit) {
      links_.forEachFrom(node, [&](const Hop& hop) {
        if (hop.count == 0 && paths.improve(hop.target, path)) visit(hop.target);
      });
    };
    forEachMembership(from, [&](NodeIndex next) {
      onBetter(next);
      forEachMembership(next, onBetter);
    });
  }

  /// Breadth-first search, only as far as this target needs.
  bool isWithinHopLimit(NodeIndex target) {
    for (; fewestHops_[target].length == kUnlimited; ++breadthDone_) {
      if (breadthDone_ == fewestHops_.reached().size()) return false;
      const NodeIndex node = fewestHops_.reached()[breadthDone_];
      const std::uint32_t hops = fewestHops_[node].hops;
      if (hops == maxHops_) return false;
      links_.forEachFrom(node, [&](const Hop& hop) {
        const KnownPaths::Path path{hops + 1.0, hops + 1};
        if (fewestHops_.improve(hop.target, path)) followMemberships(fewestHops_, hop.target, path, [](NodeIndex) {});
      });
    }
    return true;
  }

  /// Dijkstra's search, only as far as this target needs.
  void settle(NodeIndex target) {
    while (!queue_.empty() && queue_.top().first < shortest_[target].length) {
      const auto [length, node] = queue_.top();
      queue_.pop();
      const KnownPaths::Path path = shortest_[node];
      if (length > path.length) continue;
      links_.forEachFrom(node, [&](const Hop& hop) {
        if (shortest_.improve(hop.target, path.followedBy(hop))) queue_.emplace(path.length + hop.length, hop.target);
      });
    }
  }

  /// Bellman and Ford's method: after round h, each node has its least length within h hops.
  void searchInRounds() {
    hasSearchedInRounds_ = true;
    withinLimit_.restart(source_);
    std::vector<NodeIndex> improved{source_};
    followMemberships(withinLimit_, source_, {0, 0}, [&](NodeIndex member) { improved.push_back(member); });
    std::vector<std::pair<NodeIndex, KnownPaths::Path>> frontier;
    for (std::uint32_t round = 1; round <= maxHops_ && !improved.empty(); ++round) {
      frontier.clear();
      for (const NodeIndex node : improved) frontier.emplace_back(node, withinLimit_[node]);
      improved.clear();
      for (const auto& start : frontier) {
        links_.forEachFrom(start.first, [&](const Hop& hop) {
          const bool isListed = withinLimit_[hop.target].hops == round;
          const KnownPaths::Path path = start.second.followedBy(hop);
          if (!withinLimit_.improve(hop.target, path)) return;
          if (!isListed) improved.push_back(hop.target);
          followMemberships(withinLimit_, hop.target, path, [](NodeIndex /*group*/) {});
        });
      }
    }
  }

  OpenLinks links_;
  bool hasMemberships_;
  NodeIndex source_ = 0;
  std::uint32_t maxHops_ = kAnyHops;
  KnownPaths shortest_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  KnownPaths fewestHops_;
  std::size_t breadthDone_ = 0;
  KnownPaths withinLimit_;
  bool hasSearchedInRounds_ = false;
};

}  // namespace

std::vector<double> shortestLengths(const Network& network, std::span<const CommodityIndex> commodities,
                                    PathLength length, RulesKept kept, int threads, const Deadline& deadline) {
  if (commodities.empty()) return {};
  const Terrain terrain(network, length);
  const std::span<const Commodity> traffic = network.commodities();
  const std::span<const PathRules> classes = ruleClasses(network);
  const bool keepsRules = kept != RulesKept::None && hasPathRules(network);
  const auto classAt = [&](std::uint32_t i) { return keepsRules ? ruleClassOf(network)[commodities[i]] : 0; };

  std::vector<std::vector<std::uint32_t>> bySource(network.nodes().size());
  std::vector<std::vector<LinkIndex>> avoided(classes.size());
  for (std::uint32_t i = 0; i < commodities.size(); ++i) {
    bySource[traffic[commodities[i]].source].push_back(i);
    if (keepsRules && avoided[classAt(i)].empty()) avoided[classAt(i)] = avoidedLinks(network, classes[classAt(i)]);
  }

  const Workers workers(threads);
  std::vector<LengthSearch> searches(workers.count(), LengthSearch(terrain, network.links().size(), deadline));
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
