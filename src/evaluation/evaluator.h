#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "evaluation/configuration.h"
#include "evaluation/failure_sweep.h"
#include "evaluation/intact.h"
#include "evaluation/results.h"

namespace cglad::evaluation {

/// What do these metrics and policies do in these scenarios? Every command but the checker asks that here. Each answer
/// covers all periods, with their planned outages, and does not depend on the number of threads.
///
///     const Evaluator today(network, configurationOf(network));
///     const IntactResult intact = *today.intact(workers);
///     today.afterFailures(absentLinksOf(failures), workers, deadline, [](std::size_t f, ScenarioResult& result)
///     {...});
///
/// Threads may share it. A search, which asks again after each small change, uses a `Trial`.
class Evaluator {
 public:
  Evaluator(const Network& network, Configuration configuration, Detail detail = Detail::Peaks);
  /// Of what the simulation simulated.
  explicit Evaluator(const Simulation& simulation);

  [[nodiscard]] const Network& network() const { return setting_.network; }
  [[nodiscard]] double metric(LinkIndex link) const { return setting_.topology.metric(link); }
  [[nodiscard]] std::span<const SteeredPhase> phases() const { return setting_.phases; }

  /// Absent if the deadline came first. `onPeriod` gets the periods in order, on the caller's thread.
  [[nodiscard]] std::optional<IntactResult> intact(const Workers& workers, const Deadline& deadline = Deadline(),
                                                   const PeriodHandler& onPeriod = {}) const {
    return simulateIntact(setting_, workers, deadline, onPeriod);
  }

  /// Hands each failure's result over in order, on the caller's thread. Its memory does not grow with their number. At
  /// the deadline it leaves the rest out. If `commodities` has each one's intact delays, it gets their worst ones.
  void afterFailures(std::span<const AbsentLinks> failures, const Workers& workers, const Deadline& deadline,
                     const ResultHandler& handle, std::span<SimulatedCommodity> commodities = {}) const {
    simulateFailures(setting_, failures, workers, deadline, commodities, handle);
  }

  /// Where these commodities go in one scenario. They rise. One search serves all that have the same target.
  [[nodiscard]] std::vector<Journey> journeys(std::span<const CommodityIndex> commodities, std::size_t period,
                                              AbsentLinks failed = {}) const;

  /// For each question, the `most` commodities that put the most load on its resource. A question for every resource
  /// costs about as much as simulating every link failure, provided that they are asked together.
  [[nodiscard]] std::vector<LoadAnswer> trafficBehind(std::span<const LoadQuestion> questions, std::size_t most,
                                                      const Workers& workers) const;

 private:
  Setting setting_;
};

/// The links of any list of outages, which must outlive the result.
template <class Outages>
std::vector<AbsentLinks> absentLinksOf(const Outages& failures) {
  std::vector<AbsentLinks> lists;
  lists.reserve(failures.size());
  for (const Outage& failure : failures) lists.emplace_back(failure.links);
  return lists;
}

}  // namespace cglad::evaluation
