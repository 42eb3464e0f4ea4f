#include "io/table/numbers.h"

#include <fmt/format.h>

#include <utility>

#include "base/text.h"
#include "io/import/headers.h"

namespace cglad::io {
namespace {

constexpr Note kAsThousands{"read", "number", "numbers", " as having a thousands separator (see --decimal)"};
constexpr Note kAsDecimals{"read", "number", "numbers", " as having three decimals (see --decimal)"};

}  // namespace

Numbers::Numbers(const Rows& rows, std::vector<std::size_t> columns, Reading& reading)
    : rows_(rows),
      start_(rows.fork()),
      columns_(std::move(columns)),
      statedMark_(reading.options.decimal.empty() ? '\0' : (reading.options.decimal == "comma" ? ',' : '.')),
      reading_(reading) {}

Numbers::Evidence Numbers::gatherEvidence() const {
  // Between commas, only a quoted cell can hold another.
  if (rows_.delimiter() == ',' && rows_.source().text().find('"') == std::string_view::npos) return {};
  Evidence evidence;
  for (Rows rows = start_.fork(); rows.next();) {
    for (std::size_t i = 0; i < columns_.size() && columns_[i] < rows.cells().size(); ++i) {
      if (rows.isStoredNumber(rows.cell(columns_[i]))) continue;
      const char mark = marksOf(rows.cell(columns_[i])).decimal;
      evidence.point = evidence.point || mark == '.';
      evidence.comma = evidence.comma || mark == ',';
    }
  }
  return evidence;
}

char Numbers::settle(const Field& field, std::string_view cell, char doubtful) {
  if (!evidence_) evidence_ = gatherEvidence();
  const auto [point, comma] = *evidence_;
  // Between commas, a decimal comma is as likely a slip as a habit, and proves nothing about a point.
  if (point != comma && !(comma && doubtful == '.' && rows_.delimiter() == ',')) {
    const char mark = point ? '.' : ',';
    if (mark != doubtful) reading_.notes.count(kAsThousands, cell);
    return mark;
  }
  if (!point && !comma && doubtful == (rows_.delimiter() == ';' ? ',' : '.')) {
    if (rows_.delimiter() != ',') reading_.notes.count(kAsDecimals, cell);
    return doubtful;
  }
  if (field.fits == fitsMetric) {
    // Metrics are mostly whole numbers.
    reading_.notes.count(kAsThousands, cell);
    return doubtful == ',' ? '.' : ',';
  }
  rows_.refuse(
      fmt::format("{} is {}, which is ambiguous: the {} may mark decimals or thousands; give --decimal point "
                  "or --decimal comma",
                  field.key, inQuotes(cell), doubtful == ',' ? "comma" : "point"));
}

double Numbers::read(const Field& field, std::string_view cell, std::optional<Unit> unit) {
  if (cell.starts_with('#')) rows_.checkIsValue(field.key, cell);
  char mark = rows_.isStoredNumber(cell) ? '.' : statedMark_;
  if (mark == '\0') {
    const Marks marks = marksOf(cell);
    mark = marks.doubtful != '\0' ? settle(field, cell, marks.doubtful) : (marks.decimal == ',' ? ',' : '.');
  }
  try {
    return reading_.noted(field.key, *field.dimension, parseQuantity(field.key, cell, *field.dimension, unit, mark));
  } catch (const InputError& error) {
    rows_.refuse(withWayOut(error.what(), field));
  }
}

}  // namespace cglad::io
