#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/import/headers.h"
#include "io/import/reading.h"
#include "io/table/rows.h"

namespace cglad::io {

/// Whether a cell of the row names the field.
bool hasColumn(const Rows& header, const Field& field, const InputOptions& options);

/// Whether the row names every required field.
bool isHeaderOf(const Rows& row, std::span<const Field> fields, const InputOptions& options);

/// Which column of a table holds which field. A field is given by its index: first those of `fields`, then those added.
class Columns {
 public:
  static constexpr std::size_t kAbsent = SIZE_MAX;
  struct Column {
    const Field* field = nullptr;
    std::size_t position = kAbsent;
    std::optional<Unit> unit;
    HeaderMatch match;
  };

  /// Finds the fields by their headers, passing over the positions `setAside`, which rise.
  Columns(const Rows& header, std::span<const Field> fields, Reading& reading,
          std::span<const std::size_t> setAside = {});

  /// Gives a field a column that its header alone did not win.
  void assign(std::size_t index, std::size_t position, std::optional<Unit> unit) {
    columns_[index].position = position;
    columns_[index].unit = unit;
    isTaken_[position] = true;
  }
  /// A further column of a field that has several. Gives its index.
  std::size_t add(const Field& field, std::size_t position, std::optional<Unit> unit = {});
  /// For a column that has had a warning of its own, so that it is not listed as ignored too.
  void passOver(std::size_t position) { isTaken_[position] = true; }

  [[nodiscard]] std::span<const Column> all() const { return columns_; }
  [[nodiscard]] const Column& operator[](std::size_t index) const { return columns_[index]; }
  [[nodiscard]] bool has(std::size_t index) const { return columns_[index].position != kAbsent; }
  [[nodiscard]] const std::vector<std::string>& headers() const { return headers_; }
  /// The positions that no field has, rising.
  [[nodiscard]] std::vector<std::size_t> unread() const;

  /// The column's first values, without the blank ones: what its kind is judged by.
  [[nodiscard]] std::vector<std::string> sample(std::size_t position) const;

 private:
  void find(std::size_t index, Reading& reading, bool byOptionAlone);
  /// Among the columns with its header, from 1.
  [[nodiscard]] std::size_t occurrenceOf(std::size_t position) const;
  /// Whether each of its cells is blank or the same as the other's.
  [[nodiscard]] bool addsNothing(std::size_t position, std::size_t other) const;
  [[noreturn]] void refuseTwins(std::size_t position, const Field& field) const;
  [[nodiscard]] bool anyValueFits(std::size_t position, const Field& field, const HeaderMatch& match) const;

  Rows header_;
  std::vector<std::string> headers_;
  std::vector<Column> columns_;
  std::vector<bool> isTaken_;
  /// The first rows, read when first asked for.
  mutable std::optional<std::vector<std::vector<std::string>>> firstRows_;
};

}  // namespace cglad::io
