#include "io/formats/matrix.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/text.h"
#include "io/table/labels.h"
#include "io/table/table.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

/// The corner may give the unit, alone or as in `Demand (Gbit/s)`.
std::optional<Unit> unitInCorner(std::string_view corner) {
  for (const std::string_view word : split(corner, " ()[]")) {
    if (const auto unit = findUnit(Dimension::Rate, word); unit && word.size() > 2) return unit;
  }
  return unitAmongWords(corner, Dimension::Rate);
}

/// Whether the corner says that the rows are the targets. In `To \ From` the rows come first, unless an arrow or the
/// word "rows" says otherwise. A word alone names the rows too, as pandas writes it.
bool rowsAreTargets(std::string_view corner, Notes& notes) {
  constexpr std::string_view kFrom = "from source src origin ingress sender tx von quelle";
  constexpr std::string_view kTo = "to target dst dest destination sink egress receiver rx nach ziel";
  std::vector<std::string> sides;
  for (const std::string_view part : split(corner, "\\/|;,")) {
    std::string words(part);
    std::ranges::replace_if(words, [](char letter) { return static_cast<signed char>(letter) < 0; }, ' ');
    for (const std::string& word : wordsOf(words)) {
      if (!hasWord(word, kFrom) && !hasWord(word, kTo)) continue;
      const bool isOfRows = (part.find("\u2193") != std::string_view::npos || hasWord(words, "row")) &&
                            part.find("\u2192") == std::string_view::npos && !hasWord(words, "column col");
      sides.insert(isOfRows ? sides.begin() : sides.end(), word);
    }
  }
  if (sides.empty() || !hasWord(sides.front(), kTo)) return false;
  if (sides.size() > 1) return true;
  // `Traffic to` leads into the names on top, and `Egress` alone says what was measured.
  if (wordsOf(corner).size() > 1 && isAmong(sides.front(), "to nach")) return false;
  if (isAmong(sides.front(), "egress rx")) return false;
  notes.warn(fmt::format(
      "took the matrix's rows for the targets, since its corner is {}; if they are the sources, write From \\ To there",
      inQuotes(corner)));
  return true;
}

/// pandas calls its totals `All`.
bool isMargin(std::string_view label, const TrafficImporter& traffic) {
  return (isTotal(label) || equalsLowered(label, "all")) && !traffic.knows(label);
}

bool isNoTraffic(std::string_view cell) { return cell.empty() || cell == "0" || isDash(cell) || isMissing(cell); }

std::size_t firstFilled(const Rows& row) {
  return static_cast<std::size_t>(std::ranges::find_if_not(row.cells(), &std::string_view::empty) -
                                  row.cells().begin());
}

NodeIndex nodeOnce(TrafficImporter& traffic, const Rows& row, std::string_view name, std::vector<bool>& seen) {
  const NodeIndex node = traffic.node(row.offset(), name);
  if (seen[node])
    row.refuse(fmt::format("the matrix has {} twice; keep one row and one column for it", inQuotes(name)));
  seen[node] = true;
  return node;
}

}  // namespace

double shareOfNodes(const Rows& row, const TrafficImporter& traffic) {
  double filled = 0;
  double known = 0;
  for (std::size_t column = 1; column < row.cells().size(); ++column) {
    if (row.cell(column).empty() || isMargin(row.cell(column), traffic)) continue;
    ++filled;
    if (traffic.knows(row.cell(column))) ++known;
  }
  return filled == 0 ? 0 : known / filled;
}

bool isMatrixHeader(const Rows& row, const TrafficImporter& traffic) {
  // A node or a number in the corner shows a row of data, in a table that lacks its header.
  const std::string_view corner = row.cell(0);
  if (traffic.knows(corner) ||
      (!corner.empty() && corner.find_first_not_of("0123456789.,+-eE") == std::string_view::npos)) {
    return false;
  }
  Rows below = row.fork();
  const std::string_view firstSource = below.next() ? below.cell(0) : "";
  if (corner.empty()) return shareOfNodes(row, traffic) >= 0.5 || traffic.knows(firstSource);
  return shareOfNodes(row, traffic) >= 0.5 && row.cells().size() > 2 && !firstSource.empty();
}

void readMatrix(Importer& importer, Rows rows) {
  TrafficImporter& traffic = importer.traffic();
  traffic.expectBothWays();
  noteTitleRows(rows, importer.notes());
  Rows below = rows.fork();
  const std::size_t side = std::min(below.next() ? firstFilled(below) : 0, firstFilled(rows));
  const std::optional<Unit> unit = unitInCorner(rows.cell(side));
  const bool isTurned = rowsAreTargets(rows.cell(side), importer.notes());

  std::vector<std::optional<NodeIndex>> nodesOnTop(rows.cells().size());
  std::vector<bool> isTotalColumn(nodesOnTop.size());
  std::vector<std::size_t> columns;
  std::vector<bool> seen(traffic.nodes().network().nodes().size());
  for (std::size_t column = side + 1; column < nodesOnTop.size(); ++column) {
    isTotalColumn[column] = isMargin(rows.cell(column), traffic);
    if (isTotalColumn[column]) importer.notes().count(kTotals, rows.cell(column));
    if (rows.cell(column).empty() || isTotalColumn[column]) continue;
    nodesOnTop[column] = nodeOnce(traffic, rows, rows.cell(column), seen);
    columns.push_back(column);
  }

  Numbers numbers(rows, columns, importer.reading());
  seen.assign(seen.size(), false);
  while (rows.next()) {
    if (isMargin(rows.cell(side), traffic)) {
      importer.notes().count(kTotals, rows.cell(side));
      continue;
    }
    rows.checkWidth(nodesOnTop.size());
    if (rows.cell(side).empty()) rows.refuse("the row of the matrix has no node; name one in front");
    const NodeIndex inFront = nodeOnce(traffic, rows, rows.cell(side), seen);
    for (std::size_t column = 0; column < rows.cells().size(); ++column) {
      const std::string_view cell = rows.cell(column);
      if (column == side || isNoTraffic(cell) || isTotalColumn[column]) continue;
      if (!nodesOnTop[column])
        rows.refuse(fmt::format("{} stands in a column with no node; name one on top", inQuotes(cell)));
      if (nodesOnTop[column] == inFront && isAmong(cell, "x X")) continue;
      Commodity commodity{inFront, *nodesOnTop[column], numbers.read(field::kDemand, cell, unit)};
      if (isTurned) std::swap(commodity.source, commodity.target);
      if (commodity.demand != 0) traffic.add(rows.offset(), commodity);
    }
  }
}

}  // namespace cglad::io
