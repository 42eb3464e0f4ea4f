#include "estimation/limit.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <queue>
#include <utility>
#include <vector>

#include "estimation/needs.h"
#include "estimation/worst_traffic.h"
#include "model/counters.h"

namespace cglad::estimation {
namespace {

/// Added to the tolerance, so that rounding cannot leave the true traffic outside it.
constexpr double kToleranceMargin = 1e-9;
constexpr std::size_t kBroadSteps = 8;
/// Once the worst limit is exact, so much goes into those of the other failures. It takes a fraction of a second.
constexpr double kWorkForOtherFailures = 3e8;

/// How full one resource can get, intact or after one failure.
struct Ceiling {
  std::optional<std::size_t> failure;
  ResourceIndex resource = 0;
  std::vector<Weights> duals;

  double bound = 0;        ///< The highest over the periods, of the least that the duals prove.
  std::size_t period = 0;  ///< Where that is.
};

class LimitFinder {
 public:
  LimitFinder(Estimate& estimate, const igp::Topology& topology, const RoutingMatrix& matrix, const Phase& phase,
              const Deadline& deadline)
      : estimate_(estimate),
        matrix_(matrix),
        phase_(phase),
        deadline_(deadline),
        tolerance_(estimate.tolerance + kToleranceMargin),
        needs_(topology, phase),
        ceilings_(matrix, estimate.counters) {}

  void boundIntact() {
    for (ResourceIndex r = 0; r < estimate_.network.resources().size(); ++r) {
      Ceiling& ceiling = intact_.emplace_back(Ceiling{.resource = r});
      cover(ceiling, needs_.intactOn(r), ceilings_, [&](std::size_t period) { return ownCounters(r, period); });
    }
  }

  [[nodiscard]] std::vector<Ceiling> boundsAfter(std::size_t failure) const {
    Ceilings ceilings(matrix_, estimate_.counters);
    const std::vector<std::vector<Entry>> raised = needs_.raisedBy(estimate_.failures[failure]);
    std::vector<Ceiling> found;
    for (ResourceIndex r = 0; r < raised.size(); ++r) {
      if (raised[r].empty()) continue;
      const std::vector<Weights>& intact = intact_[r].duals;
      cover(found.emplace_back(Ceiling{failure, r}), raised[r], ceilings, [&](std::size_t period) {
        return std::ranges::min(intact, {}, [&](const Weights& one) { return proved(one, period); });
      });
    }
    return found;
  }

  [[nodiscard]] bool isIntactUnlimited() const { return std::ranges::count(intact_, kUnlimited, &Ceiling::bound) > 0; }

  void finish(std::vector<Ceiling> all) {
    std::ranges::move(intact_, std::back_inserter(all));
    if (std::ranges::count(all, kUnlimited, &Ceiling::bound) == 0) tighten(all);
    for (const Ceiling& ceiling : all) record(ceiling);
  }

 private:
  [[nodiscard]] double proved(const Weights& weights, std::size_t period) const {
    return ceilings_.provedBy(weights, period, tolerance_);
  }

  [[nodiscard]] double provedFor(const Ceiling& ceiling, std::size_t period) const {
    double least = kUnlimited;
    for (const Weights& dual : ceiling.duals) least = std::min(least, proved(dual, period));
    return least;
  }

  void findHighest(Ceiling& ceiling) const {
    ceiling.bound = -kUnlimited;
    for (std::size_t period = phase_.first; period < phase_.end; ++period) {
      const double bound = provedFor(ceiling, period);
      if (bound > ceiling.bound) ceiling.period = period;
      ceiling.bound = std::max(ceiling.bound, bound);
    }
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
      weights.push_back({k, 1 / capacity});
    }
    return weights;
  }

  /// Adds duals until each period has one whose counters were all read.
  template <class Start>
  void cover(Ceiling& ceiling, std::span<const Entry> needs, Ceilings& ceilings, const Start& startIn) const {
    for (std::size_t period = phase_.first; period < phase_.end; ++period) {
      if (provedFor(ceiling, period) < kUnlimited) continue;
      const Weights start = startIn(period);
      std::optional<Weights> narrow = ceilings.covering(needs, start, period);
      if (!narrow) break;
      Weights broad = ceilings.covering(needs, start, period, kBroadSteps).value();
      ceiling.duals.push_back(std::move(proved(broad, period) <= proved(*narrow, period) ? broad : *narrow));
    }
    findHighest(ceiling);
  }

  /// Always the highest bound, so the first to be exact is the limit. Those that follow are their own failures'.
  void tighten(std::vector<Ceiling>& all) {
    const auto isLower = [](const Ceiling* one, const Ceiling* other) {
      return std::pair(one->bound, other) < std::pair(other->bound, one);
    };
    std::priority_queue<Ceiling*, std::vector<Ceiling*>, decltype(isLower)> queue(isLower);
    for (Ceiling& ceiling : all) queue.push(&ceiling);
    WorstTraffic worst(matrix_, estimate_.counters, deadline_);
    // By row: the intact network, and then each failure.
    std::vector<double> reached(estimate_.failures.size() + 1);
    double reachedAnywhere = 0;
    std::optional<double> workForWorst;
    while (!queue.empty() && worst.work() < workForWorst.value_or(kUnlimited) + kWorkForOtherFailures) {
      Ceiling& ceiling = *queue.top();
      queue.pop();
      if (!workForWorst && ceiling.bound <= reachedAnywhere) workForWorst = worst.work();
      double& reachedHere = reached[ceiling.failure ? *ceiling.failure + 1 : 0];
      const double enough = workForWorst ? std::max(reachedHere, reached.front()) : reachedAnywhere;
      if (ceiling.bound <= enough) continue;
      const Outage* failure = ceiling.failure ? &estimate_.failures[*ceiling.failure] : nullptr;
      std::optional<WorstTraffic::Proof> proof =
          worst.maximise(needs_.allOn(ceiling.resource, failure), ceiling.period, tolerance_, ceiling.bound, enough);
      if (!proof) return;
      if (proof->isExact) {
        reachedHere = std::max(reachedHere, std::min(proof->bound, ceiling.bound));
        reachedAnywhere = std::max(reachedAnywhere, reachedHere);
      }
      if (proof->bound < ceiling.bound) ceiling.duals.push_back(std::move(proof->weights));
      findHighest(ceiling);
      queue.push(&ceiling);
    }
  }

  void record(const Ceiling& ceiling) {
    const auto raise = [&](EstimatedFailure& failure) { failure.atMost = std::max(*failure.atMost, ceiling.bound); };
    ceiling.failure ? raise(estimate_.failures[*ceiling.failure])
                    : void(std::ranges::for_each(estimate_.failures, raise));
    if (ceiling.bound > *estimate_.worstAtMost) {
      estimate_.worstAtMost = ceiling.bound;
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
  const Deadline& deadline_;
  double tolerance_;
  Needs needs_;
  Ceilings ceilings_;
  std::vector<Ceiling> intact_;  ///< For each resource.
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
  LimitFinder finder(estimate, topology, matrix, phase, deadline);
  finder.boundIntact();
  std::vector<Ceiling> all;
  for (std::size_t first = 0; first < estimate.failures.size() && !finder.isIntactUnlimited();
       first += kFailuresAtOnce) {
    std::vector<std::vector<Ceiling>> found(std::min(kFailuresAtOnce, estimate.failures.size() - first));
    workers.forEach(found.size(), [&](std::size_t i, std::size_t /*worker*/) {
      if (!deadline.reached()) found[i] = finder.boundsAfter(first + i);
    });
    if (deadline.reached()) return false;
    for (std::vector<Ceiling>& ceilings : found) std::ranges::move(ceilings, std::back_inserter(all));
    onFailure(first + found.size());
  }
  finder.finish(std::move(all));
  return true;
}

}  // namespace cglad::estimation
