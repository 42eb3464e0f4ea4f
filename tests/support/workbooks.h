#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cglad::test {

struct TestSheet {
  std::string name;
  std::string rows;  ///< The XML within `sheetData`.
  bool isHidden = false;
};

/// A zip file of these names and contents, stored as they are. It is written by hand, apart from the library that
/// reads.
std::string zipOf(const std::vector<std::pair<std::string, std::string>>& members);

/// An .xlsx file. `strings` and `styles` are the XML within the roots of those parts, and `settings` follows the
/// list of sheets.
std::string workbookOf(const std::vector<TestSheet>& sheets, std::string_view strings = {},
                       std::string_view styles = {}, std::string_view settings = {});

/// The rows of a sheet, from lines with commas between the cells. A cell that starts with a digit is a number.
std::string rowsOf(std::string_view lines);

}  // namespace cglad::test
