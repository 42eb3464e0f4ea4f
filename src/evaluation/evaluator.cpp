#include "evaluation/evaluator.h"

#include <utility>

#include "evaluation/traffic_behind.h"

namespace cglad::evaluation {

Evaluator::Evaluator(const Network& network, Configuration configuration, Detail detail)
    : setting_(network, std::move(configuration), detail) {}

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

}  // namespace cglad::evaluation
