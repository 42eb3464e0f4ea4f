#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "cglad/solve.h"
#include "engine/pricing_rules.h"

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

/// Plain column generation for `Objective::Throughput`: no balancing, every column kept, the master by dual simplex.
Solution solveByRules(const Network& network, const SolveOptions& options, const Deadline& deadline,
                      const PricingRules& rules);

}  // namespace cglad
