#include "io/table/rows.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.h"
#include "io/text/words.h"
#include "io/units/quantity.h"
#include "io/workbook/workbook.h"

namespace cglad::io {
namespace {

constexpr std::size_t kMostTitleRows = 100;
constexpr std::size_t kMostColumns = 1'000'000;

}  // namespace

Rows Rows::fork() const {
  Rows copy = restarted();
  copy.rowOffset_ = rowOffset_;
  copy.at_ = at_;
  return copy;
}

std::optional<Rows> Rows::findHeader(const Source& source, const Sheet& sheet,
                                     const std::function<bool(const Rows&)>& isHeader) {
  std::optional<Rows> topmost;
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    if (source.isWorkbook() && delimiter != '\t') break;
    Rows rows(source, sheet, delimiter);
    try {
      while (rows.next() && rows.position() <= kMostTitleRows && (!topmost || rows.offset() < topmost->offset())) {
        if (!isHeader(rows)) continue;
        topmost = std::move(rows);
        break;
      }
    } catch (const InputError&) {
      // Quotes make no sense under the wrong delimiter.
      continue;
    }
  }
  return topmost;
}

// The zeros that follow the text end every loop below.
std::string_view Rows::plainCell() {
  const char* begin = source_->text().data() + at_;
  const char* end = begin;
  while (*end != delimiter_ && *end != '\0' && !isLineEnd(*end) && !(delimiter_ == ' ' && *end == '\t')) ++end;
  at_ = source_->offsetOf({end, end});
  return trimmed({begin, end});
}

std::string_view Rows::quotedCell() {
  const std::string_view text = source_->text();
  const std::size_t open = at_;
  std::size_t close = text.find('"', open + 1);
  bool hasDoubled = false;
  for (; close != std::string_view::npos && text.substr(close + 1).starts_with('"'); hasDoubled = true) {
    close = text.find('"', close + 2);
  }
  const auto refuseUnclosed = [&] {
    source_->refuse(open,
                    fmt::format("the quote that opens {} is not closed at the end of its cell; add one, or double "
                                "a quote that is part of the text",
                                source_->excerpt(open + 1)));
  };
  if (close == std::string_view::npos) refuseUnclosed();
  const std::string_view content = text.substr(open + 1, close - open - 1);
  at_ = close + 1;
  if (!plainCell().empty()) {
    // As in `"Old" mill`, where the quotes are part of the text.
    if (std::ranges::any_of(content, [&](char c) { return c == delimiter_ || isLineEnd(c); })) refuseUnclosed();
    return trimmed(text.substr(open, at_ - open));
  }
  if (!hasDoubled) return trimmed(content);
  std::string& single = unescaped_.emplace_back();
  for (std::size_t i = 0; i < content.size(); i += content[i] == '"' ? 2 : 1) single += content[i];
  return trimmed(single);
}

bool Rows::next() {
  const char* text = source_->text().data();
  while (at_ < end_) {
    rowOffset_ = at_;
    cells_.clear();
    unescaped_.clear();
    do {
      if (cells_.size() == kMostColumns) refuse("the row has more than the limit of a million cells");
      while (text[at_] == ' ' || (text[at_] == '\t' && delimiter_ != '\t')) ++at_;
      cells_.push_back(text[at_] == '"' ? quotedCell() : plainCell());
      ++at_;
    } while (text[at_ - 1] == delimiter_ || (delimiter_ == ' ' && text[at_ - 1] == '\t'));
    if (std::ranges::all_of(cells_, &std::string_view::empty)) continue;
    ++rowsRead_;
    return true;
  }
  return false;
}

std::size_t Rows::filledCells() const {
  return cells_.size() - static_cast<std::size_t>(std::ranges::count_if(cells_, &std::string_view::empty));
}

void Rows::checkWidth(std::size_t width) const {
  for (std::size_t column = width; column < cells_.size(); ++column) {
    if (cells_[column].empty()) continue;
    // R's write.table puts each row's name in front, in quotes and with no header.
    const bool mayHaveRowName = cells_.size() == width + 1 && source_->text().substr(rowOffset_).starts_with("\"1\"");
    refuse(fmt::format("{} stands past the header's {} columns; put quotes around a cell that holds {}{}",
                       inQuotes(cells_[column]), width, delimiter_ == '\t' ? "a tab" : inQuotes({&delimiter_, 1}),
                       mayHaveRowName ? ", or in R write with row.names = FALSE" : ""));
  }
}

void Rows::checkIsValue(std::string_view key, std::string_view cell) const {
  if (cell == kNoStoredValue) {
    refuse(fmt::format(
        "{} is a formula with no stored value; open the workbook in a spreadsheet, recalculate it, and save it", key));
  }
  if (cell == kMergedNumber) {
    refuse(fmt::format("{} is a number merged with the row above; unmerge it, and give each row its own", key));
  }
  if (cell == kScaledNumber) {
    refuse(
        fmt::format("{} is shown in thousands by its format, so either number may be meant; give the format a unit, "
                    "or give the cell a plain format",
                    key));
  }
  if (isSpreadsheetError(cell)) {
    refuse(fmt::format("{} is the spreadsheet's error {}; mend the cell's formula", key, printable(cell)));
  }
}

bool Rows::isStoredNumber(std::string_view cell) const {
  const std::string_view text = source_->text();
  const bool isInText =
      !std::less<>()(cell.data(), text.data()) && std::less<>()(cell.data(), text.data() + text.size());
  return source_->isWorkbook() && isInText && (cell.data() == text.data() || *(cell.data() - 1) != '"');
}

}  // namespace cglad::io
