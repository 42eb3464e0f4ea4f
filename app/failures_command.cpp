#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "cglad/failures.h"
#include "cglad/io.h"
#include "cglad/report.h"
#include "outputs.h"
#include "solving.h"

namespace cglad::app {
namespace {

struct FailuresArguments {
  SolveArguments shared;
  std::vector<FailureKind> kinds;
};

FailureStudy analyseWithProgress(const Network& network, const FailuresArguments& arguments) {
  ProgressLine progress("solving the intact network", arguments.shared.quiet);
  // The pace is taken from the first finished scenario on, to leave out the intact network's solve.
  std::optional<double> firstFinish;
  const auto onFailure = [&](const Failure&, std::size_t finished, std::size_t total) {
    std::string news = fmt::format("{} of {} failures solved", fmt::group_digits(finished), fmt::group_digits(total));
    if (firstFinish) {
      const double pace = (progress.seconds() - *firstFinish) / static_cast<double>(finished - 1);
      news += fmt::format(", about {} remaining", roughDuration(pace * static_cast<double>(total - finished)));
    } else {
      firstFinish = progress.seconds();
    }
    progress.update(std::move(news));
  };
  return analyseFailures(network, arguments.kinds, arguments.shared.interactive(progress), onFailure);
}

ExitCode outcome(const FailureStudy& study) {
  if (const ExitCode intact = exitCode(study.intact.status); intact != ExitCode::Success) return intact;
  const bool finished =
      study.failures.size() == study.scenarioCount &&
      std::ranges::none_of(study.failures, [](const Failure& one) { return one.status == Status::Stopped; });
  if (!finished) return ExitCode::Stopped;
  return std::ranges::count(study.failures, Status::Unproved, &Failure::status) == 0 ? ExitCode::Success
                                                                                     : ExitCode::Failure;
}

void printJson(const FailureStudy& study) {
  for (const Failure& failure : study.failures) printLine(toJsonLine(study, failure));
  if (exitCode(study.intact.status) != ExitCode::Success) {
    printWarning(fmt::format("no failure was tried: the intact network's status is {}", toString(study.intact.status)));
  } else if (study.failures.size() < study.scenarioCount) {
    printWarning(fmt::format("stopped after {} of {} failures", study.failures.size(), study.scenarioCount));
  }
  // A scenario that was cut short is not listed, so these are searches for few routes that ended by themselves.
  if (const auto count = std::ranges::count(study.failures, Status::Stopped, &Failure::status); count > 0) {
    printWarning(
        fmt::format("no routing was found for {} of {} failures, though one may exist; try a larger --max-routes",
                    count, study.scenarioCount));
  }
}

ExitCode run(FailuresArguments& arguments) {
  const FailureStudy study =
      analyseWithProgress(arguments.shared.load({".json", ".jsonl", ".csv", ".html"}), arguments);
  const auto printStudy = [&] {
    if (arguments.shared.json) {
      printJson(study);
    } else if (!arguments.shared.quiet) {
      print(summary(study));
    }
  };
  writeThenPrint(arguments.shared.outputs, [&](const std::string& file) { writeFailures(study, file); }, printStudy);
  return outcome(study);
}

}  // namespace

Command failuresCommand() {
  const auto arguments = std::make_shared<FailuresArguments>();
  Command command{
      .name = "failures",
      .purpose = "Solve every single failure in every period, and rank them by harm",
      .examples = {"cglad failures examples/home.json --fail technologies",
                   "cglad failures examples/backbone.json --fail links --objective congestion -o failures.html"},
      .options =
          arguments->shared.options(optionTable(arguments->kinds, arguments->shared.solve),
                                    "Write JSON lines (.json, .jsonl), a table (.csv) or a report (.html); repeatable"),
      .run = [arguments] { return run(*arguments); }};
  command.add(arguments->shared.network.options());
  return command;
}

}  // namespace cglad::app
