#include "io/formats/traffic_columns.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "base/text.h"
#include "io/formats/series_names.h"
#include "io/table/labels.h"
#include "io/table/time_columns.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr std::array kCommodityFields{field::kSource,   field::kTarget, field::kCommodityId, field::kDemand,
                                      field::kMaxDelay, field::kWeight, field::kTime,        field::kMaxHops,
                                      field::kAvoid,    field::kPolicy};
/// For a table that names both ends at once.
constexpr std::array kSeriesFields = [] {
  std::array fields = kCommodityFields;
  fields[commodity_column::From] = {field::kSource.key};
  fields[commodity_column::To] = {field::kTarget.key};
  return fields;
}();
constexpr std::array<std::size_t, 2> kEndFields{commodity_column::From, commodity_column::To};

constexpr std::string_view kDemandWords = "demand traffic bandwidth bw rate datarate bitrate volume load throughput";
/// With one of these, as in `Demand ID` or `Growth rate`, a header is about the demand and does not hold it.
constexpr std::string_view kAboutDemandWords =
    "id no nr number index class type name priority % percent pct share growth error loss drop cost price factor ratio "
    "packet pps";

bool holdsRates(const std::vector<std::string>& values) {
  return std::ranges::any_of(values, [](const std::string& value) {
    return findQuantity(value, Dimension::Rate) || isSpreadsheetError(value);
  });
}

bool holdsRatesWithUnits(const std::vector<std::string>& values) {
  // A lone letter, as in `4K` or `5G`, is too weak a sign.
  return !values.empty() && std::ranges::all_of(values, [](const std::string& value) {
    const std::optional<Quantity> rate = findQuantity(value, Dimension::Rate);
    return rate && (rate->value == 0 || (rate->unit && value.find_first_of("bB") != std::string::npos));
  });
}

/// The one column with a unit of rate, or with a synonym of demand among its words; or else a dashboard's `Value`.
std::optional<std::size_t> plainDemandColumn(const Columns& columns) {
  std::vector<std::size_t> withUnit;
  std::vector<std::size_t> withSynonym;
  std::vector<std::size_t> calledValue;
  for (const std::size_t position : columns.unread()) {
    const std::string& header = columns.headers()[position];
    const std::vector<std::string> values = columns.sample(position);
    const bool headerHasUnit = unitAmongWords(header, Dimension::Rate).has_value();
    if (hasWord(header, kAboutDemandWords) || values.empty() || !(headerHasUnit || holdsRates(values))) continue;
    const bool hasUnit = headerHasUnit || holdsRatesWithUnits(values);
    // Brackets without a rate in them may hold another unit, as in `Volume (GB/month)`.
    const bool hasOtherUnit =
        !hasUnit && (header.find_first_of("([") != std::string::npos || hasWord(header, "byte kb mb gb tb"));
    if (hasUnit) withUnit.push_back(position);
    if (hasWord(header, kDemandWords) && !hasOtherUnit) withSynonym.push_back(position);
    if (hasWord(header, "value") && !hasOtherUnit) calledValue.push_back(position);
  }
  if (withUnit.size() == 1 && withSynonym.size() == 1 && withUnit != withSynonym) return std::nullopt;
  if (withUnit.size() == 1) return withUnit.front();
  if (withSynonym.size() == 1) return withSynonym.front();
  if (withUnit.empty() && withSynonym.empty() && calledValue.size() == 1) return calledValue.front();
  return std::nullopt;
}

void guessDemand(Columns& columns, Notes& notes) {
  if (const std::optional<std::size_t> position = plainDemandColumn(columns)) {
    const std::string& header = columns.headers()[*position];
    columns.assign(commodity_column::Demand, *position, unitAmongWords(header, Dimension::Rate));
    notes.warn(
        fmt::format("took the column {} for the demand; if it is not, give --column demand=HEADER", inQuotes(header)));
    return;
  }
  constexpr std::size_t kMostShown = 10;
  std::vector<std::string> others;
  for (const std::size_t position : columns.unread()) {
    const std::string& header = columns.headers()[position];
    if (others.size() == kMostShown || (header.empty() && columns.sample(position).empty())) continue;
    others.push_back(header.empty() ? fmt::format("column {}", position + 1) : inQuotes(header));
    columns.passOver(position);
  }
  if (others.empty()) return;
  notes.warn(fmt::format(
      "found no column of demands, so every demand is unlimited, and ignored {}; name one with --column demand=HEADER",
      fmt::join(others, ", ")));
}

TrafficColumns withSeriesOnTop(const Rows& header, Importer& importer) {
  std::vector<std::size_t> positions;
  for (std::size_t position = 0; position < header.cells().size(); ++position) {
    if (endsOfSeries(header.cell(position), importer.traffic())) positions.push_back(position);
  }
  TrafficColumns found{Columns(header, kSeriesFields, importer.reading(), positions)};
  for (const std::size_t position : positions) {
    const std::string_view name = header.cell(position);
    const std::string_view last = name.substr(std::min(name.find_last_of("(["), name.size()));
    found.demands.push_back(found.columns.add(field::kDemand, position, findUnit(Dimension::Rate, bareUnit(last))));
  }
  found.times = addTimeColumns(header, found.columns, commodity_column::Time, {}, importer.options());
  if (Rows rows = header.fork(); found.times.empty() && rows.next() && rows.next())
    header.refuse("each column is a series, but none has the rows' times; name it with --column time=HEADER");
  return found;
}

}  // namespace

TrafficColumns findTrafficColumns(const TrafficTable& table, Importer& importer) {
  using namespace commodity_column;
  const Rows& header = table.header;
  if (table.layout == TrafficLayout::SeriesOnTop) return withSeriesOnTop(header, importer);
  Reading& reading = importer.reading();
  std::vector<std::size_t> timeHeaders;
  for (std::size_t position = 0; position < header.cells().size(); ++position) {
    if (namesATime(header.cell(position))) timeHeaders.push_back(position);
  }
  if (timeHeaders.size() < 2) timeHeaders.clear();
  const std::optional<std::size_t> names =
      table.layout == TrafficLayout::NamedSeries ? columnOfSeriesNames(header, importer.traffic()) : std::nullopt;
  TrafficColumns found{Columns(header, names ? kSeriesFields : kCommodityFields, reading, timeHeaders)};
  Columns& columns = found.columns;
  if (names) {
    for (const std::size_t end : kEndFields) columns.assign(end, *names, {});
  }
  found.times = addTimeColumns(header, columns, Time, kEndFields, reading.options);
  if (found.times.empty() && columns.has(Demand) && !reading.options.columns.contains("time"))
    warnOfRowsThatAddUp(header, columns, kEndFields, reading.notes);
  const auto chosen = reading.options.columns.find("demand");
  if (columns.has(Demand) || (chosen != reading.options.columns.end() && chosen->second.empty())) return found;
  for (const std::size_t position : timeHeaders) {
    found.demands.push_back(
        columns.add(field::kDemand, position, unitAmongWords(header.cell(position), Dimension::Rate)));
  }
  if (timeHeaders.empty()) guessDemand(columns, reading.notes);
  return found;
}

}  // namespace cglad::io
