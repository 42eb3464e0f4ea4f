#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "command.h"

namespace cglad::app {

/// `-o FILE`, repeatable.
Option outputOption(std::vector<std::string>& outputs, std::string help);

/// Refuses, before any work is done, an output with another extension, one that cannot be written, and one that is an
/// input under any name, or would become one in a folder of traffic. Empty `inputs` are passed over.
void checkOutputs(const std::vector<std::string>& outputs, const std::vector<std::string_view>& extensions,
                  const std::vector<std::string>& inputs);

/// For a command that fills a folder: refuses the one that supplies the `traffic`, under any name.
void checkOutputFolder(const std::string& folder, const std::string& traffic);

/// Calls `write` for each of the `files`, and only then `printSummary`, which a reader may hold up for ever. A failure
/// keeps none of the others from being tried. At the end the last is thrown, and any before it are printed.
void writeThenPrint(const std::vector<std::string>& files, const std::function<void(const std::string& file)>& write,
                    const std::function<void()>& printSummary);

}  // namespace cglad::app
