#include <charconv>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "io/formats/formats.h"
#include "io/import/attributes.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr Note kKeys{"ignored", "key", "keys", " of the file", NoteKind::Unread};

/// TopoHub's: `{source: {target: demand}}`.
void readDemands(Importer& importer, const JsonValue& demands) {
  TrafficImporter& traffic = importer.traffic();
  traffic.expectBothWays();
  demands.forEachMember([&](const JsonValue& row) {
    const NodeIndex source = traffic.node(row.offset(), row.key());
    row.forEachMember([&](const JsonValue& demand) {
      const double amount = importer.reading().noted(field::kDemand.key, Dimension::Rate, {demand.number()});
      traffic.add(demand.offset(), {source, traffic.node(demand.offset(), demand.key()), amount});
    });
  });
}

/// In TopoHub's files `pos` is longitude and latitude; in others it is a drawing's.
bool isFromTopoHub(JsonDocument& document) {
  bool found = false;
  const auto look = [&](const JsonValue& member) { found = found || isAmong(member.key(), "demands stats"); };
  document.peek({{"graph", [&](const JsonValue& graph) {
                    if (graph.type() == JsonType::Object) graph.forEachMember(look);
                  }}});
  return found;
}

/// Up to version 1, NetworkX wrote the ends as positions in the list of nodes, and at first `graph` as a list.
void resolvePositions(Importer& importer, JsonDocument& document, const std::vector<std::string>& ids) {
  const std::unordered_set<std::string_view> known(ids.begin(), ids.end());
  std::vector<std::pair<std::string*, std::size_t>> ends;
  bool allAreIds = true;
  bool anyWouldChange = false;
  for (ImportedLink& link : importer.links()) {
    for (std::string* end : {&link.spec.source, &link.spec.target}) {
      std::size_t position = ids.size();
      std::from_chars(end->data(), end->data() + end->size(), position);
      if (position >= ids.size() || std::to_string(position) != *end) return;
      ends.emplace_back(end, position);
      allAreIds = allAreIds && known.contains(*end);
      anyWouldChange = anyWouldChange || ids[position] != *end;
    }
  }
  if (!anyWouldChange) return;
  bool isOldStyle = false;
  document.peek({{"graph", [&](const JsonValue& graph) { isOldStyle = graph.type() == JsonType::Array; }}});
  if (allAreIds && !isOldStyle) return;
  for (const auto& [end, position] : ends) *end = ids[position];
  importer.notes().warn("took the links' ends for positions in the list of nodes, counting from 0");
}

/// Gives its id.
std::string readListedNode(Importer& importer, const JsonValue& object, std::size_t position, bool posIsDegrees) {
  Attributes attributes(importer, object);
  if (posIsDegrees) {
    if (const auto pos = attributes.all("pos"); pos.size() == 2) {
      attributes.add("longitude", pos[0], object.offset());
      attributes.add("latitude", pos[1], object.offset());
    }
  }
  // Links name a node with no id by its position.
  std::string id = attributes.text("id").value_or(std::to_string(position));
  importer.addNode(object.offset(), attributes.node(id));
  return id;
}

void readGraph(Importer& importer, JsonDocument& document) {
  if (document.has("links") && document.has("edges")) {
    importer.source().refuse("the file has both \"links\" and \"edges\"; keep one");
  }
  if (!document.has("links") && !document.has("edges") && (document.has("adjacency") || document.has("elements"))) {
    importer.source().refuse(
        "this graph has no \"links\" or \"edges\", and is an unknown kind of file; save it with NetworkX's "
        "node_link_data");
  }
  if (!document.has("directed")) {
    importer.notes().warn("read as an undirected node-link graph; if links lead one way, add \"directed\": true");
  }
  for (const JsonDocument::Key& key : document.keys()) {
    if (!isAmong(key.name, "directed multigraph graph nodes links edges")) importer.notes().name(kKeys, key.name);
  }
  const bool posIsDegrees = isFromTopoHub(document);
  bool directed = false;
  std::vector<std::string> ids;
  const auto addNode = [&](const JsonValue& object) {
    ids.push_back(readListedNode(importer, object, ids.size(), posIsDegrees));
  };
  const auto addLink = [&](const JsonValue& object) {
    Attributes attributes(importer, object);
    std::string source = attributes.end(field::kSource);
    ImportedLink link = attributes.link(std::move(source), attributes.end(field::kTarget));
    link.offerDirection(!directed);
    importer.addLink(std::move(link));
  };
  document.read(
      {{"directed", [&](const JsonValue& value) { directed = value.boolean(); }},
       {"nodes", [&](const JsonValue& list) { list.forEachItem(addNode); }},
       {document.has("edges") ? "edges" : "links", [&](const JsonValue& list) { list.forEachItem(addLink); }}});
  resolvePositions(importer, document, ids);
  importer.dropRepeatedLinkIds();
}

}  // namespace

void readNodeLink(Importer& importer, JsonDocument& document) {
  if (importer.wantsLinks()) readGraph(importer, document);
  if (!importer.wantsTraffic()) return;
  document.peek({{"graph", [&](const JsonValue& graph) {
                    if (graph.type() != JsonType::Object) return;
                    graph.forEachMember([&](const JsonValue& member) {
                      if (member.key() == "demands" && !member.isNull()) readDemands(importer, member);
                    });
                  }}});
}

}  // namespace cglad::io
