#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "io/import/fields.h"
#include "io/import/reading.h"
#include "io/table/rows.h"
#include "io/units/quantity.h"

namespace cglad::io {

/// Reads a table's numbers. Whether 1,500 is one and a half is settled by the option, else by the table's other
/// numbers, else by the delimiter's custom; failing all that it is refused.
class Numbers {
 public:
  /// `rows` stands at the header, and `columns` are those that hold numbers, rising.
  Numbers(const Rows& rows, std::vector<std::size_t> columns, Reading& reading);

  /// Of a cell of the row at which `rows` now stands.
  double read(const Field& field, std::string_view cell, std::optional<Unit> unit);

 private:
  struct Evidence {
    bool point = false;
    bool comma = false;
  };
  [[nodiscard]] Evidence gatherEvidence() const;
  char settle(const Field& field, std::string_view cell, char doubtful);

  const Rows& rows_;
  Rows start_;
  std::vector<std::size_t> columns_;
  char statedMark_;
  Reading& reading_;
  std::optional<Evidence> evidence_;
};

}  // namespace cglad::io
