#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "io/table/columns.h"
#include "io/table/numbers.h"
#include "io/table/rows.h"
#include "model/purchases/upgrades.h"

namespace cglad::io {

inline constexpr Note kTotals{"skipped", "row or column", "rows or columns", " of totals", NoteKind::Dropped};

void noteTitleRows(const Rows& header, Notes& notes);

/// Walks the rows of a table with named columns. A field is given by its index in the `Columns`.
class Table {
 public:
  /// `rows` stands at the header.
  Table(Rows rows, Columns columns, Reading& reading);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  /// Passes over a row of units, comments and the header again.
  bool next();
  [[nodiscard]] const Rows& rows() const { return rows_; }
  [[nodiscard]] const Columns& columns() const { return columns_; }
  [[nodiscard]] bool has(std::size_t field) const { return columns_.has(field); }

  /// By its header, by a row of units or by a column of them.
  [[nodiscard]] bool hasUnit(std::size_t field) const { return unitInRow(field).has_value(); }

  /// As it stands, unchecked.
  [[nodiscard]] std::string_view cell(std::size_t field) const { return rows_.cell(columns_[field].position); }
  /// Refuses a blank cell of a required field of text. In other fields, `NA` is blank.
  [[nodiscard]] std::string_view text(std::size_t field) const;
  std::optional<double> number(std::size_t field);
  [[nodiscard]] std::optional<bool> boolean(std::size_t field) const;
  /// The cell of a field that has a rule, or blank if it states nothing. Refuses one that breaks the rule.
  [[nodiscard]] std::string_view stated(std::size_t field) const;
  /// From the fields `field::kUpgrades` and `kMaxUpgrades`.
  Upgrades upgrades(std::size_t modules, std::size_t most);

  /// Whether the row sums up others, which it then notes. Such a row says so, and has no two nodes for its ends.
  bool skipsAsTotal(std::string_view source, std::string_view target,
                    const std::function<bool(std::string_view)>& isNode);
  /// Likewise, by one of these fields, as of its time.
  bool skipsAsTotalIn(std::span<const std::size_t> fields);

 private:
  void findUnitColumns();
  [[nodiscard]] std::optional<Unit> unitInRow(std::size_t field) const;
  [[nodiscard]] bool takeUnitsRow();
  [[nodiscard]] bool isAside() const;
  void noteUnnamedCells();

  Rows rows_;
  Columns columns_;
  Reading& reading_;
  Notes& notes_;
  /// For each field, the column that gives its unit row by row, if any.
  std::vector<std::size_t> unitPositions_;
  std::vector<std::size_t> unnamed_;
  std::size_t usedWidth_ = 0;
  bool atFirstRow_ = true;
  std::optional<Numbers> numbers_;
};

}  // namespace cglad::io
