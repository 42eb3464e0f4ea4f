// Finds the tables of a workbook. A sheet's name has the first word on what it holds, and its headers the second.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "base/text.h"
#include "io/formats/formats.h"
#include "io/formats/tables.h"
#include "io/table/columns.h"

namespace cglad::io {
namespace {

constexpr Note kOtherSheets{"ignored", "sheet", "sheets", "", NoteKind::Unread};
constexpr Note kHiddenSheets{"ignored", "hidden sheet", "hidden sheets", "", NoteKind::Unread};
constexpr Note kJoinedSheets{"joined the links of", "sheet", "sheets", ""};

enum class Content : std::uint8_t {
  Links,
  Traffic,
  Technologies,
  Nodes,
  LinksOrTraffic,  ///< It has a source and a target, and nothing else that tells.
  Unknown,         ///< It may be a matrix, which only the network's nodes can show.
};

std::optional<Content> contentByName(std::string_view name) {
  constexpr std::array<std::pair<Content, std::string_view>, 4> kWords{{
      {Content::Links, "link edge circuit trunk interface topology"},
      {Content::Traffic, "demand traffic commodity commodities flow tm requirement"},
      {Content::Technologies, "technology technologies tech media medium"},
      {Content::Nodes, "node site router device location pop vertices"},
  }};
  std::optional<Content> content;
  for (const auto& [kind, words] : kWords) {
    if (!hasWord(name, words)) continue;
    if (content) return std::nullopt;
    content = kind;
  }
  return content;
}

bool hasHeaderWord(const Rows& header, std::string_view words) {
  return std::ranges::any_of(header.cells(), [&](std::string_view cell) { return hasWord(cell, words); });
}

Content contentOfList(const Rows& header, std::string_view name, const InputOptions& options) {
  const std::optional<Content> byName = contentByName(name);
  // What each link carries today is neither more links nor a demand.
  if (byName == Content::Links && hasWord(name, "load utilisation utilization usage") &&
      !hasHeaderWord(header, "capacity speed bandwidth"))
    return Content::Unknown;
  if (byName == Content::Links || byName == Content::Traffic) return *byName;
  if (hasColumn(header, {"demand", "demand maxdelay"}, options) && !hasHeaderWord(header, "capacity"))
    return Content::Traffic;
  const Field ofLinks{"capacity", "capacity technology tech medium speed linkspeed bidirectional overhead",
                      field::kCapacity.looseNames, Dimension::Rate};
  if (hasColumn(header, ofLinks, options) || hasHeaderWord(header, "capacity")) return Content::Links;
  return hasHeaderWord(header, "demand traffic volume time") ? Content::Traffic : Content::LinksOrTraffic;
}

Content contentOfSheet(const Source& source, const Sheet& sheet, const InputOptions& options) {
  const std::optional<Content> byName = contentByName(sheet.name);
  if (const std::optional<Rows> header = findHeaderWithEnds(source, sheet, options))
    return contentOfList(*header, sheet.name, options);
  if (byName == Content::Links) return Content::Unknown;
  const std::optional<Rows> nodes = findNodeHeader(source, sheet, options);
  const bool hasPlaces =
      nodes && (hasColumn(*nodes, field::kLatitude, options) || hasColumn(*nodes, field::kTransit, options));
  if (nodes && (byName == Content::Nodes || (!byName && hasPlaces))) return Content::Nodes;
  if (byName != Content::Traffic && findTechnologyHeader(source, sheet, options)) return Content::Technologies;
  return Content::Unknown;
}

/// The visible sheets with anything on them, by what they hold.
class Sheets {
 public:
  Sheets(const Source& source, Reading& reading) {
    for (const Sheet& sheet : source.sheets()) {
      if (sheet.begin == sheet.end) continue;
      if (sheet.isHidden) {
        reading.notes.name(kHiddenSheets, sheet.name);
      } else {
        (*this)[contentOfSheet(source, sheet, reading.options)].push_back(&sheet);
      }
    }
  }
  std::vector<const Sheet*>& operator[](Content content) { return byContent_[content]; }

  /// If no sheet plainly holds `wanted`, the only one that may does.
  void settle(Content wanted, const Source& source) {
    std::vector<const Sheet*>& doubtful = (*this)[Content::LinksOrTraffic];
    if (!(*this)[wanted].empty() || doubtful.empty()) return;
    if (doubtful.size() > 1) {
      source.refuse(
          fmt::format("the sheets {} and {} could each hold links or traffic; call them Links and Demands, or "
                      "their columns capacity and demand",
                      inQuotes(doubtful[0]->name), inQuotes(doubtful[1]->name)));
    }
    std::swap((*this)[wanted], doubtful);
  }

 private:
  std::map<Content, std::vector<const Sheet*>> byContent_;
};

/// Two sheets with the same link are more likely two versions of the network than two parts of it.
void checkSheetsAreParts(Importer& importer, const std::vector<const Sheet*>& sheets) {
  std::map<std::pair<std::string_view, std::string_view>, const Sheet*> sheetOfLink;
  auto sheet = sheets.begin();
  for (const ImportedLink& link : importer.links()) {
    while (link.offset >= (*sheet)->end) ++sheet;
    const Sheet* first = sheetOfLink.try_emplace({link.spec.source, link.spec.target}, *sheet).first->second;
    if (first == *sheet) continue;
    importer.source().refuse(
        link.offset,
        fmt::format(
            "the sheet {} has a link from {} to {} too; hide the sheet that is not meant, or put all links on one",
            inQuotes(first->name), inQuotes(link.spec.source), inQuotes(link.spec.target)));
  }
  for (const Sheet* joined : sheets) importer.notes().name(kJoinedSheets, joined->name);
}

TechnologyTable technologiesOn(const std::vector<const Sheet*>& sheets, const Source& source, Reading& reading) {
  TechnologyTable all;
  for (const Sheet* sheet : sheets) {
    for (const auto& [name, stated] :
         readTechnologyTable(*findTechnologyHeader(source, *sheet, reading.options), reading)) {
      if (all.try_emplace(name, stated).first->second.capacity == stated.capacity) continue;
      source.refuse(
          sheet->begin,
          fmt::format("an earlier sheet gives technology {} another capacity; hide the sheet that is not meant",
                      inQuotes(name)));
    }
  }
  return all;
}

void readNetworkSheets(Importer& importer, Sheets& sheets) {
  const Source& source = importer.source();
  sheets.settle(Content::Links, source);
  const std::vector<const Sheet*>& links = sheets[Content::Links];
  if (links.empty()) {
    source.refuse(
        "no visible sheet holds links; give one the columns source, target and capacity, or name them with --column "
        "KEY=HEADER");
  }
  for (const Sheet* sheet : sheets[Content::Nodes])
    readNodeTable(importer, *findNodeHeader(source, *sheet, importer.options()));
  for (const Sheet* sheet : links) readLinkTable(importer, *findHeaderWithEnds(source, *sheet, importer.options()));
  if (links.size() > 1) checkSheetsAreParts(importer, links);

  // Where no link has a technology, a sheet with names and capacities is about something else.
  if (std::ranges::all_of(importer.links(), [](const ImportedLink& link) { return link.spec.technologies.empty(); })) {
    for (const Sheet* sheet : sheets[Content::Technologies]) importer.notes().name(kOtherSheets, sheet->name);
  } else {
    importer.reading().capacities.addTable(technologiesOn(sheets[Content::Technologies], source, importer.reading()),
                                           false);
  }
}

void noteSheetTakenForTraffic(Importer& importer, const Sheet& sheet) {
  importer.notes().warn(fmt::format("took the sheet {} for the traffic", inQuotes(sheet.name)));
}

/// A matrix may as well hold distances or capacities, so one whose name does not say traffic is the last resort.
void findMatrices(Importer& importer, Sheets& sheets) {
  std::vector<const Sheet*>& traffic = sheets[Content::Traffic];
  for (const bool needsName : {true, false}) {
    if (!needsName && !traffic.empty()) break;
    std::erase_if(sheets[Content::Unknown], [&](const Sheet* sheet) {
      const std::optional<Content> byName = contentByName(sheet->name);
      const bool isAboutLinks =
          byName == Content::Links ||
          hasWord(sheet->name,
                  "distance km length delay latency cost price tariff metric capacity capacities adjacency");
      if ((needsName ? byName != Content::Traffic : isAboutLinks) || !findTrafficTable(importer, *sheet)) return false;
      if (!needsName && importer.wantsLinks()) noteSheetTakenForTraffic(importer, *sheet);
      traffic.push_back(sheet);
      return true;
    });
  }
  std::ranges::sort(traffic);
}

void readTrafficSheets(Importer& importer, Sheets& sheets) {
  findMatrices(importer, sheets);
  const std::vector<const Sheet*>& traffic = sheets[Content::Traffic];
  const bool isGuess = traffic.empty() && importer.wantsLinks();
  sheets.settle(Content::Traffic, importer.source());
  if (isGuess && !traffic.empty()) noteSheetTakenForTraffic(importer, *traffic.front());
  for (const Sheet* sheet : traffic) {
    std::optional<TrafficTable> table = findTrafficTable(importer, *sheet);
    if (!table) importer.source().refuse(sheet->begin, "found no list or matrix of traffic on the sheet");
    readTrafficTable(importer, std::move(*table), traffic.size() > 1 ? sheet->name : "");
  }
  if (traffic.empty() && !importer.wantsLinks()) {
    importer.source().refuse(
        "no visible sheet holds traffic; give one the columns source, target and demand, or a matrix of the network's "
        "nodes");
  }
}

}  // namespace

void readWorkbook(Importer& importer) {
  Sheets sheets(importer.source(), importer.reading());
  if (importer.wantsLinks()) readNetworkSheets(importer, sheets);
  if (importer.wantsTraffic()) readTrafficSheets(importer, sheets);
  for (const Content content : {Content::LinksOrTraffic, Content::Unknown}) {
    for (const Sheet* sheet : sheets[content]) importer.notes().name(kOtherSheets, sheet->name);
  }
}

TechnologyTable readTechnologySheets(const Source& source, Reading& reading) {
  Sheets sheets(source, reading);
  if (sheets[Content::Technologies].empty())
    source.refuse("no visible sheet holds technologies; give one the columns id and capacity");
  return technologiesOn(sheets[Content::Technologies], source, reading);
}

}  // namespace cglad::io
