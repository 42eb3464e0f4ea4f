#include "routers/own_policies.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "evaluation/evaluator.h"
#include "igp/traffic.h"
#include "model/periods.h"
#include "routers/refusals.h"

namespace cglad::routers {
namespace {

void checkSameInAllPeriods(const Network& network) {
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    for (std::size_t period = 1; period < network.periods().size() && !network.policies(c).empty(); ++period) {
      if (std::ranges::equal(network.policy(c, period), network.policy(c))) continue;
      throw InputError(fmt::format("the policy of {} changes with the period; export one at a time, with --period NAME",
                                   commodityInMessage(network, c)));
    }
  }
}

void checkJourneys(const Network& network, const WarningHandler& warn) {
  const evaluation::Evaluator evaluator(network, evaluation::configurationOf(network));
  const std::span<const evaluation::Journey> journeys = evaluator.phases().front().steered.journeys();
  for (const evaluation::Journey& journey : journeys) {
    if (!journey.fallsBack && journey.delay < kUnlimited) continue;
    throw InputError(
        fmt::format("the policy of {} cannot be followed, even with nothing failed; mend it or take it out",
                    commodityInMessage(network, journey.commodity)));
  }
  if (const auto late = std::ranges::find(journeys, true, &evaluation::Journey::isLate); late != journeys.end()) {
    warn(fmt::format("{} is late on its policy; simulate lists all that are",
                     commodityInMessage(network, late->commodity)));
  }
}

}  // namespace

Solution solutionOfPolicies(const Network& network, const ExportOptions& options) {
  if (!network.hasPolicies()) {
    throw InputError(
        R"(no commodity has a "policy", so there is nothing to export; for a solution's routes, give --solution)");
  }
  checkSameInAllPeriods(network);
  // The checks for harm go on to see all periods.
  Solution solution{
      .network = inPeriod(network, std::size_t{0}), .status = Status::Heuristic, .maxRoutes = 1, .segments = 1};
  checkJourneys(solution.network, options.onWarning);
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    const Commodity& commodity = network.commodities()[c];
    const std::span<const Segment> policy = network.policy(c);
    if (policy.empty()) continue;
    solution.routing.add(c, {.flow = igp::amountSent(commodity, commodity.demand), .segments = policy});
    solution.segments = std::max(*solution.segments, static_cast<int>(policy.size()));
  }
  return solution;
}

}  // namespace cglad::routers
