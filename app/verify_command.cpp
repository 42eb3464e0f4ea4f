#include <fmt/format.h>

#include <memory>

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

Verdict verifyWithProgress(const Network& network, const VerifyArguments& arguments) {
  const ProgressLine progress("checking the solution", arguments.quiet);
  return verify(readSolution(arguments.solution, network), arguments.threads);
}

PlanVerdict verifyPlanWithProgress(const Network& network, const VerifyArguments& arguments) {
  const ProgressLine progress("checking the plan", arguments.quiet);
  return verifyPlan(readPlan(arguments.solution, network), arguments.threads);
}

ExitCode run(const VerifyArguments& arguments) {
  const Network network = readAsRecorded(arguments.network, arguments.solution);
  if (isPlanFile(arguments.solution)) return announce(verifyPlanWithProgress(network, arguments), network, arguments);
  return announce(verifyWithProgress(network, arguments), network, arguments);
}

}  // namespace

Command verifyCommand() {
  const auto arguments = std::make_shared<VerifyArguments>();
  Command command{.name = "verify",
                  .purpose = "Check a solution or a plan, and its proof, with checks of its own",
                  .examples = {"cglad solve examples/home.json -o solution.json",
                               "cglad verify examples/home.json --solution solution.json"},
                  .options = {{.name = "--solution",
                               .placeholder = "FILE",
                               .help = "The solution or plan; the input options that it records hold unless given here",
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
