#include "io/table/time_columns.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "base/text.h"
#include "io/table/labels.h"
#include "io/text/words.h"
#include "io/time/moment.h"

namespace cglad::io {
namespace {

constexpr std::string_view kTimeWords =
    "time timestamp stamp date datetime day weekday week month quarter year hour minute period interval slot epoch "
    "snapshot ts t step timestep timepoint timeframe";
constexpr std::string_view kBesideTimeWords =
    "start of utc local unix s ms id index no number sample forecast plan planning measurement window inserted";
/// Their values may look like a clock's, as the port `1:10` and the community `10:20` do.
constexpr std::string_view kNoTimeWords =
    "port interface iface if community communities comm rd rt vrf duration uptime";
constexpr std::string_view kSecondStampWords =
    "updated update modified changed edited created exported received end stop last until te";

bool variesWithinASeries(const Rows& header, const Columns& columns, std::span<const std::size_t> series,
                         std::size_t position) {
  std::map<std::vector<std::string>, std::string> firstValues;
  for (Rows rows = header.fork(); rows.next();) {
    std::vector<std::string> key;
    for (const std::size_t field : series) key.emplace_back(rows.cell(columns[field].position));
    if (firstValues.try_emplace(std::move(key), rows.cell(position)).first->second != rows.cell(position)) return true;
  }
  return false;
}

bool headerNamesATime(std::string_view header) {
  const std::vector<std::string> words = wordsOf(header);
  const auto isTimeWord = [](const std::string& word) { return isAmong(word, kTimeWords); };
  const auto fits = [&](const std::string& word) { return isTimeWord(word) || isAmong(word, kBesideTimeWords); };
  return std::ranges::any_of(words, isTimeWord) && std::ranges::all_of(words, fits);
}

struct TimeColumn {
  TimeColumn(const Columns& columns, std::size_t at) : position(at) {
    const std::string& header = columns.headers()[position];
    std::vector<std::string> values = columns.sample(position);
    std::erase_if(values, isTotal);
    const auto all = [&](const auto& holds) {
      return !values.empty() && std::ranges::all_of(values, [&](const std::string& value) {
        const std::optional<Moment> moment = findMoment(value);
        return moment && holds(*moment);
      });
    };
    hasDate = all([](const Moment& moment) { return moment.hasDate(); });
    hasClock = all([](const Moment& moment) { return moment.hasClock(); });
    isSecondStamp = hasWord(header, kSecondStampWords);
    const bool holdsTimes = all([](const Moment& moment) { return !moment.isDoubtful; }) ||
                            (!values.empty() && std::ranges::all_of(values, namesMonthOrDay));
    isTime = headerNamesATime(header) || (hasDate && hasWord(header, kTimeWords)) ||
             (holdsTimes && !hasWord(header, kNoTimeWords));
  }

  /// The better ones first.
  [[nodiscard]] auto order() const { return std::tuple(isSecondStamp, !(hasDate && hasClock), position); }
  /// Whether it says what this one does not, as an hour beside a date does.
  [[nodiscard]] bool isCompletedBy(const TimeColumn& other) const {
    return !other.isSecondStamp && !(hasDate && (hasClock || other.hasDate)) && !(hasClock && other.hasClock);
  }

  std::size_t position;
  bool isTime = false;
  bool hasDate = false;
  bool hasClock = false;
  bool isSecondStamp = false;
};

/// The key's column first, if there is one.
std::vector<TimeColumn> partsOfOneTime(const Columns& columns, std::size_t time) {
  constexpr std::size_t kMostParts = 8;
  std::vector<TimeColumn> candidates;
  for (const std::size_t position : columns.unread()) {
    if (const TimeColumn column(columns, position); column.isTime) candidates.push_back(column);
  }
  std::ranges::sort(candidates, {}, &TimeColumn::order);
  std::vector<TimeColumn> parts;
  if (columns.has(time)) parts.emplace_back(columns, columns[time].position);
  for (const TimeColumn& next : candidates) {
    const auto isCompleted = [&](const TimeColumn& part) { return part.isCompletedBy(next); };
    if (parts.size() < kMostParts && std::ranges::all_of(parts, isCompleted)) parts.push_back(next);
  }
  return parts;
}

}  // namespace

std::vector<std::size_t> addTimeColumns(const Rows& header, Columns& columns, std::size_t time,
                                        std::span<const std::size_t> series, const InputOptions& options) {
  if (options.columns.contains("time")) return columns.has(time) ? std::vector{time} : std::vector<std::size_t>();
  const std::vector<TimeColumn> parts = partsOfOneTime(columns, time);
  std::vector<std::size_t> positions;
  for (const TimeColumn& part : parts) {
    if (part.position == columns[time].position || variesWithinASeries(header, columns, series, part.position))
      positions.push_back(part.position);
  }
  if (positions.empty() && !options.period.empty()) {
    for (const TimeColumn& part : parts) positions.push_back(part.position);
  }
  std::ranges::sort(positions);
  for (std::size_t& position : positions) position = columns.add(field::kTime, position);
  return positions;
}

void warnOfRowsThatAddUp(const Rows& header, Columns& columns, std::span<const std::size_t> series, Notes& notes) {
  const std::vector<std::size_t> unread = columns.unread();
  const auto doubtful = std::ranges::find_if(unread, [&](std::size_t position) {
    return hasWord(columns.headers()[position], kTimeWords) ||
           hasWord(columns.headers()[position], "scenario case season sample when at");
  });
  if (doubtful == unread.end() || !variesWithinASeries(header, columns, series, *doubtful)) return;
  columns.passOver(*doubtful);
  notes.warn(fmt::format(
      "added up the rows of a pair that differ in the column {0}; if it names periods, give --column time={0}",
      inQuotes(columns.headers()[*doubtful])));
}

std::string timeInRow(const Table& table, std::span<const std::size_t> times) {
  std::string joined;
  for (const std::size_t field : times) {
    const std::string_view part = table.text(field);
    if (part.empty())
      table.rows().refuse("the row has no time; fill it in, or give --column time= if the traffic has no periods");
    joined.append(joined.empty() ? "" : " ").append(part);
  }
  return joined;
}

}  // namespace cglad::io
