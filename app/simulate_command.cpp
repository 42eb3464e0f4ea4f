#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "cglad/io.h"
#include "cglad/report.h"
#include "cglad/simulate.h"
#include "interrupt.h"
#include "outputs.h"
#include "solving.h"

namespace cglad::app {
namespace {

struct SimulateArguments {
  NetworkArguments network;
  SimulateOptions simulate;
  std::vector<std::string> outputs;
  bool json = false;
  bool quiet = false;
};

Simulation simulateWithProgress(const Network& network, const SimulateArguments& arguments) {
  ProgressLine progress("simulating", arguments.quiet);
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

ExitCode run(SimulateArguments& arguments) {
  checkOutputs(arguments.outputs, {".json", ".csv", ".html"}, arguments.network.files());
  double timeLimit = kUnlimited;
  const Network network = arguments.network.readWithin(timeLimit, arguments.simulate.threads, arguments.quiet);
  Simulation simulation = simulateWithProgress(network, arguments);
  simulation.inputArguments = arguments.network.asTyped();
  const auto write = [&](const std::string& file) { writeSimulation(simulation, file); };
  writeThenPrint(arguments.outputs, write, [&] {
    if (arguments.json) return printLine(toJsonLine(simulation));
    if (!arguments.quiet) print(summary(simulation));
  });
  return simulation.stopped ? ExitCode::Stopped : ExitCode::Success;
}

}  // namespace

Command simulateCommand() {
  const auto arguments = std::make_shared<SimulateArguments>();
  Command command{.name = "simulate",
                  .purpose = "Show what shortest-path routing does with the traffic, intact and after failures",
                  .examples = {"cglad simulate examples/carrier.json",
                               "cglad simulate examples/carrier.json --fail links --fail risks -o loads.csv",
                               "cglad simulate examples/rooftops.json --fail nodes --no-best --json"},
                  .options = flagsOf(optionTable(arguments->simulate)),
                  .run = [arguments] { return run(*arguments); }};
  command.add({outputOption(arguments->outputs,
                            "Write the simulation (.json), the resources (.csv) or a report (.html); repeatable"),
               {"--json", "", "Print JSON instead of the summary", setFlag(arguments->json)},
               {"--quiet", "", "Print no summary and no progress", setFlag(arguments->quiet)}});
  command.add(arguments->network.options());
  return command;
}

}  // namespace cglad::app
