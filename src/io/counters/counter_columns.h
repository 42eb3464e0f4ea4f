#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "io/table/columns.h"

namespace cglad::io {

namespace counter_column {
enum : std::uint8_t { LinkId, Near, Far, Interface, InOrOut, Time };
}

/// Which way a reading counts, as seen from the row's node.
enum class Way : std::uint8_t { Out, In };

/// `in`, `rx`, `sent` and so on.
std::optional<Way> wayNamed(std::string_view word);

/// A column of readings.
struct LoadColumn {
  std::size_t field = 0;
  std::optional<Way> way;  ///< Absent for a plain `load`.
  bool countsOctets = false;
};

struct CounterColumns {
  Rows header;
  Columns columns;
  std::vector<std::size_t> times;  ///< The fields whose cells together name a row's period.
  std::vector<LoadColumn> loads;
};

/// In a text, or in the one sheet of a workbook that has such a table. Refuses a file that has none.
CounterColumns findCounterColumns(const Source& source, Reading& reading);

}  // namespace cglad::io
