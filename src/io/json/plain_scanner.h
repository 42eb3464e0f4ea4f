#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <system_error>

#include "io/text/words.h"

namespace cglad::io {

/// Reads the plainest JSON several times as fast as `JsonDocument`, for lists with millions of items. Where it finds
/// what it is asked for, it passes that and gives what `JsonValue` would. It explains no fault: text that it does not
/// take is for the general reader.
class PlainScanner {
 public:
  PlainScanner(std::string_view text, std::size_t offset)
      : begin_(text.data()), at_(begin_ + offset), end_(begin_ + text.size()) {}

  [[nodiscard]] std::size_t offset() const { return static_cast<std::size_t>(at_ - begin_); }
  [[nodiscard]] bool atEnd() const { return at_ == end_; }
  [[nodiscard]] bool sees(char mark) const { return at_ != end_ && *at_ == mark; }

  void skipSpaces() {
    while (at_ != end_ && isSpace(*at_)) ++at_;
  }

  /// Just these letters.
  bool accept(std::string_view text) {
    if (!std::string_view(at_, end_).starts_with(text)) return false;
    at_ += text.size();
    return true;
  }

  /// With any spaces around it.
  bool acceptMark(char mark) {
    skipSpaces();
    if (!sees(mark)) return false;
    ++at_;
    skipSpaces();
    return true;
  }

  /// A string without escapes, or a whole number. Empty if there is neither.
  std::string_view id() {
    const bool isQuoted = accept("\"");
    const char* const first = at_;
    const auto isInString = [](char letter) {
      return static_cast<unsigned char>(letter) >= ' ' && letter != '"' && letter != '\\';
    };
    while (at_ != end_ && (isQuoted ? isInString(*at_) : isDigit(*at_))) ++at_;
    const std::string_view found(first, at_);
    return !isQuoted || accept("\"") ? found : "";
  }

  /// Finite, and not negative.
  std::optional<double> number() {
    if (at_ == end_ || !isDigit(*at_)) return std::nullopt;
    double value = 0;
    if (shortDecimal(value)) return value;
    const auto [last, error] = std::from_chars(at_, end_, value);
    at_ = last;
    return error == std::errc() ? std::optional(value) : std::nullopt;
  }

 private:
  /// Up to 15 digits are exact in a double, as is such a power of ten, so one division rounds correctly (Clinger's
  /// rule).
  bool shortDecimal(double& value) {
    constexpr std::array kPowers{1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
    std::uint64_t digits = 0;
    const char* at = at_;
    const auto takeDigits = [&] {
      const char* const first = at;
      for (; at != end_ && isDigit(*at); ++at) digits = (10 * digits) + static_cast<unsigned>(*at - '0');
      return static_cast<std::size_t>(at - first);
    };
    const std::size_t before = takeDigits();
    const bool hasPoint = at != end_ && *at == '.';
    if (hasPoint) ++at;
    const std::size_t after = hasPoint ? takeDigits() : 0;
    if (before + after > kPowers.size() || at == end_ || *at == 'e' || *at == 'E') return false;
    value = static_cast<double>(digits) / kPowers[after];
    at_ = at;
    return true;
  }

  const char* begin_;
  const char* at_;
  const char* end_;
};

}  // namespace cglad::io
