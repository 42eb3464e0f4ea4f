#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "estimation/ceilings.h"
#include "estimation/needs.h"

namespace cglad::estimation {

/// How full one resource can get, intact or after one failure.
struct Ceiling {
  std::optional<std::size_t> failure;
  ResourceIndex resource = 0;
  std::vector<Weights> duals;
  std::vector<std::size_t> unlimitedPeriods;  ///< Those for which there is no dual.

  double bound = 0;        ///< The highest of `provedIn` over the periods.
  std::size_t period = 0;  ///< Where that is.

  /// The least that its duals prove.
  [[nodiscard]] double provedIn(std::size_t when, const Ceilings& ceilings, double tolerance) const;
};

/// Those of the intact network, or of one failure.
using CeilingRow = std::vector<Ceiling>;

struct LimitQuestion {
  const Estimate& estimate;
  const RoutingMatrix& matrix;
  const Needs& needs;
  std::span<const std::size_t> periods;
  double tolerance;
};

/// Sets the bounds, and adds duals until some traffic reaches the highest. With a little more work it does the same
/// within each row. The first row is the intact network's.
void tighten(std::span<CeilingRow> rows, const LimitQuestion& question, const Workers& workers,
             const Deadline& deadline);

}  // namespace cglad::estimation
