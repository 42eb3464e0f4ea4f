#include "io/table/table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "io/table/labels.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr Note kTitleRows{"skipped", "row", "rows", " above the header", NoteKind::Dropped};
constexpr Note kAsides{"skipped", "row", "rows", " with a comment or the header again", NoteKind::Dropped};
constexpr Note kIgnored{"ignored", "column", "columns", "", NoteKind::Unread};
constexpr Note kUnnamed{"ignored", "column", "columns", " with no header, counting from 1", NoteKind::Unread};
constexpr Note kShortRows{"took the missing cells of", "short row", "short rows", " to be blank"};

}  // namespace

void noteTitleRows(const Rows& header, Notes& notes) {
  for (Rows rows = header.restarted(); rows.next() && rows.offset() < header.offset();) {
    notes.count(kTitleRows, *std::ranges::find_if_not(rows.cells(), &std::string_view::empty));
  }
}

Table::Table(Rows rows, Columns columns, Reading& reading)
    : rows_(std::move(rows)), columns_(std::move(columns)), reading_(reading), notes_(reading.notes) {
  noteTitleRows(rows_, notes_);
  std::vector<std::size_t> numeric;
  for (const Columns::Column& column : columns_.all()) {
    if (column.position == Columns::kAbsent) continue;
    usedWidth_ = std::max(usedWidth_, column.position + 1);
    // Metrics are pasted from the routers, so they show nothing of the writer's decimal mark.
    if (column.field->dimension && column.field->fits != fitsMetric) numeric.push_back(column.position);
  }
  findUnitColumns();
  for (const std::size_t position : columns_.unread()) {
    const std::string& header = columns_.headers()[position];
    header.empty() ? unnamed_.push_back(position) : notes_.name(kIgnored, header);
  }
  std::ranges::sort(numeric);
  numbers_.emplace(rows_, std::move(numeric), reading);
}

void Table::findUnitColumns() {
  std::vector<std::size_t> candidates = columns_.unread();
  std::erase_if(candidates, [&](std::size_t position) { return !hasWord(columns_.headers()[position], "unit"); });
  constexpr std::size_t kMostTried = 8;
  candidates.resize(std::min(candidates.size(), kMostTried));
  for (const Columns::Column& column : columns_.all()) {
    std::size_t& found = unitPositions_.emplace_back(Columns::kAbsent);
    if (column.position == Columns::kAbsent || !column.field->dimension || column.unit) continue;
    const auto fits = [&](const std::string& value) { return isUnitOf(value, *column.field->dimension); };
    for (const std::size_t position : candidates) {
      // Of several, the first to the right of the numbers.
      if (found != Columns::kAbsent && found > column.position) break;
      if (namesUnitsOf(columns_.headers()[position], columns_.headers()[column.position]) &&
          std::ranges::any_of(columns_.sample(position), fits)) {
        found = position;
      }
    }
    if (found != Columns::kAbsent) columns_.passOver(found);
  }
}

std::optional<Unit> Table::unitInRow(std::size_t field) const {
  const Columns::Column& column = columns_[field];
  const std::string_view name = rows_.cell(unitPositions_[field]);
  if (name.empty() || isMissing(name)) return column.unit;
  const std::optional<Unit> unit = findUnit(*column.field->dimension, name);
  if (!unit) {
    rows_.refuse(fmt::format("the unit {} of {} is unknown; use {}", inQuotes(name), column.field->key,
                             exampleUnits(*column.field->dimension)));
  }
  return unit;
}

bool Table::takeUnitsRow() {
  std::vector<std::pair<std::size_t, Unit>> units;
  for (std::size_t field = 0; field < columns_.all().size(); ++field) {
    // Under such a header, the row may say anything, as in `(count)`.
    if (columns_[field].field->hasRule()) continue;
    if (const auto unit = findUnit(columns_[field].field->dimension.value_or(Dimension::None), bareUnit(cell(field)))) {
      units.emplace_back(field, *unit);
      continue;
    }
    // A header that is merged over both rows stands in each.
    const bool isBlank = cell(field).empty() || cell(field) == "-";
    if (!isBlank && cell(field) != columns_.headers()[columns_[field].position]) return false;
  }
  for (const auto& [field, unit] : units) columns_.assign(field, columns_[field].position, unit);
  return true;
}

bool Table::isAside() const {
  const auto& cells = rows_.cells();
  return std::ranges::equal(cells, columns_.headers()) ||
         (cells.front().starts_with('#') &&
          std::all_of(cells.begin() + 1, cells.end(), std::mem_fn(&std::string_view::empty)));
}

void Table::noteUnnamedCells() {
  const auto note = [&](std::size_t position) {
    if (!rows_.cell(position).empty()) notes_.name(kUnnamed, std::to_string(position + 1));
  };
  for (std::size_t i = 0; i < unnamed_.size() && unnamed_[i] < rows_.cells().size(); ++i) note(unnamed_[i]);
  for (std::size_t position = columns_.headers().size(); position < rows_.cells().size(); ++position) note(position);
}

bool Table::next() {
  while (rows_.next()) {
    if (std::exchange(atFirstRow_, false) && takeUnitsRow()) continue;
    if (isAside()) {
      notes_.count(kAsides, rows_.cell(0));
      continue;
    }
    // In text, a row of another width may have lost or gained a delimiter. A workbook's cells cannot slip.
    if (!rows_.source().isWorkbook()) {
      rows_.checkWidth(columns_.headers().size());
      if (rows_.cells().size() < usedWidth_) notes_.count(kShortRows, rows_.cell(0));
    }
    noteUnnamedCells();
    return true;
  }
  return false;
}

std::string_view Table::text(std::size_t field) const {
  const std::string_view text = cell(field);
  const Field& wanted = *columns_[field].field;
  if (text.starts_with('#')) rows_.checkIsValue(wanted.key, text);
  // A node may be called NA.
  if (!wanted.isRequired || wanted.dimension) return text == "NA" ? "" : text;
  if (text.empty()) {
    rows_.refuse(fmt::format("the row {} has no {}; fill it in, or remove the row",
                             rows_.source().excerpt(rows_.offset()), wanted.key));
  }
  return text;
}

std::optional<double> Table::number(std::size_t field) {
  const Field& wanted = *columns_[field].field;
  const std::string_view text = wanted.hasRule() ? stated(field) : cell(field);
  if (statesNothing(text, wanted)) return std::nullopt;
  std::optional<Unit> unit = unitInRow(field);
  if (!unit && wanted.key == field::kCapacity.key)
    unit = customaryUnit(columns_.headers()[columns_[field].position], text, notes_);
  return numbers_->read(wanted, text, unit);
}

std::optional<bool> Table::boolean(std::size_t field) const {
  const Field& wanted = *columns_[field].field;
  const std::string_view word = text(field);
  if (statesNothing(word, wanted)) return std::nullopt;
  try {
    return parseBoolean(wanted.key, word);
  } catch (const InputError& error) {
    rows_.refuse(withWayOut(error.what(), wanted));
  }
}

std::string_view Table::stated(std::size_t field) const {
  const Field& wanted = *columns_[field].field;
  const std::string_view text = cell(field);
  if (wanted.fits == fitsNames) noteIfTakenAsBlank(text, notes_);
  if (statesNothing(text, wanted)) return "";
  if (text.starts_with('#')) rows_.checkIsValue(wanted.key, text);
  if (!wanted.fits(text)) rows_.refuse(withWayOut(whyUnfit(text, wanted), wanted));
  return text;
}

Upgrades Table::upgrades(std::size_t modules, std::size_t most) {
  return {modulesIn(stated(modules), columns_[modules].unit, reading_), limitIn(stated(most))};
}

bool Table::skipsAsTotal(std::string_view source, std::string_view target,
                         const std::function<bool(std::string_view)>& isNode) {
  const auto isFiller = [](std::string_view end) {
    return end.empty() || end == "-" || end == "*" || equalsLowered(end, "all") || equalsLowered(end, "(all)");
  };
  const auto isNoEnd = [&](std::string_view end) {
    return end.empty() || ((isFiller(end) || isTotal(end)) && !isNode(end));
  };
  if (!isNoEnd(source) && !isNoEnd(target)) return false;
  const auto label = std::ranges::find_if(rows_.cells(), isTotal);
  if (label == rows_.cells().end()) return false;
  notes_.count(kTotals, *label);
  return true;
}

bool Table::skipsAsTotalIn(std::span<const std::size_t> fields) {
  const auto total = std::ranges::find_if(fields, [&](std::size_t field) { return isTotal(cell(field)); });
  if (total != fields.end()) notes_.count(kTotals, cell(*total));
  return total != fields.end();
}

}  // namespace cglad::io
