#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "model/naming/names.h"

// Plain text set for a terminal. Widths are in columns, so that wide and combining characters line up.
namespace cglad {

/// Longer names are shortened to this.
inline constexpr std::size_t kNameWidth = 28;

/// Users' text made printable, and cut to fit.
std::string shortened(std::string_view text, std::size_t width);

/// For a cell of a table.
std::string shortened(const Name& name);

/// `a, b and c`, or with `total` above their number, `a, b, c and 7 more`.
std::string listOf(std::vector<std::string> items, std::size_t total);

/// Broken into lines at spaces, each with its line end. Lines after the first start with `indent`.
std::string paragraph(std::string_view text, std::string_view indent = "");

class TextTable {
 public:
  /// A heading that starts with `>` is aligned to the right, as is its column.
  explicit TextTable(std::vector<std::string> headings);

  /// Missing cells at the end are blank.
  void addRow(std::vector<std::string> cells);
  /// A line under the last row, which takes no part in the columns.
  void addNote(std::string_view note);

  /// Leaves out the columns that are blank throughout.
  [[nodiscard]] std::string text() const;

 private:
  struct Row {
    std::vector<std::string> cells;
    std::string notes;
  };
  std::vector<bool> toRight_;
  std::vector<Row> rows_;
};

/// A blank line, a heading and a table that has at most `rows` of `total` items. Empty if there are none.
std::string section(const std::string& heading, TextTable table, std::size_t rows, std::size_t total);

}  // namespace cglad
