#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cglad/input_options.h"
#include "io/import/fields.h"

// Tells which field a column's header or an attribute's name stands for, and in what unit.
namespace cglad::io {

/// The better ones first. An end that matches by a loose name is in no order.
enum class MatchKind : std::uint8_t { ByOption, ByName, ByLooseName, ByWords };

struct HeaderMatch {
  MatchKind kind = MatchKind::ByName;
  std::size_t rank = 0;  ///< The name's position among those of its kind.
  std::string unit;      ///< What follows the name, as `ms` does in `Delay (ms)`.
  /// Among the columns with this header, the one that `--column KEY=HEADER#2` means, from 1. Or 0 for any.
  std::size_t occurrence = 0;

  [[nodiscard]] auto order() const { return std::pair(kind, rank); }
  /// As against a synonym, or the user's choice.
  [[nodiscard]] bool isTheKey() const { return kind == MatchKind::ByName && rank == 0; }
};

struct FieldMatch {
  const Field* field = nullptr;
  HeaderMatch match;
};

/// Apart from case and separators, so that `Max. delay (ms)` names `max_delay`. `--column` has the last word.
std::optional<HeaderMatch> matchHeader(std::string_view header, const Field& field, const InputOptions& options);

/// All the fields that it could stand for, or just those that `--column` gives it to.
std::vector<FieldMatch> matchFields(std::string_view header, std::span<const Field* const> fields,
                                    const InputOptions& options);

bool isPercentSign(std::string_view unit);

/// The unit of a header that matched. Throws an `InputError`, with no place, for one that the field cannot take.
std::optional<Unit> unitOf(std::string_view header, const HeaderMatch& match, const Field& field);

/// For a number with no unit, under a header with none: the kbit/s of NetBox's `Commit Rate`, with a warning.
std::optional<Unit> customaryUnit(std::string_view header, std::string_view number, Notes& notes);

/// Whether the name alone does not tell that it is the field's, so that some value must fit as well.
bool isLoose(const HeaderMatch& match, const Field& field);

/// Whether the text states no value for the field: it is blank, a word such as `NA`, or a dash where that is no slip.
bool statesNothing(std::string_view text, const Field& field);

/// The cause of a refusal, for a value that breaks the field's rule.
std::string whyUnfit(std::string_view value, const Field& field);

/// Adds to the refusal of a value how to leave its column or attribute unread.
std::string withWayOut(std::string_view cause, const Field& field);

/// Finds a unit anywhere among a header's words, as in `Peak traffic in Gbps`.
std::optional<Unit> unitAmongWords(std::string_view header, Dimension dimension);

/// Whether a header such as `Unit` or `Capacity unit` may give the units of the numbers under another.
bool namesUnitsOf(std::string_view header, std::string_view numbers);
/// Whether a value under such a header is a unit of this dimension, and not rather of another.
bool isUnitOf(std::string_view value, Dimension dimension);

/// In lower case. `PeakTraffic_2` has the words `peak`, `traffic` and `2`.
std::vector<std::string> wordsOf(std::string_view header);
/// Whether the header has one of `words`, which spaces divide, or its plural.
bool hasWord(std::string_view header, std::string_view words);

/// Whether a value could be the field's. A length needs a unit, from the header or its own.
bool fitsField(std::string_view value, const Field& field, bool headerHasUnit);

}  // namespace cglad::io
