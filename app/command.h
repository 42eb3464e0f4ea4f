#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/solution.h"

// Commands describe themselves as plain data, so that only command_line.cpp compiles the argument parser.
namespace cglad::app {

enum class ExitCode : std::uint8_t { Success = 0, Rejected = 1, BadInput = 2, NoOptimum = 3, Stopped = 4, Failure = 5 };

ExitCode exitCode(Status status);

/// Receives an option's value. An `InputError` that it throws gets the option's name in front, unless it has that.
using Setter = std::function<void(const std::string& text)>;

struct Option {
  std::string name;         ///< `--gap`, `-o,--output`, or without dashes a positional argument.
  std::string placeholder;  ///< The value's name in the help. Empty for a flag, and for a positional argument.
  std::string help;
  Setter set;
  bool required = false;
  bool repeatable = false;
  std::string group = "Options";
};

struct Command {
  std::string name;
  std::string purpose;
  std::vector<std::string> examples;
  std::vector<Option> options;
  std::function<ExitCode()> run;  ///< Owns what the options' setters write to.

  void add(const std::vector<Option>& more) { options.insert(options.end(), more.begin(), more.end()); }
};

/// Both throw an `InputError` unless the whole text is such a number. Ranges are the library's to check.
double parseNumber(std::string_view text);
std::uint64_t parseCount(std::string_view text, std::uint64_t most);

Setter setFlag(bool& target);
Setter setPath(std::string& target);

template <typename Number>
Setter setNumber(Number& target) {
  return [&target](const std::string& text) { target = parseNumber(text); };
}

Command simulateCommand();
Command solveCommand();
Command verifyCommand();
Command exportCommand();
Command convertCommand();
Command failuresCommand();
Command estimateCommand();
Command tuneCommand();
Command upgradeCommand();
Command generateCommand();
Command compareCommand();

}  // namespace cglad::app
