#pragma once

#include <span>
#include <vector>

#include "base/parallel.h"
#include "base/random.h"
#include "engine/choices.h"

namespace cglad {

/// Keeps the master's program small however many choices there are. Only the *active* ones are in it. Each of the
/// others rests with all its flow on one alternative, until the program's prices show that another would be cheaper.
class Sifting {
 public:
  /// Up to this many choices, one program is quicker than several.
  static constexpr std::size_t kFewChoices = 8000;

  explicit Sifting(const Workers& workers) : workers_(workers) {}

  /// All are active, and stay so.
  void takeAll(std::vector<Choice*> choices);
  /// Those that are split stay active, with some that would gain at these prices. Nothing changes if they are few.
  void narrow(std::span<const double> prices, double level);
  /// For flows that are no vertex, before `narrow`: makes all but the largest splits whole, in such a way that the
  /// loads change little beside these scales.
  void roundSmallSplits(std::span<const double> scales);

  /// After a solve: swaps some active choices that have settled for some that would gain more than `negligible`. False
  /// if there are none, and the solve is optimal for all.
  bool sift(std::span<const double> prices, double level, double negligible);

  [[nodiscard]] std::span<Choice* const> active() const { return active_; }
  [[nodiscard]] std::span<Choice* const> resting() const { return resting_; }

 private:
  bool wakeSome(std::span<const double> prices, double level, double negligible);
  void restSome(std::span<const double> prices);

  const Workers& workers_;
  std::vector<Choice*> active_;
  std::vector<Choice*> resting_;
  int rounds_ = 0;
  Random random_{1};
};

}  // namespace cglad
