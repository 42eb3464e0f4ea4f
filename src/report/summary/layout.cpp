#include "report/summary/layout.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "base/numbers.h"
#include "base/text.h"

namespace cglad {
namespace {

constexpr std::size_t kLineWidth = 100;

using CodeRange = std::pair<char32_t, char32_t>;
constexpr std::array<CodeRange, 3> kCombining{{{0x300, 0x36F}, {0x200B, 0x200F}, {0xFE00, 0xFE0F}}};
constexpr std::array<CodeRange, 6> kWide{
    {{0x2E80, 0xA4CF}, {0xAC00, 0xD7A3}, {0xF900, 0xFAFF}, {0xFF00, 0xFF60}, {0x1F300, 0x1FAFF}, {0x20000, 0x3FFFD}}};

/// Removes the first character of valid UTF-8, and returns its width.
std::size_t takeCharacter(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto bytes = std::clamp<std::size_t>(std::countl_one(lead), 1, text.size());
  char32_t code = lead & (0x7FU >> bytes);
  for (const char next : text.substr(1, bytes - 1)) code = (code << 6U) | (static_cast<unsigned char>(next) & 0x3FU);
  text.remove_prefix(bytes);
  const auto holds = [code](const CodeRange& range) { return code >= range.first && code <= range.second; };
  if (std::ranges::any_of(kCombining, holds)) return 0;
  return std::ranges::any_of(kWide, holds) ? 2 : 1;
}

std::size_t widthOf(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) width += takeCharacter(text);
  return width;
}

}  // namespace

std::string shortened(std::string_view text, std::size_t width) {
  constexpr std::string_view kEllipsis = "...";
  constexpr std::size_t kMostBytesAColumn = 8;
  const std::string_view head = text.substr(0, kMostBytesAColumn * width);
  std::string whole = printable(head);
  if (head.size() == text.size() && widthOf(whole) <= width) return whole;
  std::string_view rest = whole;
  for (std::size_t used = kEllipsis.size(); used < width && !rest.empty();) used += takeCharacter(rest);
  whole.resize(whole.size() - rest.size());
  return whole.append(kEllipsis);
}

std::string shortened(const Name& name) { return Name{shortened(name.id, kNameWidth), name.place}.text(); }

std::string listOf(std::vector<std::string> items, std::size_t total) {
  if (total > items.size()) items.push_back(formatCount(total - items.size()) + " more");
  if (items.size() < 2) return items.empty() ? "" : items.front();
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

std::string paragraph(std::string_view text, std::string_view indent) {
  std::string lines;
  std::size_t used = 0;
  while (!text.empty()) {
    std::string_view word = text.substr(0, text.find(' ', 1));
    text.remove_prefix(word.size());
    if (used > indent.size() && used + widthOf(word) > kLineWidth) {
      lines.append("\n").append(indent);
      used = indent.size();
      word.remove_prefix(1);
    }
    lines += word;
    used += widthOf(word);
  }
  return lines + '\n';
}

TextTable::TextTable(std::vector<std::string> headings) {
  for (std::string& heading : headings) {
    toRight_.push_back(heading.starts_with('>'));
    if (toRight_.back()) heading.erase(0, 1);
  }
  addRow(std::move(headings));
}

void TextTable::addRow(std::vector<std::string> cells) {
  cells.resize(toRight_.size());
  rows_.push_back({std::move(cells)});
}

void TextTable::addNote(std::string_view note) { rows_.back().notes += fmt::format("  {}\n", note); }

std::string TextTable::text() const {
  std::vector<std::size_t> widths(toRight_.size());
  for (std::size_t column = 0; column < widths.size(); ++column) {
    for (std::size_t r = 1; r < rows_.size(); ++r)
      widths[column] = std::max(widths[column], widthOf(rows_[r].cells[column]));
    if (widths[column] > 0) widths[column] = std::max(widths[column], widthOf(rows_.front().cells[column]));
  }
  std::string text;
  for (const Row& row : rows_) {
    for (std::size_t column = 0; column < widths.size(); ++column) {
      if (widths[column] == 0) continue;
      const std::string& cell = row.cells[column];
      const std::string padding(widths[column] - widthOf(cell), ' ');
      text += fmt::format("  {}{}", toRight_[column] ? padding : cell, toRight_[column] ? cell : padding);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n' + row.notes;
  }
  return text;
}

std::string section(const std::string& heading, TextTable table, std::size_t rows, std::size_t total) {
  if (total == 0) return "";
  if (total > rows) table.addNote(fmt::format("and {} more", formatCount(total - rows)));
  return fmt::format("\n{}{}", paragraph(heading), table.text());
}

}  // namespace cglad
