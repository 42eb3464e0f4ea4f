#pragma once

#include "cglad/simulate.h"
#include "evaluation/evaluator.h"
#include "report/html/json.h"
#include "report/html/simulation_excerpt.h"

// What the script of a simulation's page reads; page/simulation/model.js is the other side.
namespace cglad::html {

Json resourceData(const Simulation& simulation, const SimulationExcerpt& excerpt);
Json commodityData(const Simulation& simulation, const SimulationExcerpt& excerpt);
/// The failures, the periods, the commodities in trouble, and the metrics in use.
Json simulationData(const Simulation& simulation, const evaluation::Evaluator& evaluator,
                    const SimulationExcerpt& excerpt);

}  // namespace cglad::html
