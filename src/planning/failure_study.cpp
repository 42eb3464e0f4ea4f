#include "planning/failure_study.h"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "model/rules.h"
#include "objectives/seed.h"
#include "objectives/task.h"
#include "planning/scenarios.h"

namespace cglad {
namespace {

bool isWorse(const Failure& a, const Failure& b, bool mustRouteAll) {
  // Where all demands must be routed, the value of the rest says nothing of what was lost.
  const auto rank = [&](const Failure& failure) {
    return std::tuple(failure.status == Status::Infeasible, mustRouteAll ? failure.cutOffFlow : 0,
                      failure.harm.value_or(0), failure.cutOff.size());
  };
  return rank(a) > rank(b);
}

/// Solves failures from the intact network's routes and prices.
class Sweep {
 public:
  Sweep(const Task& intactTask, const Solution& intact)
      : intactTask_(intactTask),
        intact_(intact),
        options_(intactTask.options),
        onLinks_(
            linkFlows(intactTask.context.instance, intactTask.context.workers, intactTask.flows, &ColumnPool::best)) {
    options_.thenDelay = false;
    options_.onProgress = nullptr;
    options_.onWarning = nullptr;
    if (!intact.prices.empty()) findLeastPrices();
  }

  void solve(Failure& failure) const {
    const Deadline& deadline = intactTask_.context.deadline;
    const double began = deadline.elapsed();
    const Workers alone(1);
    Task task{.context = {intactTask_.context.instance, alone, deadline},
              .options = options_,
              .balancing = intactTask_.balancing,
              .absent = failure.links,
              .flows = intactTask_.flows,
              .startPrices = pricesWithout(failure.links),
              .startLeastPrices = leastPrices_,
              .isScenario = true};
    // Without the links, the routes that avoid them still fit and the prices still prove as much.
    failure.provedByIntact = std::ranges::all_of(failure.links, [&](LinkIndex link) { return onLinks_[link] == 0; });
    Result result{intact_.status, intact_.value, intact_.bound, intact_.gap};
    if (!failure.provedByIntact) {
      result = solveTask(task);
    } else if (!seed(task)) {
      result.status = Status::Stopped;
    }
    record(failure, task, result);
    failure.seconds = deadline.elapsed() - began;
  }

 private:
  /// A failure only takes paths away, so these stay lower bounds, and each scenario has a bound before any search.
  void findLeastPrices() {
    const Context& context = intactTask_.context;
    const std::vector<double> costs =
        options_.objective == Objective::Cost ? intactTask_.linkCosts() : std::vector<double>(onLinks_.size());
    const std::vector<double> linkPrices = context.instance.linkPrices(costs, intact_.prices);
    leastPrices_.resize(context.instance.commodities.size());
    Pricing pricing(context);
    context.workers.forEach(intactTask_.flows.size(), [&](std::size_t g, std::size_t worker) {
      PathTree unused;
      // Where it gives up, 0 is a lower bound too.
      (void)pricing.findPaths(
          g, worker, linkPrices, unused, [](CommodityIndex /*c*/) { return kUnlimited; },
          [&](CommodityIndex c, PathId /*path*/, double price) { leastPrices_[c] = price; });
    });
  }

  /// The failed links' own capacities are worth nothing now.
  [[nodiscard]] std::vector<double> pricesWithout(std::span<const LinkIndex> links) const {
    std::vector<double> prices = intact_.prices;
    for (const LinkIndex link : links) {
      for (const ResourceIndex r : intact_.network.links()[link].resources) {
        if (!prices.empty() && intact_.network.resources()[r].kind == ResourceKind::Link) prices[r] = 0;
      }
    }
    return prices;
  }

  void record(Failure& failure, const Task& task, const Result& result) const {
    failure.status = result.status;
    failure.value = result.value;
    failure.bound = result.bound;
    failure.gap = result.gap;
    if (result.value) {
      const double rise = *result.value - *intact_.value;
      const bool withinGaps =
          relativeGap(*result.value, *intact_.value) <= intact_.gap.value_or(0) + result.gap.value_or(0) + 1e-12;
      failure.harm = withinGaps ? 0 : (mustRouteAll(options_.objective) ? rise : -rise);
    }
    std::ranges::set_difference(task.unroutable, intactTask_.unroutable, std::back_inserter(failure.cutOff));
    for (const CommodityIndex c : failure.cutOff) failure.cutOffFlow += intact_.routing.flow(c);
  }

  const Task& intactTask_;
  const Solution& intact_;
  SolveOptions options_;
  std::vector<double> onLinks_;
  std::vector<double> leastPrices_;
};

}  // namespace

FailureStudy sweepFailures(const Network& network, FailureKind kind, const SolveOptions& options,
                           const Deadline& deadline, const FailureHandler& onFailure) {
  std::vector<Failure> failures = listFailures(network, kind, options.onWarning);
  if (failures.empty()) throw InputError(fmt::format("the network has no {} to fail", toString(kind)));
  const Workers workers(options.threads);
  const Instance instance(network, workers, deadline);
  Task task{.context = {instance, workers, deadline}, .options = options};
  FailureStudy study{.intact = solveToSolution(task), .kind = kind, .scenarioCount = failures.size()};
  study.intact.seconds = deadline.elapsed();
  if (study.intact.status != Status::Optimal) return study;

  resumeFromBest(task.flows);
  const Sweep sweep(task, study.intact);
  std::mutex reporting;
  std::size_t finished = 0;
  workers.forEach(failures.size(), [&](std::size_t f, std::size_t /*worker*/) {
    failures[f].status = Status::Stopped;
    if (!deadline.reached()) sweep.solve(failures[f]);
    if (failures[f].status == Status::Stopped || !onFailure) return;
    const std::scoped_lock lock(reporting);
    onFailure(failures[f], ++finished, failures.size());
  });
  std::erase_if(failures, [](const Failure& failure) { return failure.status == Status::Stopped; });
  std::ranges::stable_sort(
      failures, [&](const Failure& a, const Failure& b) { return isWorse(a, b, mustRouteAll(options.objective)); });
  study.failures = std::move(failures);
  return study;
}

}  // namespace cglad
