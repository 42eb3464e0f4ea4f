#include <fmt/format.h>

#include <memory>
#include <optional>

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

ExitCode run(const VerifyArguments& arguments) {
  const std::string& path = arguments.solution;
  const Network network = readAsRecorded(arguments.network, path);
  const auto check = [&](const char* task, auto findVerdict) {
    std::optional<ProgressLine> progress(std::in_place, task, arguments.quiet);
    const auto verdict = findVerdict();
    progress.reset();
    return announce(verdict, network, arguments);
  };
  switch (readResultKind(path)) {
    case ResultKind::Plan:
      return check("checking the plan", [&] { return verifyPlan(readPlan(path, network), arguments.threads); });
    case ResultKind::Tuning:
      return check("checking the tuning", [&] { return verifyTuning(readTuning(path, network), arguments.threads); });
    case ResultKind::Solution:
      break;
  }
  return check("checking the solution", [&] { return verify(readSolution(path, network), arguments.threads); });
}

}  // namespace

Command verifyCommand() {
  const auto arguments = std::make_shared<VerifyArguments>();
  Command command{
      .name = "verify",
      .purpose = "Check a solution, plan or tuning, and its proof, with checks of its own",
      .examples = {"cglad solve examples/home.json -o solution.json",
                   "cglad verify examples/home.json --solution solution.json"},
      .options = {{.name = "--solution",
                   .placeholder = "FILE",
                   .help = "The solution, plan or tuning; the input options that it records hold unless given here",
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
