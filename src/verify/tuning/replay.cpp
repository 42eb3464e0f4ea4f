#include "verify/tuning/replay.h"

#include <algorithm>

#include "model/rules.h"

namespace cglad::checker {

const ShortestPaths& Replay::pathsTo(NodeIndex end) {
  std::optional<ShortestPaths>& paths = destinations_[end].paths;
  if (!paths) paths = graph_.toward(end);
  return *paths;
}

bool Replay::canFollow(NodeIndex source, std::span<const Segment> segments) {
  NodeIndex at = source;
  for (const auto [kind, index] : segments) {
    if (at != source && !network_.nodes()[at].transit) return false;
    if (kind == SegmentKind::Link ? !graph_.has(index) : pathsTo(index).distances[at] == kUnlimited) return false;
    at = kind == SegmentKind::Link ? ends_[index].target : index;
  }
  return true;
}

template <class Visit>
void Replay::forEachWay(CommodityIndex commodity, const Visit& visit) {
  const Commodity& sender = network_.commodities()[commodity];
  const Segment direct{SegmentKind::Node, sender.target};
  std::size_t covered = periods_.first;
  const auto takeShortestPathsUpTo = [&](std::size_t end) {
    if (covered < end) visit(PeriodRange{covered, end}, std::span(&direct, 1));
  };
  for (const auto& [period, segments] : policies_[commodity]) {
    const PeriodRange own = period ? PeriodRange{*period, *period + 1} : periods_;
    if (!periods_.contains(own.first) || !canFollow(sender.source, segments)) continue;
    takeShortestPathsUpTo(own.first);
    visit(own, std::span<const Segment>(segments));
    covered = own.end;
  }
  takeShortestPathsUpTo(periods_.end);
}

template <class Visit>
void Replay::forEachLeg(CommodityIndex commodity, const Visit& visit) {
  forEachWay(commodity, [&](PeriodRange periods, std::span<const Segment> segments) {
    NodeIndex at = network_.commodities()[commodity].source;
    for (const Segment segment : segments) {
      visit(segment, Leg{commodity, at, periods});
      at = segment.kind == SegmentKind::Link ? ends_[segment.index].target : segment.index;
    }
  });
}

double Replay::worstSum(NodeIndex source, std::span<const Segment> segments, std::size_t measure) {
  const std::span<const double> values = traffic_.measure(measure);
  double total = 0;
  NodeIndex at = source;
  for (const auto [kind, index] : segments) {
    if (kind == SegmentKind::Link) {
      total += values[index];
      at = ends_[index].target;
      continue;
    }
    // A node with no path keeps 0, as who is cut off is not late.
    const auto [entry, isNew] = destinations_[index].worstSums.try_emplace(measure, destinations_.size());
    std::vector<double>& sums = entry->second;
    if (isNew) {
      for (const LinkIndex l : pathsTo(index).nextHops)
        sums[ends_[l].source] = std::max(sums[ends_[l].source], values[l] + sums[ends_[l].target]);
    }
    total += sums[at];
    at = index;
  }
  return total;
}

/// Calls `visit(period, position in isLateToday_)`.
template <class Visit>
void Replay::forEachLatePeriod(std::size_t ruled, const Visit& visit) {
  const SentTraffic::Ruled& rules = traffic_.ruled()[ruled];
  const NodeIndex source = network_.commodities()[rules.commodity].source;
  forEachWay(rules.commodity, [&](PeriodRange periods, std::span<const Segment> segments) {
    const auto exceeds = [&](std::size_t measure, double most) {
      return most < kUnlimited && worstSum(source, segments, measure) > most;
    };
    const bool isLate = exceeds(SentTraffic::kDelay, rules.mostDelay) || exceeds(SentTraffic::kHops, rules.mostHops) ||
                        (rules.avoided && exceeds(*rules.avoided, 0));
    for (std::size_t p = periods.first; isLate && p < periods.end; ++p)
      visit(p, (ruled * periods_.size()) + p - periods_.first);
  });
}

void Replay::findMadeLate(std::size_t ruled) {
  const CommodityIndex commodity = traffic_.ruled()[ruled].commodity;
  madeLate_.erase(commodity);
  forEachLatePeriod(ruled, [&](std::size_t period, std::size_t position) {
    if (!isLateToday_[position]) madeLate_.try_emplace(commodity, period);
  });
}

Replay::Replay(const Network& network, const SentTraffic& traffic, std::span<const LinkIndex> absentLinks,
               PeriodRange periods)
    : network_(network),
      traffic_(traffic),
      periods_(periods),
      graph_(network, absentLinks),
      policies_(network.commodities().size()),
      destinations_(network.nodes().size()),
      isLateToday_(traffic.ruled().size() * periods.size()) {
  for (const Link& link : network.links()) ends_.push_back({link.source, link.target});
  for (CommodityIndex c = 0; network.hasPolicies() && c < policies_.size(); ++c) policies_[c] = network.policies(c);
  forwardAll();
  for (std::size_t ruled = 0; ruled < traffic.ruled().size(); ++ruled) {
    forEachLatePeriod(ruled, [&](std::size_t /*period*/, std::size_t position) { isLateToday_[position] = true; });
  }
}

void Replay::forward(NodeIndex end, std::span<const Leg> legs, Sign sign) {
  if (legs.empty()) return;
  const std::size_t width = periods_.size();
  held_.assign(destinations_.size() * width, 0);
  for (const auto& [commodity, from, periods] : legs) {
    const std::span<const double> sent = traffic_.sentBy(commodity);
    for (std::size_t p = periods.first; p < periods.end; ++p)
      held_[(from * width) + p - periods_.first] += static_cast<double>(sign) * sent[p];
  }
  // From the farthest node inward, each divides what it holds among its next hops.
  for (std::span<const LinkIndex> rest = pathsTo(end).nextHops; !rest.empty();) {
    const NodeIndex node = ends_[rest.back()].source;
    std::size_t count = 1;
    while (count < rest.size() && ends_[rest[rest.size() - count - 1]].source == node) ++count;
    const double share = 1 / static_cast<double>(count);
    for (const LinkIndex l : rest.last(count)) {
      for (std::size_t p = 0; p < width; ++p) {
        const double part = held_[(node * width) + p] * share;
        flows_[(l * width) + p] += part;
        held_[(ends_[l].target * width) + p] += part;
      }
    }
    rest = rest.first(rest.size() - count);
  }
}

void Replay::carryOver(LinkIndex link, const Leg& leg, Sign sign) {
  for (std::size_t p = leg.periods.first; p < leg.periods.end; ++p)
    flows_[(link * periods_.size()) + p - periods_.first] +=
        static_cast<double>(sign) * traffic_.sentBy(leg.commodity)[p];
}

void Replay::forwardAll() {
  flows_.assign(ends_.size() * periods_.size(), 0);
  for (Destination& destination : destinations_) destination.legs.clear();
  for (CommodityIndex c = 0; c < policies_.size(); ++c) {
    forEachLeg(c, [&](Segment segment, const Leg& leg) {
      if (segment.kind == SegmentKind::Link) return carryOver(segment.index, leg, Sign::Add);
      destinations_[segment.index].legs.push_back(leg);
    });
  }
  for (NodeIndex end = 0; end < destinations_.size(); ++end) forward(end, destinations_[end].legs, Sign::Add);
}

void Replay::steer(CommodityIndex commodity, Sign sign) {
  std::map<NodeIndex, std::vector<Leg>> legsTo;
  forEachLeg(commodity, [&](Segment segment, const Leg& leg) {
    if (segment.kind == SegmentKind::Link) return carryOver(segment.index, leg, sign);
    legsTo[segment.index].push_back(leg);
  });
  for (const auto& [end, legs] : legsTo) {
    forward(end, legs, sign);
    std::vector<Leg>& all = destinations_[end].legs;
    if (sign == Sign::Add) all.insert(all.end(), legs.begin(), legs.end());
    if (sign == Sign::Remove) std::erase_if(all, [&](const Leg& leg) { return leg.commodity == commodity; });
  }
}

/// Takes away the traffic whose paths may change, forgets those paths, and returns where they lead.
std::vector<NodeIndex> Replay::setMetric(const Change& change) {
  const LinkIndex other = change.reverse.value_or(change.index);
  std::vector<NodeIndex> ends;
  for (NodeIndex end = 0; end < destinations_.size(); ++end) {
    auto& [paths, worstSums, legs] = destinations_[end];
    if (!paths) continue;
    if (!graph_.mayChange(*paths, change.index, change.metric) && !graph_.mayChange(*paths, other, change.metric))
      continue;
    forward(end, legs, Sign::Remove);
    paths.reset();
    worstSums.clear();
    ends.push_back(end);
  }
  graph_.setMetric(change.index, change.metric);
  graph_.setMetric(other, change.metric);
  return ends;
}

void Replay::make(const Change& change) {
  if (change.kind == ChangeKind::Channels) return;
  const std::span<const SentTraffic::Ruled> ruled = traffic_.ruled();
  if (change.kind == ChangeKind::Metrics) {
    for (const NodeIndex end : setMetric(change)) forward(end, destinations_[end].legs, Sign::Add);
    for (std::size_t position = 0; position < ruled.size(); ++position) findMadeLate(position);
    return;
  }
  steer(change.index, Sign::Remove);
  policies_[change.index] = change.policies;
  steer(change.index, Sign::Add);
  const auto own = std::ranges::lower_bound(ruled, change.index, {}, &SentTraffic::Ruled::commodity);
  if (own != ruled.end() && own->commodity == change.index) findMadeLate(static_cast<std::size_t>(own - ruled.begin()));
}

void Replay::makeAll(std::span<const Change> changes) {
  for (const Change& change : changes) {
    if (change.kind == ChangeKind::Metrics) (void)setMetric(change);
    if (change.kind == ChangeKind::Policies) policies_[change.index] = change.policies;
  }
  forwardAll();
  for (std::size_t ruled = 0; ruled < traffic_.ruled().size(); ++ruled) findMadeLate(ruled);
}

std::vector<double> Replay::utilisations(const Network& state, std::size_t period) const {
  const std::span<const Link> links = state.links();
  const std::span<const Resource> resources = state.resources();
  std::vector<double> loads(resources.size());
  for (LinkIndex l = 0; l < links.size(); ++l) {
    for (const ResourceIndex r : links[l].resources) loads[r] += loadPerFlow(state, links[l], r) * flow(l, period);
  }
  for (ResourceIndex r = 0; r < loads.size(); ++r) loads[r] = loads[r] > 0 ? loads[r] / resources[r].capacity : 0;
  return loads;
}

}  // namespace cglad::checker
