#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "io/table/columns.h"
#include "io/table/table.h"

// The columns that say when a row holds.
namespace cglad::io {

/// Finds the columns that together name a row's time, such as a date and an hour, and gives them fields of their own.
/// `time` is the index of `field::kTime`, and `series` those of the fields that say what a row is about.
///
/// A row has one time, so a second stamp is not read. A date may also just say when a row was entered, so beside the
/// key itself a column counts only if it tells rows of one series apart, or if a period is asked for.
std::vector<std::size_t> addTimeColumns(const Rows& header, Columns& columns, std::size_t time,
                                        std::span<const std::size_t> series, const InputOptions& options);

/// For a table with no time. A column that only sounds like one, or like a choice among cases, gets a warning.
void warnOfRowsThatAddUp(const Rows& header, Columns& columns, std::span<const std::size_t> series, Notes& notes);

/// The row's cells of those fields, joined. Refuses a blank one.
std::string timeInRow(const Table& table, std::span<const std::size_t> times);

}  // namespace cglad::io
