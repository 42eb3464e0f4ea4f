#include <fmt/format.h>

#include <memory>

#include "cglad/io.h"
#include "cglad/report.h"
#include "cglad/tune.h"
#include "interrupt.h"
#include "result_outputs.h"

namespace cglad::app {
namespace {

struct TuneArguments {
  NetworkArguments network;
  TuneOptions tune;
  ResultOutputs outputs;
};

Tuning tuneWithProgress(const Network& network, const TuneArguments& arguments) {
  ProgressLine progress("searching for changes", arguments.outputs.quiet);
  TuneOptions options = arguments.tune;
  options.stop = stopOnInterrupt();
  options.onWarning = printWarning;
  options.onProgress = [&progress](const Progress& latest) {
    progress.update(fmt::format("round {}, worst peak {}%", latest.round, roughNumber(100 * latest.value.value_or(0))));
  };
  return tune(network, options);
}

ExitCode run(TuneArguments& arguments) {
  const ResultOutputs& outputs = arguments.outputs;
  outputs.check(arguments.network);
  const Network network = arguments.network.readWithin(arguments.tune.timeLimit, arguments.tune.threads, outputs.quiet);
  Tuning tuning = tuneWithProgress(network, arguments);
  tuning.seconds += arguments.network.searchSeconds;
  outputs.give(tuning, writeTuning, [&] { return tunedNetwork(tuning); });
  return tuning.status == Status::Stopped ? ExitCode::Stopped : ExitCode::Success;
}

}  // namespace

Command tuneCommand() {
  const auto arguments = std::make_shared<TuneArguments>();
  Command command{.name = "tune",
                  .purpose = "Find a few changes of policies, metrics or channels that hold in every scenario",
                  .examples = {"cglad tune examples/carrier.json --max-changes 5 -o changes.csv",
                               "cglad tune examples/carrier.json --change metrics --symmetric --apply tuned.json",
                               "cglad tune examples/carrier.json --survive none --per-period 6 --target 0.7"},
                  .options = flagsOf(optionTable(arguments->tune)),
                  .run = [arguments] { return run(*arguments); }};
  command.add(arguments->outputs.options("Write the tuning (.json), the changes (.csv) or a report (.html); repeatable",
                                         "Write the network with the changes made"));
  command.add(arguments->network.options());
  return command;
}

}  // namespace cglad::app
