#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <optional>

#include "cglad/builder.h"
#include "cglad/estimate.h"
#include "interrupt.h"
#include "result_outputs.h"

namespace cglad::app {
namespace {

struct EstimateArguments {
  NetworkArguments network;
  std::string counters;
  EstimateOptions estimate;
  OptionFiles files;
  ResultOutputs outputs;
};

Estimate estimateWithProgress(const MeasuredNetwork& measured, const EstimateArguments& arguments) {
  ProgressLine progress("estimating", arguments.outputs.quiet);
  EstimateOptions options = arguments.estimate;
  options.stop = stopOnInterrupt();
  options.onWarning = printWarning;
  const std::size_t periods = std::max<std::size_t>(measured.counters.periods.size(), 1);
  options.onProgress = [&progress, periods](std::size_t finished, std::size_t steps) {
    progress.update(
        finished < periods || steps == periods
            ? fmt::format("{} of {} periods estimated", finished, periods)
            : fmt::format("proving the limit, {} of {} failures bounded", finished - periods, steps - periods));
  };
  return estimate(measured.network, measured.counters, options);
}

Network readTrueTraffic(const std::string& path, const Network& network, const InputOptions& input) {
  InputOptions options;
  options.traffic = path;
  options.encoding = input.encoding;
  options.decimal = input.decimal;
  return applyOptions(NetworkBuilder(network).build(), options, printWarning);
}

ExitCode run(EstimateArguments& arguments) {
  const InputOptions& input = arguments.network.input;
  if (!input.period.empty() || input.scaleDemands) {
    throw InputError(
        "--period and --scale-demands would act on the prior, and not on the counters; give them to the command that "
        "reads the estimated traffic");
  }
  const std::string& against = arguments.files["against"];
  arguments.outputs.check(arguments.network, {arguments.counters, against});
  const MeasuredNetwork measured = readMeasuredNetwork(arguments.network.path, arguments.counters, input, printWarning);
  std::optional<Network> truth;
  if (!against.empty()) arguments.estimate.against = &truth.emplace(readTrueTraffic(against, measured.network, input));
  const Estimate result = estimateWithProgress(measured, arguments);
  arguments.outputs.give(result, writeEstimate, [&] { return result.network; });
  return result.stopped ? ExitCode::Stopped : ExitCode::Success;
}

/// The counters take the place of the traffic, which is only the prior.
std::vector<Option> inputsOf(EstimateArguments& arguments) {
  std::vector<Option> all = arguments.network.options();
  const auto traffic = std::ranges::find(all, "TRAFFIC", &Option::name);
  *traffic = {"--prior", "TRAFFIC", "The only commodities that carry traffic, with a first guess at their demands",
              traffic->set};
  all.insert(traffic, {.name = "COUNTERS",
                       .help = "A table of the loads that were measured on links, and at nodes",
                       .set = setPath(arguments.counters),
                       .required = true});
  return all;
}

}  // namespace

Command estimateCommand() {
  const auto arguments = std::make_shared<EstimateArguments>();
  Command command{
      .name = "estimate",
      .purpose = "Find traffic that explains the links' counters, and prove how bad a failure can be",
      .examples =
          {"cglad estimate examples/counters/links.csv examples/counters/interfaces.csv --apply network.json",
           "cglad estimate examples/counters/links.csv examples/counters/interfaces.csv --fail links -o report.html"},
      .options = flagsOf(optionTable(arguments->estimate), &arguments->files),
      .run = [arguments] { return run(*arguments); }};
  command.add(
      arguments->outputs.options("Write the estimate (.json), its traffic (.csv) or a report (.html); repeatable",
                                 "Write the network with the estimated traffic"));
  command.add(inputsOf(*arguments));
  return command;
}

}  // namespace cglad::app
