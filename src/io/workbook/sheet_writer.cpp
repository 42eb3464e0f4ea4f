#include "io/workbook/sheet_writer.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "io/text/spelling.h"
#include "io/text/words.h"
#include "io/workbook/elements.h"
#include "io/workbook/workbook.h"

namespace cglad::io {
namespace {

// These two are Excel's own limits.
constexpr std::size_t kMostSheetRows = 1'048'576;
constexpr std::size_t kMostSheetColumns = 16'384;
constexpr std::size_t kEscapeSize = std::string_view("_x0000_").size();

/// Cells can repeat a shared text at no cost, so the size of the archive does not bound this.
void checkTextSize(std::size_t size) {
  if (size > 250'000'000) throw InputError("the cells hold more than the limit of 250 MB; save the sheets as CSV");
}

/// Joins the runs of a text in several fonts, and leaves out its phonetic guide.
std::string richText(pugi::xml_node item) {
  std::string text;
  for (const pugi::xml_node child : item.children()) {
    if (isCalled(child, "t")) text += child.text().get();
    if (isCalled(child, "r")) text += childCalled(child, "t").text().get();
  }
  return text;
}

/// From 0, for a reference such as `C7`.
std::size_t columnOf(std::string_view reference) {
  std::size_t column = 0;
  for (const char letter : reference) {
    if (letter < 'A' || letter > 'Z') break;
    column = column * 26 + static_cast<std::size_t>(letter - 'A' + 1);
    checkWorkbookCount(column, kMostSheetColumns, "columns");
  }
  return std::max<std::size_t>(column, 1) - 1;
}

template <class Number>
bool parseWhole(std::string_view text, Number& number) {
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && end == text.end();
}

/// From 1, for a reference such as `C7`; 0 if it has none.
std::size_t rowOf(std::string_view reference) {
  std::size_t row = 0;
  return parseWhole(reference.substr(std::min(reference.find_first_of("0123456789"), reference.size())), row) ? row : 0;
}

/// The character that `_x000D_` stands for, if the text starts so.
std::optional<char32_t> escapedAt(std::string_view text) {
  constexpr std::uint32_t kFirstSurrogate = 0xD800;
  constexpr std::uint32_t kLastSurrogate = 0xDFFF;
  if (!text.starts_with("_x") || text.size() < kEscapeSize || text[kEscapeSize - 1] != '_') return std::nullopt;
  const std::string_view digits = text.substr(2, 4);
  std::uint32_t code = 0;
  if (std::from_chars(digits.begin(), digits.end(), code, 16).ptr != digits.end()) return std::nullopt;
  return code >= kFirstSurrogate && code <= kLastSurrogate ? std::nullopt : std::optional<char32_t>(code);
}

/// A break within a cell becomes a space.
std::string textCell(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const std::optional<char32_t> code = escapedAt(text);
    if (!code) plain += text.front();
    if (code && code != U'\r') appendUtf8(plain, std::max(*code, U' '));
    text.remove_prefix(code ? kEscapeSize : 1);
  }
  std::string cell;
  for (const char letter : plain) cell.append(letter == '"' ? 2 : 1, isSpace(letter) ? ' ' : letter);
  return trimmed(cell).empty() ? "" : fmt::format("\"{}\"", trimmed(cell));
}

}  // namespace

void checkWorkbookCount(std::size_t count, std::size_t most, std::string_view what) {
  if (count > most) throw InputError(fmt::format("more than the limit of {} {}", fmt::group_digits(most), what));
}

SheetWriter::SheetWriter(std::string& text, std::string_view sharedStrings, NumberFormats formats, bool isUncalculated)
    : text_(text), formats_(std::move(formats)), isUncalculated_(isUncalculated) {
  std::size_t size = 0;
  forEachElement(sharedStrings, "si", [&](pugi::xml_node item) {
    const std::string string = richText(item);
    size += string.size() + sizeof(std::size_t);
    checkTextSize(size);
    strings_.add(string);
  });
}

void SheetWriter::write(std::string_view xml) {
  findTallCells(xml);
  std::size_t row = 0;
  std::size_t lines = 0;
  forEachElement(xml, "row", [&](pugi::xml_node element) {
    const std::size_t stated = element.attribute("r").as_ullong(row + 1);
    if (stated <= row) throw InputError(fmt::format("row {} is out of order; save the workbook again", stated));
    row = stated;
    checkWorkbookCount(row, kMostSheetRows, "rows in a sheet; save larger tables as CSV");
    Cells cells = cellsOf(element);
    if (cells.empty()) return;
    fillFromAbove(cells, row);
    text_.append(row - 1 - std::exchange(lines, row), '\n');
    std::size_t tabs = 0;
    for (const auto& [column, content] : cells)
      text_.append(column - std::exchange(tabs, column), '\t').append(content);
    text_ += '\n';
    checkTextSize(text_.size());
  });
}

void SheetWriter::findTallCells(std::string_view xml) {
  lastRows_.clear();
  fromAbove_.clear();
  if (xml.find("mergeCell") == std::string_view::npos) return;
  forEachElement(xml, "mergeCell", [&](pugi::xml_node merge) {
    const std::vector<std::string_view> corners = split(merge.attribute("ref").value(), ":");
    if (corners.size() != 2 || rowOf(corners[1]) <= rowOf(corners[0])) return;
    lastRows_[{rowOf(corners[0]), columnOf(corners[0])}] = rowOf(corners[1]);
    checkWorkbookCount(lastRows_.size(), kMostSheetRows, "merged cells in a sheet");
  });
}

void SheetWriter::fillFromAbove(Cells& cells, std::size_t row) {
  std::erase_if(fromAbove_, [&](const auto& entry) { return entry.second.lastRow < row; });
  std::size_t size = text_.size();
  for (const auto& [column, tall] : fromAbove_) {
    checkTextSize(size += tall.content.size());
    cells.try_emplace(column, tall.content);
  }
  for (const auto& [column, content] : cells) {
    const auto found = lastRows_.find({row, column});
    if (found == lastRows_.end()) continue;
    // A text holds for each of the rows. A number may be each one's or their sum, so it must not be read.
    const bool isPlainNumber = !content.starts_with('"') && content.find(':') == std::string::npos &&
                               content.find('-', 1) == std::string::npos;
    fromAbove_[column] = {found->second, isPlainNumber ? textCell(kMergedNumber) : content};
  }
}

SheetWriter::Cells SheetWriter::cellsOf(pugi::xml_node row) const {
  Cells cells;
  std::size_t nextColumn = 0;
  std::size_t size = text_.size();
  for (const pugi::xml_node cell : row.children()) {
    if (!isCalled(cell, "c")) continue;
    const pugi::xml_attribute reference = cell.attribute("r");
    const std::size_t column = reference.empty() ? nextColumn : columnOf(reference.value());
    if (column < nextColumn) throw InputError("a cell is out of order; save the workbook again");
    nextColumn = column + 1;
    checkWorkbookCount(nextColumn, kMostSheetColumns, "columns");
    std::string content = contentOf(cell);
    checkTextSize(size += content.size());
    if (!content.empty()) cells.emplace_hint(cells.end(), column, std::move(content));
  }
  return cells;
}

std::string SheetWriter::contentOf(pugi::xml_node cell) const {
  const std::string_view type = cell.attribute("t").value();
  if (type == "inlineStr") return textCell(richText(childCalled(cell, "is")));
  const pugi::xml_node stored = childCalled(cell, "v");
  const std::string_view value = trimmed(stored.text().get());
  if (!childCalled(cell, "f").empty()) {
    // A formula that gives the empty text has the type `str`.
    const bool isEmptyText = type == "str" && !stored.empty() && !isUncalculated_;
    if (value.empty() ? !isEmptyText : isUncalculated_ && type != "b" && isAmong(value, "0 0.0"))
      return textCell(kNoStoredValue);
  }
  if (value.empty()) return "";
  if (type == "b") return textCell(value == "0" || value == "false" ? "FALSE" : "TRUE");
  if (type == "s") {
    std::uint32_t index = 0;
    if (!parseWhole(value, index) || index >= strings_.size()) {
      throw InputError("a cell names a text that the workbook lacks; save it again");
    }
    return textCell(strings_[index]);
  }
  double number = 0;
  if (!(type.empty() || type == "n") || !parseWhole(value, number) || !std::isfinite(number)) return textCell(value);
  return formats_.asText(number, cell.attribute("s").as_uint()).value_or(fmt::format("{}", number));
}

}  // namespace cglad::io
