#pragma once

#include <string>
#include <vector>

#include "cglad/input_options.h"
#include "cglad/network.h"
#include "command.h"
#include "flags.h"

namespace cglad::app {

/// `NETWORK [TRAFFIC]` and the input options.
struct NetworkArguments {
  std::string path;
  InputOptions input;
  std::string recordedIn;    ///< The solution or plan that some of `input` comes from, if any.
  double searchSeconds = 0;  ///< What `readWithin` spent on searching.

  std::vector<Option> options();
  [[nodiscard]] std::vector<std::string> files() const {
    return {path, input.traffic, input.technologies, input.nodes};
  }
  /// As one would type them, to read the same network with another command.
  [[nodiscard]] std::string asTyped() const;
  /// For another version of the network, read with the same traffic and input options.
  [[nodiscard]] NetworkArguments withPath(std::string other) const;
  /// Prints the warnings.
  [[nodiscard]] Network read() const;
  /// The same, for a command that stops at Ctrl-C. The searches behind `--stretch` and `--skip-unroutable` show
  /// progress, and their time is taken off `timeLimit`. If they are cut short it throws `SearchStopped`, which ends the
  /// command with `ExitCode::Stopped` unless it is caught.
  [[nodiscard]] Network readWithin(double& timeLimit, int threads, bool quiet);
};

}  // namespace cglad::app
