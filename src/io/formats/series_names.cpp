#include "io/formats/series_names.h"

#include <algorithm>
#include <utility>

#include "io/text/words.h"
#include "io/units/quantity.h"

namespace cglad::io {
namespace {

std::string_view withoutRateUnit(std::string_view name) {
  const std::size_t open = name.find_last_of("([");
  const bool hasUnit = open != std::string_view::npos && findUnit(Dimension::Rate, bareUnit(name.substr(open)));
  return hasUnit ? name.substr(0, open) : name;
}

std::optional<std::size_t> firstSeriesIn(const Rows& row, const TrafficImporter& traffic) {
  const auto found = std::ranges::find_if(row.cells(), [&](std::string_view cell) {
    const std::optional<SeriesEnds> ends = endsOfSeries(cell, traffic);
    return ends && traffic.knows(ends->source) && traffic.knows(ends->target);
  });
  return found == row.cells().end() ? std::nullopt : std::optional<std::size_t>(found - row.cells().begin());
}

bool holdsARate(const Rows& row) {
  return std::ranges::any_of(row.cells(),
                             [](std::string_view cell) { return findQuantity(cell, Dimension::Rate).has_value(); });
}

}  // namespace

std::optional<SeriesEnds> endsOfSeries(std::string_view name, const TrafficImporter& traffic) {
  name = withoutRateUnit(name);
  for (const std::string_view arrow : {"-->", "->", "=>", "\u2192", ">", "<-", "\u2190", " to "}) {
    const std::size_t at = name.find(arrow);
    if (at == std::string_view::npos) continue;
    SeriesEnds ends{trimmed(name.substr(0, at)), trimmed(name.substr(at + arrow.size()))};
    if (arrow == "<-" || arrow == "\u2190") std::swap(ends.source, ends.target);
    // A word is no arrow in `Time to live`.
    if (arrow != " to " || traffic.knows(ends.source) || traffic.knows(ends.target)) return ends;
  }
  return std::nullopt;
}

bool hasSeriesOnTop(const Rows& row, const TrafficImporter& traffic) {
  return firstSeriesIn(row, traffic) && !holdsARate(row);
}

std::optional<std::size_t> columnOfSeriesNames(const Rows& row, const TrafficImporter& traffic) {
  Rows below = row.fork();
  if (row.filledCells() < 2 || firstSeriesIn(row, traffic) || !below.next()) return std::nullopt;
  const std::optional<std::size_t> column = firstSeriesIn(below, traffic);
  // Without a rate, the row below is the header of a table with a column for each series, unless it has a blank.
  const bool isData = holdsARate(below) || below.filledCells() < row.filledCells();
  return column && *column < row.cells().size() && isData && !holdsARate(row) ? column : std::nullopt;
}

}  // namespace cglad::io
