#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cglad/simulate.h"
#include "evaluation/results.h"
#include "model/naming/names.h"
#include "model/rules.h"

// What the summary and the page both say about a simulation. Sentences are plain text, safe for a terminal. All but
// `headline` need a simulation that has a `value`.
namespace cglad {

/// Without a full stop, as in `Today's routing peaks at 210.2%; the best would peak at 90%`.
std::string headline(const Simulation& simulation);

/// What the distance from the best means for a planner, or why there is no best. It may be empty.
std::string whatBestMeans(const Simulation& simulation);

/// Sentences on what must not be overlooked: a stop, overload, and commodities that are late or cut off.
std::vector<std::string> alertsOf(const Simulation& simulation);

/// Whether no commodity has a demand, so that utilisations tell only how the resources compare.
bool sendsOnlyWeights(const Network& network);

/// Whether one peak is above another by more than rounding.
bool isAbove(double peak, double other);

/// With the digits that it takes to tell them apart.
std::pair<std::string, std::string> formatPeaksApart(double one, double other);

using evaluation::utilisationAt;

std::size_t countOverloaded(const Simulation& simulation);

/// The resources that ever have a load, by their worst utilisation, and then by that in the intact network.
std::vector<ResourceIndex> rankResources(const Simulation& simulation);

bool raisesPeak(const Simulation& simulation, const SimulatedFailure& failure);

/// Positions in `Simulation::failures`: by peak if they raise it, and then by the commodities cut off and late.
std::vector<std::size_t> rankFailures(const Simulation& simulation);

/// Those of the finished failures that are not pairs. They come first.
std::size_t countSingleFailures(const Simulation& simulation);

/// `26 failures`, or `26 failures and 325 pairs`.
std::string countedFailures(const Simulation& simulation);

/// On the worst single failure, and the worst pair if pairs were tried. There must be failures.
std::string whatFailuresDo(const Simulation& simulation, const Names& names);

/// `SE – FI`, `node Denver` or `risk group "duct"`.
std::string describeFailure(const Outage& failure, const Names& names);

/// Empty unless the traffic has several periods.
std::string periodName(const Network& network, std::size_t period);

/// ` if Dallas – Houston fails, at 20:00`. Empty for the one period of the intact network. `Result` has failures.
template <class Result>
std::string whenItIs(const Result& result, const Scenario& scenario, const Names& names) {
  const std::string period = periodName(names.network(), scenario.period);
  if (!scenario.failure) return period.empty() ? "" : " at " + period;
  return " if " + describeFailure(result.failures[*scenario.failure], names) + " fails" +
         (period.empty() ? "" : ", at " + period);
}

/// The most that a commodity sends in any period.
double mostSent(const Network& network, CommodityIndex commodity);

}  // namespace cglad
