#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cglad/io.h"
#include "cglad/report.h"
#include "cglad/simulate.h"
#include "interrupt.h"
#include "recorded_inputs.h"
#include "result_outputs.h"

namespace cglad::app {
namespace {

struct SimulateArguments {
  NetworkArguments network;
  SimulateOptions simulate;
  OptionFiles files;
  ResultOutputs outputs;
};

Simulation simulateWithProgress(const Network& network, const SimulateArguments& arguments) {
  ProgressLine progress("simulating", arguments.outputs.quiet);
  SimulateOptions options = arguments.simulate;
  options.stop = stopOnInterrupt();
  options.onWarning = printWarning;
  const std::size_t solves = options.best ? std::max<std::size_t>(network.periods().size(), 1) : 0;
  options.onProgress = [&progress, solves](std::size_t finished, std::size_t steps) {
    const std::size_t failures = steps - solves;
    if (finished < failures || solves == 0) {
      progress.update(fmt::format("{} of {} failures simulated", finished, failures));
    } else {
      progress.update(fmt::format("finding the best routing, {} of {} periods solved", finished - failures, solves));
    }
  };
  return simulate(network, options);
}

/// A solution was found for one period, and perhaps for some commodities or some links, but is installed for all.
NetworkArguments asRecordedForAllTraffic(const NetworkArguments& given, const std::string& solution) {
  NetworkArguments network = asRecorded(given, solution);
  network.input.period = given.input.period;
  network.input.maxMayNamePeriod = given.input.maxMayNamePeriod;
  network.input.skipUnroutable = given.input.skipUnroutable;
  network.input.down = given.input.down;
  return network;
}

/// Its routes may well pass links that `--down` or `--period` take away, so it is matched to the network with those.
Solution readInstalled(const std::string& path, const NetworkArguments& arguments, Network network) {
  if (readResultKind(path) != ResultKind::Solution) {
    throw InputError(fmt::format("{}: only a solution has routes; simulate the network that --apply writes", path));
  }
  if (!arguments.input.down.empty() || !arguments.input.period.empty()) {
    NetworkArguments whole = arguments.withPath(arguments.path);
    whole.input.down.clear();
    whole.input.period.clear();
    network = readNetwork(whole.path, whole.input);
  }
  SolutionFile file = readSolution(path, network.with({.demands = std::vector(network.commodities().size(), 0.0)}));
  if (!file.routeMismatch.empty()) {
    throw InputError(fmt::format("{}: {}; solve this network again, or take a link out of service with --down", path,
                                 file.routeMismatch));
  }
  return std::move(file.solution);
}

/// `--down` is then the change that is asked about.
Network readEarlier(const std::string& path, const NetworkArguments& arguments) {
  NetworkArguments earlier = arguments.withPath(path);
  earlier.input.down.clear();
  return earlier.read();
}

ExitCode run(SimulateArguments& arguments) {
  const std::string& solution = arguments.files["solution"];
  const std::string& against = arguments.files["against"];
  if (!solution.empty()) arguments.network = asRecordedForAllTraffic(arguments.network, solution);
  arguments.outputs.check(arguments.network, {solution, against});
  SimulateOptions& options = arguments.simulate;
  const Network network = arguments.network.readWithin(options.timeLimit, options.threads, arguments.outputs.quiet);
  std::optional<Solution> installed;
  std::optional<Network> earlier;
  if (!solution.empty()) options.installed = &installed.emplace(readInstalled(solution, arguments.network, network));
  if (!against.empty()) options.against = &earlier.emplace(readEarlier(against, arguments.network));
  Simulation simulation = simulateWithProgress(network, arguments);
  simulation.inputArguments = arguments.network.asTyped();
  arguments.outputs.give(simulation, writeSimulation);
  return simulation.stopped ? ExitCode::Stopped : ExitCode::Success;
}

}  // namespace

Command simulateCommand() {
  const auto arguments = std::make_shared<SimulateArguments>();
  Command command{.name = "simulate",
                  .purpose = "Show what the routers do with the traffic, intact and after failures",
                  .examples = {"cglad simulate examples/carrier.json",
                               "cglad simulate examples/carrier.json --fail links --fail risks -o loads.csv",
                               "cglad simulate examples/carrier.json --fail links --at-once 2 --no-best",
                               "cglad simulate examples/rooftops.json --fail nodes --no-best --json"},
                  .options = flagsOf(optionTable(arguments->simulate), &arguments->files),
                  .run = [arguments] { return run(*arguments); }};
  command.add(
      arguments->outputs.options("Write the simulation (.json), the resources (.csv) or a report (.html); repeatable"));
  command.add(arguments->network.options());
  return command;
}

}  // namespace cglad::app
