#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "cglad/simulate.h"
#include "evaluation/evaluator.h"
#include "model/naming/names.h"

// What the summary and the page both say about policies, installed routes and planned outages.
namespace cglad {

/// Those that follow a policy or an installed route in some period. They rise.
std::vector<CommodityIndex> steeredCommodities(const evaluation::Evaluator& evaluator);

/// The phases, joined where the same links are down and the commodity has the same routes.
std::vector<Phase> phasesOf(const evaluation::Evaluator& evaluator, CommodityIndex commodity);

/// What `describe` says of each of those, joined where it says the same.
std::vector<std::pair<std::string, Phase>> describeOverTime(
    const evaluation::Evaluator& evaluator, CommodityIndex commodity,
    const std::function<std::string(std::size_t period)>& describe);

/// `via Denver`, or `via Denver from 18:00 to 22:00; via Dallas at 23:00`. Empty if it is never steered.
std::string describePolicy(const evaluation::Evaluator& evaluator, CommodityIndex commodity, const Names& names);

/// The nodes at which one of the journey's node segments ends and another segment begins.
std::vector<NodeIndex> waypointsOf(const evaluation::Evaluator& evaluator, std::size_t period,
                                   const evaluation::Journey& journey);

/// ` at night` or ` from 02:00 to 04:00`. Empty if it covers all periods.
std::string whenInPhase(const Network& network, const Phase& phase);

/// Sentences on what is out of service, and on the policies and planned outages that the simulation has followed.
std::vector<std::string> whatWasFollowed(const Simulation& simulation, const evaluation::Evaluator& evaluator,
                                         const Names& names);

/// A sentence if some of those cannot be followed even with nothing failed, and else empty.
std::string warningOfFallbacks(const evaluation::Evaluator& evaluator, const Names& names);

}  // namespace cglad
