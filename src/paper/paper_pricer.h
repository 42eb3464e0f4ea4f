#pragma once

#include <functional>
#include <vector>

#include "engine/instance.h"
#include "engine/pricer.h"
#include "paper/paths/path_problem.h"
#include "paper/paths/search_outcome.h"

namespace cglad {

/// What sets one of the paper's methods of column generation apart from the others.
struct Subproblem {
  /// Puts a feasible simple path into `path`. Threads call it at once, as different workers.
  std::function<SearchOutcome(const PathProblem& problem, std::size_t worker, LinkPath& path)> findPath;
  /// See `Pricer::isExact`.
  bool isExact = true;
};

/// Prices as the paper does: one subproblem for each commodity.
class PaperPricer : public Pricer {
 public:
  PaperPricer(const Context& context, Subproblem subproblem)
      : instance_(context.instance), subproblem_(std::move(subproblem)), labels_(context.workers.count()) {}

  [[nodiscard]] std::optional<Labels> search(std::size_t group, std::size_t worker, std::span<const double> linkPrices,
                                             std::span<PathQuery> queries) override;
  [[nodiscard]] bool isExact() const override { return subproblem_.isExact; }

 private:
  const Instance& instance_;
  Subproblem subproblem_;
  std::vector<std::vector<Label>> labels_;  ///< For each worker.
};

}  // namespace cglad
