#include "io/import/headers.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <functional>

#include "base/text.h"
#include "io/import/notes.h"
#include "io/text/spelling.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr std::size_t kLongestHeader = 100;

bool isSeparator(char letter) { return std::string_view(" _-.,:/#*>?\t\r\n").find(letter) != std::string_view::npos; }
bool isUpper(char letter) { return letter >= 'A' && letter <= 'Z'; }
bool isLower(char letter) { return letter >= 'a' && letter <= 'z'; }

bool isBracketed(std::string_view text) {
  return (text.starts_with('(') && text.ends_with(')')) || (text.starts_with('[') && text.ends_with(']'));
}

/// What follows `name` in `header`, if it starts so, apart from case and separators.
std::optional<std::string_view> after(std::string_view header, std::string_view name) {
  bool wasUpper = false;
  for (const char letter : name) {
    while (!header.empty() && isSeparator(header.front())) header = trimmed(header.substr(1));
    header = trimmed(header);
    if (!equalsLowered(header.substr(0, 1), {&letter, 1})) return std::nullopt;
    wasUpper = header.front() != letter;
    header.remove_prefix(1);
  }
  // The s of `Delays` makes a plural, not seconds.
  const bool isPlural = header.starts_with(wasUpper ? 'S' : 's') &&
                        (header.size() == 1 || isSeparator(header[1]) || isBracketed(header.substr(1)));
  if (isPlural) header.remove_prefix(1);
  while (!header.empty() && isSeparator(header.front())) header.remove_prefix(1);
  return trimmed(header);
}

std::optional<HeaderMatch> matchAmong(std::string_view header, std::string_view names, MatchKind kind,
                                      Dimension dimension) {
  for (std::size_t rank = 0; !names.empty(); ++rank) {
    const std::string_view name = names.substr(0, names.find(' '));
    names.remove_prefix(std::min(name.size() + 1, names.size()));
    const auto rest = after(header, name);
    if (rest && (rest->empty() || isBracketed(*rest) || findUnit(dimension, bareUnit(*rest)))) {
      return HeaderMatch{kind, rank, std::string(bareUnit(*rest))};
    }
  }
  return std::nullopt;
}

/// A header such as `Source Device` or `Site A Name` has one word that says which end, and others for a place.
std::optional<HeaderMatch> matchEndByWords(std::string_view header, const Field& field) {
  constexpr std::size_t kAfterTheListedNames = 1000;
  const bool isSource = field.key == field::kSource.key;
  if (!isSource && field.key != field::kTarget.key) return std::nullopt;
  std::vector<std::string> words = wordsOf(header);
  const bool hasEnd = std::ranges::count(words, "end") > 0;
  const std::size_t places = std::erase_if(words, [](const std::string& word) {
    return isAmong(word,
                   "node site router device location pop switch host hostname city station endpoint end side "
                   "termination vertex name id code");
  });
  // `End node` answers `Start node`.
  if (!isSource && words.empty() && hasEnd && places > 1) return HeaderMatch{MatchKind::ByWords, 1};
  if (places == 0 || words.size() != 1) return std::nullopt;
  if (isAmong(words[0], isSource ? "source from src origin start ingress" : "target to dst dest destination egress")) {
    return HeaderMatch{MatchKind::ByWords, 0};
  }
  if (!isAmong(words[0], isSource ? "a 1 local" : "b z 2 remote")) return std::nullopt;
  return HeaderMatch{MatchKind::ByLooseName, kAfterTheListedNames};
}

/// The user may leave out the header's unit, and need not mind its case.
std::optional<HeaderMatch> matchChosen(std::string_view header, std::string_view chosen, Dimension dimension) {
  if (header == chosen) return HeaderMatch{MatchKind::ByOption, 0};
  std::string name = caseFolded(narrowed(chosen));
  std::erase_if(name, isSeparator);
  std::optional<HeaderMatch> match = matchAmong(caseFolded(narrowed(header)), name, MatchKind::ByOption, dimension);
  if (match) match->rank = match->unit.empty() ? 1 : 2;
  return match;
}

std::optional<HeaderMatch> matchNumbered(std::string_view header, std::string_view chosen, Dimension dimension) {
  const std::size_t mark = chosen.rfind('#');
  std::size_t occurrence = 0;
  if (mark == std::string_view::npos ||
      std::from_chars(chosen.data() + mark + 1, chosen.end(), occurrence).ptr != chosen.end() || occurrence == 0)
    return std::nullopt;
  std::optional<HeaderMatch> match = matchChosen(header, chosen.substr(0, mark), dimension);
  if (!match) return std::nullopt;
  // After a header that has the number itself, as `Value #2` does.
  match->rank += 3;
  match->occurrence = occurrence;
  return match;
}

/// `Metric (B→A)` becomes `Metric B>A`, so that the direction is part of the name, and no unit.
std::string withPlainDirection(std::string header) {
  constexpr std::string_view kArrow = "\u2192";
  if (const std::size_t at = header.find(kArrow); at != std::string::npos) header.replace(at, kArrow.size(), ">");
  const std::size_t open = header.find('(');
  const std::size_t close = header.find(')', open);
  if (close == std::string::npos) return header;
  std::string within = lowered(header.substr(open + 1, close - open - 1));
  std::erase_if(within, isSeparator);
  if (isAmong(within, "ab az ba za atob atoz btoa ztoa reverse")) header[open] = header[close] = ' ';
  return header;
}

}  // namespace

std::optional<HeaderMatch> matchHeader(std::string_view header, const Field& field, const InputOptions& options) {
  if (header.empty()) return std::nullopt;
  const Dimension dimension = field.dimension.value_or(Dimension::None);
  if (const auto chosen = options.columns.find(std::string(field.key)); chosen != options.columns.end()) {
    if (chosen->second.empty()) return std::nullopt;
    if (auto match = matchChosen(header, chosen->second, dimension)) return match;
    if (auto match = matchNumbered(header, chosen->second, dimension)) return match;
  }
  if (header.size() > kLongestHeader) return std::nullopt;
  const std::string plain = withPlainDirection(narrowed(header));
  if (auto match = matchAmong(plain, field.names, MatchKind::ByName, dimension)) return match;
  if (auto match = matchAmong(plain, field.looseNames, MatchKind::ByLooseName, dimension)) return match;
  return matchEndByWords(plain, field);
}

std::vector<FieldMatch> matchFields(std::string_view header, std::span<const Field* const> fields,
                                    const InputOptions& options) {
  std::vector<FieldMatch> matches;
  for (const Field* field : fields) {
    if (auto match = matchHeader(header, *field, options)) matches.push_back({field, std::move(*match)});
  }
  const auto isChosen = [](const FieldMatch& one) { return one.match.kind == MatchKind::ByOption; };
  if (std::ranges::any_of(matches, isChosen)) std::erase_if(matches, std::not_fn(isChosen));
  return matches;
}

bool isPercentSign(std::string_view unit) { return isAmong(lowered(unit), "% percent pct"); }

std::optional<Unit> unitOf(std::string_view header, const HeaderMatch& match, const Field& field) {
  if (field.key == field::kUpgrades.key) return unitAmongWords(header, Dimension::Rate);
  if (!field.dimension) return std::nullopt;
  const bool isPercent =
      isPercentSign(match.unit) || (match.kind == MatchKind::ByOption && header.find('%') != std::string_view::npos &&
                                    field.dimension == Dimension::None);
  if (isPercent) throw InputError(fmt::format("{} {}", inQuotes(header), percentAdvice(field.key)));
  // The Topology Zoo's name for a speed in bit/s.
  if (equalsLowered(header, "linkspeedraw")) return findUnit(*field.dimension, "bit/s");
  if (match.kind == MatchKind::ByOption) return unitAmongWords(header, *field.dimension);
  if (match.unit.empty() || field.dimension == Dimension::None) return std::nullopt;
  if (const std::optional<Unit> unit = findUnit(*field.dimension, match.unit)) return unit;
  throw InputError(fmt::format("the unit of {} is unknown; use {}, or give --column {}={} if the numbers are in {}",
                               inQuotes(header), exampleUnits(*field.dimension), field.key, inQuotes(header),
                               baseUnit(*field.dimension)));
}

std::optional<Unit> customaryUnit(std::string_view header, std::string_view number, Notes& notes) {
  const std::optional<std::string_view> rest = after(header, "commitrate");
  if (!rest || !rest->empty() || !isDigit(number.back())) return std::nullopt;
  notes.warn(
      fmt::format("took the plain numbers of {} to be in kbit/s, as NetBox has them; if that is wrong, write "
                  "the unit in the header",
                  inQuotes(header)));
  return findUnit(Dimension::Rate, "kbit/s");
}

bool isLoose(const HeaderMatch& match, const Field& field) {
  // A site's `address` is mostly a street's.
  return match.kind == MatchKind::ByLooseName || (field.key == field::kAddress.key && match.isTheKey());
}

bool statesNothing(std::string_view text, const Field& field) {
  return text.empty() || isMissing(text) || ((field.isLimit || field.hasRule()) && isDash(text));
}

std::string whyUnfit(std::string_view value, const Field& field) {
  return fmt::format("{} is {}, but must be {}", field.key, inQuotes(value), field.mustBe);
}

std::string withWayOut(std::string_view cause, const Field& field) {
  if (field.isRequired || cause.find("--column") != std::string_view::npos) return std::string(cause);
  return fmt::format("{}{} the column means something else, give --column {}=", cause,
                     cause.ends_with('?') ? " If" : "; if", field.key);
}

std::optional<Unit> unitAmongWords(std::string_view header, Dimension dimension) {
  const std::string plain = narrowed(header);
  for (std::string_view word : split(plain, " _-.,;:()[]")) {
    // `peakGbps` ends in a unit, but `outBps` and `peakbps` are no terabytes or kilobits.
    const std::size_t prefix = word.size() - 4;
    if (word.size() > 4 && lowered(word).ends_with("bps") && isUpper(word[prefix]) && !isUpper(word[prefix - 1]))
      word.remove_prefix(prefix);
    // Outside brackets, a letter or two are as likely a word; and bytes alone are a volume, not a rate.
    const bool isBracketedAlone = plain.find(fmt::format("({})", word)) != std::string::npos ||
                                  plain.find(fmt::format("[{}]", word)) != std::string::npos;
    const bool isLongEnough = word.size() > (dimension == Dimension::Rate ? 2 : 1) || isBracketedAlone;
    const bool isVolume = lowered(word).ends_with("byte") || lowered(word).ends_with("bytes");
    if (const auto unit = findUnit(dimension, word); unit && isLongEnough && !isVolume) return unit;
  }
  return std::nullopt;
}

bool namesUnitsOf(std::string_view header, std::string_view numbers) {
  // Every attribute of a graph is asked, so most are turned away before they are cut into words.
  const auto endsWith = [&](std::string_view word) {
    return header.size() >= word.size() && equalsLowered(header.substr(header.size() - word.size()), word);
  };
  if (!endsWith("unit") && !endsWith("units")) return false;
  std::vector<std::string> words = wordsOf(header);
  if (!isAmong(words.back(), "unit units")) return false;
  words.pop_back();
  return words.empty() || words == wordsOf(numbers);
}

bool isUnitOf(std::string_view value, Dimension dimension) {
  // `m` and `mi` are prefixes of rates too.
  return findUnit(dimension, value) && (dimension == Dimension::Length || !isAmong(value, "m mi"));
}

std::vector<std::string> wordsOf(std::string_view header) {
  std::string spaced;
  char before = ' ';
  for (const char letter : narrowed(header)) {
    const bool startsWord = (isUpper(letter) && isLower(before)) || isDigit(letter) != isDigit(before);
    if (startsWord) spaced += ' ';
    spaced += letter;
    before = letter;
  }
  spaced = lowered(spaced);
  const std::vector<std::string_view> words = split(spaced, " _-.,;:/\\|#*()[]\t\r\n");
  return {words.begin(), words.end()};
}

bool hasWord(std::string_view header, std::string_view words) {
  return std::ranges::any_of(wordsOf(header), [&](std::string_view word) {
    return isAmong(word, words) || (word.ends_with('s') && isAmong(word.substr(0, word.size() - 1), words));
  });
}

bool fitsField(std::string_view value, const Field& field, bool headerHasUnit) {
  if (!field.dimension) return field.fits == nullptr || field.fits(value);
  const std::optional<Quantity> quantity = findQuantity(value, *field.dimension);
  // Graph tools write a `length` in metres, pixels or hops.
  return quantity && (field.dimension != Dimension::Length || headerHasUnit || quantity->unit);
}

}  // namespace cglad::io
