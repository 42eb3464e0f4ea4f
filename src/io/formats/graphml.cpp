#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/text.h"
#include "io/formats/formats.h"
#include "io/import/attributes.h"
#include "io/text/words.h"
#include "io/xml/xml.h"

namespace cglad::io {
namespace {

pugi::xml_node descendant(pugi::xml_node element, std::string_view name) {
  return element.find_node([&](pugi::xml_node node) { return node.name() == name; });
}

/// yEd keeps a label that was emptied, before the one that is shown.
std::string_view drawnLabel(pugi::xml_node data) {
  const auto textOf = [](pugi::xml_node node) { return trimmed(node.text().get()); };
  return textOf(data.find_node(
      [&](pugi::xml_node node) { return std::string_view(node.name()) == "NodeLabel" && !textOf(node).empty(); }));
}

class GraphMlReader {
 public:
  GraphMlReader(Importer& importer, pugi::xml_node root) : importer_(importer), source_(importer.source()) {
    for (const pugi::xml_node key : root.children("key")) {
      const std::string_view id = requiredAttribute(source_, key, "id");
      names_[id] = key.attribute("attr.name").as_string(key.attribute("id").value());
      if (!key.child("default").empty()) withDefault_.push_back(key);
    }
    if (withDefault_.size() > kMostDefaults) {
      source_.refuse(offsetOf(withDefault_.back()), fmt::format("more than {} keys have a default", kMostDefaults));
    }
  }

  /// A node or an edge may hold a graph, as the groups of yEd do.
  void readGraph(pugi::xml_node graph, bool directed) {
    const std::string_view edgeDefault = graph.attribute("edgedefault").as_string(directed ? "directed" : "undirected");
    if (!isAmong(edgeDefault, "directed undirected")) {
      source_.refuse(offsetOf(graph),
                     fmt::format("edgedefault is {}; write directed or undirected", inQuotes(edgeDefault)));
    }
    directed = edgeDefault == "directed";
    for (const pugi::xml_node element : graph.children()) {
      const std::string_view kind = element.name();
      if (kind == "node") {
        readNode(element);
      } else if (kind == "edge") {
        readEdge(element, directed);
      } else if (kind == "hyperedge") {
        source_.refuse(offsetOf(element), "a hyperedge cannot be read; write it as edges that share a technology");
      }
      for (const pugi::xml_node inner : element.children("graph")) readGraph(inner, directed);
    }
  }

 private:
  /// Each default is copied to every element, so their number must be small.
  static constexpr std::size_t kMostDefaults = 1000;

  Attributes attributesOf(pugi::xml_node element) {
    Attributes attributes(importer_, offsetOf(element));
    std::set<std::string_view> stated;
    for (const pugi::xml_node data : element.children("data")) {
      const std::string_view key = requiredAttribute(source_, data, "key");
      const auto name = names_.find(key);
      stated.insert(name == names_.end() ? key : name->second);
      attributes.add(name == names_.end() ? key : name->second, trimmed(data.text().get()), offsetOf(data));
      // yEd keeps a node's label within its drawing.
      attributes.add("name", drawnLabel(data), offsetOf(data));
    }
    for (const pugi::xml_node key : withDefault_) {
      const std::string_view id = key.attribute("id").value();
      const std::string_view scope = key.attribute("for").as_string("all");
      // NetworkX declares an attribute once for each type of value that it has, each time with the default.
      if ((scope != "all" && scope != element.name()) || !stated.insert(names_[id]).second) continue;
      attributes.add(names_[id], trimmed(key.child("default").text().get()), offsetOf(key));
    }
    return attributes;
  }

  void readNode(pugi::xml_node element) {
    Node node = attributesOf(element).node(std::string(requiredAttribute(source_, element, "id")));
    if (element.attribute("yfiles.foldertype").empty()) {
      importer_.addNode(offsetOf(element), std::move(node));
    } else {
      importer_.addIfLinked(offsetOf(element), std::move(node), kFrames);
    }
  }

  void readEdge(pugi::xml_node edge, bool directed) {
    if (const pugi::xml_attribute own = edge.attribute("directed"); !own.empty()) {
      directed = source_.at(offsetOf(edge), [&] { return parseBoolean("directed", own.value()); });
    }
    std::string source(requiredAttribute(source_, edge, "source"));
    std::string target(requiredAttribute(source_, edge, "target"));
    ImportedLink link = attributesOf(edge).link(std::move(source), std::move(target));
    link.offerDirection(saysTwoWay(edge.attribute("type").value()));
    // yEd calls every graph directed, whatever is drawn.
    for (const pugi::xml_node data : edge.children("data")) {
      const pugi::xml_node arrows = descendant(data, "Arrows");
      const auto hasHead = [&](const char* end) {
        return std::string_view(arrows.attribute(end).as_string("none")) != "none";
      };
      if (directed && !arrows.empty()) followArrowheads(link, hasHead("source"), hasHead("target"), importer_.notes());
    }
    link.offerDirection(!directed);
    if (link.spec.id.empty()) link.spec.id = edge.attribute("id").value();
    importer_.addLink(std::move(link));
  }

  Importer& importer_;
  const Source& source_;
  std::map<std::string_view, std::string_view> names_;
  std::vector<pugi::xml_node> withDefault_;
};

}  // namespace

void readGraphMl(Importer& importer, pugi::xml_node root) {
  const pugi::xml_node graph = root.child("graph");
  if (const pugi::xml_node second = graph.next_sibling("graph"); !second.empty()) {
    importer.source().refuse(offsetOf(second), "a second graph follows; keep one in each file");
  }
  if (!graph.empty() && graph.attribute("edgedefault").empty()) {
    importer.notes().warn("took the edges to be undirected, since the graph has no edgedefault");
  }
  GraphMlReader(importer, root).readGraph(graph, false);
  importer.dropRepeatedLinkIds();
}

}  // namespace cglad::io
