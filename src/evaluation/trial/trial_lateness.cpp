// Which traffic a trial's changes of metrics have made late.
#include <algorithm>

#include "evaluation/trial/trial.h"

namespace cglad::evaluation {

bool Trial::metricsMakeLate(const Mark& mark, const Matters& matters) {
  std::vector<Rerouted> all(rerouted_.begin() + static_cast<std::ptrdiff_t>(mark.rerouted), rerouted_.end());
  if (all.empty()) return false;
  std::ranges::sort(all);
  for (auto first = all.begin(); first != all.end();) {
    const auto end = std::ranges::upper_bound(all, Rerouted{first->situation, first->target, UINT32_MAX});
    if (isLateAmong({first, end}, matters)) return true;
    first = end;
  }
  work_ += schedules_.size() / 8;
  for (CommodityIndex c = 0; c < schedules_.size(); ++c) {
    if (!schedules_[c].isDirect() && isLate(c, matters)) return true;
  }
  return false;
}

bool Trial::isLate(CommodityIndex commodity, const Matters& matters) {
  return std::ranges::any_of(situations_, [&](const Situation& one) { return isLate(one, commodity, matters); });
}

/// Of the traffic that is not steered, only that from upstream of a rerouted node has other paths.
bool Trial::isLateAmong(std::span<const Rerouted> ofTarget, const Matters& matters) {
  const Situation& situation = situations_[ofTarget.front().situation];
  const NodeIndex target = ofTarget.front().target;
  const ForwardingTable::View view = situation.table.shared->toward(target);
  std::vector<NodeIndex> waiting;
  isUpstream_.clear();
  const auto reach = [&](NodeIndex node) {
    if (isUpstream_.insert(node)) waiting.push_back(node);
  };
  for (const Rerouted& one : ofTarget) reach(one.node);
  while (!waiting.empty()) {
    const NodeIndex node = waiting.back();
    waiting.pop_back();
    for (const igp::Arc& arc : topology_.in(node)) {
      if (view.isNextHop[arc.link] != 0) reach(arc.node);
    }
  }
  work_ += traffic_->to(target).size() / 4;
  return std::ranges::any_of(traffic_->to(target), [&](const igp::TrafficByTarget::Sender& sender) {
    return isUpstream_.contains(sender.source) && schedules_[sender.commodity].isDirect() &&
           isLate(situation, sender.commodity, matters);
  });
}

bool Trial::isLate(const Situation& situation, CommodityIndex commodity, const Matters& matters) {
  if (!tracer_.canBeLate(commodity)) return false;
  const Policy* followed = nullptr;
  bool isLateNow = false;
  for (const std::uint32_t scenario : situation.lanes) {
    const Policy& policy = schedules_[commodity].in(scenarios_[scenario].period);
    if (std::exchange(followed, &policy) != &policy) {
      tracer_.follow(topology_, *situation.table.shared, commodity, policy);
      isLateNow = tracer_.isLate(topology_, commodity);
    }
    if (isLateNow && matters(commodity, scenario)) return true;
  }
  return false;
}

}  // namespace cglad::evaluation
