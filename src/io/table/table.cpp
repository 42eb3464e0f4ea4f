#include "io/table/table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "io/text/spelling.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr Note kTitleRows{"skipped", "row", "rows", " above the header"};
constexpr Note kAsides{"skipped", "row", "rows", " with a comment or the header again"};
constexpr Note kIgnored{"ignored", "column", "columns", ""};
constexpr Note kUnnamed{"ignored", "column", "columns", " with no header, counting from 1"};
constexpr Note kShortRows{"took the missing cells of", "short row", "short rows", " to be blank"};

bool isSeparator(char letter) { return std::string_view(" _-.,:/#*\t\r\n").find(letter) != std::string_view::npos; }

bool isBracketed(std::string_view text) {
  return (text.starts_with('(') && text.ends_with(')')) || (text.starts_with('[') && text.ends_with(']'));
}

/// What follows `name` in `header`, if it starts so, apart from case and separators.
std::optional<std::string_view> after(std::string_view header, std::string_view name) {
  bool wasUpper = false;
  for (const char letter : name) {
    while (!header.empty() && isSeparator(header.front())) header = trimmed(header.substr(1));
    header = trimmed(header);
    if (!equalsLowered(header.substr(0, 1), {&letter, 1})) return std::nullopt;
    wasUpper = header.front() != letter;
    header.remove_prefix(1);
  }
  // The s of `Delays` makes a plural, not seconds.
  const bool isPlural = header.starts_with(wasUpper ? 'S' : 's') &&
                        (header.size() == 1 || isSeparator(header[1]) || isBracketed(header.substr(1)));
  if (isPlural) header.remove_prefix(1);
  while (!header.empty() && isSeparator(header.front())) header.remove_prefix(1);
  return trimmed(header);
}

/// `(ms)`, `[ms]` and `in ms` give `ms`.
std::string_view unitIn(std::string_view text) {
  if (isBracketed(text)) text = trimmed(text.substr(1, text.size() - 2));
  return equalsLowered(text.substr(0, 3), "in ") ? trimmed(text.substr(3)) : text;
}

struct Match {
  std::size_t rank = 0;  ///< The name's position among the field's.
  std::string unit;
};

std::optional<Match> match(std::string_view header, const Field& field) {
  constexpr std::size_t kLongestHeader = 100;
  if (header.empty() || header.size() > kLongestHeader) return std::nullopt;
  const std::string plain = narrowed(header);
  const std::vector<std::string_view> names = split(field.names, " ");
  for (std::size_t rank = 0; rank < names.size(); ++rank) {
    const auto rest = after(plain, names[rank]);
    if (!rest) continue;
    if (rest->empty() || isBracketed(*rest) || findUnit(field.dimension.value_or(Dimension::None), unitIn(*rest))) {
      return Match{rank, std::string(unitIn(*rest))};
    }
  }
  return std::nullopt;
}

}  // namespace

bool namesField(std::string_view header, const Field& field) { return match(header, field).has_value(); }

bool isHeaderOf(const Rows& rows, std::span<const Field> fields) {
  return std::ranges::all_of(fields, [&](const Field& field) {
    return !field.isRequired ||
           std::ranges::any_of(rows.cells(), [&](std::string_view cell) { return namesField(cell, field); });
  });
}

void noteTitleRows(const Rows& header, Notes& notes) {
  Rows rows(header.source(), header.delimiter());
  while (rows.next() && rows.offset() < header.offset()) {
    notes.count(kTitleRows, *std::ranges::find_if_not(rows.cells(), &std::string_view::empty));
  }
}

Rows Table::findHeader(const Source& source, std::span<const Field> fields, std::string_view otherwise) {
  if (auto rows = Rows::findHeader(source, [&](const Rows& row) { return isHeaderOf(row, fields); })) {
    return std::move(*rows);
  }
  std::vector<std::string_view> keys;
  for (const Field& field : fields) {
    if (field.isRequired) keys.push_back(field.key);
  }
  const std::size_t first = source.text().find_first_not_of(kSpaces);
  source.refuse(first, fmt::format("found {}, and no header row with the columns {}; add one{}", source.excerpt(first),
                                   fmt::join(keys, " and "), otherwise));
}

Table::Table(Rows rows, std::span<const Field> fields, const InputOptions& options, Notes& notes)
    : rows_(std::move(rows)),
      fields_(fields),
      notes_(notes),
      header_(rows_.cells().begin(), rows_.cells().end()),
      columns_(fields.size()) {
  noteTitleRows(rows_, notes);
  std::vector<std::size_t> numeric;
  for (std::size_t field = 0; field < fields.size(); ++field) {
    findColumn(field);
    if (!has(field)) continue;
    usedWidth_ = std::max(usedWidth_, columns_[field].position + 1);
    if (fields[field].dimension) numeric.push_back(columns_[field].position);
  }
  for (std::size_t column = 0; column < header_.size(); ++column) {
    if (std::ranges::find(columns_, column, &Column::position) != columns_.end()) continue;
    header_[column].empty() ? unnamed_.push_back(column) : notes.name(kIgnored, header_[column]);
  }
  notes.flush();
  std::ranges::sort(numeric);
  numbers_.emplace(rows_, std::move(numeric), options, notes);
}

void Table::findColumn(std::size_t field) {
  const Field& wanted = fields_[field];
  std::vector<std::pair<Match, std::size_t>> matches;
  for (std::size_t column = 0; column < header_.size(); ++column) {
    if (const auto found = match(header_[column], wanted)) matches.emplace_back(*found, column);
  }
  if (matches.empty()) return;
  std::ranges::sort(matches, {}, [](const auto& entry) { return std::pair(entry.first.rank, entry.second); });
  const auto& [best, column] = matches.front();
  // The key itself goes before a synonym, and among the names of text the more usual one.
  if (matches.size() > 1 && (matches[1].first.rank == best.rank || (best.rank > 0 && wanted.dimension))) {
    rows_.refuse(fmt::format("both {} and {} could be the column {}; rename or remove one", inQuotes(header_[column]),
                             inQuotes(header_[matches[1].second]), wanted.key));
  }
  columns_[field].position = column;
  if (best.unit.empty() || !wanted.dimension || (wanted.dimension == Dimension::None && best.unit != "%")) return;
  const std::optional<Unit> unit = findUnit(*wanted.dimension, best.unit);
  if (!unit) {
    rows_.refuse(fmt::format("the unit of {} is unknown; use {}, or remove it from the header",
                             inQuotes(header_[column]), exampleUnits(*wanted.dimension)));
  }
  columns_[field].unit = *unit;
}

bool Table::takeUnitsRow() {
  std::vector<Column> columns = columns_;
  for (std::size_t field = 0; field < fields_.size(); ++field) {
    const std::string_view cell = rows_.cell(columns[field].position);
    if (const auto unit = findUnit(fields_[field].dimension.value_or(Dimension::None), unitIn(cell))) {
      columns[field].unit = *unit;
    } else if (!cell.empty() && cell != "-") {
      return false;
    }
  }
  columns_ = std::move(columns);
  return true;
}

bool Table::isAside() const {
  const auto& cells = rows_.cells();
  return std::ranges::equal(cells, header_) ||
         (cells.front().starts_with('#') &&
          std::all_of(cells.begin() + 1, cells.end(), std::mem_fn(&std::string_view::empty)));
}

bool Table::next() {
  while (rows_.next()) {
    if (std::exchange(atFirstRow_, false) && takeUnitsRow()) continue;
    if (isAside()) {
      notes_.count(kAsides, rows_.cell(0));
      continue;
    }
    rows_.checkWidth(header_.size());
    if (rows_.cells().size() < usedWidth_) notes_.count(kShortRows, rows_.cell(0));
    for (std::size_t i = 0; i < unnamed_.size() && unnamed_[i] < rows_.cells().size(); ++i) {
      if (!rows_.cell(unnamed_[i]).empty()) notes_.name(kUnnamed, std::to_string(unnamed_[i] + 1));
    }
    return true;
  }
  return false;
}

std::string_view Table::text(std::size_t field) const {
  const std::string_view cell = rows_.cell(columns_[field].position);
  if (cell.empty() && fields_[field].isRequired && !fields_[field].dimension) {
    rows_.refuse(fmt::format("the row {} has no {}; fill it in, or remove the row",
                             rows_.source().excerpt(rows_.offset()), fields_[field].key));
  }
  return cell;
}

std::optional<double> Table::number(std::size_t field) {
  const std::string_view cell = text(field);
  if (cell.empty()) return std::nullopt;
  return numbers_->read(fields_[field].key, cell, *fields_[field].dimension, columns_[field].unit);
}

std::optional<bool> Table::boolean(std::size_t field) const {
  const std::string_view cell = text(field);
  if (cell.empty()) return std::nullopt;
  return rows_.source().at(rows_.offset(), [&] { return parseBoolean(fields_[field].key, cell); });
}

}  // namespace cglad::io
