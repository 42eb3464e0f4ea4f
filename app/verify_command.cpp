#include <fmt/format.h>

#include <memory>
#include <optional>
#include <utility>

#include "cglad/description.h"
#include "cglad/io.h"
#include "cglad/report.h"
#include "cglad/verify.h"
#include "recorded_inputs.h"
#include "solving.h"

namespace cglad::app {
namespace {

struct VerifyArguments {
  NetworkArguments network;
  std::string solution;
  int threads = 0;
  bool json = false;
  bool quiet = false;
};

template <class AnyVerdict>
ExitCode announce(const AnyVerdict& verdict, const Network& network, const VerifyArguments& arguments) {
  const std::string used = asArguments(network.inputOptions());
  if (arguments.json) {
    Description::Value::Record line = describe(verdict).scalars;
    line.emplace_back("input_options", used);
    printLine(toJson(line));
  } else if (!arguments.quiet) {
    printLine(fmt::format("{}Input options: {}", summary(verdict), used.empty() ? "none" : used));
  }
  return verdict.accepted ? ExitCode::Success : ExitCode::Rejected;
}

template <class Check>
ExitCode checkWithProgress(const char* task, const Network& network, const VerifyArguments& arguments, Check check) {
  std::optional<ProgressLine> progress(std::in_place, task, arguments.quiet);
  const auto verdict = check();
  progress.reset();
  return announce(verdict, network, arguments);
}

/// The second file is then the counters, as for `estimate`.
ExitCode checkEstimate(const VerifyArguments& arguments) {
  NetworkArguments given = arguments.network;
  const std::string counters = std::exchange(given.input.traffic, "");
  const MeasuredNetwork measured =
      readMeasuredNetwork(given.path, counters, asRecorded(given, arguments.solution).input, printWarning);
  return checkWithProgress("checking the estimate", measured.network, arguments, [&] {
    return verifyEstimate(readEstimate(arguments.solution, measured.network),
                          counters.empty() ? nullptr : &measured.counters, arguments.threads);
  });
}

ExitCode run(const VerifyArguments& arguments) {
  const std::string& path = arguments.solution;
  const NetworkArguments recorded = asRecorded(arguments.network, path);
  const ResultKind kind = readResultKind(path);
  if (kind == ResultKind::Estimate) return checkEstimate(arguments);
  const Network network = recorded.read();
  const auto check = [&](const char* task, auto findVerdict) {
    return checkWithProgress(task, network, arguments, findVerdict);
  };
  if (kind == ResultKind::Plan)
    return check("checking the plan", [&] { return verifyPlan(readPlan(path, network), arguments.threads); });
  if (kind == ResultKind::Tuning)
    return check("checking the tuning", [&] { return verifyTuning(readTuning(path, network), arguments.threads); });
  return check("checking the solution", [&] { return verify(readSolution(path, network), arguments.threads); });
}

}  // namespace

Command verifyCommand() {
  const auto arguments = std::make_shared<VerifyArguments>();
  Command command{
      .name = "verify",
      .purpose = "Check a result and its proof, with checks of its own",
      .examples = {"cglad solve examples/home.json -o solution.json",
                   "cglad verify examples/home.json --solution solution.json"},
      .options = {{.name = "--solution",
                   .placeholder = "FILE",
                   .help = "The solution, plan, tuning or estimate; its recorded input options hold unless given here",
                   .set = setPath(arguments->solution),
                   .required = true},
                  threadsOption(arguments->threads),
                  {"--json", "", "Print the verdict as one line of JSON", setFlag(arguments->json)},
                  {"--quiet", "", "Answer by the exit code alone", setFlag(arguments->quiet)}},
      .run = [arguments] { return run(*arguments); }};
  command.add(arguments->network.options());
  return command;
}

}  // namespace cglad::app
