// The tables of nodes and of technologies.
#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>

#include "io/formats/tables.h"
#include "io/table/labels.h"
#include "io/table/table.h"
#include "model/checks.h"

namespace cglad::io {
namespace {

constexpr Note kOneCoordinate{"ignored the position of", "node", "nodes", " with only one coordinate",
                              NoteKind::Dropped};

namespace node_column {
enum : std::uint8_t { Id, Label, Transit, Latitude, Longitude, Address, Sid, MaxSegments, Members, Hears };
/// Of a site's code and its name, links may use either, so the one that is not the id is the label.
constexpr Field kOtherName{field::kLabel.key, field::kLabel.names, "nodename sitename node site code"};
constexpr std::array kFields{field::kNodeId,  kOtherName,      field::kTransit,     field::kLatitude, field::kLongitude,
                             field::kAddress, field::kNodeSid, field::kMaxSegments, field::kMembers,  field::kHears};
}  // namespace node_column

namespace technology_column {
enum : std::uint8_t { Id, Capacity, Modules, MostModules };
constexpr std::array kFields{field::kTechnologyId,
                             Field{.key = field::kCapacity.key,
                                   .names = field::kCapacity.names,
                                   .looseNames = field::kCapacity.looseNames,
                                   .dimension = Dimension::Rate,
                                   .isRequired = true,
                                   .isLimit = true},
                             field::kUpgrades, field::kMaxUpgrades};
}  // namespace technology_column

void forEachNode(Rows header, Reading& reading, const std::function<void(std::size_t, Node)>& visit) {
  using namespace node_column;
  Columns columns(header, kFields, reading);
  Table table(std::move(header), std::move(columns), reading);
  while (table.next()) {
    const std::optional<double> lat = table.number(Latitude);
    const std::optional<double> lon = table.number(Longitude);
    Node node{.id = std::string(table.text(Id)),
              .label = std::string(table.text(Label)),
              .transit = table.boolean(Transit).value_or(true),
              .address = std::string(table.stated(Address)),
              .sid = labelIn(table.stated(Sid)),
              .maxSegments = limitIn(table.stated(MaxSegments)),
              .members = namesIn(table.stated(Members)),
              .hears = namesIn(table.stated(Hears))};
    if (lat && lon) node.position = {*lat, *lon};
    if (lat.has_value() != lon.has_value()) reading.notes.count(kOneCoordinate);
    visit(table.rows().offset(), std::move(node));
  }
}

}  // namespace

std::optional<Rows> findNodeHeader(const Source& source, const Sheet& sheet, const InputOptions& options) {
  // A title such as "Sites" looks like the header of a single column, so a wider one goes first.
  const auto isHeader = [&](const Rows& row) { return isHeaderOf(row, node_column::kFields, options); };
  const auto isWideHeader = [&](const Rows& row) { return isHeader(row) && row.filledCells() > 1; };
  std::optional<Rows> header = Rows::findHeader(source, sheet, isWideHeader);
  return header ? std::move(header) : Rows::findHeader(source, sheet, isHeader);
}

void readNodeTable(Importer& importer, Rows header) {
  forEachNode(std::move(header), importer.reading(), [&](std::size_t offset, Node node) {
    if (isTotal(node.id) && !node.position) {
      importer.addIfLinked(offset, std::move(node), kTotals);
    } else {
      importer.addNode(offset, std::move(node));
    }
  });
}

void readNodeFile(const Source& source, Reading& reading) {
  reading.notes.setFile(source.name());
  std::optional<Rows> header =
      source.isWorkbook() ? std::nullopt : findNodeHeader(source, source.whole(), reading.options);
  if (!header) source.refuse("found no CSV table of nodes; give it a column id, or name that with --column id=HEADER");
  // A builder of its own refuses a faulty node while its line is known.
  NetworkBuilder checker;
  forEachNode(std::move(*header), reading, [&](std::size_t offset, Node node) {
    if (isTotal(node.id) && !node.position) return reading.notes.count(kTotals, node.id);
    reading.givenNodes.push_back(node);
    node.position.reset();
    source.at(offset, [&] { checker.addNode(std::move(node)); });
  });
}

void addGivenNodes(Importer& importer) {
  for (Node& node : std::exchange(importer.reading().givenNodes, {})) importer.addNode(0, std::move(node));
}

std::optional<Rows> findTechnologyHeader(const Source& source, const Sheet& sheet, const InputOptions& options) {
  return Rows::findHeader(source, sheet,
                          [&](const Rows& row) { return isHeaderOf(row, technology_column::kFields, options); });
}

TechnologyTable readTechnologyTable(Rows header, Reading& reading) {
  using namespace technology_column;
  Columns columns(header, kFields, reading);
  Table table(std::move(header), std::move(columns), reading);
  TechnologyTable technologies;
  while (table.next()) {
    const std::string_view id = table.text(Id);
    const std::optional<double> capacity = table.number(Capacity);
    const StatedTechnology stated{capacity, table.upgrades(Modules, MostModules)};
    table.rows().source().at(table.rows().offset(), [&] {
      const Element element("technologies", technologies.size(), id);
      element.checkLimit("capacity", capacity.value_or(0));
      if (!technologies.emplace(id, stated).second) element.refuse("the id is repeated; keep one row for it");
    });
  }
  return technologies;
}

}  // namespace cglad::io
