#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "io/formats/tables.h"
#include "io/table/columns.h"

namespace cglad::io {

namespace commodity_column {
enum : std::uint8_t { From, To, Id, Demand, MaxDelay, Weight, Time, MaxHops, Avoid, Policy };
}

/// Where a list of commodities keeps its demands and their times. A demand that is not found has no limit, and a time
/// that is not found adds demands up, so both are sought by more than their usual headers.
struct TrafficColumns {
  Columns columns;
  /// The fields whose cells together name a row's period, such as a date and an hour.
  std::vector<std::size_t> times;
  /// In a table with a column for each time or each series, those fields.
  std::vector<std::size_t> demands;
};

/// For any table but a matrix. Where a column names the series, it is both `From` and `To`. Warns of what it had to
/// guess, and of a demand that it could not find.
TrafficColumns findTrafficColumns(const TrafficTable& table, Importer& importer);

}  // namespace cglad::io
