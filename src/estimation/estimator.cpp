#include "estimation/estimator.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "estimation/limit.h"
#include "estimation/tomogravity.h"
#include "model/counters.h"
#include "model/metrics.h"

namespace cglad::estimation {
namespace {

class Estimator {
 public:
  Estimator(Estimate& estimate, const EstimateOptions& options, const Deadline& deadline)
      : estimate_(estimate),
        options_(options),
        deadline_(deadline),
        workers_(options.threads),
        topology_(estimate.network, linkMetrics(estimate.network, options.onWarning)),
        phases_(listPhases(estimate.network)),
        periods_(periodCount(estimate.counters)) {}

  void fit() {
    constexpr std::size_t kPeriodsAtOnce = 64;
    const Counters& counters = estimate_.counters;
    Demands demands(periods_);
    estimate_.explained.assign(counters.all.size(), std::vector<double>(periods_));
    for (const Phase& phase : phases_) {
      const RoutingMatrix& matrix = matrixOf(phase);
      for (std::size_t first = phase.first; first < phase.end; first += kPeriodsAtOnce) {
        const std::size_t count = std::min(kPeriodsAtOnce, phase.end - first);
        workers_.forEach(count, [&](std::size_t i, std::size_t /*worker*/) {
          const std::size_t period = first + i;
          demands[period] = estimateDemands(estimate_.network, counters, matrix, period, deadline_);
          const std::vector<double> loads = matrix.loadsUnder(demands[period]);
          for (std::size_t k = 0; k < loads.size(); ++k) estimate_.explained[k][period] = loads[k];
        });
        report(first + count);
      }
    }
    estimate_.network = withDemands(estimate_.network, demands);
    for (std::size_t k = 0; k < counters.all.size(); ++k)
      estimate_.misfit = std::max(estimate_.misfit, misfitOf(estimate_, k).share);
  }

  /// False if it was stopped before it had a limit.
  bool prove() {
    for (const Phase& phase : phases_) {
      const std::optional<double> least =
          deadline_.reached() ? std::nullopt
                              : leastTolerance(estimate_, matrixOf(phase), phase, estimate_.tolerance, deadline_);
      if (!least) return false;
      estimate_.tolerance = *least;
    }
    return std::ranges::all_of(phases_, [&](const Phase& phase) {
      return !deadline_.reached() && raiseLimits(estimate_, topology_, matrixOf(phase), phase, workers_, deadline_,
                                                 [&](std::size_t failures) { report(periods_ + failures); });
    });
  }

 private:
  /// Only the latest is kept, since they are large.
  const RoutingMatrix& matrixOf(const Phase& phase) {
    if (std::exchange(phaseOfMatrix_, &phase) != &phase) matrix_.emplace(topology_, estimate_.counters, phase);
    return *matrix_;
  }

  void report(std::size_t finished) const {
    if (options_.onProgress) options_.onProgress(finished, periods_ + estimate_.failures.size());
  }

  Estimate& estimate_;
  const EstimateOptions& options_;
  const Deadline& deadline_;
  Workers workers_;
  igp::Topology topology_;
  std::vector<Phase> phases_;
  std::size_t periods_;
  std::optional<RoutingMatrix> matrix_;
  const Phase* phaseOfMatrix_ = nullptr;
};

/// No traffic could explain it, so it would widen the tolerance to 100%.
void dropChatter(Estimate& estimate) {
  for (std::size_t k = 0; k < estimate.counters.all.size(); ++k) {
    Counter& counter = estimate.counters.all[k];
    const double capacity = capacityBehind(counter, estimate.network);
    for (std::size_t period = 0; period < counter.loads.size(); ++period) {
      std::optional<double>& load = counter.loads[period];
      if (load > 0 && isOnlyChatter(*load, estimate.explained[k][period], capacity)) load.reset();
    }
  }
}

/// Those of some phases alone would mislead.
void dropLimits(Estimate& estimate) {
  estimate.limit.reset();
  estimate.unlimitedPeriods.clear();
  estimate.duals.clear();
  for (EstimatedFailure& failure : estimate.failures) failure.atMost.reset();
}

}  // namespace

void answer(Estimate& estimate, const EstimateOptions& options, const Deadline& deadline) {
  Estimator estimator(estimate, options, deadline);
  estimator.fit();
  Counters measured = estimate.counters;
  dropChatter(estimate);
  if (!estimate.failures.empty() && estimator.prove()) {
    std::ranges::sort(estimate.unlimitedPeriods);
    estimate.worstAtMost = estimate.unlimitedPeriods.empty() ? estimate.limit.value_or(0) : kUnlimited;
  } else {
    dropLimits(estimate);
  }
  estimate.counters = std::move(measured);
  estimate.stopped = deadline.reached();
}

}  // namespace cglad::estimation
