#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "tuning/judging/guarantee.h"
#include "tuning/judging/ranking.h"

namespace cglad::tuning {

/// An exponent that is a power of two. The higher it is, the more a sum of such powers is like the highest term alone.
class Power {
 public:
  constexpr explicit Power(int squarings) : squarings_(squarings) {}

  [[nodiscard]] constexpr double exponent() const {
    return static_cast<double>(std::uint64_t{1} << static_cast<unsigned>(squarings_));
  }
  [[nodiscard]] constexpr Power atMost(Power other) const { return Power(std::min(squarings_, other.squarings_)); }
  [[nodiscard]] double of(double base) const {
    for (int i = 0; i < squarings_; ++i) base *= base;
    return base;
  }

 private:
  int squarings_;
};

/// How much a move lowers the sum of the powers of all strains: `amount` times the power of `scale`, which as one
/// number would soon leave the range of a double.
struct Gain {
  double amount = 0;
  double scale = 0;

  /// In units of the power of `level`.
  [[nodiscard]] double at(double level, Power power) const {
    return amount == 0 ? 0 : amount * power.of(scale / level);
  }
  [[nodiscard]] bool beats(const Gain& other, Power power) const;
};

/// What the search wants of the watched scenarios. It sees each utilisation as a *strain*: all below the target are
/// alike, and one that breaks the guarantee is worse than the worst that does not.
class Aim {
 public:
  /// `peak` is that of the best changes so far.
  void set(const Guarantee& guarantee, std::span<const Scenario> watched, double target, double peak);

  [[nodiscard]] double floor() const { return floor_; }
  [[nodiscard]] bool breaks(std::uint32_t scenario, double utilisation) const {
    return utilisation > limits_[scenario];
  }
  [[nodiscard]] double strainUnder(double limit, double utilisation) const {
    return utilisation > limit ? std::max(utilisation, ceiling_) * utilisation / limit : std::max(utilisation, floor_);
  }
  [[nodiscard]] double strain(std::uint32_t scenario, double utilisation) const {
    return strainUnder(limits_[scenario], utilisation);
  }

  [[nodiscard]] Gain gain(std::span<const Shift> shifts, Power power) const;
  /// Less if the strains are lexicographically lower afterwards.
  [[nodiscard]] std::weak_ordering order(std::span<const Shift> shifts);

 private:
  std::vector<double> limits_;
  double floor_ = 0;
  double ceiling_ = 0;
  Ranking ranking_;
};

/// Below this, utilisations count as equal. It is above 0, since rounding leaves traces on links that are empty.
inline double floorFor(double target, double peak) { return std::max(target, 1e-6 * peak); }

}  // namespace cglad::tuning
