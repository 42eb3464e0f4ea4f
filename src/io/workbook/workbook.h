#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.h"

namespace cglad::io {

/// Stands in a cell whose formula no spreadsheet has calculated yet.
inline constexpr std::string_view kNoStoredValue = "#NO-VALUE!";
/// Stands in the lower rows of a number that is merged over several.
inline constexpr std::string_view kMergedNumber = "#MERGED!";
/// Stands for a number that its format shows in thousands, with no word on what they are.
inline constexpr std::string_view kScaledNumber = "#SCALED!";

/// An Excel workbook as the tab-separated text that the readers of tables take. Each row is one line, so that errors
/// name its number. Text is in quotes; a cell without them is a number with a decimal point, and perhaps a unit.
struct WorkbookText {
  std::string text;
  std::vector<Sheet> sheets;
};

inline bool isZip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

/// Throws an `InputError` that does not name the file.
WorkbookText workbookAsText(std::string_view bytes);

}  // namespace cglad::io
