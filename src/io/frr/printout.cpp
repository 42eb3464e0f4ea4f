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

/// What is wrong with the text that FRR prints in place of a whole database. Absent for any other text.
std::optional<std::string> faultOf(std::string_view head) {
  if (says(head, "Traffic Engineering Database: ") && mentions(head, " (key: "))
    return fmt::format("this is FRR's database as text; save the output of {}", kCommands);
  const std::string_view start = trimmed(head).substr(0, 1000);
  if (says(start, "MPLS-TE is disabled for Area") || says(start, "MPLS-TE database is not enabled"))
    return "FRR printed no database, since traffic engineering is off; configure `mpls-te on`";
  if (mentions(head, "\"advertised-router\":") && mentions(head, "\"origin\":") && !mentions(head, "\"source\""))
    return fmt::format("this is only a part of FRR's database; save the whole output of {}", kCommands);
  return std::nullopt;
}

/// IS-IS prints a database for each of its instances.
std::vector<std::string_view> databasesIn(const Source& source) {
  const std::string_view text = source.text();
  std::vector<std::string_view> databases;
  for (std::size_t begin = nextObject(text, 0); begin != kNowhere;) {
    const std::size_t end = endOfObject(text, begin);
    const std::size_t next = nextObject(text, end);
    const std::string_view object = text.substr(begin, end - begin);
    if (mentions(object, "\"ted\"")) databases.push_back(object);
    // With a brace too many, the rest of the database would pass for a prompt.
    if (const std::size_t stray = text.substr(0, next).find_first_of("{}", end); stray != kNowhere) {
      source.refuse(stray,
                    fmt::format("{} follows the closing }}; look for a bracket too many", source.excerpt(stray)));
    }
    begin = next;
  }
  return databases;
}

}  // namespace

bool isPrintout(const Source& source) {
  const std::string_view head = headOf(source);
  const std::size_t begin = nextObject(head, 0);
  return (begin != kNowhere && opensDatabase(head.substr(begin))) || faultOf(head);
}

Source databaseIn(const Source& source) {
  const std::string_view head = headOf(source);
  if (const auto fault = faultOf(head); fault && !mentions(head, "\"ted\"")) source.refuse(*fault);
  std::vector<std::string_view> databases = databasesIn(source);
  if (databases.empty()) source.refuse(fmt::format("found no database; save the output of {} alone", kCommands));

  const auto counts = [](std::string_view database) {
    return mentions(database, "\"local-vertex-id\"") || !database.ends_with('}');
  };
  const auto first = std::ranges::find_if(databases, counts);
  const std::string_view chosen = first != databases.end() ? *first : databases.front();
  if (const auto second = first != databases.end() ? std::find_if(first + 1, databases.end(), counts) : first;
      second != databases.end()) {
    source.refuse(source.offsetOf(*second),
                  "a second database starts here, of another instance, VRF or time; keep one in each file");
  }
  std::string text(source.text().substr(0, source.offsetOf(chosen)));
  std::ranges::replace_if(text, [](char letter) { return !isLineEnd(letter); }, ' ');
  return {source.name(), std::move(text.append(chosen))};
}

}  // namespace cglad::io::frr
