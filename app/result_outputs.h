#pragma once

#include <functional>
#include <string>
#include <vector>

#include "cglad/io.h"
#include "cglad/report.h"
#include "console.h"
#include "inputs.h"

namespace cglad::app {

/// Where a command's result goes: `-o`, `--apply`, `--json` and `--quiet`.
struct ResultOutputs {
  std::vector<std::string> files;
  std::string applied;
  bool json = false;
  bool quiet = false;

  /// Without help for `--apply`, there is no such option.
  std::vector<Option> options(std::string filesHelp, std::string appliedHelp = "");

  /// Before any work is done. `otherInputs` are files besides those of the network.
  void check(const NetworkArguments& network, std::vector<std::string> otherInputs = {}) const;

  /// `apply` makes the network for `--apply`. It is null if the result gives none.
  void writeThenPrint(const std::function<void(const std::string& file)>& write, const std::function<Network()>& apply,
                      const std::function<void()>& printResult) const;

  /// The same, with the result's own JSON line or summary.
  template <class Result>
  void give(const Result& result, void (*write)(const Result&, const std::filesystem::path&),
            const std::function<Network()>& apply = {}) const {
    writeThenPrint([&](const std::string& file) { write(result, file); }, apply,
                   [&] {
                     if (json) return printLine(toJsonLine(result));
                     if (!quiet) print(summary(result));
                   });
  }
};

}  // namespace cglad::app
