#include "evaluation/trial/policy_tracer.h"

#include <algorithm>

#include "model/path_rules.h"
#include "model/rules.h"
#include "model/segments.h"

namespace cglad::evaluation {

PolicyTracer::PolicyTracer(const Network& network)
    : network_(network),
      avoided_(avoidedByClass(network)),
      paths_(network.nodes().size()),
      soFar_(network.nodes().size()) {}

bool PolicyTracer::canFollow(const ForwardingTable& table, NodeIndex source, const Policy& policy) const {
  NodeIndex at = source;
  for (const Segment segment : policy) {
    if (at != source && !network_.nodes()[at].transit) return false;
    if (segment.kind == SegmentKind::Link ? table.isDown(segment.index)
                                          : table.distance(at, segment.index) == kUnlimited) {
      return false;
    }
    at = endOf(network_, segment);
  }
  return !policy.empty();
}

std::span<const PolicyTracer::Step> PolicyTracer::follow(const igp::Topology& topology, const ForwardingTable& table,
                                                         CommodityIndex commodity, const Policy& policy) {
  steps_.clear();
  segmentEnds_.clear();
  const Commodity& ends = network_.commodities()[commodity];
  const Segment direct{SegmentKind::Node, ends.target};
  std::span<const Segment> segments = policy;
  if (!canFollow(table, ends.source, policy)) {
    segments = {&direct, table.distance(ends.source, ends.target) < kUnlimited ? 1U : 0U};
  }
  NodeIndex at = ends.source;
  for (const Segment segment : segments) {
    if (segment.kind == SegmentKind::Link) {
      steps_.push_back({segment.index, kOverLink, 1});
    } else {
      paths_.trace(topology, table, at, segment.index, [&](LinkIndex link, double share) {
        steps_.push_back({link, segment.index, share});
        return true;
      });
    }
    segmentEnds_.push_back(steps_.size());
    at = segment.kind == SegmentKind::Link ? topology.target(segment.index) : segment.index;
  }
  return steps_;
}

bool PolicyTracer::canBeLate(CommodityIndex commodity) const {
  return network_.commodities()[commodity].maxDelay < kUnlimited ||
         (hasPathRules(network_) && ruleClassOf(network_)[commodity] != 0);
}

bool PolicyTracer::isLate(const igp::Topology& topology, CommodityIndex commodity) {
  Length whole;
  std::size_t first = 0;
  for (const std::size_t end : segmentEnds_) {
    const std::span<const Step> steps = std::span(steps_).subspan(first, end - first);
    first = end;
    if (steps.empty()) continue;
    for (const Step& step : steps) {
      const Length before = soFar_[topology.source(step.link)];
      Length& after = soFar_[topology.target(step.link)];
      after = {std::max(after.delay, before.delay + topology.delay(step.link)),
               std::max(after.hops, before.hops + topology.hops(step.link))};
    }
    const Length own = soFar_[topology.target(steps.back().link)];
    whole = {whole.delay + own.delay, whole.hops + own.hops};
    for (const Step& step : steps) soFar_[topology.target(step.link)] = {};
  }
  if (whole.delay > delayLimit(network_.commodities()[commodity])) return true;
  if (!hasPathRules(network_)) return false;
  const std::vector<LinkIndex>& avoided = avoided_[ruleClassOf(network_)[commodity]];
  return whole.hops > network_.rules(commodity).maxHops ||
         std::ranges::any_of(steps_, [&](const Step& step) { return std::ranges::binary_search(avoided, step.link); });
}

}  // namespace cglad::evaluation
