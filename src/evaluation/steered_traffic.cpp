#include "evaluation/steered_traffic.h"

#include <algorithm>
#include <numeric>
#include <ranges>
#include <utility>

#include "model/path_rules.h"
#include "model/rules.h"
#include "model/segments.h"

namespace cglad::evaluation {

/// Finds the links of legs under one outage.
class SteeredTraffic::Tracer {
 public:
  Tracer(const igp::Topology& topology, AbsentLinks outage)
      : network_(topology.network()),
        outage_(outage),
        graph_(topology),
        isDown_(topology.linkCount()),
        onward_(topology.nodeCount()) {
    for (const LinkIndex link : outage) isDown_[link] = true;
  }

  /// One that has no links yet, or that has lost one.
  [[nodiscard]] bool isStale(const Leg& leg) const {
    return leg.shares.empty() || std::ranges::any_of(leg.shares, [&](const auto& part) { return isDown_[part.link]; });
  }

  void trace(std::vector<Leg*> legs) {
    // One search serves all node segments that end at a node.
    std::ranges::sort(legs, {}, [](const Leg* leg) { return leg->segment.index; });
    for (Leg* leg : legs) {
      *leg = {leg->from, leg->segment};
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
    leg.hops = 1;
  }

  void traceNodeSegment(Leg& leg) {
    if (!hasGraph_ || graph_.target() != leg.segment.index) graph_.build(leg.segment.index, outage_);
    hasGraph_ = true;
    if (!graph_.reaches(leg.from)) return;
    leg.shares = igp::linkShares(graph_, leg.from);
    for (const igp::LinkShare& part : std::views::reverse(leg.shares)) {
      const Link& link = network_.links()[part.link];
      Length& length = onward_[link.source];
      length.delay = std::max(length.delay, link.delay + onward_[link.target].delay);
      length.hops = std::max(length.hops, 1 + onward_[link.target].hops);
    }
    leg.delay = onward_[leg.from].delay;
    leg.hops = onward_[leg.from].hops;
    for (const igp::LinkShare& part : leg.shares) onward_[network_.links()[part.link].source] = {};
  }

  const Network& network_;
  AbsentLinks outage_;
  igp::ForwardingGraph graph_;
  bool hasGraph_ = false;
  std::vector<bool> isDown_;
  std::vector<Length> onward_;  ///< For each node, its worst paths to the end of the leg. All 0 between legs.
};

SteeredTraffic::SteeredTraffic(const igp::Topology& topology, std::span<const Policy> policies,
                               std::span<const std::vector<LinkIndex>> avoided)
    : topology_(&topology), avoided_(avoided) {
  if (policies.empty()) return;
  while (!policies.empty()) {
    const auto next = std::ranges::upper_bound(policies, policies.front().commodity, {}, &Policy::commodity);
    legs_.push_back(legsOf(policies_.emplace_back(policies.begin(), next)));
    policies = {next, policies.end()};
  }
  std::vector<std::uint32_t> all(policies_.size());
  std::iota(all.begin(), all.end(), 0);
  journeys_ = follow(all, legs_, {});
  usersOfLinks_ = {topology.linkCount(), [&](auto add) {
                     for (const std::uint32_t steered : all) {
                       for (const igp::LinkShare& part : journeys_[steered].shares) add(part.link, steered);
                     }
                   }};
}

std::vector<SteeredTraffic::Rerouted> SteeredTraffic::reroute(AbsentLinks outage) const {
  if (journeys_.empty()) return {};
  std::vector<std::uint32_t> touched;
  for (const LinkIndex link : outage) std::ranges::copy(usersOfLinks_[link], std::back_inserter(touched));
  std::ranges::sort(touched);
  touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
  std::vector<std::vector<Leg>> legs;
  legs.reserve(touched.size());
  for (const std::uint32_t steered : touched) legs.push_back(legs_[steered]);
  std::vector<Journey> after = follow(touched, legs, outage);
  std::vector<Rerouted> rerouted;
  rerouted.reserve(touched.size());
  for (std::size_t i = 0; i < touched.size(); ++i) rerouted.push_back({&journeys_[touched[i]], std::move(after[i])});
  return rerouted;
}

std::vector<SteeredTraffic::Leg> SteeredTraffic::legsOf(std::span<const Policy> policies) const {
  const Network& network = topology_->network();
  std::vector<Leg> legs;
  for (const Policy& policy : policies) {
    NodeIndex at = network.commodities()[policy.commodity].source;
    for (const Segment segment : policy.segments) legs.push_back({std::exchange(at, endOf(network, segment)), segment});
  }
  return legs;
}

std::vector<Journey> SteeredTraffic::follow(std::span<const std::uint32_t> steered, std::vector<std::vector<Leg>>& legs,
                                            AbsentLinks outage) const {
  Tracer tracer(*topology_, outage);
  std::vector<Leg*> stale;
  for (Leg& leg : std::views::join(legs)) {
    if (tracer.isStale(leg)) stale.push_back(&leg);
  }
  tracer.trace(std::move(stale));

  std::vector<Journey> journeys;
  journeys.reserve(steered.size());
  std::vector<Leg> directLegs(steered.size());
  std::vector<Leg*> needed;
  for (std::size_t i = 0; i < steered.size(); ++i) {
    const Journey& journey = journeys.emplace_back(join(policies_[steered[i]], legs[i]));
    if (journey.delay < kUnlimited) continue;
    const Commodity& commodity = topology_->network().commodities()[journey.commodity];
    needed.push_back(&(directLegs[i] = {commodity.source, {SegmentKind::Node, commodity.target}}));
  }
  tracer.trace(std::move(needed));
  for (std::size_t i = 0; i < steered.size(); ++i) {
    if (journeys[i].delay < kUnlimited) continue;
    const Policy direct{journeys[i].commodity, 1, {directLegs[i].segment}};
    journeys[i] = join({&direct, 1}, {&directLegs[i], 1});
  }
  return journeys;
}

Journey SteeredTraffic::join(std::span<const Policy> policies, std::span<const Leg> legs) const {
  const Network& network = topology_->network();
  const CommodityIndex c = policies.front().commodity;
  if (std::ranges::find(legs, kUnlimited, &Leg::delay) != legs.end()) return {c};
  Journey journey{.commodity = c, .delay = 0};
  std::uint32_t mostHops = 0;
  for (const Policy& policy : policies) {
    double delay = 0;
    std::uint32_t hops = 0;
    for (const Leg& leg : legs.first(policy.segments.size())) {
      delay += leg.delay;
      hops += leg.hops;
      for (const auto& [link, share] : leg.shares) journey.shares.push_back({link, policy.share * share});
    }
    legs = legs.subspan(policy.segments.size());
    journey.delay = std::max(journey.delay, delay);
    mostHops = std::max(mostHops, hops);
  }
  const std::vector<LinkIndex>& avoided = avoided_[hasPathRules(network) ? ruleClassOf(network)[c] : 0];
  const auto isAvoided = [&](const igp::LinkShare& part) { return std::ranges::binary_search(avoided, part.link); };
  journey.isLate = journey.delay > delayLimit(network.commodities()[c]) || mostHops > network.rules(c).maxHops ||
                   std::ranges::any_of(journey.shares, isAvoided);
  return journey;
}

}  // namespace cglad::evaluation
