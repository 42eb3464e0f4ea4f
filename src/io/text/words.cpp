#include "io/text/words.h"

#include <algorithm>
#include <array>

namespace cglad::io {
namespace {

constexpr std::array<std::string_view, 10> kBlanks{" ",      "\t",     "\r",     "\n",     "\u00A0",
                                                   "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"};

char lowerCase(char letter) { return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter; }

bool isPlain(char letter) { return static_cast<signed char>(letter) > ' '; }

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && !isPlain(text.front())) {
    const auto* blank = std::ranges::find_if(kBlanks, [&](std::string_view b) { return text.starts_with(b); });
    if (blank == kBlanks.end()) break;
    text.remove_prefix(blank->size());
  }
  while (!text.empty() && !isPlain(text.back())) {
    const auto* blank = std::ranges::find_if(kBlanks, [&](std::string_view b) { return text.ends_with(b); });
    if (blank == kBlanks.end()) break;
    text.remove_suffix(blank->size());
  }
  return text;
}

std::string lowered(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), lowerCase);
  return result;
}

bool equalsLowered(std::string_view text, std::string_view lower) {
  return std::ranges::equal(text, lower, {}, lowerCase);
}

bool isAscii(std::string_view text) {
  // With no early exit, the loop runs at the speed of memory.
  unsigned char seen = 0;
  for (const char letter : text) seen |= static_cast<unsigned char>(letter);
  return seen < 0x80;
}

bool isAmong(std::string_view word, std::string_view words) {
  for (std::size_t begin = 0; begin < words.size();) {
    const std::size_t end = std::min(words.find(' ', begin), words.size());
    if (words.substr(begin, end - begin) == word) return true;
    begin = end + 1;
  }
  return false;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, begin), text.size());
    if (const std::string_view part = trimmed(text.substr(begin, end - begin)); !part.empty()) parts.push_back(part);
    begin = end + 1;
  }
  return parts;
}

std::size_t lineAt(std::string_view text, std::size_t offset) {
  std::size_t line = 1;
  for (std::size_t i = 0; i < std::min(offset, text.size()); ++i) {
    if (text[i] == '\n' || (text[i] == '\r' && !text.substr(i + 1).starts_with('\n'))) ++line;
  }
  return line;
}

}  // namespace cglad::io
