#include "engine/segment_search.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "engine/tolerances.h"

namespace cglad {
namespace {

/// With their lists these take some 4 GB.
constexpr std::size_t kMostSegmentLabels = 100'000'000;

/// A segment that is cut in two costs the same but for rounding, and that must not pass for a gain.
double clearlyBelow(double price) { return price * (1 - kCancellation); }
/// What lies below this ties with the price, or beats it.
double justAbove(double price) { return std::nextafter(price * (1 + kCancellation), kUnlimited); }

}  // namespace

bool SegmentSearch::run(const Context& context, const Group& group, std::span<const double> prices,
                        std::span<PathQuery> queries) {
  const Instance& instance = context.instance;
  prices_ = prices;
  begin(instance, group, queries);
  for (std::uint32_t stage = 1; !open_.empty() && !frontier_.nodes().empty(); ++stage) {
    for (PathQuery* query : open_) answer(*query);
    if (stage == instance.segments->most) break;
    closeQueries();
    if (open_.empty()) break;
    // The first stage's labels cost less to make than to rule out.
    stage > 1 && stage + 1 == instance.segments->most ? giveRoomForLastSegment() : giveRoomForAny();
    const auto first = static_cast<LabelIndex>(labels_.size());
    for (const NodeIndex node : floors_.nodes()) {
      if (stage > 1 && context.deadline.reached()) return false;
      if (instance.graph.transit[node] != 0) extendTo(node);
    }
    if (labels_.size() > kMostSegmentLabels) {
      throw Error(
          "a search for segments met over 100 million trade-offs between price and delay; allow fewer segments");
    }
    nextStage(first);
  }
  return true;
}

void SegmentSearch::begin(const Instance& instance, const Group& group, std::span<PathQuery> queries) {
  instance_ = &instance;
  isAvoided_ = &instance.avoidedSegments(group.members.front());
  stops_ = instance.segments->reach.of(group.source);
  labels_.assign(1, {0, 0, group.source, kNoLabel, 0, 0});
  open_.clear();
  for (PathQuery& query : queries) {
    query.found = kNoLabel;
    if (query.priceToBeat > 0) open_.push_back(&query);
  }
  if (open_.empty()) return;
  const std::size_t nodeCount = instance.graph.nodeCount();
  kept_.resize(nodeCount);
  rooms_.resize(nodeCount);
  frontierLabels_.resize(nodeCount);
  for (const SegmentReach::Stop& stop : stops_) kept_[stop.node].clear();
  kept_[group.source].assign(1, 0);
  measureFloors(group.source);
  closeQueries();
  nextStage(0);
}

void SegmentSearch::measureFloors(NodeIndex source) {
  const Graph& graph = instance_->segments->reach.graph();
  double tooDear = 0;
  for (const PathQuery* query : open_) tooDear = std::max(tooDear, roomOf(*query).tooDear);
  // For the moment they only mark the nodes that are within reach.
  floors_.clear(graph.nodeCount());
  for (const SegmentReach::Stop& stop : stops_) floors_.lower(stop.node, 0, 0);
  cheapest_.restart(graph.nodeCount(), source);
  cheapest_.grow(
      graph, graph.out, [](double /*radius*/) { return true; }, [&](const Arc& arc) { return prices_[arc.link]; },
      [&](NodeIndex node, double price) { return price < tooDear && floors_.price(node) == 0; });
  floors_.clear(graph.nodeCount());
  for (const SegmentReach::Stop& stop : stops_) {
    const double price = cheapest_.distance(stop.node);
    if (price < tooDear) floors_.lower(stop.node, price, stop.earliest);
  }
}

/// For a route that improves on the query's answer so far.
SegmentSearch::Room SegmentSearch::roomOf(const PathQuery& query) const {
  return {clearlyBelow(query.found == kNoLabel ? query.priceToBeat : labels_[query.found].price),
          query.delayLimit * kDelayLenience};
}

void SegmentSearch::closeQueries() {
  std::erase_if(open_, [&](const PathQuery* query) { return floors_.price(query->target) >= roomOf(*query).tooDear; });
  mostHops_ = 0;
  countsDelay_ = countsHops_ = false;
  for (const PathQuery* query : open_) {
    mostHops_ = std::max(mostHops_, query->hopLimit);
    countsDelay_ = countsDelay_ || query->delayLimit < kUnlimited;
    countsHops_ = countsHops_ || query->hopLimit != kAnyHops;
  }
}

void SegmentSearch::giveRoomForAny() {
  double tooDear = 0;
  for (const PathQuery* query : open_) tooDear = std::max(tooDear, roomOf(*query).tooDear);
  for (const SegmentReach::Stop& stop : stops_) rooms_[stop.node] = {tooDear, stop.latest};
}

/// With one segment to go, its own price and delay say exactly what a label may have.
void SegmentSearch::giveRoomForLastSegment() {
  for (const NodeIndex node : floors_.nodes()) rooms_[node] = {};
  for (const PathQuery* query : open_) {
    const Room whole = roomOf(*query);
    const auto widen = [&](NodeIndex node, double price, double delay) {
      rooms_[node] = {std::max(rooms_[node].tooDear, whole.tooDear - price),
                      std::max(rooms_[node].latest, whole.latest - delay)};
    };
    const NodeCosts::Steps steps = segmentsTo(query->target);
    for (const NodeIndex node : floors_.within(steps, whole.tooDear, whole.latest)) {
      if (node != query->target) widen(node, steps.prices[node], steps.delays[node]);
    }
    for (const Arc& arc : instance_->graph.in[query->target]) {
      if (floors_.price(arc.node) + prices_[arc.link] < whole.tooDear) widen(arc.node, prices_[arc.link], arc.delay);
    }
  }
}

/// The labels from `first` on become the frontier. They stand in the order of their nodes.
void SegmentSearch::nextStage(LabelIndex first) {
  frontier_.clear(kept_.size());
  for (LabelIndex index = first; index < labels_.size(); ++index) {
    const Label& label = labels_[index];
    if (index == first || labels_[index - 1].node != label.node) frontierLabels_[label.node].begin = index;
    frontierLabels_[label.node].end = index + 1;
    frontier_.lower(label.node, label.price, label.delay);
  }
}

NodeCosts::Steps SegmentSearch::segmentsTo(NodeIndex node) const {
  const igp::SegmentTable& table = instance_->segments->table;
  const LinkIndex first = table.nodeSegment(0, node);
  return {prices_.subspan(first, kept_.size()), table.delays().subspan(first, kept_.size())};
}

template <typename Visit>
void SegmentSearch::forEachExtension(NodeIndex node, const Room& room, Visit visit) {
  const igp::SegmentTable& table = instance_->segments->table;
  const auto extend = [&](NodeIndex from, LinkIndex segment) {
    if (!(frontier_.price(from) + prices_[segment] < room.tooDear)) return;
    if (!isAvoided_->empty() && (*isAvoided_)[segment]) return;
    for (LabelIndex parent = frontierLabels_[from].begin; parent < frontierLabels_[from].end; ++parent) {
      const Label& before = labels_[parent];
      const double price = before.price + prices_[segment];
      const double delay = before.delay + table.delay(segment);
      if (price < room.tooDear && delay <= room.latest) {
        visit(Label{price, delay, node, parent, segment, before.hops + table.hops(segment)});
      }
    }
  };
  for (const NodeIndex from : frontier_.within(segmentsTo(node), room.tooDear, room.latest)) {
    if (from != node) extend(from, table.nodeSegment(from, node));
  }
  for (const Arc& arc : instance_->graph.in[node]) extend(arc.node, arc.link);
}

/// Improves on the query's answer from the earlier stages, if one more segment can.
void SegmentSearch::answer(PathQuery& query) {
  Room room = roomOf(query);
  std::optional<Label> best;
  forEachExtension(query.target, room, [&](const Label& label) {
    if (!query.allows(label)) return;
    if (best && label.price >= clearlyBelow(best->price) && label.hops >= best->hops) return;
    best = label;
    // Ties must still be seen, for they may have fewer hops.
    room.tooDear = std::min(room.tooDear, justAbove(label.price));
  });
  if (!best) return;
  query.found = static_cast<LabelIndex>(labels_.size());
  labels_.push_back(*best);
}

bool SegmentSearch::dominates(const Label& one, const Label& other) const {
  return other.price >= clearlyBelow(one.price) && (!countsDelay_ || other.delay >= one.delay) &&
         (!countsHops_ || other.hops >= one.hops);
}

void SegmentSearch::extendTo(NodeIndex node) {
  std::vector<LabelIndex>& kept = kept_[node];
  Room room = rooms_[node];
  const auto isBeatenByPriceAlone = [&](const Label& label) {
    return !countsHops_ && (!countsDelay_ || label.delay * (1 - kCancellation) <= floors_.delay(node));
  };
  for (const LabelIndex earlier : kept) {
    const Label& label = labels_[earlier];
    if (isBeatenByPriceAlone(label)) room.tooDear = std::min(room.tooDear, clearlyBelow(label.price));
  }
  if (floors_.price(node) >= room.tooDear) return;
  fresh_.clear();
  forEachExtension(node, room, [&](const Label& label) {
    if (label.hops > mostHops_) return;
    const auto isBeatenByEarlier = [&](LabelIndex earlier) { return dominates(labels_[earlier], label); };
    const auto isBeatenByRival = [&](const Label& rival) {
      return dominates(rival, label) && (rival.hops <= label.hops || !dominates(label, rival));
    };
    if (std::ranges::any_of(fresh_, isBeatenByRival) || std::ranges::any_of(kept, isBeatenByEarlier)) return;
    std::erase_if(fresh_, [&](const Label& rival) { return dominates(label, rival); });
    fresh_.push_back(label);
    if (isBeatenByPriceAlone(label)) room.tooDear = std::min(room.tooDear, justAbove(label.price));
  });
  for (const Label& label : fresh_) {
    kept.push_back(static_cast<LabelIndex>(labels_.size()));
    labels_.push_back(label);
  }
}

}  // namespace cglad
