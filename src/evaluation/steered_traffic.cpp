#include "evaluation/steered_traffic.h"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <ranges>
#include <utility>

#include "evaluation/configuration.h"
#include "model/members.h"
#include "model/path_rules.h"
#include "model/rules.h"
#include "model/segments.h"

namespace cglad::evaluation {

/// Finds the links of legs while some links are down.
class SteeredTraffic::Tracer {
 public:
  Tracer(const igp::Topology& topology, std::vector<LinkIndex> down)
      : network_(topology.network()),
        down_(std::move(down)),
        graph_(topology),
        isDown_(topology.linkCount()),
        onward_(topology.nodeCount()) {
    for (const LinkIndex link : down_) isDown_[link] = true;
  }

  /// One that has no links yet, or that has lost one.
  [[nodiscard]] bool isStale(const Leg& leg) const {
    return leg.shares.empty() || std::ranges::any_of(leg.shares, [&](const auto& part) { return isDown_[part.link]; });
  }

  void trace(std::vector<Leg*> legs) {
    // One search serves all node segments that end at a node.
    std::ranges::sort(legs, {}, [](const Leg* leg) { return leg->segment.index; });
    for (Leg* leg : legs) {
      *leg = {leg->from, leg->segment, leg->isBarred};
      if (leg->isBarred) continue;
      leg->segment.kind == SegmentKind::Node ? traceNodeSegment(*leg) : traceLinkSegment(*leg);
    }
  }

 private:
  struct Length {
    double delay = 0;
    std::uint32_t hops = 0;
  };

  void traceLinkSegment(Leg& leg) const {
    const Link& link = network_.links()[leg.segment.index];
    if (link.source != leg.from || isDown_[leg.segment.index] || !isUsable(network_, link)) return;
    leg.shares = {{leg.segment.index, 1}};
    leg.delay = link.delay;
    leg.hops = hopsOf(link);
  }

  void traceNodeSegment(Leg& leg) {
    if (!hasGraph_ || graph_.target() != leg.segment.index) graph_.build(leg.segment.index, down_);
    hasGraph_ = true;
    if (!graph_.reaches(leg.from)) return;
    leg.shares = igp::linkShares(graph_, leg.from);
    for (const igp::LinkShare& part : std::views::reverse(leg.shares)) {
      const Link& link = network_.links()[part.link];
      Length& length = onward_[link.source];
      length.delay = std::max(length.delay, link.delay + onward_[link.target].delay);
      length.hops = std::max(length.hops, hopsOf(link) + onward_[link.target].hops);
    }
    leg.delay = onward_[leg.from].delay;
    leg.hops = onward_[leg.from].hops;
    for (const igp::LinkShare& part : leg.shares) onward_[network_.links()[part.link].source] = {};
  }

  const Network& network_;
  std::vector<LinkIndex> down_;
  igp::ForwardingGraph graph_;
  bool hasGraph_ = false;
  std::vector<bool> isDown_;
  std::vector<Length> onward_;  ///< For each node, its worst paths to the end of the leg. All 0 between legs.
};

SteeredTraffic::SteeredTraffic(const igp::Topology& topology, std::span<const std::vector<LinkIndex>> avoided,
                               std::vector<LinkIndex> down, std::span<const InstalledRoute> routes)
    : topology_(&topology), avoided_(avoided), down_(std::move(down)) {
  for (const InstalledRoute& route : routes) {
    if (routes_.empty() || routes_.back().front().commodity != route.commodity) routes_.emplace_back();
    routes_.back().push_back(route);
  }
  if (routes_.empty()) return;
  for (const std::vector<InstalledRoute>& own : routes_) legs_.push_back(legsOf(own));
  std::vector<std::uint32_t> all(routes_.size());
  std::iota(all.begin(), all.end(), 0);
  journeys_ = follow(all, legs_, {});
  usersOfLinks_ = {topology_->linkCount(), [&](auto add) {
                     for (std::uint32_t position = 0; position < journeys_.size(); ++position) {
                       for (const igp::LinkShare& part : journeys_[position].shares) add(part.link, position);
                     }
                   }};
}

std::size_t SteeredTraffic::positionOf(CommodityIndex commodity) const {
  const auto found = std::ranges::lower_bound(journeys_, commodity, {}, &Journey::commodity);
  return static_cast<std::size_t>(found - journeys_.begin());
}

std::span<const InstalledRoute> SteeredTraffic::routesOf(CommodityIndex commodity) const {
  const std::size_t position = positionOf(commodity);
  if (position == journeys_.size() || journeys_[position].commodity != commodity) return {};
  return routes_[position];
}

std::vector<SteeredTraffic::Rerouted> SteeredTraffic::reroute(AbsentLinks failed) const {
  if (journeys_.empty()) return {};
  std::vector<std::uint32_t> touched;
  for (const LinkIndex link : failed) std::ranges::copy(usersOfLinks_[link], std::back_inserter(touched));
  if (touched.empty()) return {};
  std::ranges::sort(touched);
  touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
  std::vector<std::vector<Leg>> legs;
  legs.reserve(touched.size());
  for (const std::uint32_t position : touched) legs.push_back(legs_[position]);
  std::vector<Journey> after = follow(touched, legs, failed);
  std::vector<Rerouted> rerouted;
  rerouted.reserve(touched.size());
  for (std::size_t i = 0; i < touched.size(); ++i) rerouted.push_back({&journeys_[touched[i]], std::move(after[i])});
  return rerouted;
}

std::vector<SteeredTraffic::Leg> SteeredTraffic::legsOf(std::span<const InstalledRoute> routes) const {
  const Network& network = topology_->network();
  std::vector<Leg> legs;
  for (const InstalledRoute& route : routes) {
    const NodeIndex source = network.commodities()[route.commodity].source;
    NodeIndex at = source;
    bool hasLeftGroup = false;
    for (const Segment segment : route.segments) {
      const NodeIndex from = std::exchange(at, endOf(network, segment));
      // A path to or from a group ends at its member.
      const bool isMembership = segment.kind == SegmentKind::Link && network.links()[segment.index].isMembership;
      const bool isAtEnd =
          (std::exchange(hasLeftGroup, isMembership) || isMembership) && !isGroup(network.nodes()[from]);
      const bool passesThrough = from != source && from != at && !isAtEnd;
      legs.push_back({from, segment, passesThrough && !network.nodes()[from].transit});
    }
  }
  return legs;
}

std::vector<Journey> SteeredTraffic::follow(std::span<const std::uint32_t> positions, std::span<std::vector<Leg>> legs,
                                            AbsentLinks failed) const {
  const Network& network = topology_->network();
  std::vector<LinkIndex> down = down_;
  down.insert(down.end(), failed.begin(), failed.end());
  Tracer tracer(*topology_, std::move(down));
  std::vector<Leg*> stale;
  for (Leg& leg : std::views::join(legs)) {
    if (tracer.isStale(leg)) stale.push_back(&leg);
  }
  tracer.trace(std::move(stale));

  std::vector<Journey> journeys;
  journeys.reserve(positions.size());
  std::vector<Leg> directLegs(positions.size());
  std::vector<Leg*> needed;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const Journey& journey = journeys.emplace_back(join(routes_[positions[i]], legs[i]));
    if (journey.delay < kUnlimited) continue;
    const Commodity& commodity = network.commodities()[journey.commodity];
    needed.push_back(&(directLegs[i] = {commodity.source, {SegmentKind::Node, commodity.target}}));
  }
  tracer.trace(std::move(needed));
  for (std::size_t i = 0; i < positions.size(); ++i) {
    if (journeys[i].delay < kUnlimited) continue;
    const InstalledRoute direct = directRoute(network, journeys[i].commodity);
    journeys[i] = join({&direct, 1}, {&directLegs[i], 1});
    journeys[i].fallsBack = journeys[i].delay < kUnlimited;
  }
  return journeys;
}

Journey SteeredTraffic::join(std::span<const InstalledRoute> routes, std::span<const Leg> legs) const {
  const Network& network = topology_->network();
  const CommodityIndex c = routes.front().commodity;
  if (std::ranges::find(legs, kUnlimited, &Leg::delay) != legs.end()) return {c};
  Journey journey{.commodity = c, .delay = 0};
  for (const InstalledRoute& route : routes) {
    double delay = 0;
    std::uint32_t hops = 0;
    for (const Leg& leg : legs.first(route.segments.size())) {
      delay += leg.delay;
      hops += leg.hops;
      for (const auto& [link, share] : leg.shares) journey.shares.push_back({link, route.share * share});
    }
    legs = legs.subspan(route.segments.size());
    journey.delay = std::max(journey.delay, delay);
    journey.hops = std::max(journey.hops, hops);
  }
  const std::vector<LinkIndex>& avoided = avoided_[hasPathRules(network) ? ruleClassOf(network)[c] : 0];
  const auto isAvoided = [&](const igp::LinkShare& part) { return std::ranges::binary_search(avoided, part.link); };
  journey.isLate = journey.delay > delayLimit(network.commodities()[c]) || journey.hops > network.rules(c).maxHops ||
                   std::ranges::any_of(journey.shares, isAvoided);
  return journey;
}

}  // namespace cglad::evaluation
