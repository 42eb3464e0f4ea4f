#pragma once

#include <optional>
#include <span>

#include "paths/labels.h"

namespace cglad {

/// The subproblem of column generation: which paths there are, and how the cheapest is found. The engine optimises over
/// exactly the paths that its pricer knows. A pricer serves one solve at a time, with a workspace for each worker.
class Pricer {
 public:
  using Labels = std::span<const Label>;

  virtual ~Pricer() = default;

  /// A round is any number of searches at the same link prices. Returns how many groups are best searched as a batch.
  [[nodiscard]] virtual std::size_t startRound(std::span<const double> /*linkPrices*/) { return 1; }
  /// The worker's next searches are for these groups, which are no more than a batch.
  virtual void startBatch(std::span<const std::size_t> /*groups*/, std::size_t /*worker*/) {}

  /// Answers one query for each member of the group, in their order. The prices are those of the round, except that the
  /// links which the group avoids have an infinite one, as all absent links do. The queries' `found` point into the
  /// labels returned, which hold until that worker's next search. Returns nothing if it gave up at the deadline.
  /// Threads call it at once, for different groups and as different workers.
  [[nodiscard]] virtual std::optional<Labels> search(std::size_t group, std::size_t worker,
                                                     std::span<const double> linkPrices,
                                                     std::span<PathQuery> queries) = 0;

  /// Whether what it finds is always the cheapest path, and finding none means that none beats the price. Only then
  /// do its answers prove a bound.
  [[nodiscard]] virtual bool isExact() const { return true; }

  /// The rounding in a path's price, where link prices may be negative and so cancel. 0 where none is negative.
  [[nodiscard]] virtual double noise(std::span<const double> /*linkPrices*/) const { return 0; }
};

}  // namespace cglad
