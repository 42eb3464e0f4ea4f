#include "evaluation/trial/metric_repair.h"

#include <algorithm>
#include <cmath>

namespace cglad::evaluation {
namespace {

/// Where the old paths and the new ones meet again, what is left of their difference is below this share.
constexpr double kCancelled = 1e-14;

}  // namespace

MetricRepair::MetricRepair(const igp::Topology& topology)
    : isSuspect_(topology.nodeCount()),
      lostHops_(topology.nodeCount()),
      isReceiver_(topology.nodeCount()),
      isTouched_(topology.linkCount()) {}

void MetricRepair::run(const igp::Topology& topology, LinkIndex link, double formerMetric, Subject subject,
                       RepairJournals& journals) {
  topology_ = &topology;
  table_ = &subject.table;
  journals_ = &journals;
  lanes_ = subject.lanes;
  arrivals_.resize(std::max(arrivals_.size(), topology.nodeCount() * lanes_));
  flowChanges_.resize(std::max(flowChanges_.size(), topology.linkCount() * lanes_));
  touchedLinks_.clear();
  isTouched_.clear();
  rerouted_.clear();
  if (table_->isDown(link)) return;
  const double increase = topology.metric(link) - formerMetric;
  work += topology.nodeCount() / 2;
  for (target_ = 0; target_ < topology.nodeCount(); ++target_) {
    part_ = subject.table.change(target_);
    held_ = &subject.held[target_ * topology.nodeCount() * lanes_];
    suspects_.clear();
    isSuspect_.clear();
    increase > 0 ? lengthen(link, increase) : shorten(link);
    if (suspects_.empty()) continue;
    spreadShorterDistances();
    for (const NodeIndex node : suspects_) chooseNextHops(node);
    work += 3 * suspects_.size();
    forwardArrivals();
  }
}

double MetricRepair::distanceVia(const igp::Arc& arc) const {
  if (table_->isDown(arc.link) || !topology_->mayTake(arc.link, target_)) return kUnlimited;
  return igp::distanceVia(*topology_, arc.link, part_.distances[arc.node]);
}

void MetricRepair::suspect(NodeIndex node) {
  if (!isSuspect_.insert(node)) return;
  suspects_.push_back(node);
  lostHops_[node] = 0;
}

/// A node's distance grows once all of its next hops have become longer.
void MetricRepair::lengthen(LinkIndex link, double increase) {
  if (part_.isNextHop[link] == 0) return;
  longer_.clear();
  const auto loseHop = [&](NodeIndex node) {
    suspect(node);
    if (++lostHops_[node] < part_.hopCounts[node]) return;
    longer_.push_back({part_.distances[node] + increase, node});
    journals_->numbers.write(part_.distances[node], kUnlimited);
  };
  loseHop(topology_->source(link));
  for (std::size_t next = 0; next < longer_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    for (const igp::Arc& arc : topology_->in(longer_[next].node)) {
      if (part_.isNextHop[arc.link] != 0) loseHop(arc.node);
    }
  }
  // Each comes after its next hops. Most just become as much longer, which can help no earlier one.
  for (const auto& [withoutNewWay, node] : longer_) {
    double least = kUnlimited;
    for (const igp::Arc& arc : topology_->out(node)) least = std::min(least, distanceVia(arc));
    part_.distances[node] = least;
    if (least < withoutNewWay) shorter_.push_back(node);
  }
}

void MetricRepair::shorten(LinkIndex link) {
  const NodeIndex source = topology_->source(link);
  const double via = distanceVia({topology_->target(link), link});
  if (via == kUnlimited || via > part_.distances[source] * (1 + igp::kMetricTie)) return;
  suspect(source);
  if (via >= part_.distances[source]) return;
  journals_->numbers.write(part_.distances[source], via);
  shorter_.push_back(source);
}

/// First come, first served: the nodes concerned mostly form a tree, so few come twice and no heap is needed.
void MetricRepair::spreadShorterDistances() {
  for (std::size_t next = 0; next < shorter_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    const NodeIndex node = shorter_[next];
    for (const igp::Arc& arc : topology_->in(node)) {
      const double via = distanceVia({node, arc.link});
      if (via == kUnlimited || via > part_.distances[arc.node] * (1 + igp::kMetricTie)) continue;
      suspect(arc.node);
      if (via >= part_.distances[arc.node]) continue;
      journals_->numbers.write(part_.distances[arc.node], via);
      shorter_.push_back(arc.node);
    }
  }
  shorter_.clear();
}

/// If they change, what the node held moves from the old ones to the new.
void MetricRepair::chooseNextHops(NodeIndex node) {
  const double own = part_.distances[node];
  const auto isChosen = [&](const igp::Arc& arc) {
    return part_.distances[arc.node] < own && distanceVia(arc) <= own * (1 + igp::kMetricTie);
  };
  const std::span<const igp::Arc> arcs = topology_->out(node);
  std::uint32_t count = 0;
  bool differs = false;
  for (const igp::Arc& arc : arcs) {
    const bool chosen = isChosen(arc);
    count += chosen ? 1 : 0;
    differs |= chosen != (part_.isNextHop[arc.link] != 0);
  }
  if (!differs) return;
  rerouted_.emplace_back(target_, node);
  const double formerPart = 1.0 / part_.hopCounts[node];
  for (const igp::Arc& arc : arcs) {
    const bool chosen = isChosen(arc);
    const bool wasChosen = part_.isNextHop[arc.link] != 0;
    const double factor = (chosen ? 1.0 / count : 0) - (wasChosen ? formerPart : 0);
    if (factor != 0) send(arc, held_ + (node * lanes_), factor);
    if (chosen != wasChosen) journals_->flags.write(part_.isNextHop[arc.link], chosen ? 1 : 0);
  }
  journals_->counts.write(part_.hopCounts[node], count);
}

void MetricRepair::send(const igp::Arc& arc, const double* amounts, double factor) {
  double* const flows = &flowChanges_[arc.link * lanes_];
  if (isTouched_.insert(arc.link)) {
    touchedLinks_.push_back(arc.link);
    std::fill_n(flows, lanes_, 0);
  }
  for (std::size_t lane = 0; lane < lanes_; ++lane) flows[lane] += factor * amounts[lane];
  if (arc.node == target_) return;
  double* const arrivals = &arrivals_[arc.node * lanes_];
  if (std::exchange(isReceiver_[arc.node], 1) == 0) {
    receivers_.push({-part_.distances[arc.node], arc.node});
    std::fill_n(arrivals, lanes_, 0);
  }
  for (std::size_t lane = 0; lane < lanes_; ++lane) arrivals[lane] += factor * amounts[lane];
}

void MetricRepair::forwardArrivals() {
  while (!receivers_.empty()) {
    const NodeIndex node = receivers_.top().node;
    receivers_.pop();
    isReceiver_[node] = 0;
    work += 2 + lanes_;
    const double* const arrivals = &arrivals_[node * lanes_];
    double* const held = held_ + (node * lanes_);
    bool hasChanged = false;
    for (std::size_t lane = 0; lane < lanes_; ++lane) hasChanged |= std::abs(arrivals[lane]) > kCancelled * held[lane];
    if (!hasChanged) continue;
    for (std::size_t lane = 0; lane < lanes_; ++lane) journals_->numbers.write(held[lane], held[lane] + arrivals[lane]);
    const double part = 1.0 / part_.hopCounts[node];
    for (const igp::Arc& arc : topology_->out(node)) {
      if (part_.isNextHop[arc.link] != 0) send(arc, arrivals, part);
    }
  }
}

}  // namespace cglad::evaluation
