#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "base/heap.h"
#include "cglad/error.h"
#include "paths/graph.h"
#include "paths/hop_fronts.h"

namespace cglad {

using LabelIndex = std::uint32_t;
inline constexpr LabelIndex kNoLabel = UINT32_MAX;

/// A path from the source: its parent's path and one more link. Label 0 is the empty path.
struct Label {
  double price;
  double delay;
  NodeIndex node;
  LabelIndex parent;
  LinkIndex link;
  std::uint32_t hops;
};

/// Adds a path to `labels`, which must begin with the empty one, and returns its label. Delays are left out.
inline LabelIndex appendPath(std::span<const LinkIndex> path, std::span<const double> linkPrices,
                             std::vector<Label>& labels) {
  LabelIndex last = 0;
  for (const LinkIndex link : path) {
    labels.push_back({.price = labels[last].price + linkPrices[link], .parent = last, .link = link});
    last = static_cast<LabelIndex>(labels.size() - 1);
  }
  return last;
}

inline LinkPath pathOf(std::span<const Label> labels, LabelIndex last) {
  LinkPath path;
  for (; last != 0; last = labels[last].parent) path.push_back(labels[last].link);
  std::ranges::reverse(path);
  return path;
}

/// The label-setting search beneath both kinds of pricing. Labels are settled by price, then delay, then hops. A label
/// is kept only if it is faster than all those settled at its node, which are no dearer; so every path is simple. Where
/// hops count, it is kept too if it has fewer hops than all those that are as fast.
///
/// A `Guide` steers it:
///   bool bounded              whether delay limits anything; if nothing does, each node is settled once
///   bool countsHops, hopLimit            whether hops limit anything, and the most that can be of use
///   priceAhead(node), delayAhead(node)   consistent lower bounds on the rest of the way
///   admits(node, price, delay)           whether such a label can still be of use
///   settle(index, label)                 sees each settled label; false ends the search
class LabelSearch {
 public:
  /// False if it gave up at the deadline.
  template <typename Guide>
  [[nodiscard]] bool run(const Graph& graph, std::span<const double> linkPrices, NodeIndex source, Guide& guide,
                         const Deadline& deadline) {
    clear();
    if (nodes_.size() < graph.nodeCount()) nodes_.resize(graph.nodeCount());
    if (!guide.countsHops) return settleAll<false>(graph, linkPrices, source, guide, deadline);
    fronts_.restart(graph.nodeCount());
    return settleAll<true>(graph, linkPrices, source, guide, deadline);
  }

  void clear() {
    for (const Label& label : labels_) nodes_[label.node] = {};
    labels_.clear();
    heap_.clear();
  }

  [[nodiscard]] std::span<const Label> labels() const { return labels_; }

 private:
  /// Reading the clock costs about as much as a label, so this many make it negligible and still take under a
  /// millisecond.
  static constexpr std::size_t kLabelsBetweenChecks = 4096;
  /// With their heap these take some 5 GB. It is better to say why than to run out of memory.
  static constexpr std::size_t kMostLabels = 100'000'000;

  /// Non-negative doubles sort as their bits do. Hops take the delay's last bits, which hold only rounding.
  struct Rank {
    Rank() = default;
    Rank(double labelPrice, double delay, std::uint32_t hops)
        : price(std::bit_cast<std::uint64_t>(labelPrice)),
          tie((std::bit_cast<std::uint64_t>(delay) & ~kHopBits) | std::min<std::uint64_t>(hops, kHopBits)) {}
    [[nodiscard]] __uint128_t key() const { return (static_cast<__uint128_t>(price) << 64U) | tie; }

    /// A count that fills its bits may be any greater one.
    [[nodiscard]] bool hasAtMost(std::uint32_t hops) const {
      return (tie & kHopBits) <= std::min<std::uint64_t>(hops, kHopBits - 1);
    }

    static constexpr std::uint64_t kHopBits = 0x3FF;
    std::uint64_t price;
    std::uint64_t tie;
  };
  struct Entry {
    Rank rank;
    LabelIndex label;
    [[nodiscard]] __uint128_t key() const { return rank.key(); }
  };
  struct NodeState {
    double settledDelay = kUnlimited;
    /// Of the first-ranked label offered here.
    double leadingDelay = kUnlimited;
    Rank leading{kUnlimited, kUnlimited, 0};
  };

  [[nodiscard]] bool mayGoOn(const Deadline& deadline) const {
    if (labels_.size() > kMostLabels) {
      throw Error(
          "a path search met over 100 million trade-offs between price and delay; round the delays to fewer digits");
    }
    return !deadline.reached();
  }

  template <bool CountsHops, typename Guide>
  bool settleAll(const Graph& graph, std::span<const double> linkPrices, NodeIndex source, Guide& guide,
                 const Deadline& deadline) {
    offer<CountsHops>({0, 0, source, kNoLabel, 0, 0}, guide);
    for (std::size_t popped = 1; !heap_.empty(); ++popped) {
      if (popped % kLabelsBetweenChecks == 0 && !mayGoOn(deadline)) return false;
      const LabelIndex index = heap_.pop().label;
      const Label label = labels_[index];
      if (isDominated<CountsHops>(label.node, label.delay, label.hops)) continue;
      // Where delay limits nothing, no later label can improve on a delay of 0.
      const double delayThatCounts = guide.bounded ? label.delay : 0;
      if constexpr (CountsHops) {
        fronts_.add(label.node, delayThatCounts, label.hops);
      } else {
        nodes_[label.node].settledDelay = delayThatCounts;
      }
      if (!guide.settle(index, label)) break;
      if (graph.transit[label.node] == 0 && index != 0) continue;
      for (const Arc& arc : graph.out[label.node]) {
        const double delay = label.delay + arc.delay;
        const std::uint32_t hops = label.hops + (CountsHops ? graph.hopsOf(arc) : 1);
        if ((CountsHops && hops > guide.hopLimit) || isDominated<CountsHops>(arc.node, delay, hops)) continue;
        const double price = label.price + linkPrices[arc.link];
        if (guide.admits(arc.node, price, delay)) {
          offer<CountsHops>({price, delay, arc.node, index, arc.link, hops}, guide);
        }
      }
    }
    return true;
  }

  /// By a settled label.
  template <bool CountsHops>
  [[nodiscard]] bool isDominated(NodeIndex node, double delay, std::uint32_t hops) const {
    return CountsHops ? fronts_.dominates(node, delay, hops) : delay >= nodes_[node].settledDelay;
  }

  template <bool CountsHops, typename Guide>
  void offer(const Label& label, const Guide& guide) {
    NodeState& state = nodes_[label.node];
    const Rank rank(label.price, label.delay, label.hops);
    if (rank.key() < state.leading.key()) {
      state.leading = rank;
      state.leadingDelay = label.delay;
    } else if (!guide.bounded || label.delay >= state.leadingDelay) {
      if (!CountsHops || state.leading.hasAtMost(label.hops)) return;
    }
    heap_.push({{label.price + guide.priceAhead(label.node), label.delay + guide.delayAhead(label.node), label.hops},
                static_cast<LabelIndex>(labels_.size())});
    labels_.push_back(label);
  }

  std::vector<Label> labels_;
  std::vector<NodeState> nodes_;
  HopFronts fronts_;
  Heap<Entry> heap_;
};

/// One commodity's question to a search, and the answer.
struct PathQuery {
  NodeIndex target;
  double delayLimit;
  double priceToBeat;
  std::uint32_t hopLimit = kAnyHops;
  LabelIndex found = kNoLabel;  ///< The cheapest feasible path, if its price is below `priceToBeat`.

  [[nodiscard]] bool allows(const Label& label) const { return label.delay <= delayLimit && label.hops <= hopLimit; }
};

}  // namespace cglad
