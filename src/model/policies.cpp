#include "model/policies.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "base/text.h"

namespace cglad {
namespace {

Segment findSegment(const Element& element, const detail::Topology& topology, const SegmentSpec& segment) {
  const bool isNode = segment.kind == SegmentKind::Node;
  const NameTable& ids = isNode ? topology.nodeIds : topology.linkIds;
  if (const auto index = ids.find(segment.id)) return {segment.kind, *index};
  element.refuse(fmt::format("policy names {}, which is not a {} of the network{}", inQuotes(segment.id),
                             isNode ? "node" : "link", nearestIn(ids, segment.id, "; give the id of one")));
}

std::vector<Segment> checkedSegments(const Element& element, const detail::Topology& topology,
                                     const Commodity& commodity, std::span<const Segment> segments) {
  const auto named = [&](NodeIndex node) { return inQuotes(topology.nodes[node].id); };
  std::vector<Segment> kept;
  NodeIndex standsAt = commodity.source;
  for (const Segment& segment : segments) {
    const bool isNode = segment.kind == SegmentKind::Node;
    if (segment.index >= (isNode ? topology.nodes.size() : topology.links.size())) {
      element.refuse(fmt::format("policy names {} {}, which there is not", isNode ? "node" : "link", segment.index));
    }
    const Link* link = isNode ? nullptr : &topology.links[segment.index];
    if (link != nullptr && link->isMembership) {
      element.refuse(fmt::format("policy takes {}, which no router has; name a node instead", inQuotes(link->id)));
    }
    if (link != nullptr && link->source != standsAt) {
      element.refuse(
          fmt::format("policy takes the link {}, which starts at {}, while the route stands at {}; lead it there "
                      "first, or name a link from where it stands",
                      inQuotes(link->id), named(link->source), named(standsAt)));
    }
    const NodeIndex end = link != nullptr ? link->target : segment.index;
    if (std::exchange(standsAt, end) != end) kept.push_back(segment);
  }
  if (!segments.empty() && standsAt != commodity.target) {
    element.refuse(fmt::format("policy ends at {0}, but the target is {1}; add the segment {{\"node\": {1}}}",
                               named(standsAt), named(commodity.target)));
  }
  return kept;
}

bool moveLinks(std::vector<Segment>& segments, const detail::Topology& from, const detail::Topology& to) {
  for (Segment& segment : segments) {
    if (segment.kind != SegmentKind::Link) continue;
    const std::optional<LinkIndex> link = to.linkIds.find(from.links[segment.index].id);
    if (!link) return false;
    segment.index = *link;
  }
  return true;
}

}  // namespace

std::vector<PeriodPolicy> findPolicies(const Element& element, const detail::Topology& topology,
                                       std::span<const std::string> periods, std::span<const PolicySpec> stated) {
  std::vector<PeriodPolicy> policies;
  for (const PolicySpec& spec : stated) {
    PeriodPolicy& policy = policies.emplace_back();
    if (!spec.period.empty()) policy.period = element.findPeriod("policy", periods, spec.period);
    for (const SegmentSpec& segment : spec.segments) policy.segments.push_back(findSegment(element, topology, segment));
  }
  return policies;
}

std::vector<PeriodPolicy> checkedPolicies(const Element& element, const detail::Topology& topology,
                                          std::size_t periodCount, const Commodity& commodity,
                                          std::span<const PeriodPolicy> policies) {
  std::vector<PeriodPolicy> kept;
  for (const auto& [period, segments] : policies) {
    if (period && *period >= periodCount) {
      element.refuse(fmt::format("policy is for period {}, but the traffic has {}", *period, periodCount));
    }
    kept.push_back({period, checkedSegments(element, topology, commodity, segments)});
  }
  std::ranges::sort(kept, {}, &PeriodPolicy::period);
  const auto overlap = [](const PeriodPolicy& a, const PeriodPolicy& b) { return !a.period || a.period == b.period; };
  if (std::ranges::adjacent_find(kept, overlap) != kept.end()) {
    element.refuse("policy is given twice for one period; keep one");
  }
  std::erase_if(kept, [](const PeriodPolicy& policy) { return policy.segments.empty(); });
  return kept;
}

detail::PolicyTable movedPolicies(const detail::PolicyTable& old, const detail::Topology& from,
                                  const detail::Topology& to) {
  detail::PolicyTable moved;
  for (const auto& [commodity, policies] : old) {
    for (PeriodPolicy policy : policies) {
      if (moveLinks(policy.segments, from, to)) moved[commodity].push_back(std::move(policy));
    }
  }
  return moved;
}

std::vector<PeriodPolicy> lastingPolicy(std::span<const PeriodPolicy> policies, std::size_t periodCount) {
  if (policies.empty() || (policies.front().period && policies.size() < periodCount)) return {};
  const std::vector<Segment>& first = policies.front().segments;
  if (!std::ranges::all_of(policies, [&](const PeriodPolicy& policy) { return policy.segments == first; })) return {};
  return {{std::nullopt, first}};
}

}  // namespace cglad
