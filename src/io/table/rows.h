#pragma once

#include <cstddef>
#include <functional>
#include <list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.h"

namespace cglad::io {

/// Walks the rows of delimited text that are not blank. Cells are trimmed, and last until the next row is read.
class Rows {
 public:
  /// The delimiter ' ' stands for any run of spaces and tabs.
  Rows(const Source& source, const Sheet& sheet, char delimiter)
      : source_(&source), begin_(sheet.begin), end_(sheet.end), delimiter_(delimiter), at_(sheet.begin) {}
  /// The copy goes on from the same place, and has no cells until it does.
  [[nodiscard]] Rows fork() const;
  /// A copy that starts from the top.
  [[nodiscard]] Rows restarted() const { return {*source_, {.begin = begin_, .end = end_}, delimiter_}; }

  /// Stops at the first row, among the top ones and under any usual delimiter, for which `isHeader` holds.
  static std::optional<Rows> findHeader(const Source& source, const Sheet& sheet,
                                        const std::function<bool(const Rows&)>& isHeader);

  bool next();

  [[nodiscard]] const Source& source() const { return *source_; }
  [[nodiscard]] char delimiter() const { return delimiter_; }
  [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }
  /// Empty past the row's end.
  [[nodiscard]] std::string_view cell(std::size_t column) const { return column < cells_.size() ? cells_[column] : ""; }
  [[nodiscard]] std::size_t filledCells() const;
  [[nodiscard]] std::size_t offset() const { return rowOffset_; }
  /// How many came before this one.
  [[nodiscard]] std::size_t position() const { return rowsRead_ - 1; }

  [[noreturn]] void refuse(std::string_view cause) const { source_->refuse(rowOffset_, cause); }
  /// Refuses a row with something in a cell past the header's last.
  void checkWidth(std::size_t width) const;
  /// Refuses what a spreadsheet puts in place of a value that it could not calculate.
  void checkIsValue(std::string_view key, std::string_view cell) const;
  /// Whether a cell of this row is a workbook's number, whose decimal mark is a point whatever the others show.
  [[nodiscard]] bool isStoredNumber(std::string_view cell) const;

 private:
  std::string_view plainCell();
  std::string_view quotedCell();

  const Source* source_;
  std::size_t begin_;
  std::size_t end_;
  char delimiter_;
  std::size_t at_;
  std::size_t rowOffset_ = 0;
  std::size_t rowsRead_ = 0;
  std::vector<std::string_view> cells_;
  std::list<std::string> unescaped_;
};

}  // namespace cglad::io
