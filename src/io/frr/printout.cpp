#include "io/frr/printout.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/text/words.h"

namespace cglad::io::frr {
namespace {

constexpr std::string_view kCommands = "`show isis mpls-te database json` or `show ip ospf mpls-te database json`";
constexpr std::string_view kHostNamesHeader = "Level  System ID      Dynamic Hostname";

constexpr std::size_t kNowhere = std::string_view::npos;

bool mentions(std::string_view text, std::string_view part) { return text.find(part) != kNowhere; }

/// Any other file may be of gigabytes, so only this much of it is searched.
std::string_view headOf(const Source& source) { return source.text().substr(0, std::size_t{1} << 16U); }

/// The next place at which `part` begins a line.
std::size_t nextLineWith(std::string_view text, std::string_view part, std::size_t from) {
  for (std::size_t at = text.find(part, from); at != kNowhere; at = text.find(part, at + 1)) {
    const std::size_t before = text.substr(0, at).find_last_not_of(" \t");
    if (before == kNowhere || isLineEnd(text[before])) return at;
  }
  return kNowhere;
}

std::size_t nextObject(std::string_view text, std::size_t from) { return nextLineWith(text, "{", from); }

/// Within a line, FRR's words may be a name or a description in any other file.
bool says(std::string_view text, std::string_view words) { return nextLineWith(text, words, 0) != kNowhere; }

/// Just past the brace that closes the object, or the end of a text that was cut short.
std::size_t endOfObject(std::string_view text, std::size_t begin) {
  std::size_t depth = 0;
  bool isQuoted = false;
  for (std::size_t at = begin; at < text.size(); ++at) {
    if (isQuoted && text[at] == '\\') {
      ++at;
    } else if (text[at] == '"') {
      isQuoted = !isQuoted;
    } else if (!isQuoted && text[at] == '{') {
      ++depth;
    } else if (!isQuoted && text[at] == '}' && --depth == 0) {
      return at + 1;
    }
  }
  return text.size();
}

bool opensDatabase(std::string_view text) { return trimmed(text.substr(1)).starts_with("\"ted\""); }

bool isOfIsis(std::string_view json) { return mentions(json, "\"attPOl\"") || mentions(json, "\"att-p-ol\""); }

bool isOfOspf(std::string_view json) {
  return mentions(json, "\"routerLinkStates\"") || mentions(json, "\"networkLinkStates\"");
}

/// What is wrong with the text that FRR prints in place of a whole database. Absent for any other text.
std::optional<std::string> faultOf(std::string_view head) {
  if (says(head, "Traffic Engineering Database: ") && mentions(head, " (key: "))
    return fmt::format("this is FRR's database as text; save the output of {}", kCommands);
  if (says(head, "IS-IS Level-") && mentions(head, " link-state database:"))
    return fmt::format("this is FRR's database as text; save the output of {}", kIsisCommand);
  if (says(head, "OSPF Router with ID ("))
    return fmt::format("this is FRR's database as text; save the output of {}", kOspfRoutersCommand);
  const std::string_view start = trimmed(head).substr(0, 1000);
  if (says(start, "MPLS-TE is disabled for Area") || says(start, "MPLS-TE database is not enabled"))
    return "FRR printed no database, since traffic engineering is off; configure `mpls-te on`";
  if (says(head, "\"extReach\"") || says(head, "\"routerLinks\""))
    return fmt::format("this is only a part of FRR's database; save the whole output of {} or {}", kIsisCommand,
                       kOspfRoutersCommand);
  if (mentions(head, "\"advertised-router\":") && mentions(head, "\"origin\":") && !mentions(head, "\"source\""))
    return fmt::format("this is only a part of FRR's database; save the whole output of {}", kCommands);
  return std::nullopt;
}

/// The objects of JSON, each of which begins a line or follows another at once.
std::vector<std::string_view> objectsIn(const Source& source) {
  const std::string_view text = source.text();
  std::vector<std::string_view> objects;
  for (std::size_t begin = nextObject(text, 0); begin != kNowhere;) {
    const std::size_t end = endOfObject(text, begin);
    const std::size_t next = text.substr(end).starts_with('{') ? end : nextObject(text, end);
    objects.push_back(text.substr(begin, end - begin));
    // With a brace too many, the rest of the database would pass for a prompt.
    if (const std::size_t stray = text.substr(0, next).find_first_of("{}", end); stray != kNowhere) {
      source.refuse(stray,
                    fmt::format("{} follows the closing }}; look for a bracket too many", source.excerpt(stray)));
    }
    begin = next;
  }
  return objects;
}

Source inItsPlace(const Source& source, std::string_view object) {
  std::string text(source.text().substr(0, source.offsetOf(object)));
  std::ranges::replace_if(text, [](char letter) { return !isLineEnd(letter); }, ' ');
  return {source.name(), std::move(text.append(object))};
}

/// The rows of `show isis hostname` are `2  0000.0000.0004 r4`, or `* 0000.0000.0001 r1` for the router itself.
HostNames hostNamesIn(std::string_view text) {
  HostNames names;
  const std::size_t header = nextLineWith(text, kHostNamesHeader, 0);
  if (header == kNowhere) return names;
  for (const std::string_view line : split(text.substr(header), "\r\n")) {
    const std::vector<std::string_view> words = split(line, " \t");
    const auto id = words.size() == 3 && isAmong(words[0], "1 2 *") ? systemIdIn(words[1]) : std::nullopt;
    if (id) names[std::string(words[2])].insert(*id);
  }
  return names;
}

}  // namespace

bool isPrintout(const Source& source) {
  const std::string_view head = headOf(source);
  if (says(head, kHostNamesHeader)) return true;
  const std::size_t begin = nextObject(head, 0);
  return (begin != kNowhere && (opensDatabase(head.substr(begin)) || isOfIsis(head) || isOfOspf(head))) ||
         faultOf(head);
}

Printout splitPrintout(const Source& source) {
  const std::string_view head = headOf(source);
  const std::size_t begin = nextObject(head, 0);
  const bool looksWhole =
      mentions(head, "\"ted\"") || (begin != kNowhere && (mentions(head, "\"levels\"") || isOfOspf(head)));
  if (const auto fault = faultOf(head); fault && !looksWhole) source.refuse(*fault);

  Printout printout;
  std::optional<std::string_view> withoutEdges;
  for (const std::string_view object : objectsIn(source)) {
    const auto refuseIf = [&](bool isSecond) {
      if (isSecond) source.refuse(source.offsetOf(object), kSecondDatabase);
    };
    if (isOfIsis(object)) {
      refuseIf(printout.isis || !printout.ospf.empty());
      printout.isis = inItsPlace(source, object);
    } else if (isOfOspf(object)) {
      refuseIf(printout.isis || printout.ospf.size() == 2);
      printout.ospf.push_back(inItsPlace(source, object));
    } else if (!object.ends_with('}') || (mentions(object, "\"ted\"") && mentions(object, "\"local-vertex-id\""))) {
      refuseIf(printout.trafficEngineering.has_value());
      printout.trafficEngineering = inItsPlace(source, object);
    } else if (mentions(object, "\"ted\"") && !withoutEdges) {
      // IS-IS prints one for each of its instances, in use or not.
      withoutEdges = object;
    }
  }
  if (!printout.trafficEngineering && withoutEdges) printout.trafficEngineering = inItsPlace(source, *withoutEdges);
  if (!printout.trafficEngineering && !printout.isis && printout.ospf.empty())
    source.refuse(fmt::format("found no database; save the output of {} or {}", kIsisCommand, kOspfRoutersCommand));
  if (printout.isis) printout.hostNames = hostNamesIn(source.text());
  return printout;
}

}  // namespace cglad::io::frr
