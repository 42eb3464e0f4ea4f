#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "cglad/solve.h"
#include "paths/search.h"

// What the solver offers to the layers above. Options are already checked, and the caller sets `Solution::seconds`.
namespace cglad {

/// Whether balancing runs before the master.
enum class Balancing : std::uint8_t { BySize, Always, Never };

/// How `Objective::Fair` goes about its proof.
struct Attempt {
  bool nestsAtOnce = false;
  /// How many times wider the ties of nested levels are than they seem to need.
  double widening = 1;
};

/// A price that differs from another by about the tie can undo an attempt, and is clear under the next one's.
inline constexpr std::array<Attempt, 4> kAttempts{{{false, 1.5}, {true, 6}, {true, 1.1}, {true, 20}}};

/// `Method::Auto`. Each of the attempts is made only if those before it end in numerical trouble.
Solution solveExactly(const Network& network, const SolveOptions& options, const Deadline& deadline,
                      Balancing balancing = Balancing::BySize, std::span<const Attempt> attempts = kAttempts);

struct PathQuery {
  CommodityIndex commodity;
  std::span<const double> linkPrices;  ///< Overhead included.
  double priceToBeat;
  std::size_t worker;  ///< Below `Workers(options.threads).count()`; picks a workspace.
};

/// What sets a method of column generation apart from the others.
struct PricingRules {
  /// For each commodity, feasible simple paths to start from; none exactly where it has no feasible path.
  std::vector<std::vector<std::vector<LinkIndex>>> firstPaths;
  /// Puts a feasible simple path into `path`. Threads call it at once, for different commodities.
  std::function<SearchOutcome(const PathQuery& query, std::vector<LinkIndex>& path)> findPath;
  /// Whether `Found` is always the cheapest path and `None` means that none beats `priceToBeat`. If not, the result is
  /// `Status::Heuristic`, and its bound comes from one exact search at the last prices.
  bool exact = true;
};

/// Plain column generation for `Objective::Throughput`: no balancing, every column kept, the master by dual simplex.
Solution solveByRules(const Network& network, const SolveOptions& options, const Deadline& deadline,
                      const PricingRules& rules);

}  // namespace cglad
