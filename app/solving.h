#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/solve.h"
#include "command.h"
#include "console.h"
#include "flags.h"
#include "inputs.h"

namespace cglad::app {

/// What `solve` and `failures` share: their options, and the way from these to a problem.
struct SolveArguments {
  NetworkArguments network;
  SolveOptions solve;
  OptionFiles files;
  std::vector<std::string> outputs;
  bool json = false;
  bool quiet = false;

  /// Those of `table`, and the ones for the output.
  std::vector<Option> options(const OptionTable& table, std::string outputHelp);

  /// Checks the outputs, then reads the network and any start, which `solve` points to from then on. Throws as
  /// `NetworkArguments::readWithin` does.
  Network load(const std::vector<std::string_view>& extensions);

  /// `solve`, wired to the console and to Ctrl-C.
  [[nodiscard]] SolveOptions interactive(ProgressLine& progress) const;

 private:
  std::optional<Solution> start_;
};

}  // namespace cglad::app
