#include "io/table/columns.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "io/text/words.h"

namespace cglad::io {

bool hasColumn(const Rows& header, const Field& field, const InputOptions& options) {
  return std::ranges::any_of(header.cells(),
                             [&](std::string_view cell) { return matchHeader(cell, field, options).has_value(); });
}

bool isHeaderOf(const Rows& row, std::span<const Field> fields, const InputOptions& options) {
  return std::ranges::all_of(fields,
                             [&](const Field& field) { return !field.isRequired || hasColumn(row, field, options); });
}

Columns::Columns(const Rows& header, std::span<const Field> fields, Reading& reading,
                 std::span<const std::size_t> setAside)
    : header_(header.fork()), headers_(header.cells().begin(), header.cells().end()), isTaken_(headers_.size()) {
  for (const Field& field : fields) columns_.push_back({&field});
  // What the user names is taken first, so that no other field gets it by its header.
  for (std::size_t index = 0; index < fields.size(); ++index) find(index, reading, true);
  std::vector<std::size_t> aside(setAside.begin(), setAside.end());
  std::erase_if(aside, [&](std::size_t position) { return isTaken_[position]; });
  for (const std::size_t position : aside) isTaken_[position] = true;
  for (std::size_t index = 0; index < fields.size(); ++index) {
    if (!has(index)) find(index, reading, false);
    if (!has(index) && fields[index].isRequired) {
      header.refuse(fmt::format("no column is left for {0}; name one with --column {0}=HEADER", fields[index].key));
    }
  }
  for (const std::size_t position : aside) isTaken_[position] = false;
}

void Columns::find(std::size_t index, Reading& reading, bool byOptionAlone) {
  const Field& field = *columns_[index].field;
  std::vector<std::pair<HeaderMatch, std::size_t>> matches;
  for (std::size_t position = 0; position < headers_.size(); ++position) {
    const std::optional<HeaderMatch> match = matchHeader(headers_[position], field, reading.options);
    if (!match || (byOptionAlone ? match->kind != MatchKind::ByOption : isTaken_[position])) continue;
    if (match->occurrence != 0 && match->occurrence != occurrenceOf(position)) continue;
    if (field.hasRule() && match->kind != MatchKind::ByOption && isPercentSign(match->unit)) continue;
    if (!isLoose(*match, field) || anyValueFits(position, field, *match)) matches.emplace_back(*match, position);
  }
  if (matches.empty()) return;
  std::ranges::sort(matches, {}, [](const auto& entry) { return std::pair(entry.first.order(), entry.second); });
  // Of two columns with one header, as for east and west, one that adds nothing does not count.
  while (matches.size() > 1 && headers_[matches[0].second] == headers_[matches[1].second]) {
    const bool keepsFirst = addsNothing(matches[1].second, matches[0].second);
    if (!keepsFirst && !addsNothing(matches[0].second, matches[1].second)) refuseTwins(matches[0].second, field);
    matches.erase(matches.begin() + (keepsFirst ? 1 : 0));
  }
  const HeaderMatch& best = matches.front().first;
  const std::size_t position = matches.front().second;
  if (matches.size() > 1) {
    // The key itself goes before a synonym, and among the names of text the more usual one.
    const HeaderMatch& second = matches[1].first;
    const bool areSynonyms =
        field.dimension && best.kind == MatchKind::ByName && !best.isTheKey() && second.kind == MatchKind::ByName;
    if (second.order() == best.order() || areSynonyms) {
      header_.refuse(
          fmt::format("both {0} and {1} could be the column {2}; rename one, or choose with --column {2}=HEADER",
                      inQuotes(headers_[position]), inQuotes(headers_[matches[1].second]), field.key));
    }
  }
  if (best.kind == MatchKind::ByOption) reading.columnsFound.insert(field.key);
  assign(index, position,
         header_.source().at(header_.offset(), [&] { return unitOf(headers_[position], best, field); }));
  columns_[index].match = best;
}

std::size_t Columns::occurrenceOf(std::size_t position) const {
  return static_cast<std::size_t>(std::ranges::count(std::span(headers_).first(position + 1), headers_[position]));
}

bool Columns::addsNothing(std::size_t position, std::size_t other) const {
  for (Rows rows = header_.fork(); rows.next();) {
    if (!rows.cell(position).empty() && rows.cell(position) != rows.cell(other)) return false;
  }
  return true;
}

void Columns::refuseTwins(std::size_t position, const Field& field) const {
  const std::string& header = headers_[position];
  header_.refuse(
      fmt::format("several columns are called {0}, and their values differ; rename one, or choose with "
                  "--column {1}={2} or --column {1}={3}",
                  inQuotes(header), field.key, inQuotes(header + "#1"), inQuotes(header + "#2")));
}

bool Columns::anyValueFits(std::size_t position, const Field& field, const HeaderMatch& match) const {
  if (!field.dimension && field.fits == nullptr) return true;
  if (field.dimension && !match.unit.empty()) return findUnit(*field.dimension, match.unit).has_value();
  // One value that fits is enough. A slip in another is then refused, where it might have hidden the whole column.
  for (Rows rows = header_.fork(); rows.next();) {
    const std::string_view value = rows.cell(position);
    if (field.dimension && isSpreadsheetError(value)) return true;
    // Text fails as a number only slowly, and a column may have millions of rows.
    const bool isText = field.dimension && std::ranges::none_of(value, isDigit) && !saysNoLimit(value);
    if (!isText && !statesNothing(value, field) && fitsField(value, field, false)) return true;
  }
  return false;
}

std::size_t Columns::add(const Field& field, std::size_t position, std::optional<Unit> unit) {
  columns_.push_back({&field});
  assign(columns_.size() - 1, position, unit);
  return columns_.size() - 1;
}

std::vector<std::size_t> Columns::unread() const {
  std::vector<std::size_t> positions;
  for (std::size_t position = 0; position < headers_.size(); ++position) {
    if (!isTaken_[position]) positions.push_back(position);
  }
  return positions;
}

std::vector<std::string> Columns::sample(std::size_t position) const {
  constexpr std::size_t kSampledCells = 20'000;
  if (!firstRows_) {
    firstRows_.emplace();
    std::size_t cells = 0;
    for (Rows rows = header_.fork(); cells < kSampledCells && rows.next(); cells += rows.cells().size()) {
      firstRows_->emplace_back(rows.cells().begin(), rows.cells().end());
    }
  }
  std::vector<std::string> values;
  for (const std::vector<std::string>& row : *firstRows_) {
    if (position < row.size() && !row[position].empty() && !isMissing(row[position])) values.push_back(row[position]);
  }
  return values;
}

}  // namespace cglad::io
