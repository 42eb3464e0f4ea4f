#pragma once

#include <cstddef>
#include <map>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <utility>

#include "base/name_table.h"
#include "io/workbook/number_formats.h"

namespace cglad::io {

/// Refuses a count above `most`, as "more than the limit of MOST WHAT".
void checkWorkbookCount(std::size_t count, std::size_t most, std::string_view what);

/// Appends the cells of a workbook's sheets to a text, in the form that `WorkbookText` describes.
class SheetWriter {
 public:
  /// In a workbook that `isUncalculated`, a formula's 0 only stands in for its value.
  SheetWriter(std::string& text, std::string_view sharedStrings, NumberFormats formats, bool isUncalculated);

  void write(std::string_view xml);

 private:
  /// The cells of a row that are not blank, by column.
  using Cells = std::map<std::size_t, std::string>;
  /// A cell that is merged with those below it.
  struct TallCell {
    std::size_t lastRow = 0;
    std::string content;
  };

  void findTallCells(std::string_view xml);
  void fillFromAbove(Cells& cells, std::size_t row);
  [[nodiscard]] Cells cellsOf(pugi::xml_node row) const;
  [[nodiscard]] std::string contentOf(pugi::xml_node cell) const;

  std::string& text_;
  NameList strings_;
  NumberFormats formats_;
  bool isUncalculated_;
  /// The last row of each tall cell, by its first row and its column.
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> lastRows_;
  /// By column, those that reach down to the present row.
  std::map<std::size_t, TallCell> fromAbove_;
};

}  // namespace cglad::io
