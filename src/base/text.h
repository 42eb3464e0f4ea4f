#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "cglad/error.h"

namespace cglad {

/// Printable, in double quotes, and shortened if long: how a message shows offending text.
std::string inQuotes(std::string_view text);

/// How many bytes come before the first that is not valid UTF-8.
[[nodiscard]] std::size_t validUtf8Size(std::string_view text);
[[nodiscard]] bool isValidUtf8(std::string_view text);

/// "1 link", "2 links".
std::string counted(std::size_t count, std::string_view singular, std::string_view plural);

/// Finds, among the words offered to it, the one that a misspelt word most likely meant.
class Suggestion {
 public:
  explicit Suggestion(std::string_view misspelt);
  void offer(std::string_view known);
  /// `; did you mean "x"?`, or `otherwise` if nothing came near.
  [[nodiscard]] std::string hint(std::string_view otherwise = "") const;

 private:
  std::string misspelt_;
  std::optional<std::string> nearest_;
  std::size_t distanceToBeat_;
};

/// The position of `word` among `choices`, or an `InputError` that lists them.
std::size_t choose(std::string_view what, std::string_view word, std::span<const std::string_view> choices);

}  // namespace cglad
