#include <functional>
#include <string>
#include <utility>

#include "io/formats/formats.h"
#include "io/import/attributes.h"
#include "io/text/scanner.h"
#include "io/text/words.h"
#include "io/xml/entities.h"

namespace cglad::io {
namespace {

class GmlReader {
 public:
  explicit GmlReader(Importer& importer) : importer_(importer), scanner_(importer.source(), "[]") {}

  void read() {
    for (bool seenGraph = false; !scanner_.atEnd();) {
      const std::string_view name = key();
      if (name != "graph") {
        if (value() == "yFiles" && name == "Creator") isFromYed_ = true;
      } else if (std::exchange(seenGraph, true)) {
        importer_.source().refuse(offsetOf(name), "a second graph follows; keep one in each file");
      } else {
        list([&](std::string_view member) { readGraphMember(member); });
      }
    }
    // `directed` may stand after the edges.
    for (ImportedLink& link : importer_.links()) link.offerDirection(!directed_);
    importer_.dropRepeatedLinkIds();
  }

 private:
  [[nodiscard]] std::size_t offsetOf(std::string_view word) const { return importer_.source().offsetOf(word); }

  std::string_view key() {
    const std::string_view next = scanner_.peek();
    if (!next.empty() && (isDigit(next.front()) || next.find('"') != std::string_view::npos)) scanner_.refuse("a key");
    return scanner_.word("a key or a closing ]");
  }

  /// Calls `member` with each key, to read its value.
  void list(const std::function<void(std::string_view)>& member) {
    if (++depth_ > kDeepestNesting) importer_.source().refuse(offsetOf(scanner_.peek()), kTooDeep);
    scanner_.expect("[");
    while (!scanner_.accept("]")) member(key());
    --depth_;
  }

  std::string value() {
    if (scanner_.peek() == "[") {
      list([&](std::string_view) { value(); });
      return "[...]";
    }
    if (scanner_.peek().starts_with('"')) return withoutEntities(scanner_.quoted());
    // Otherwise a key that has lost its value would swallow the next key.
    if (scanner_.atLineStart() && !scanner_.atEnd() && scanner_.peek().front() > '9') scanner_.refuse("a value");
    return std::string(scanner_.word("a value"));
  }

  void readModule(Attributes& into, std::size_t offset) {
    std::string capacity;
    std::string cost;
    list([&](std::string_view name) {
      const std::string text = value();
      if (name == "capacity") capacity = text;
      if (name == "cost") cost = text;
    });
    into.addModule(capacity, cost, offset);
  }

  void readAttribute(Attributes& into, std::string_view name) {
    if (name == field::kUpgrades.key && scanner_.peek() == "[") return readModule(into, offsetOf(name));
    // With this, NetworkX marks a list of one.
    if (const std::string text = value(); text != "_networkx_list_start") into.add(name, text, offsetOf(name));
  }

  void readNode(std::size_t offset) {
    Attributes node(importer_, offset);
    list([&](std::string_view name) { readAttribute(node, name); });
    const bool isFrame = isFromYed_ && node.boolean("isgroup").value_or(false);
    Node stated = node.node(node.required("id"));
    isFrame ? importer_.addIfLinked(offset, std::move(stated), kFrames) : importer_.addNode(offset, std::move(stated));
  }

  void readEdge(std::size_t offset) {
    Attributes edge(importer_, offset);
    bool isDrawn = false;
    bool arrowAtSource = false;
    bool arrowAtTarget = false;
    list([&](std::string_view name) {
      if (!isFromYed_ || name != "graphics" || scanner_.peek() != "[") return readAttribute(edge, name);
      isDrawn = true;
      list([&](std::string_view detail) {
        const std::string shape = value();
        arrowAtSource = arrowAtSource || (detail == "sourceArrow" && shape != "none") ||
                        (detail == "arrow" && isAmong(shape, "first both"));
        arrowAtTarget = arrowAtTarget || (detail == "targetArrow" && shape != "none") ||
                        (detail == "arrow" && isAmong(shape, "last both"));
      });
    });
    std::string source = edge.required("source");
    ImportedLink link = edge.link(std::move(source), edge.required("target"));
    if (isDrawn && directed_) followArrowheads(link, arrowAtSource, arrowAtTarget, importer_.notes());
    importer_.addLink(std::move(link));
  }

  void readGraphMember(std::string_view name) {
    if (name == "node") {
      readNode(offsetOf(name));
    } else if (name == "edge") {
      readEdge(offsetOf(name));
    } else if (const std::string text = value(); name == "directed") {
      directed_ = importer_.source().at(offsetOf(name), [&] { return parseBoolean(name, text); });
    }
  }

  Importer& importer_;
  Scanner scanner_;
  std::size_t depth_ = 0;
  bool directed_ = false;
  bool isFromYed_ = false;
};

}  // namespace

void readGml(Importer& importer) { GmlReader(importer).read(); }

}  // namespace cglad::io
