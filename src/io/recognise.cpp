#include "io/recognise.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "base/text.h"
#include "io/formats/formats.h"
#include "io/frr/printout.h"
#include "io/import/avoided_names.h"
#include "io/native/native.h"
#include "io/text/scanner.h"
#include "io/text/words.h"
#include "io/xml/xml.h"

namespace cglad::io {
namespace {

enum class Syntax : std::uint8_t { Json, Xml, Gml, Sndlib, Repetita, Workbook, Pyntm, Frr, Table };
enum class JsonFormat : std::uint8_t { Native, NodeLink, NetJson, Meshviewer, Frr };

/// Keys such as `Creator "yEd"` may come before the graph.
bool isGml(const Source& source) {
  Scanner scanner(source, "[");
  for (int line = 0; line < 10 && !scanner.atEnd(); ++line) {
    if (scanner.accept("graph") && scanner.peek() == "[") return true;
    if (scanner.accept("Creator") && scanner.peek().starts_with('"')) {
      scanner.quoted();
    } else {
      scanner.restOfLine();
    }
  }
  return false;
}

Syntax syntaxOf(const Source& source) {
  if (source.isWorkbook()) return Syntax::Workbook;
  if (frr::isPrintout(source)) return Syntax::Frr;
  const std::string_view text = trimmed(source.text());
  if (text.starts_with('{') || (text.starts_with('[') && text.ends_with(']'))) return Syntax::Json;
  if (text.starts_with('<')) return Syntax::Xml;
  if (text.starts_with("```") || ((text.starts_with("//") || text.starts_with("/*")) && text.ends_with('}'))) {
    const std::size_t offset = source.offsetOf(text);
    source.refuse(offset, fmt::format("{} is a comment or a code fence; remove it", source.excerpt(offset)));
  }
  Scanner scanner(source, "(");
  if (scanner.peek() == "?SNDlib") return Syntax::Sndlib;
  if (scanner.accept("NODES") || scanner.accept("DEMANDS") || scanner.accept("META")) {
    if (scanner.peek() == "(") return Syntax::Sndlib;
    if (!scanner.atLineStart() && scanner.restOfLine().find_first_of(",;") == std::string_view::npos &&
        scanner.peek() == "label") {
      return Syntax::Repetita;
    }
  }
  if (isPyntm(source)) return Syntax::Pyntm;
  return isGml(source) ? Syntax::Gml : Syntax::Table;
}

/// Whether an object of the list has one of the keys.
bool listHasKey(JsonDocument& document, std::string_view list, std::string_view keys) {
  bool found = false;
  const auto look = [&](const JsonValue& member) { found = found || isAmong(member.key(), keys); };
  const auto lookInto = [&](const JsonValue& item) {
    if (item.type() == JsonType::Object) item.forEachMember(look);
  };
  document.peek({{list, [&](const JsonValue& items) { items.forEachItem(lookInto); }}});
  return found;
}

JsonFormat formatOf(JsonDocument& document) {
  const auto hasKey = [&](std::string_view keys) {
    return std::ranges::any_of(document.keys(), [&](const JsonDocument::Key& key) { return isAmong(key.name, keys); });
  };
  if (hasKey("format commodities technologies")) return JsonFormat::Native;
  if (hasKey("directed multigraph graph edges")) return JsonFormat::NodeLink;
  if (hasKey("type")) return JsonFormat::NetJson;
  if (hasKey("ted") && !hasKey("nodes links")) return JsonFormat::Frr;
  if (std::ranges::none_of(document.keys(),
                           [](const JsonDocument::Key& key) { return resemblesNetworkKey(key.name); })) {
    document.source().refuse(
        fmt::format("this JSON has no \"links\", and is an unknown kind of file; save it as {}", kKnownFormats));
  }
  if (listHasKey(document, "nodes", "node_id")) return JsonFormat::Meshviewer;
  // Nodes and links alone are what D3 reads, unless the links speak our language.
  const bool isBare = document.keys().size() == 2 && hasKey("nodes") && hasKey("links");
  return isBare && !listHasKey(document, "links", "bidirectional technology") ? JsonFormat::NodeLink
                                                                              : JsonFormat::Native;
}

// A reader of links alone is not called for traffic, which leaves the importer to say that there is none.

void importJson(Importer& importer, JsonDocument& document, JsonFormat format) {
  if (format == JsonFormat::NodeLink) return readNodeLink(importer, document);
  if (!importer.wantsLinks()) return;
  if (format == JsonFormat::Frr) return readFrr(importer);
  format == JsonFormat::NetJson ? readNetJson(importer, document) : readMeshviewer(importer, document);
}

void importXml(Importer& importer) {
  pugi::xml_document document;
  const pugi::xml_node root = parseXml(importer.source(), document);
  const std::string_view name = root.name();
  if (name == "network") return readSndlibXml(importer, root);
  if (name != "graphml") {
    importer.source().refuse(
        offsetOf(root),
        fmt::format("the XML holds {}, an unknown kind of file: only GraphML and SNDlib are read{}", inQuotes(name),
                    lowered(name) == "html" ? "; download the raw file, not its web page" : ""));
  }
  if (importer.wantsLinks()) readGraphMl(importer, root);
}

void importText(Importer& importer, Syntax syntax) {
  if (syntax == Syntax::Xml) return importXml(importer);
  if (syntax == Syntax::Sndlib) return readSndlibNative(importer);
  if (syntax == Syntax::Repetita) return readRepetita(importer);
  if (syntax == Syntax::Workbook) return readWorkbook(importer);
  if (syntax == Syntax::Pyntm) return readPyntm(importer);
  if (syntax == Syntax::Table) return readCsv(importer);
  if (syntax == Syntax::Frr && !importer.wantsLinks())
    importer.source().refuse("FRR's databases hold no traffic; to read several of them, put them all into one file");
  if (importer.wantsLinks()) syntax == Syntax::Frr ? readFrr(importer) : readGml(importer);
}

/// `readNative` gives the network of a file in our own format.
Network readAny(Importer& importer, const std::function<Network(JsonDocument&)>& readNative) {
  const Syntax syntax = syntaxOf(importer.source());
  if (syntax == Syntax::Json && importer.wantsLinks() && importer.wantsTraffic()) {
    if (std::optional<Network> network = readNetworkInPieces(importer.source(), importer.reading()))
      return std::move(*network);
  }
  if (syntax != Syntax::Json) {
    importText(importer, syntax);
  } else {
    JsonDocument document(importer.source());
    const JsonFormat format = formatOf(document);
    if (format == JsonFormat::Native) return readNative(document);
    importJson(importer, document, format);
  }
  return importer.finish();
}

}  // namespace

Network readAnyNetwork(const Source& source, Reading& reading) {
  reading.notes.setFile(source.name());
  Importer importer(source, reading);
  Network network = readAny(
      importer, [&](JsonDocument& document) { return readNativeNetwork(document, reading, importer.wantsTraffic()); });
  warnOfLookalikeGroups(network, reading.notes);
  return network;
}

Network readAnyTraffic(const Source& source, Reading& reading, const NodeFinder& nodes) {
  Importer importer(source, reading, nodes);
  return readAny(importer, [&](JsonDocument& document) {
    readNativeTraffic(document, importer);
    return importer.finish();
  });
}

TechnologyTable readAnyTechnologies(const Source& source, Reading& reading) {
  reading.notes.setFile(source.name());
  const Syntax syntax = syntaxOf(source);
  if (syntax == Syntax::Workbook) return readTechnologySheets(source, reading);
  if (syntax != Syntax::Json) return readTechnologyCsv(source, reading);
  JsonDocument document(source);
  return readNativeTechnologies(document, reading);
}

}  // namespace cglad::io
