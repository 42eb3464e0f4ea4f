#pragma once

#include <cstddef>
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
  struct Format {
    bool hasDate = false;
    bool hasTime = false;
    bool isPercent = false;
    std::string unit;
  };
  static Format builtIn(unsigned id);
  static Format parsed(std::string_view code);
  [[nodiscard]] std::string asMoment(double days, const Format& format) const;

  std::vector<Format> byStyle_;
  bool countsFrom1904_;
};

}  // namespace cglad::io
