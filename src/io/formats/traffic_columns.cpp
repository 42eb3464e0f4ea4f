#include "io/formats/traffic_columns.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <utility>

#include "base/text.h"
#include "io/table/labels.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr std::array kCommodityFields{field::kSource, field::kTarget,   field::kCommodityId,
                                      field::kDemand, field::kMaxDelay, field::kWeight,
                                      field::kTime,   field::kMaxHops,  field::kAvoid};

constexpr std::string_view kDemandWords = "demand traffic bandwidth bw rate datarate bitrate volume load throughput";
/// With one of these, as in `Demand ID` or `Growth rate`, a header is about the demand and does not hold it.
constexpr std::string_view kAboutDemandWords =
    "id no nr number index class type name priority % percent pct share growth error loss drop cost price factor ratio "
    "packet pps";
constexpr std::string_view kTimeWords =
    "time timestamp date datetime day weekday week month quarter year hour minute period interval slot epoch snapshot "
    "ts t step timestep timepoint timeframe";

bool holdsRates(const std::vector<std::string>& values) {
  return std::ranges::any_of(values,
                             [](const std::string& value) { return findQuantity(value, Dimension::Rate).has_value(); });
}

bool holdsRatesWithUnits(const std::vector<std::string>& values) {
  // A lone letter, as in `4K` or `5G`, is too weak a sign.
  return !values.empty() && std::ranges::all_of(values, [](const std::string& value) {
    const std::optional<Quantity> rate = findQuantity(value, Dimension::Rate);
    return rate && (rate->value == 0 || (rate->unit && value.find_first_of("bB") != std::string::npos));
  });
}

/// The one column with a unit of rate, or with a synonym of demand among its words.
std::optional<std::size_t> plainDemandColumn(const Columns& columns) {
  std::vector<std::size_t> withUnit;
  std::vector<std::size_t> withSynonym;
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
  }
  if (withUnit.size() == 1 && withSynonym.size() == 1 && withUnit != withSynonym) return std::nullopt;
  if (withUnit.size() == 1) return withUnit.front();
  if (withSynonym.size() == 1) return withSynonym.front();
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

/// Whether some pair of nodes stands in two rows that differ in this column.
bool variesWithinAPair(const Rows& header, const Columns& columns, std::size_t position) {
  std::map<std::pair<std::string, std::string>, std::string> firstValues;
  for (Rows rows = header.fork(); rows.next();) {
    std::pair ends{std::string(rows.cell(columns[commodity_column::From].position)),
                   std::string(rows.cell(columns[commodity_column::To].position))};
    if (firstValues.try_emplace(std::move(ends), rows.cell(position)).first->second != rows.cell(position)) return true;
  }
  return false;
}

bool couldHoldTimes(const Columns& columns, std::size_t position) {
  const std::vector<std::string> words = wordsOf(columns.headers()[position]);
  const auto isTimeWord = [](const std::string& word) { return isAmong(word, kTimeWords); };
  const auto isQualifier = [&](const std::string& word) {
    return isTimeWord(word) ||
           isAmong(word,
                   "start of utc local unix s id index no number sample forecast plan planning measurement window");
  };
  if (std::ranges::any_of(words, isTimeWord) && std::ranges::all_of(words, isQualifier)) return true;
  const std::vector<std::string> values = columns.sample(position);
  const auto isClockOrDate = [](const std::string& value) {
    // A bare number or a code such as `Q1` could be anything.
    return namesATime(value) &&
           (value.find_first_of(":-/", 1) != std::string::npos || std::ranges::none_of(value, isDigit));
  };
  return !values.empty() && std::ranges::all_of(values, isClockOrDate);
}

/// The positions of the columns that name a row's time. A date may also just say when a row was entered, so beside
/// the key itself a column counts only if it tells rows of one pair apart, or if a period is asked for.
std::vector<std::size_t> timePositions(const Rows& header, const Columns& columns, const InputOptions& options) {
  constexpr std::size_t kMostTried = 8;
  std::vector<std::size_t> positions;
  if (columns.has(commodity_column::Time)) positions.push_back(columns[commodity_column::Time].position);
  if (options.columns.contains("time")) return positions;
  std::vector<std::size_t> candidates = columns.unread();
  std::erase_if(candidates, [&](std::size_t position) { return !couldHoldTimes(columns, position); });
  candidates.resize(std::min(candidates.size(), kMostTried));
  for (const std::size_t position : candidates) {
    if (variesWithinAPair(header, columns, position)) positions.push_back(position);
  }
  if (positions.empty() && !options.period.empty()) positions = candidates;
  std::ranges::sort(positions);
  return positions;
}

/// A column that only sounds like a time, or like a choice among cases, is not taken for one.
void warnOfRowsThatAddUp(const Rows& header, Columns& columns, Notes& notes) {
  const std::vector<std::size_t> unread = columns.unread();
  const auto doubtful = std::ranges::find_if(unread, [&](std::size_t position) {
    return hasWord(columns.headers()[position], kTimeWords) ||
           hasWord(columns.headers()[position], "scenario case season sample when at");
  });
  if (doubtful == unread.end() || !variesWithinAPair(header, columns, *doubtful)) return;
  columns.passOver(*doubtful);
  notes.warn(fmt::format(
      "added up the rows of a pair that differ in the column {0}; if it names periods, give --column time={0}",
      inQuotes(columns.headers()[*doubtful])));
}

}  // namespace

TrafficColumns findTrafficColumns(const Rows& header, Reading& reading) {
  std::vector<std::size_t> timeHeaders;
  for (std::size_t position = 0; position < header.cells().size(); ++position) {
    if (namesATime(header.cell(position))) timeHeaders.push_back(position);
  }
  if (timeHeaders.size() < 2) timeHeaders.clear();
  TrafficColumns found{Columns(header, kCommodityFields, reading, timeHeaders)};
  Columns& columns = found.columns;
  for (const std::size_t position : timePositions(header, columns, reading.options)) {
    found.times.push_back(columns.add(field::kTime, position));
  }
  if (found.times.empty() && columns.has(commodity_column::Demand) && !reading.options.columns.contains("time")) {
    warnOfRowsThatAddUp(header, columns, reading.notes);
  }
  const auto chosen = reading.options.columns.find("demand");
  if (columns.has(commodity_column::Demand) || (chosen != reading.options.columns.end() && chosen->second.empty()))
    return found;
  for (const std::size_t position : timeHeaders) {
    found.demandsByTime.push_back(
        columns.add(field::kDemand, position, unitAmongWords(header.cell(position), Dimension::Rate)));
  }
  if (timeHeaders.empty()) guessDemand(columns, reading.notes);
  return found;
}

}  // namespace cglad::io
