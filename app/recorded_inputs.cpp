#include "recorded_inputs.h"

#include <fmt/format.h>

#include <filesystem>

#include "cglad/io.h"

namespace cglad::app {
namespace {

/// Each option that is given replaces the recorded one. The three sources of traffic count as one option.
InputOptions withRecorded(InputOptions given, const InputOptions& recorded) {
  if (given.traffic.empty() && !given.allPairs && !given.gravity) {
    given.traffic = recorded.traffic;
    given.allPairs = recorded.allPairs;
    given.gravity = recorded.gravity;
  }
  if (given.period.empty()) given.maxMayNamePeriod = recorded.maxMayNamePeriod;
  for (const auto text : {&InputOptions::technologies, &InputOptions::decimal, &InputOptions::encoding,
                          &InputOptions::links, &InputOptions::period, &InputOptions::metric}) {
    if ((given.*text).empty()) given.*text = recorded.*text;
  }
  given.technologyCapacities.insert(recorded.technologyCapacities.begin(), recorded.technologyCapacities.end());
  for (const auto number : {&InputOptions::capacity, &InputOptions::demandPerWeight, &InputOptions::scaleDemands,
                            &InputOptions::maxDelay, &InputOptions::stretch}) {
    if (!(given.*number)) given.*number = recorded.*number;
  }
  if (!given.maxHops) given.maxHops = recorded.maxHops;
  if (!given.maxUpgrades) given.maxUpgrades = recorded.maxUpgrades;
  if (given.modules.empty()) given.modules = recorded.modules;
  if (given.avoid.empty()) given.avoid = recorded.avoid;
  given.columns.insert(recorded.columns.begin(), recorded.columns.end());
  given.mirrorDemands = given.mirrorDemands || recorded.mirrorDemands;
  given.skipUnroutable = given.skipUnroutable || recorded.skipUnroutable;
  return given;
}

}  // namespace

Network readAsRecorded(const NetworkArguments& network, const std::string& solution) {
  std::error_code absent;
  if (solution == "-" || std::filesystem::is_fifo(solution, absent)) {
    throw InputError("--solution: it is read twice, so it cannot be a pipe; save it to a file first");
  }
  const InputOptions& given = network.input;
  const InputOptions used = withRecorded(given, readInputOptions(solution));
  if ((used.traffic == "-" && given.traffic.empty()) || (used.technologies == "-" && given.technologies.empty())) {
    throw InputError(
        fmt::format("{}: its traffic or technologies came from standard input; give them again", solution));
  }
  try {
    return NetworkArguments{network.path, used}.read();
  } catch (const InputError& error) {
    if (used == given) throw;
    throw InputError(
        fmt::format("{} (with what {} records, the input options are: {})", error.what(), solution, asArguments(used)));
  }
}

}  // namespace cglad::app
