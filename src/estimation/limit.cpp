#include "estimation/limit.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "estimation/needs.h"
#include "estimation/tightening.h"
#include "estimation/worst_traffic.h"
#include "model/counters.h"
#include "model/rules.h"

namespace cglad::estimation {
namespace {

/// Added to the tolerance, so that rounding cannot leave the true traffic outside it.
constexpr double kToleranceMargin = 1e-9;
constexpr std::size_t kBroadSteps = 8;

class LimitFinder {
 public:
  LimitFinder(Estimate& estimate, const igp::Topology& topology, const RoutingMatrix& matrix, const Phase& phase,
              const Workers& workers, const Deadline& deadline)
      : estimate_(estimate),
        matrix_(matrix),
        phase_(phase),
        workers_(workers),
        deadline_(deadline),
        tolerance_(estimate.tolerance + kToleranceMargin),
        needs_(topology, phase),
        ceilings_(matrix, estimate.counters),
        periods_(phase.end - phase.first) {
    std::iota(periods_.begin(), periods_.end(), phase.first);
  }

  void boundIntact() {
    for (ResourceIndex r = 0; r < estimate_.network.resources().size(); ++r) {
      Ceiling& ceiling = intact_.emplace_back(Ceiling{.resource = r});
      cover(ceiling, needs_.intactOn(r), ceilings_, [&](std::size_t period) { return ownCounters(r, period); });
      setAsideUnlimitedPeriods(ceiling);
    }
  }

  [[nodiscard]] CeilingRow boundsAfter(std::size_t failure) const {
    Ceilings ceilings(matrix_, estimate_.counters);
    const std::vector<std::vector<Entry>> raised = needs_.raisedBy(needs_.movedBy(estimate_.failures[failure]));
    CeilingRow found;
    for (ResourceIndex r = 0; r < raised.size(); ++r) {
      if (raised[r].empty()) continue;
      const std::vector<Weights>& intact = intact_[r].duals;
      cover(found.emplace_back(Ceiling{failure, r}), raised[r], ceilings, [&](std::size_t period) {
        return std::ranges::min(intact, {}, [&](const Weights& one) { return proved(one, period); });
      });
    }
    return found;
  }

  /// `rows` has one for each failure.
  void finish(std::vector<CeilingRow> rows) {
    for (const CeilingRow& row : rows) {
      for (const Ceiling& ceiling : row) setAsideUnlimitedPeriods(ceiling);
    }
    if (periods_.empty()) return;
    rows.insert(rows.begin(), std::move(intact_));
    tighten(rows, {estimate_, matrix_, needs_, periods_, tolerance_}, workers_, deadline_);
    for (const CeilingRow& row : rows) {
      for (const Ceiling& ceiling : row) record(ceiling);
    }
  }

 private:
  void setAsideUnlimitedPeriods(const Ceiling& ceiling) {
    for (const std::size_t period : ceiling.unlimitedPeriods) {
      if (std::erase(periods_, period) > 0) estimate_.unlimitedPeriods.push_back(period);
    }
  }

  [[nodiscard]] double proved(const Weights& weights, std::size_t period) const {
    return ceilings_.provedBy(weights, period, tolerance_);
  }

  /// For each link of the resource, one counter of that link alone.
  [[nodiscard]] Weights ownCounters(ResourceIndex resource, std::size_t period) const {
    const Network& network = estimate_.network;
    const double capacity = network.resources()[resource].capacity;
    std::vector<LinkIndex> counted;
    Weights weights;
    for (std::uint32_t k = 0; k < matrix_.counterCount && !needs_.intactOn(resource).empty(); ++k) {
      const Counter& counter = estimate_.counters.all[k];
      if (counter.links.size() != 1 || !counter.loads[period]) continue;
      const LinkIndex link = counter.links.front();
      if (std::ranges::count(network.links()[link].resources, resource) == 0 || std::ranges::count(counted, link) > 0)
        continue;
      counted.push_back(link);
      const Link& used = network.links()[link];
      weights.push_back({k, loadPerFlow(network, used, resource) / used.overhead / capacity});
    }
    return weights;
  }

  /// Adds duals until each period has one whose counters were all read.
  template <class Start>
  void cover(Ceiling& ceiling, std::span<const Entry> needs, Ceilings& ceilings, const Start& startIn) const {
    for (const std::size_t period : periods_) {
      if (ceiling.provedIn(period, ceilings, tolerance_) < kUnlimited) continue;
      const Weights start = startIn(period);
      std::optional<Weights> narrow = ceilings.covering(needs, start, period);
      if (!narrow) {
        ceiling.unlimitedPeriods.push_back(period);
        continue;
      }
      Weights broad = ceilings.covering(needs, start, period, kBroadSteps).value();
      ceiling.duals.push_back(std::move(proved(broad, period) <= proved(*narrow, period) ? broad : *narrow));
    }
  }

  void record(const Ceiling& ceiling) {
    const auto raise = [&](EstimatedFailure& failure) {
      failure.atMost = std::max(failure.atMost.value_or(0), ceiling.bound);
    };
    ceiling.failure ? raise(estimate_.failures[*ceiling.failure])
                    : void(std::ranges::for_each(estimate_.failures, raise));
    if (!estimate_.limit || ceiling.bound > *estimate_.limit) {
      estimate_.limit = std::max(ceiling.bound, 0.0);
      estimate_.limitScenario = {ceiling.failure, ceiling.period};
      estimate_.limitResource = ceiling.resource;
    }
    for (const Weights& weights : ceiling.duals) {
      if (weights.empty()) continue;
      Dual& dual = estimate_.duals.emplace_back(Dual{{ceiling.failure, phase_.first}, ceiling.resource});
      for (const auto [k, weight] : weights) dual.weights.emplace_back(k, weight);
    }
  }

  Estimate& estimate_;
  const RoutingMatrix& matrix_;
  const Phase& phase_;
  const Workers& workers_;
  const Deadline& deadline_;
  double tolerance_;
  Needs needs_;
  Ceilings ceilings_;
  std::vector<std::size_t> periods_;  ///< Those of the phase that are not known to be unlimited.
  CeilingRow intact_;                 ///< For each resource.
};

}  // namespace

std::optional<double> leastTolerance(const Estimate& estimate, const RoutingMatrix& matrix, const Phase& phase,
                                     double tolerance, const Deadline& deadline) {
  std::vector<std::pair<double, std::size_t>> misfits;
  for (std::size_t period = phase.first; period < phase.end; ++period) {
    double largest = 0;
    for (std::size_t k = 0; k < matrix.counterCount; ++k) {
      const double load = estimate.counters.all[k].loads[period].value_or(0);
      if (load > 0) largest = std::max(largest, std::abs(estimate.explained[k][period] - load) / load);
    }
    misfits.emplace_back(largest, period);
  }
  std::ranges::sort(misfits, std::greater());
  WorstTraffic worst(matrix, estimate.counters, deadline);
  for (const auto& [misfit, period] : misfits) {
    if (misfit <= tolerance) break;
    const std::optional<double> least = worst.leastTolerance(period, tolerance);
    if (!least) return std::nullopt;
    tolerance = *least;
  }
  return tolerance;
}

bool raiseLimits(Estimate& estimate, const igp::Topology& topology, const RoutingMatrix& matrix, const Phase& phase,
                 const Workers& workers, const Deadline& deadline, const std::function<void(std::size_t)>& onFailure) {
  constexpr std::size_t kFailuresAtOnce = 32;
  LimitFinder finder(estimate, topology, matrix, phase, workers, deadline);
  finder.boundIntact();
  std::vector<CeilingRow> rows(estimate.failures.size());
  for (std::size_t first = 0; first < rows.size(); first += kFailuresAtOnce) {
    const std::size_t count = std::min(kFailuresAtOnce, rows.size() - first);
    workers.forEach(count, [&](std::size_t i, std::size_t /*worker*/) {
      if (!deadline.reached()) rows[first + i] = finder.boundsAfter(first + i);
    });
    if (deadline.reached()) return false;
    onFailure(first + count);
  }
  finder.finish(std::move(rows));
  return true;
}

}  // namespace cglad::estimation
