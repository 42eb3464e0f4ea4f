#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cglad::io {

/// A workbook stores 08:00 as 0.333, 5% as 0.05 and 10 Gbps as 10, and leaves the rest to the cell's style.
class NumberFormats {
 public:
  /// `styles` is the XML of that part, or empty. Old workbooks of the Mac count their days from 1904.
  NumberFormats(std::string_view styles, bool countsFrom1904);

  /// The number as a time, a date, a percentage or a quantity with a unit. Absent where the style adds no meaning.
  [[nodiscard]] std::optional<std::string> asText(double number, std::size_t style) const;

 private:
  /// One section of a format's code.
  struct Format {
    bool isMoment = false;
    bool hasDate = false;
    bool hasTime = false;
    bool isPercent = false;
    std::string literal;  ///< The text beside the number, such as a unit.
    double divisor = 1;
    /// The condition of `[>=1000]`, as `>=` and its number. Without one, it serves any number.
    std::string comparison;
    double bound = 0;

    [[nodiscard]] bool serves(double number) const;
  };
  static Format builtIn(unsigned id);
  /// Takes the first section off the code.
  static Format takeSection(std::string_view& code);
  [[nodiscard]] std::string asMoment(double days, const Format& format) const;

  /// By id. The sections for numbers that are not negative.
  std::map<unsigned, std::vector<Format>> formats_;
  std::vector<unsigned> idsByStyle_;
  bool countsFrom1904_;
};

}  // namespace cglad::io
