#include "engine/segment_search.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "engine/tolerances.h"

namespace cglad {
namespace {

/// With their lists these take some 4 GB.
constexpr std::size_t kMostSegmentLabels = 100'000'000;

/// A segment that is cut in two costs the same but for rounding, and that must not pass for a gain.
double clearlyBelow(double price) { return price * (1 - kCancellation); }

/// The least of a[i] + b[i]: one entry of a min-plus product. The lanes let the compiler use vector instructions.
double leastSum(std::span<const double> a, std::span<const double> b) {
  constexpr std::size_t kLanes = 8;
  using Pair = double __attribute__((vector_size(2 * sizeof(double))));
  std::array<Pair, kLanes / 2> least{};
  least.fill(Pair{kUnlimited, kUnlimited});
  std::size_t i = 0;
  for (; i + kLanes <= a.size(); i += kLanes) {
    std::size_t at = i;
    for (Pair& lanes : least) {
      const Pair sums = Pair{a[at], a[at + 1]} + Pair{b[at], b[at + 1]};
      lanes = sums < lanes ? sums : lanes;
      at += 2;
    }
  }
  double result = kUnlimited;
  for (const Pair& lanes : least) result = std::min({result, lanes[0], lanes[1]});
  for (; i < a.size(); ++i) result = std::min(result, a[i] + b[i]);
  return result;
}

}  // namespace

bool SegmentSearch::run(const Context& context, const Group& group, std::span<const double> prices,
                        std::span<PathQuery> queries) {
  const Instance& instance = context.instance;
  prices_ = prices;
  begin(instance, group, queries);
  for (PathQuery& query : queries) query.found = kNoLabel;
  for (std::uint32_t stage = 1; limits_.price > 0 && !frontier_.empty(); ++stage) {
    for (PathQuery& query : queries) answer(query);
    if (stage == instance.segments->most) break;
    for (NodeIndex node = 0; node < kept_.size(); ++node) {
      if (stage > 1 && context.deadline.reached()) return false;
      if (instance.graph.transit[node] != 0) extendTo(node);
    }
    if (labels_.size() > kMostSegmentLabels) {
      throw Error(
          "a search for segments met over 100 million trade-offs between price and delay; allow fewer segments");
    }
    nextStage();
  }
  return true;
}

void SegmentSearch::begin(const Instance& instance, const Group& group, std::span<const PathQuery> queries) {
  instance_ = &instance;
  isAvoided_ = &instance.avoidedSegments(group.members.front());
  limits_ = {};
  for (const PathQuery& query : queries) {
    if (query.priceToBeat <= 0) continue;
    limits_.price = std::max(limits_.price, query.priceToBeat);
    limits_.delay = std::max(limits_.delay, query.delayLimit);
    limits_.hops = std::max(limits_.hops, query.hopLimit);
    limits_.countsDelay = limits_.countsDelay || query.delayLimit < kUnlimited;
    limits_.countsHops = limits_.countsHops || query.hopLimit != kAnyHops;
  }
  labels_.assign(1, {0, 0, group.source, kNoLabel, 0, 0});
  kept_.resize(instance.graph.nodeCount());
  for (std::vector<LabelIndex>& some : kept_) some.clear();
  kept_[group.source].push_back(0);
  nextFrontier_.assign(1, 0);
  nextStage();
}

void SegmentSearch::nextStage() {
  frontier_.swap(nextFrontier_);
  nextFrontier_.clear();
  std::ranges::sort(frontier_, {}, [&](LabelIndex label) { return std::pair(labels_[label].price, label); });
  frontierPrices_.assign(kept_.size(), kUnlimited);
  for (const LabelIndex label : frontier_) {
    double& least = frontierPrices_[labels_[label].node];
    least = std::min(least, labels_[label].price);
  }
}

template <typename Visit>
void SegmentSearch::forEachExtension(NodeIndex node, const double& tooDear, Visit visit) const {
  const igp::SegmentTable& table = instance_->segments->table;
  const auto extend = [&](LabelIndex parent, LinkIndex segment) {
    const Label& before = labels_[parent];
    const double price = before.price + prices_[segment];
    if (!(price < tooDear) || (!isAvoided_->empty() && (*isAvoided_)[segment])) return;
    visit(Label{price, before.delay + table.delay(segment), node, parent, segment, before.hops + table.hops(segment)});
  };
  // Most nodes have nothing to gain, which vector instructions show at a fraction of the cost.
  const bool isSparse = frontier_.size() == 1;
  if (isSparse || leastSum(frontierPrices_, prices_.subspan(table.nodeSegment(0, node), kept_.size())) < tooDear) {
    for (const LabelIndex parent : frontier_) {
      if (labels_[parent].price >= tooDear) break;
      if (labels_[parent].node != node) extend(parent, table.nodeSegment(labels_[parent].node, node));
    }
  }
  for (const Arc& arc : instance_->graph.in[node]) {
    if (!(frontierPrices_[arc.node] + prices_[arc.link] < tooDear)) continue;
    for (const LabelIndex parent : kept_[arc.node]) {
      // Labels of the stage that is being made must wait for the next.
      if (nextFrontier_.empty() || parent < nextFrontier_.front()) extend(parent, arc.link);
    }
  }
}

/// Improves on the query's answer from the earlier stages, if one more segment can.
void SegmentSearch::answer(PathQuery& query) {
  const double priceToBeat = query.found == kNoLabel ? query.priceToBeat : labels_[query.found].price;
  if (priceToBeat <= 0) return;
  double tooDear = clearlyBelow(priceToBeat);
  std::optional<Label> best;
  forEachExtension(query.target, tooDear, [&](const Label& label) {
    if (!query.allows(label)) return;
    if (best && label.price >= clearlyBelow(best->price) && label.hops >= best->hops) return;
    best = label;
    // Ties must still be seen, for they may have fewer hops.
    tooDear = std::min(tooDear, std::nextafter(label.price * (1 + kCancellation), kUnlimited));
  });
  if (!best) return;
  query.found = static_cast<LabelIndex>(labels_.size());
  labels_.push_back(*best);
}

bool SegmentSearch::dominates(const Label& one, const Label& other) const {
  return other.price >= clearlyBelow(one.price) && (!limits_.countsDelay || other.delay >= one.delay) &&
         (!limits_.countsHops || other.hops >= one.hops);
}

void SegmentSearch::extendTo(NodeIndex node) {
  std::vector<LabelIndex>& kept = kept_[node];
  const bool countsPriceAlone = !limits_.countsDelay && !limits_.countsHops;
  double tooDear = limits_.price;
  if (countsPriceAlone && !kept.empty()) tooDear = std::min(tooDear, clearlyBelow(labels_[kept.back()].price));
  fresh_.clear();
  forEachExtension(node, tooDear, [&](const Label& label) {
    if (label.delay > limits_.delay || label.hops > limits_.hops) return;
    const auto isBeatenByEarlier = [&](LabelIndex earlier) { return dominates(labels_[earlier], label); };
    const auto isBeatenByRival = [&](const Label& rival) {
      return dominates(rival, label) && (rival.hops <= label.hops || !dominates(label, rival));
    };
    if (std::ranges::any_of(kept, isBeatenByEarlier) || std::ranges::any_of(fresh_, isBeatenByRival)) return;
    std::erase_if(fresh_, [&](const Label& rival) { return dominates(label, rival); });
    fresh_.push_back(label);
    if (countsPriceAlone) tooDear = std::min(tooDear, std::nextafter(label.price * (1 + kCancellation), kUnlimited));
  });
  for (const Label& label : fresh_) {
    kept.push_back(static_cast<LabelIndex>(labels_.size()));
    nextFrontier_.push_back(kept.back());
    labels_.push_back(label);
  }
}

}  // namespace cglad
