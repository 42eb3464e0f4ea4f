#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/linear_program.h"
#include "planning/upgrade/cuts.h"

namespace cglad::upgrade {

/// Prices for some scenarios, and the least cost that they prove.
struct PriceProof {
  std::vector<ScenarioPrices> prices;
  double bound = 0;
};

/// The master with parts of modules allowed: a linear program over the cuts. Its duals weigh the cuts' prices into a
/// proof.
class Relaxation {
 public:
  explicit Relaxation(const Problem& problem) : problem_(problem) {}

  /// From the basis of the last solve, if the cuts have kept their places. False at the deadline. Throws `Error` for
  /// numerical trouble.
  [[nodiscard]] bool solve(std::span<const Cut> cuts, const Deadline& deadline);

  /// Takes this weighted sum of the cuts' prices as the proof, if it proves more. Least prices are concave in the
  /// prices, so the traffic pays at least the weighted sum of what it pays in each cut.
  void prove(std::span<const Cut> cuts, std::span<const double> weights);

  [[nodiscard]] const Additions& additions() const { return additions_; }
  [[nodiscard]] const PriceProof& proof() const { return proof_; }

 private:
  void build(std::span<const Cut> cuts);

  const Problem& problem_;
  LinearProgram program_;      ///< Its rows are the limits on modules, one for each offer, and then the cuts.
  std::vector<double> units_;  ///< For each column: the capacity in which it is measured.
  double costUnit_ = 1;
  Additions additions_;
  PriceProof proof_;
};

}  // namespace cglad::upgrade
