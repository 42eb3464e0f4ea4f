#include "cglad/estimate.h"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <utility>

#include "api/preconditions.h"
#include "base/numbers.h"
#include "base/text.h"
#include "cglad/report.h"
#include "estimation/estimator.h"
#include "igp/traffic.h"
#include "io/counters/prior.h"
#include "model/counters.h"
#include "model/purchases/upgrades.h"
#include "model/radios/air.h"
#include "model/scenarios.h"
#include "options/rows.h"
#include "report/estimate/wording.h"
#include "report/html/page.h"

namespace cglad {
namespace {

/// For each of the counters' periods, that of the true traffic.
std::vector<std::size_t> periodsOfTruth(const Network& truth, const Counters& counters) {
  if (periodCount(truth) == 1 && periodCount(counters) == 1) return {0};
  if (counters.periods.empty())
    throw InputError("--against: the true traffic has several periods, but the counters have no times");
  std::vector<std::size_t> periods;
  for (const std::optional<std::size_t> match : io::matchPeriods(counters.periods, truth.periods())) {
    if (!match) {
      throw InputError(fmt::format("--against: the true traffic lacks the counters' period {}",
                                   inQuotes(counters.periods[periods.size()])));
    }
    periods.push_back(*match);
  }
  return periods;
}

std::optional<double> errorAgainst(const Network& truth, std::span<const std::size_t> periods,
                                   const Network& estimated) {
  std::map<std::pair<std::string_view, std::string_view>, std::vector<double>> differences;
  const auto seriesOf = [&](const Network& network, CommodityIndex c) -> std::vector<double>& {
    const Commodity& ends = network.commodities()[c];
    return differences.try_emplace({network.nodes()[ends.source].id, network.nodes()[ends.target].id}, periods.size())
        .first->second;
  };
  double total = 0;
  for (CommodityIndex c = 0; c < truth.commodities().size(); ++c) {
    std::vector<double>& series = seriesOf(truth, c);
    for (std::size_t p = 0; p < periods.size(); ++p) {
      series[p] -= igp::amountSent(truth, c, periods[p]);
      total += igp::amountSent(truth, c, periods[p]);
    }
  }
  for (CommodityIndex c = 0; c < estimated.commodities().size(); ++c) {
    std::vector<double>& series = seriesOf(estimated, c);
    for (std::size_t p = 0; p < periods.size(); ++p) series[p] += igp::amountSent(estimated, c, p);
  }
  double off = 0;
  for (const auto& [pair, series] : differences) {
    for (const double difference : series) off += std::abs(difference);
  }
  return total > 0 ? std::optional(off / total) : std::nullopt;
}

Simulation simulated(const Estimate& estimate, int threads) {
  return simulate(estimate.network, {.failures = estimate.fail, .best = false, .threads = threads});
}

void recordPeaks(const Simulation& simulation, Estimate& estimate) {
  estimate.value = *simulation.value;
  estimate.worst = simulation.worst.value;
  estimate.worstScenario = {simulation.worst.failure, simulation.worst.period};
  for (std::size_t f = 0; f < estimate.failures.size(); ++f) {
    estimate.failures[f].value = simulation.failures[f].value;
    estimate.failures[f].period = simulation.failures[f].period;
  }
}

}  // namespace

Estimate estimate(const Network& network, const Counters& counters, const EstimateOptions& options) {
  const Deadline deadline(options.timeLimit, options.stop);
  checkCapacitiesStated(network);
  radios::checkNotDense(network, "estimate");
  options::checkRanges(options);
  checkCounters(counters, network);
  if (counters.all.empty() || network.links().empty())
    throw InputError("an estimate needs links, and counters on them");
  std::vector<std::size_t> truePeriods;
  if (options.against != nullptr) {
    checkAllHaveDemands(*options.against, "--against needs the true demands");
    truePeriods = periodsOfTruth(*options.against, counters);
  }
  Estimate result{.network = io::priorNetwork(network, counters.periods, options.onWarning),
                  .counters = counters,
                  .fail = options.failures,
                  .askedTolerance = options.tolerance,
                  .tolerance = options.tolerance};
  result.failures = blankEntries<EstimatedFailure>(failuresAskedFor(result.network, result.fail, options.onWarning));
  estimation::answer(result, options, deadline);
  recordPeaks(simulated(result, options.threads), result);
  if (options.against != nullptr) result.error = errorAgainst(*options.against, truePeriods, result.network);
  // Without a summary, the traffic would otherwise be passed on in silence.
  if (!warningOfDisagreement(result).empty() && options.onWarning) {
    options.onWarning(
        fmt::format("the estimate is up to {} off the counters, which disagree with each other or with the network",
                    formatShare(result.misfit)));
  }
  result.seconds = deadline.elapsed();
  return result;
}

std::string htmlReport(const Estimate& estimate) { return html::estimatePage(estimate, simulated(estimate, 0)); }

}  // namespace cglad
