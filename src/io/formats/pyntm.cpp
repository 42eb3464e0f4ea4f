#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "io/formats/formats.h"
#include "io/formats/tables.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

/// The title that the line holds alone, with the delimiters and quotes that a spreadsheet adds; or nothing.
std::string_view pyntmTitleIn(std::string_view line) {
  constexpr std::string_view kAround = " \t,;|\"";
  line.remove_prefix(std::min(line.find_first_not_of(kAround), line.size()));
  const std::string_view title = trimmed(line.substr(0, line.find_last_not_of(kAround) + 1));
  return isAmong(title, "INTERFACES_TABLE NODES_TABLE DEMANDS_TABLE RSVP_LSP_TABLE") ? title : "";
}

std::string_view lineFrom(std::string_view text, std::size_t begin) {
  const std::string_view rest = text.substr(begin);
  return {rest.begin(), std::ranges::find_if(rest, isLineEnd)};
}

std::map<std::string_view, Sheet> pyntmSections(const Source& source) {
  const std::string_view text = source.text();
  std::map<std::string_view, Sheet> sections;
  Sheet* last = nullptr;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view line = lineFrom(text, at);
    if (const std::string_view title = pyntmTitleIn(line); !title.empty()) {
      if (last != nullptr) last->end = at;
      if (sections.contains(title)) source.refuse(at, fmt::format("{} stands twice; keep one", title));
      last = &(sections[title] = {std::string(title), at + line.size(), text.size()});
    }
    at += line.size() + 1;
  }
  return sections;
}

/// pyNTM documents tabs between the cells, but takes spaces too. Absent for a section with no rows.
template <class Find>
std::optional<Rows> pyntmHeader(const Source& source, const Sheet& section, const Find& find) {
  if (std::optional<Rows> header = find()) {
    const auto hasSpace = [](std::string_view cell) { return cell.find(' ') != std::string_view::npos; };
    if (header->delimiter() != '\t' || std::ranges::none_of(header->cells(), hasSpace)) return header;
  }
  Rows rows(source, section, ' ');
  return rows.next() ? std::optional(std::move(rows)) : std::nullopt;
}

/// pyNTM routes by `cost`.
void takeCostsForMetrics(Importer& importer) {
  for (ImportedLink& link : importer.links()) {
    if (!link.spec.metric && link.spec.cost) importer.offerMetric(link, *link.spec.cost);
  }
}

}  // namespace

bool isPyntm(const Source& source) {
  constexpr int kMostLinesAbove = 20;
  const std::string_view text = source.text();
  std::size_t at = 0;
  for (int lines = 0; lines < kMostLinesAbove && at < text.size(); ++lines) {
    const std::string_view line = lineFrom(text, at);
    if (!pyntmTitleIn(line).empty()) return true;
    at += line.size() + 1;
  }
  return false;
}

void readPyntm(Importer& importer) {
  const Source& source = importer.source();
  std::map<std::string_view, Sheet> sections = pyntmSections(source);
  const auto headerOf = [&](std::string_view title, auto find) {
    const Sheet& section = sections[title];
    return pyntmHeader(source, section, [&] { return find(source, section, importer.options()); });
  };
  if (importer.wantsLinks()) {
    if (auto header = headerOf("NODES_TABLE", findNodeHeader)) readNodeTable(importer, std::move(*header));
    if (auto header = headerOf("INTERFACES_TABLE", findHeaderWithEnds)) readLinkTable(importer, std::move(*header));
    takeCostsForMetrics(importer);
  }
  if (!importer.wantsTraffic()) return;
  if (auto header = headerOf("DEMANDS_TABLE", findHeaderWithEnds)) readTrafficTable(importer, {std::move(*header)});
  if (auto header = headerOf("RSVP_LSP_TABLE", findHeaderWithEnds); header && header->next()) {
    importer.notes().warn("ignored the RSVP LSPs, since routes are chosen freely", NoteKind::Dropped);
  }
}

}  // namespace cglad::io
