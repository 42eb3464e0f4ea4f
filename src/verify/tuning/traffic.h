#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "cglad/network.h"

namespace cglad::checker {

/// What the commodities send, and what makes them late: all that is the same in every scenario.
class SentTraffic {
 public:
  /// Positions in `measures`.
  static constexpr std::size_t kDelay = 0;
  static constexpr std::size_t kHops = 1;

  /// A commodity that can be late.
  struct Ruled {
    CommodityIndex commodity = 0;
    double mostDelay = 0;
    double mostHops = 0;
    std::optional<std::size_t> avoided;  ///< The measure that counts the links which it avoids.
  };

  explicit SentTraffic(const Network& network);

  /// One for each period. Without a demand, a commodity sends its weight.
  [[nodiscard]] std::span<const double> sentBy(CommodityIndex commodity) const {
    return std::span(sent_).subspan(commodity * periods_, periods_);
  }
  /// By rising commodity.
  [[nodiscard]] std::span<const Ruled> ruled() const { return ruled_; }
  /// What each link adds to a path.
  [[nodiscard]] std::span<const double> measure(std::size_t position) const { return measures_[position]; }

 private:
  std::size_t periods_;
  std::vector<double> sent_;
  std::vector<Ruled> ruled_;
  std::vector<std::vector<double>> measures_;
};

}  // namespace cglad::checker
