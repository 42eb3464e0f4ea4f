#include "evaluation/kept_flows.h"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

#include "evaluation/intact.h"
#include "igp/detour.h"

namespace cglad::evaluation {
namespace {

bool forwardAlike(const igp::Forwarding& one, const igp::Forwarding& other, std::span<const NodeIndex> nodes) {
  return std::ranges::all_of(nodes, [&](NodeIndex node) {
    return std::ranges::equal(one.nextHops(node), other.nextHops(node), {}, &igp::Arc::link, &igp::Arc::link);
  });
}

}  // namespace

/// `factor` times the traffic toward one target that is not steered, under one set of metrics.
class KeptFlows::TargetFlows {
 public:
  TargetFlows(const Setting& setting, const igp::Topology& topology, double factor)
      : graph(topology), detour(topology), setting_(&setting), factor_(factor), flow_(topology) {}

  void aimAt(NodeIndex target, PeriodBatch batch) {
    graph.build(target, setting_->phases[batch.phase].down);
    detour.startFrom(graph);
    batch_ = batch;
    isPushed_ = false;
  }
  void addIntactTo(std::span<double> flows) { pushed().addTo(flows, graph); }
  void addDetourTo(std::span<double> flows) {
    if (!detour.rerouted().empty()) pushed().addChangeTo(flows, detour);
  }

  igp::ForwardingGraph graph;
  igp::Detour detour;

 private:
  /// Only on demand, since most changes move nothing for most targets.
  igp::Flow& pushed() {
    if (std::exchange(isPushed_, true)) return flow_;
    setting_->putDemands(graph.target(), factor_, batch_, flow_);
    flow_.push(graph);
    return flow_;
  }

  const Setting* setting_;
  double factor_;
  igp::Flow flow_;
  PeriodBatch batch_;
  bool isPushed_ = false;
};

KeptFlows::KeptFlows(const Setting& setting, std::span<const AbsentLinks> failures) : setting_(&setting), absent_(1) {
  for (const AbsentLinks links : failures) absent_.emplace_back(links.begin(), links.end());
  TargetFlows traffic(setting, setting.topology, 1);
  for (std::size_t b = 0; b < setting.batches.size(); ++b) {
    flows_.emplace_back(absent_.size() * setting.topology.linkCount() * setting.batches[b].lanes);
    for (const NodeIndex target : setting.traffic.targets()) {
      traffic.aimAt(target, setting.batches[b]);
      traffic.addIntactTo(row(b, 0));
      for (std::size_t position = 1; position < absent_.size(); ++position) {
        traffic.detour.fail(absent_[position]);
        traffic.addDetourTo(row(b, position));
      }
    }
  }
  for (std::size_t phase = 0; phase < setting.phases.size(); ++phase) add(setting.phases[phase].steered, phase, 1);
}

std::span<double> KeptFlows::row(std::size_t batch, std::size_t position) {
  const std::size_t length = flows_[batch].size() / absent_.size();
  return std::span(flows_[batch]).subspan(position * length, length);
}

void KeptFlows::add(const SteeredTraffic& traffic, std::size_t phase, double factor) {
  for (std::size_t b = 0; b < setting_->batches.size(); ++b) {
    const PeriodBatch batch = setting_->batches[b];
    if (batch.phase != phase) continue;
    for (const Journey& journey : traffic.journeys()) setting_->addFlows(journey, factor, batch, row(b, 0));
    for (std::size_t position = 1; position < absent_.size(); ++position) {
      for (const auto& [before, after] : traffic.reroute(absent_[position])) {
        setting_->addFlows(*before, -factor, batch, row(b, position));
        setting_->addFlows(after, factor, batch, row(b, position));
      }
    }
  }
}

/// Two searches for each row, from the link's ends, answer for all targets at once.
std::vector<std::vector<std::size_t>> KeptFlows::rowsThatUse(LinkIndex link, const igp::Topology& before,
                                                             const Phase& phase) const {
  const double lesserMetric = std::min(before.metric(link), setting_->topology.metric(link));
  const igp::Topology reversed = before.reversed();
  TargetFlows fromSource(*setting_, reversed, 0);
  TargetFlows fromTarget(*setting_, reversed, 0);
  const PeriodBatch ofPhase{.phase = phaseOf(setting_->phases, phase.first)};
  fromSource.aimAt(setting_->network.links()[link].source, ofPhase);
  fromTarget.aimAt(setting_->network.links()[link].target, ofPhase);
  std::vector<std::vector<std::size_t>> rows(before.nodeCount());
  for (std::size_t position = 0; position < absent_.size(); ++position) {
    fromSource.detour.fail(absent_[position]);
    fromTarget.detour.fail(absent_[position]);
    for (const NodeIndex node : setting_->traffic.targets()) {
      // These sums run the other way than those of forwarding, so the tie is widened.
      const double via = lesserMetric + fromTarget.detour.distance(node);
      if (via < kUnlimited && via <= fromSource.detour.distance(node) * (1 + (2 * igp::kMetricTie))) {
        rows[node].push_back(position);
      }
    }
  }
  return rows;
}

void KeptFlows::followMetric(LinkIndex link, const igp::Topology& before) {
  TargetFlows old(*setting_, before, -1);
  TargetFlows now(*setting_, setting_->topology, 1);
  std::vector<std::size_t> allRows(absent_.size());
  std::iota(allRows.begin(), allRows.end(), 0);
  std::vector<std::vector<std::size_t>> rowsByTarget;
  for (std::size_t b = 0; b < setting_->batches.size(); ++b) {
    const PeriodBatch batch = setting_->batches[b];
    if (batch.opensPhase) rowsByTarget = rowsThatUse(link, before, setting_->phases[batch.phase]);
    for (const NodeIndex target : setting_->traffic.targets()) {
      if (rowsByTarget[target].empty()) continue;
      old.aimAt(target, batch);
      now.aimAt(target, batch);
      const bool intactStays = forwardAlike(old.graph, now.graph, now.graph.nearestFirst());
      if (!intactStays) {
        old.addIntactTo(row(b, 0));
        now.addIntactTo(row(b, 0));
      }
      // A failure's row is relative to the intact flows, so it changes with them.
      for (const std::size_t position : intactStays ? rowsByTarget[target] : allRows) {
        old.detour.fail(absent_[position]);
        now.detour.fail(absent_[position]);
        const bool stays = intactStays && forwardAlike(old.detour, now.detour, old.detour.rerouted()) &&
                           forwardAlike(old.detour, now.detour, now.detour.rerouted());
        if (stays) continue;
        old.addDetourTo(row(b, position));
        now.addDetourTo(row(b, position));
      }
    }
  }
}

std::vector<double> KeptFlows::loads(const Scenario& scenario) const {
  const auto after = std::ranges::upper_bound(setting_->batches, scenario.period, {}, &PeriodBatch::first);
  const PeriodBatch batch = *std::prev(after);
  const std::vector<double>& rows = flows_[static_cast<std::size_t>(after - setting_->batches.begin()) - 1];
  const std::size_t length = rows.size() / absent_.size();
  const std::size_t lane = scenario.period - batch.first;
  std::vector<double> flows = laneOf(std::span(rows).first(length), lane, batch.lanes);
  for (LinkIndex l = 0; scenario.failure && l < flows.size(); ++l) {
    flows[l] += rows[((*scenario.failure + 1) * length) + (l * batch.lanes) + lane];
  }
  return loadsOf(setting_->network, flows);
}

}  // namespace cglad::evaluation
