#include "results/changes.h"

namespace cglad::results {

Value policyValue(const Network& network, std::span<const PeriodPolicy> policies) {
  const auto segmentsOf = [&](const PeriodPolicy& policy) {
    return listFrom(policy.segments, [&](Segment segment) {
      if (segment.kind == SegmentKind::Node) return Value::Record{{"node", network.nodes()[segment.index].id}};
      return Value::Record{{"link", network.links()[segment.index].id}};
    });
  };
  if (policies.empty()) return Value::List();
  if (!policies.front().period) return segmentsOf(policies.front());
  Value::Record byPeriod;
  for (const PeriodPolicy& policy : policies)
    byPeriod.emplace_back(network.periods()[*policy.period], segmentsOf(policy));
  return byPeriod;
}

}  // namespace cglad::results
