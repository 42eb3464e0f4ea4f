#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/network.h"
#include "io/import/notes.h"
#include "io/units/quantity.h"

namespace cglad::io {

inline bool dependsOnUnit(double number) { return number != 0 && number != kUnlimited; }

/// Finds where plain numbers meet numbers with units. A capacity of `10G` becomes 10000, and a demand of 25 that was
/// meant in Gbit/s too then comes out a thousand times too small.
class UnitUse {
 public:
  /// `key` must be a constant.
  void add(const std::string& file, std::string_view key, Dimension dimension, const Quantity& quantity,
           std::size_t times = 1);

  /// For a file which says that its plain rates are in Mbit/s.
  void takeRatesToHaveUnits() { ratesHaveUnits_ = true; }
  /// One rate with a unit is enough, since the plain ones are then taken to be in Mbit/s.
  [[nodiscard]] bool ratesHaveUnits() const { return ratesHaveUnits_; }

  /// Warns of plain numbers that share their key with units, or their dimension with a unit that rescales.
  void report(Notes& notes) const;

 private:
  struct Tally {
    std::string file;
    std::string_view key;
    Dimension dimension = Dimension::None;
    std::size_t plain = 0;
    bool hasUnits = false;
    bool isRescaled = false;
  };
  std::vector<Tally> tallies_;
  bool ratesHaveUnits_ = false;
};

}  // namespace cglad::io
