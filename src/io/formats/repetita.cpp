#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <functional>
#include <string>
#include <vector>

#include "base/text.h"
#include "io/formats/formats.h"
#include "io/text/scanner.h"
#include "io/text/words.h"
#include "io/units/quantity.h"
#include "model/rules.h"

namespace cglad::io {
namespace {

using Row = std::vector<std::string_view>;

class RepetitaReader {
 public:
  explicit RepetitaReader(Importer& importer)
      : importer_(importer), source_(importer.source()), scanner_(source_, "") {}

  void read() {
    if (scanner_.peek() == "NODES") readGraph();
    if (scanner_.peek() == "DEMANDS") readDemands();
    if (!scanner_.atEnd()) scanner_.refuse("the end of the file");
  }

 private:
  [[noreturn]] void refuse(std::string_view word, std::string_view cause) const {
    source_.refuse(source_.offsetOf(word), cause);
  }

  void readRow(Row& row, std::size_t width) {
    row.clear();
    do {
      row.push_back(scanner_.word("a row"));
    } while (!scanner_.atLineStart() && row.size() <= width);
    if (row.size() != width) {
      refuse(row.front(), fmt::format("the row {} does not have its {} fields; a label may hold no spaces",
                                      source_.excerpt(source_.offsetOf(row.front())), width));
    }
  }

  [[nodiscard]] std::size_t indexIn(std::string_view word, std::size_t size, std::string_view what) const {
    std::size_t index = 0;
    const auto [end, error] = std::from_chars(word.begin(), word.end(), index);
    if (error != std::errc() || end != word.end() || index >= size) {
      refuse(word, fmt::format("{} is not a {}, which is a whole number below {}", inQuotes(word), what, size));
    }
    return index;
  }

  [[nodiscard]] double numberIn(std::string_view key, std::string_view word) const {
    return source_.at(source_.offsetOf(word), [&] { return parseQuantity(key, word, Dimension::None).value; });
  }

  /// `bw` and `delay` have no unit, which matters where another file has one.
  [[nodiscard]] double quantityIn(const Field& field, std::string_view key, std::string_view word) const {
    return importer_.reading().noted(field.key, *field.dimension, {numberIn(key, word)});
  }

  /// `TITLE count`, a line of column names, and the rows. Nothing is reserved on the word of the count.
  void readSection(std::string_view title, std::string_view what, std::size_t most, std::string_view columns,
                   const std::function<void(const Row&)>& add) {
    scanner_.expect(title);
    const std::string_view stated = scanner_.word("a count");
    const std::size_t count = indexIn(stated, SIZE_MAX, "count");
    if (count > most) refuse(stated, fmt::format("more than the limit of {} {}", fmt::group_digits(most), what));
    const Row names = split(columns, " ");
    if (count > 0 || scanner_.peek() == names.front()) {
      for (const std::string_view name : names) scanner_.expect(name);
    }
    std::size_t rows = 0;
    for (Row row; !scanner_.atEnd() && !isAmong(scanner_.peek(), "EDGES DEMANDS"); ++rows) {
      readRow(row, names.size());
      if (rows < count) add(row);
    }
    if (rows != count) {
      refuse(stated, fmt::format("{} {} is followed by {}; mend the count, or fetch the whole file", title, count,
                                 counted(rows, "row", "rows")));
    }
  }

  void readGraph() {
    std::size_t nodes = 0;
    readSection("NODES", "nodes", kMostNodes, "label x y", [&](const Row& row) {
      Node node{.id = std::to_string(nodes++), .label = std::string(row[0])};
      const Position position{.lat = numberIn("y", row[2]), .lon = numberIn("x", row[1])};
      if (position.lat != 0 || position.lon != 0) node.position = position;
      if (importer_.wantsLinks()) importer_.addNode(source_.offsetOf(row[0]), std::move(node));
    });
    readSection("EDGES", "links", kMostLinks, "label src dest weight bw delay", [&](const Row& row) {
      if (!importer_.wantsLinks()) return;
      ImportedLink link{.offset = source_.offsetOf(row[0])};
      link.spec.id = row[0];
      link.spec.source = std::to_string(indexIn(row[1], nodes, "node's row"));
      link.spec.target = std::to_string(indexIn(row[2], nodes, "node's row"));
      link.capacity = quantityIn(field::kCapacity, "bw", row[4]);
      link.delay = quantityIn(field::kDelay, "delay", row[5]);
      const std::optional<Quantity> weight = findQuantity(row[3], Dimension::None);
      if (!weight && !importer_.options().columns.contains("metric")) {
        importer_.source().refuse(link.offset, withWayOut(whyUnfit(row[3], field::kMetric), field::kMetric));
      }
      if (weight) importer_.offerMetric(link, weight->value);
      importer_.addLink(std::move(link));
    });
    importer_.dropRepeatedLinkIds();
  }

  void readDemands() {
    TrafficImporter& traffic = importer_.traffic();
    const auto nodeAt = [&](std::string_view word) {
      return static_cast<NodeIndex>(indexIn(word, traffic.nodes().network().nodes().size(), "node's row"));
    };
    readSection("DEMANDS", "commodities", kMostCommodities, "label src dest bw", [&](const Row& row) {
      if (!importer_.wantsTraffic()) return;
      traffic.addNamed(source_.offsetOf(row[0]),
                       {nodeAt(row[1]), nodeAt(row[2]), quantityIn(field::kDemand, "bw", row[3])}, row[0]);
    });
  }

  Importer& importer_;
  const Source& source_;
  Scanner scanner_;
};

}  // namespace

void readRepetita(Importer& importer) { RepetitaReader(importer).read(); }

}  // namespace cglad::io
