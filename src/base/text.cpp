#include "base/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <utf8proc.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "cglad/error.h"

namespace cglad {
namespace {

constexpr std::size_t kLongestQuote = 80;

struct Character {
  char32_t code = 0;
  std::size_t bytes = 0;  ///< 0 if the text does not start with valid UTF-8.
};

Character firstCharacter(std::string_view text) {
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t bytes =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
  return bytes > 0 ? Character{static_cast<char32_t>(code), static_cast<std::size_t>(bytes)} : Character{};
}

/// Direction overrides count too, since they reorder the rest of the line.
bool isControl(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

char lowered(char letter) { return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter; }

std::size_t editDistance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 0; i < to.size(); ++i) {
      const std::size_t replaced = diagonal + (lowered(letter) == lowered(to[i]) ? 0 : 1);
      diagonal = row[i + 1];
      row[i + 1] = std::min({replaced, row[i] + 1, diagonal + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const Character character = firstCharacter(text);
    if (character.bytes == 0) {
      result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
    } else if (isControl(character.code)) {
      result += fmt::format("\\u{:04x}", static_cast<unsigned>(character.code));
    } else {
      result += text.substr(0, character.bytes);
    }
    text.remove_prefix(std::max<std::size_t>(character.bytes, 1));
  }
  return result;
}

std::string shellWord(std::string_view text) {
  const auto isPlain = [](char letter) {
    const bool isLetter = lowered(letter) >= 'a' && lowered(letter) <= 'z';
    return isLetter || std::string_view("0123456789_-+=.,:/@%").find(letter) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, isPlain)) return std::string(text);
  std::string word = "'";
  for (const char letter : printable(text)) word += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  return word + '\'';
}

std::string inQuotes(std::string_view text) {
  std::size_t end = 0;
  while (end < std::min(text.size(), kLongestQuote)) {
    end += std::max<std::size_t>(firstCharacter(text.substr(end)).bytes, 1);
  }
  return fmt::format("\"{}{}\"", printable(text.substr(0, end)), end < text.size() ? "..." : "");
}

std::size_t validUtf8Size(std::string_view text) {
  std::size_t size = 0;
  while (size < text.size()) {
    const std::size_t bytes = firstCharacter(text.substr(size)).bytes;
    if (bytes == 0) break;
    size += bytes;
  }
  return size;
}

bool isValidUtf8(std::string_view text) { return validUtf8Size(text) == text.size(); }

std::string counted(std::size_t count, std::string_view singular, std::string_view plural) {
  return fmt::format("{} {}", fmt::group_digits(count), count == 1 ? singular : plural);
}

Suggestion::Suggestion(std::string_view misspelt)
    : misspelt_(misspelt.substr(0, kLongestQuote)),
      distanceToBeat_(std::min<std::size_t>(misspelt.size() / 2, 3) + 1) {}

void Suggestion::offer(std::string_view known) {
  if (std::max(known.size(), misspelt_.size()) - std::min(known.size(), misspelt_.size()) >= distanceToBeat_) return;
  if (const std::size_t distance = editDistance(misspelt_, known); distance < distanceToBeat_) {
    distanceToBeat_ = distance;
    nearest_ = known;
  }
}

std::string Suggestion::hint(std::string_view otherwise) const {
  return nearest_ ? fmt::format("; did you mean {}?", inQuotes(*nearest_)) : std::string(otherwise);
}

std::size_t choose(std::string_view what, std::string_view word, std::span<const std::string_view> choices) {
  const auto found = std::ranges::find(choices, word);
  if (found == choices.end()) {
    throw InputError(fmt::format("unknown {} {}; choose one of {}", what, inQuotes(word), fmt::join(choices, ", ")));
  }
  return static_cast<std::size_t>(found - choices.begin());
}

}  // namespace cglad
