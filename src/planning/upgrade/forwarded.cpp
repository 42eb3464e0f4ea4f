#include "planning/upgrade/forwarded.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "evaluation/evaluator.h"
#include "model/purchases/offers.h"
#include "model/reach/late_traffic.h"

namespace cglad::upgrade {
namespace {

/// Returns the scenarios' peak.
double takeIn(const Plan& plan, std::optional<std::size_t> failure, const evaluation::ScenarioResult& result,
              Forwarded& forwarded) {
  const double alpha = alphaIn(plan, {failure});
  for (std::size_t r = 0; r < result.peaks.size(); ++r) {
    const auto [load, period] = result.peaks[r];
    Forwarded::Need& need = forwarded.needs[r];
    if (evaluation::exceeds(load / alpha, need.capacity)) need = {load / alpha, load, {failure, period}};
  }
  const auto peak = std::ranges::max_element(result.periodPeaks);
  if (evaluation::exceeds(*peak, forwarded.peaks.worst)) {
    forwarded.peaks.worst = *peak;
    forwarded.peaks.worstScenario = {failure, static_cast<std::size_t>(peak - result.periodPeaks.begin())};
  }
  return *peak;
}

}  // namespace

std::optional<Forwarded> forward(const Network& network, const Plan& plan, std::span<const std::size_t> failures,
                                 const Workers& workers, const Deadline& deadline) {
  const auto harmedIn = [&](const evaluation::ScenarioResult& result) {
    evaluation::Harm ever = result.harmAtAnyTime();
    Forwarded::Harmed harmed{withDemand(network, std::move(ever.late)), withDemand(network, std::move(ever.cutOff))};
    for (const evaluation::Harm& harm : result.harms) harmed.strandings += withDemand(network, harm.cutOff).size();
    return harmed;
  };
  const evaluation::Evaluator evaluator(network, evaluation::configurationOf(network));
  const std::optional<evaluation::IntactResult> intact = evaluator.intact(workers, deadline);
  if (!intact) return std::nullopt;
  Forwarded forwarded{.needs = std::vector<Forwarded::Need>(network.resources().size()), .intact = harmedIn(*intact)};
  forwarded.peaks.intact = takeIn(plan, std::nullopt, *intact, forwarded);

  std::vector<evaluation::AbsentLinks> outages;
  outages.reserve(failures.size());
  for (const std::size_t f : failures) outages.emplace_back(plan.failures[f].links);
  evaluator.afterFailures(outages, workers, deadline, [&](std::size_t i, const evaluation::ScenarioResult& result) {
    forwarded.failurePeaks.push_back(takeIn(plan, failures[i], result, forwarded));
    forwarded.afterFailures.push_back(harmedIn(result));
  });
  if (forwarded.afterFailures.size() < failures.size()) return std::nullopt;
  return forwarded;
}

std::vector<std::size_t> everyFailure(const Plan& plan) {
  std::vector<std::size_t> all(plan.failures.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

}  // namespace cglad::upgrade
