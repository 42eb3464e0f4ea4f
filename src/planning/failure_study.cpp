#include "planning/failure_study.h"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <tuple>
#include <utility>

#include "base/text.h"
#include "model/counterparts.h"
#include "model/naming/names.h"
#include "model/periods.h"
#include "model/scenarios.h"
#include "planning/failure_solver.h"
#include "rounding/solver.h"

namespace cglad {
namespace {

/// The greater, the worse.
auto severity(const Failure& failure, Objective objective) {
  // Where nothing is known of a failure, it may be the worst.
  const bool hasNoRoutes = !failure.value;
  // Where all demands must be routed, the value of the rest says nothing of what was lost.
  const double loss = mustRouteAll(objective) ? failure.cutOffFlow : failure.weightLost.value_or(0);
  // Of two periods, the one with the higher peak matters, even if the failure adds less to it.
  const double harm = failure.harm.value_or(0) + (objective == Objective::Congestion ? failure.intactValue : 0);
  return std::tuple(failure.status == Status::Infeasible, hasNoRoutes, loss, harm, failure.lateFlow,
                    failure.cutOff.size());
}

bool isSolved(const Solution& intact) { return intact.status == Status::Optimal || intact.status == Status::Feasible; }

/// Makes the links those of another version of the network, and drops any that it lacks.
void carryOver(Outage& failure, const Counterparts& links) {
  std::erase_if(failure.links, [&](LinkIndex link) { return !links[link]; });
  for (LinkIndex& link : failure.links) link = links[link].value();
}

/// Takes the periods one after another, and the failures of each side by side.
class Sweep {
 public:
  Sweep(const Network& network, std::span<const FailureKind> kinds, const SolveOptions& options,
        const Deadline& deadline, const FailureHandler& onFailure)
      : network_(network),
        options_(options),
        deadline_(deadline),
        onFailure_(onFailure),
        workers_(options.threads),
        failures_(failuresAskedFor(network, kinds, options.onWarning)) {
    for (const FailureKind kind : kinds) {
      if (std::ranges::count(study_.kinds, kind) == 0) study_.kinds.push_back(kind);
    }
    study_.periods.assign(network.periods().begin(), network.periods().end());
  }

  FailureStudy run() && {
    const std::size_t periods = periodCount(network_);
    study_.scenarioCount = periods * failures_.size();
    for (std::size_t period = 0; period < periods && (period == 0 || isSolved(study_.intact)); ++period) {
      if (period == 0 || !deadline_.reached()) solvePeriod(period);
    }
    if (!isSolved(study_.intact)) study_.failures.clear();
    warnOfTrouble();
    const Counterparts links = matchLinks(network_, study_.intact.network, Matching::ByIds);
    for (Failure& failure : study_.failures) carryOver(failure, links);
    std::ranges::stable_sort(study_.failures, std::greater<>(),
                             [&](const Failure& failure) { return severity(failure, options_.objective); });
    return std::move(study_);
  }

 private:
  void solvePeriod(std::size_t period) {
    const double began = deadline_.elapsed();
    const Instance instance(networkIn(period), workers_, deadline_, rounding::segmentChoice(options_));
    Engine engine({instance, workers_, deadline_});
    Task task{engine, options_};
    Solution intact = rounding::solveWithinLimits(task, /*persists=*/false);
    intact.seconds = deadline_.elapsed() - began;
    if (isSolved(intact)) solveFailures(FailureSolver(engine, intact, options_), intact.network, period);
    if (period > 0 && !isWorsePeriod(intact)) return;
    study_.intact = std::move(intact);
    study_.intactPeriod = period;
  }

  /// Without the links that have a planned outage.
  [[nodiscard]] Network networkIn(std::size_t period) const {
    std::vector<LinkIndex> down = network_.linksDownIn(period);
    if (down.empty()) return study_.periods.size() > 1 ? inPeriod(network_, period) : network_;
    return inPeriod(network_, period).with({.removedLinks = std::move(down)});
  }

  [[nodiscard]] bool isWorsePeriod(const Solution& intact) const {
    // A stop leaves what the earlier periods have given.
    if (!isSolved(intact)) return !deadline_.reached();
    return intact.value > study_.intact.value;
  }

  void solveFailures(const FailureSolver& solver, const Network& ofPeriod, std::size_t period) {
    const Counterparts links = matchLinks(network_, ofPeriod, Matching::ByIds);
    std::vector<std::optional<Failure>> solved(failures_.size());
    std::vector<std::string> troubles(failures_.size());
    std::mutex reporting;
    workers_.forEach(failures_.size(), [&](std::size_t f, std::size_t /*worker*/) {
      if (deadline_.reached()) return;
      Failure failure{failures_[f]};
      failure.period = period;
      carryOver(failure, links);
      troubles[f] = solver.solve(failure);
      failure.links = failures_[f].links;
      // A search for few routes may end as `Stopped` by itself, when it finds none that fit.
      const bool wasSearching = failure.status == Status::Stopped || failure.status == Status::Feasible;
      if (wasSearching && deadline_.reached()) return;
      solved[f] = std::move(failure);
      const std::scoped_lock lock(reporting);
      if (onFailure_) onFailure_(*solved[f], ++finished_, study_.scenarioCount);
    });
    for (std::size_t f = 0; f < solved.size(); ++f) {
      if (!solved[f]) continue;
      if (solved[f]->status == Status::Unproved && firstTrouble_.empty()) firstTrouble_ = troubles[f];
      study_.failures.push_back(std::move(*solved[f]));
    }
  }

  void warnOfTrouble() const {
    const auto count =
        static_cast<std::size_t>(std::ranges::count(study_.failures, Status::Unproved, &Failure::status));
    if (count == 0 || !options_.onWarning) return;
    const auto first = std::ranges::find(study_.failures, Status::Unproved, &Failure::status);
    options_.onWarning(fmt::format("{} unproved; without {}, {}", counted(count, "failure is", "failures are"),
                                   Names(network_).failure(*first).quoted(), firstTrouble_));
  }

  const Network& network_;
  const SolveOptions& options_;
  const Deadline& deadline_;
  const FailureHandler& onFailure_;
  Workers workers_;
  std::vector<Outage> failures_;
  FailureStudy study_;
  std::size_t finished_ = 0;
  std::string firstTrouble_;
};

}  // namespace

FailureStudy sweepFailures(const Network& network, std::span<const FailureKind> kinds, const SolveOptions& options,
                           const Deadline& deadline, const FailureHandler& onFailure) {
  return Sweep(network, kinds, options, deadline, onFailure).run();
}

}  // namespace cglad
