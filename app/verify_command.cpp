#include <fmt/format.h>
#include <fmt/ranges.h>

#include <memory>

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

/// Printable text has nothing else that JSON must escape.
std::string jsonString(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : printable(text)) {
    if (letter == '"' || letter == '\\') quoted += '\\';
    quoted += letter;
  }
  return quoted + '"';
}

std::string jsonList(std::vector<std::string> sentences) {
  for (std::string& sentence : sentences) sentence = jsonString(sentence);
  return fmt::format("[{}]", fmt::join(sentences, ","));
}

std::string jsonNumber(const std::optional<double>& known) { return known ? fmt::format("{}", *known) : "null"; }

std::string jsonFigures(const Verdict& verdict) {
  return fmt::format(R"("objective":"{}","alpha":{},"value":{},"bound":{},"gap":{},"late_routes":{})",
                     toString(verdict.objective), verdict.alpha, jsonNumber(verdict.value), jsonNumber(verdict.bound),
                     jsonNumber(verdict.gap), verdict.lateRoutes);
}

std::string jsonFigures(const PlanVerdict& verdict) {
  return fmt::format(
      R"("claimed_status":"{}","value":{},"bound":{},"price_bound":{},"peak":{},"scenarios":{},"late":{},"cut_off":{})",
      toString(verdict.claimedStatus), jsonNumber(verdict.value), jsonNumber(verdict.bound),
      jsonNumber(verdict.priceBound), jsonNumber(verdict.peak), verdict.scenarioCount, verdict.lateCount,
      verdict.cutOffCount);
}

template <class AnyVerdict>
ExitCode announce(const AnyVerdict& verdict, const Network& network, const VerifyArguments& arguments) {
  const std::string used = asArguments(network.inputOptions());
  if (arguments.json) {
    printLine(fmt::format(R"({{"accepted":{},"status":"{}",{},"input_options":{},"faults":{},"remarks":{}}})",
                          verdict.accepted, toString(verdict.status), jsonFigures(verdict), jsonString(used),
                          jsonList(verdict.faults), jsonList(verdict.remarks)));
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
