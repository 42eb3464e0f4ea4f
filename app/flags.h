#pragma once

#include <map>
#include <string>
#include <vector>

#include "cglad/option_table.h"
#include "command.h"

// Between the library's tables of options and the words of a command line.
namespace cglad::app {

/// By an option's name, the file given for one that stands for a solution or a network. The command reads it when it
/// can, and points the option at the result.
using OptionFiles = std::map<std::string, std::string>;

/// `files` is needed if a row stands for a solution or a network.
std::vector<Option> flagsOf(const OptionTable& table, OptionFiles* files = nullptr);

Option threadsOption(int& threads);

/// The options that are set, as one would type them.
std::string asArguments(InputOptions input);

}  // namespace cglad::app
