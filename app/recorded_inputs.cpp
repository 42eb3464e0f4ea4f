#include "recorded_inputs.h"

#include <fmt/format.h>

#include <filesystem>
#include <variant>

#include "cglad/io.h"
#include "cglad/option_table.h"

namespace cglad::app {
namespace {

/// Each option that is given replaces the recorded one, and so does each entry of a map. The three sources of traffic
/// count as one option.
InputOptions withRecorded(InputOptions given, InputOptions recorded) {
  if (!given.traffic.empty() || given.allPairs || given.gravity) {
    recorded.traffic.clear();
    recorded.allPairs = recorded.gravity = std::nullopt;
  }
  if (!given.period.empty()) recorded.maxMayNamePeriod = false;
  given.technologyCapacities.merge(recorded.technologyCapacities);
  given.columns.merge(recorded.columns);
  const OptionTable from = optionTable(given);
  const OptionTable to = optionTable(recorded);
  for (std::size_t row = 0; row < from.size(); ++row) {
    if (const OptionValue value = from[row].get(); !std::holds_alternative<std::monostate>(value)) to[row].set(value);
  }
  return recorded;
}

}  // namespace

NetworkArguments asRecorded(const NetworkArguments& network, const std::string& solution) {
  std::error_code absent;
  if (solution == "-" || std::filesystem::is_fifo(solution, absent)) {
    throw InputError("--solution: it is read twice, so it cannot be a pipe; save it to a file first");
  }
  const InputOptions& given = network.input;
  const InputOptions used = withRecorded(given, readInputOptions(solution));
  if ((used.traffic == "-" && given.traffic.empty()) || (used.technologies == "-" && given.technologies.empty()) ||
      (used.nodes == "-" && given.nodes.empty())) {
    throw InputError(
        fmt::format("{}: its traffic, nodes or technologies came from standard input; give them again", solution));
  }
  return {.path = network.path, .input = used, .recordedIn = used == given ? "" : solution};
}

}  // namespace cglad::app
