#include "report/html/page.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <variant>

#include "base/numbers.h"
#include "cglad/version.h"
#include "report/html/page_text.h"

namespace cglad::html {
namespace {

/// In the order of `Format`.
constexpr std::array<std::string_view, 7> kFormats{"text",        "prose", "number",   "rate",
                                                   "utilisation", "link",  "commodity"};

/// Text becomes printable and the value's own, and numbers keep seven digits, which halves a large page.
void prepareForReader(Value& value) {
  auto& content = value.content;
  if (const auto* referred = std::get_if<std::string_view>(&content)) {
    content = printable(*referred);
  } else if (const auto* text = std::get_if<std::string>(&content)) {
    content = printable(*text);
  } else if (auto* number = std::get_if<double>(&content)) {
    const double scale = std::pow(10.0, std::clamp(6 - std::floor(std::log10(std::abs(*number))), 0.0, 300.0));
    *number = std::round(*number * scale) / scale;
  } else if (auto* items = std::get_if<Value::List>(&content)) {
    std::ranges::for_each(*items, prepareForReader);
  } else if (auto* members = std::get_if<Value::Record>(&content)) {
    for (auto& member : *members) prepareForReader(member.second);
  }
}

Value::List textsOf(const auto& texts) {
  return listFrom(texts, [](std::string_view text) { return text; });
}

}  // namespace

Page::Page(std::string_view view, const Description& description, const Heading& heading) {
  for (const auto& [name, value] : description.scalars) {
    if (!std::holds_alternative<Value::List>(value.content)) set(name, value);
  }
  set("view", view);
  setHeading(heading);
}

void Page::set(std::string_view name, Value value) {
  prepareForReader(value);
  std::erase_if(data_, [&](const auto& member) { return member.first == name; });
  data_.emplace_back(name, std::move(value));
}

void Page::setHeading(const Heading& heading) {
  const auto tile = [](const Figure& figure) { return Value::List{figure.label, figure.value, figure.note}; };
  set("heading", Value::Record{{"headline", heading.headline},
                               {"proof", heading.proof},
                               {"command", heading.command},
                               {"variant", heading.variant},
                               {"warnings", textsOf(heading.warnings)},
                               {"figures", listFrom(heading.figures, tile)},
                               {"provenance",
                                fmt::format("Computed by cglad {} in {}.", kVersion, formatSeconds(heading.seconds))}});
}

void Page::add(const Table& table, std::optional<std::size_t> total) {
  std::vector<Description::Column> columns;
  for (const Description::Column& column : table.columns) {
    std::erase_if(columns, [&](const Description::Column& earlier) { return earlier.name == column.name; });
    columns.push_back(column);
  }
  const auto cellsOf = [&](std::size_t row) {
    return listFrom(columns, [&](const Description::Column& column) { return column.cell(row); });
  };
  Value::Record members{{"keys", listFrom(columns, [](const Description::Column& column) { return column.name; })},
                        {"total", total.value_or(table.rowCount)}};
  members.emplace_back("rows", listFrom(results::positionsBelow(table.rowCount), cellsOf));
  set(table.name, std::move(members));
}

void Page::show(const Tab& tab) {
  const auto describeColumn = [](const Tab::Column& column) {
    return Value::List{column.name, column.title, kFormats.at(static_cast<std::size_t>(column.format))};
  };
  const Value::Record plot{
      {"title", tab.plot.title}, {"columns", textsOf(tab.plot.columns)}, {"against", tab.plot.against}};
  prepareForReader(tabs_.emplace_back(Value::Record{{"table", tab.table},
                                                    {"title", tab.title},
                                                    {"note", tab.note},
                                                    {"columns", listFrom(tab.columns, describeColumn)},
                                                    {"plot", plot},
                                                    {"isFirst", tab.isFirst}}));
}

std::string Page::html() const {
  Value::Record data = data_;
  data.emplace_back("tabs", tabs_);
  std::string page(kPageBeforeData);
  // So that no text can end the script element.
  for (const char letter : toJson(std::move(data))) letter == '<' ? page += "\\u003c" : page += letter;
  return page.append(kPageAfterData);
}

Rows rowsOf(const Table& described, std::span<const std::uint32_t> rows) {
  Rows table(described.name, rows);
  for (const Description::Column& column : described.columns) table.add(column.name, column.cell);
  return table;
}

}  // namespace cglad::html
