#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace cglad {

/// A failure that is not the input's fault: a full disk, numerical trouble.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Bad input or usage. The message names the place, the cause and the remedy.
class InputError : public Error {
 public:
  using Error::Error;
};

/// Receives each warning as one sentence. The library itself prints nothing; an empty handler drops warnings.
using WarningHandler = std::function<void(const std::string&)>;

/// Users' text made safe for a terminal: control characters and invalid UTF-8 become visible escapes.
std::string printable(std::string_view text);

/// Users' text as one printable word of a shell command, in quotes if it needs them.
std::string shellWord(std::string_view text);

}  // namespace cglad
