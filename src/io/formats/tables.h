#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/import/importer.h"
#include "io/table/rows.h"

// One reader for each kind of table, be it a CSV file, a sheet of a workbook or a section of pyNTM's file.
// A `header` stands at the table's header row.
namespace cglad::io {

/// The header of a table of links or of commodities, which both have a source and a target.
std::optional<Rows> findHeaderWithEnds(const Source& source, const Sheet& sheet, const InputOptions& options);
/// Whether the headers of the two ends put them in no order, as Node A and Node B do.
bool hasUnorderedEnds(const Rows& header, const InputOptions& options);
void readLinkTable(Importer& importer, Rows header);

enum class TrafficLayout : std::uint8_t {
  List,         ///< With a source and a target in each row.
  NamedSeries,  ///< With both in one cell of each row, as `oslo -> bergen`.
  SeriesOnTop,  ///< With such names as headers, and a row for each time.
  Matrix,
};
struct TrafficTable {
  Rows header;
  TrafficLayout layout = TrafficLayout::List;
};
std::optional<TrafficTable> findTrafficTable(Importer& importer, const Sheet& sheet);
/// With a `period`, the table holds that one alone, or those whose names begin with it.
void readTrafficTable(Importer& importer, TrafficTable table, std::string_view period = {});

std::optional<Rows> findNodeHeader(const Source& source, const Sheet& sheet, const InputOptions& options);
void readNodeTable(Importer& importer, Rows header);
/// The file of `--nodes`. Its nodes wait in `reading` for a table of links.
void readNodeFile(const Source& source, Reading& reading);
void addGivenNodes(Importer& importer);

std::optional<Rows> findTechnologyHeader(const Source& source, const Sheet& sheet, const InputOptions& options);
TechnologyTable readTechnologyTable(Rows header, Reading& reading);

}  // namespace cglad::io
