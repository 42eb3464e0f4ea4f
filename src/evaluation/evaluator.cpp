#include "evaluation/evaluator.h"

#include <utility>

#include "evaluation/traffic_behind.h"

namespace cglad::evaluation {

Evaluator::Evaluator(const Network& network, Configuration configuration)
    : setting_(network, std::move(configuration)) {}

Evaluator::Evaluator(const Simulation& simulation)
    : Evaluator(simulation.network, configurationOf(simulation.network, simulation.installed)) {}

std::vector<Journey> Evaluator::journeys(std::span<const CommodityIndex> commodities, std::size_t period,
                                         AbsentLinks failed) const {
  const SteeredTraffic followed = setting_.follow(commodities, phaseOf(setting_.phases, period), failed);
  return {followed.journeys().begin(), followed.journeys().end()};
}

std::vector<LoadAnswer> Evaluator::trafficBehind(std::span<const LoadQuestion> questions, std::size_t most,
                                                 const Workers& workers) const {
  return findTrafficBehind(setting_, questions, most, workers);
}

void Evaluator::setMetric(LinkIndex link, double metric) {
  const auto addSteered = [&](double factor) {
    for (std::size_t phase = 0; kept_ && phase < setting_.phases.size(); ++phase) {
      kept_->add(setting_.phases[phase].steered, phase, factor);
    }
  };
  addSteered(-1);
  const igp::Topology before = setting_.topology;
  setting_.topology.setMetric(link, metric);
  for (SteeredPhase& phase : setting_.phases) phase.steered.retrace();
  addSteered(1);
  if (kept_) kept_->followMetric(link, before);
}

void Evaluator::setPolicy(CommodityIndex commodity, std::size_t phase, std::span<const Segment> segments) {
  const auto addOwnFlows = [&](double factor) {
    if (kept_) kept_->add(setting_.follow({&commodity, 1}, phase, {}), phase, factor);
  };
  std::vector<InstalledRoute> routes;
  if (!segments.empty()) routes.push_back({commodity, 1, {segments.begin(), segments.end()}});
  addOwnFlows(-1);
  setting_.phases[phase].steered.set(commodity, routes);
  setting_.phases[phase].isSteered[commodity] = !segments.empty();
  addOwnFlows(1);
}

}  // namespace cglad::evaluation
