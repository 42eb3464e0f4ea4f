#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cglad::io {

inline constexpr std::string_view kSpaces = " \t\r\n";

inline bool isSpace(char letter) { return letter == ' ' || letter == '\t' || letter == '\r' || letter == '\n'; }
inline bool isLineEnd(char letter) { return letter == '\n' || letter == '\r'; }
inline bool isDigit(char letter) { return letter >= '0' && letter <= '9'; }

/// Without the spaces at its ends, the no-break and zero-width ones of pasted text included.
std::string_view trimmed(std::string_view text);

/// In lower case, as far as ASCII goes.
std::string lowered(std::string_view text);

/// Whether `lowered(text)` would be `lower`.
bool equalsLowered(std::string_view text, std::string_view lower);

bool isAscii(std::string_view text);

/// Whether `word` is one of `words`, which spaces divide.
bool isAmong(std::string_view word, std::string_view words);

/// The parts between any of `separators`, trimmed, without the empty ones.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// From 1, under any line ending.
std::size_t lineAt(std::string_view text, std::size_t offset);

}  // namespace cglad::io
