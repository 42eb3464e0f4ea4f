#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "cglad/simulate.h"
#include "evaluation/evaluator.h"
#include "model/naming/names.h"

namespace cglad {

/// A commodity that is late or cut off.
struct Trouble {
  CommodityIndex commodity = 0;
  /// A failure that makes it late, if possible the one with its worst delay. Absent if it takes no failure.
  std::optional<std::size_t> failure;
  std::size_t failureCount = 0;  ///< How many failures make it late.
};

/// Up to `most` of those that are late or cut off in the intact network, the largest first.
std::vector<Trouble> troublesWhenIntact(const Simulation& simulation, std::size_t most);

/// The same of those that only a failure makes late.
std::vector<Trouble> troublesAfterFailures(const Simulation& simulation, std::size_t most);

/// How many there are of each.
std::size_t countTroublesWhenIntact(const Simulation& simulation);
std::size_t countLateAfterFailures(const Simulation& simulation);

/// Which rule it breaks, as a clause: `its delay is 36.1, above its bound of 34`.
std::string reasonFor(const Trouble& trouble, const Simulation& simulation, const evaluation::Evaluator& evaluator,
                      const Names& names);

}  // namespace cglad
