#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "io/import/traffic.h"
#include "io/table/rows.h"

// Dashboards name a series by both its ends, as in `oslo -> bergen`.
namespace cglad::io {

struct SeriesEnds {
  std::string_view source;
  std::string_view target;
};

/// Absent for text with no arrow. A unit in brackets may follow the ends, which need not be nodes.
std::optional<SeriesEnds> endsOfSeries(std::string_view name, const TrafficImporter& traffic);

/// Whether the row is a header with a column for each series.
bool hasSeriesOnTop(const Rows& row, const TrafficImporter& traffic);
/// If the row is the header of a table with a row for each series and time, the column that names the series.
std::optional<std::size_t> columnOfSeriesNames(const Rows& row, const TrafficImporter& traffic);

}  // namespace cglad::io
