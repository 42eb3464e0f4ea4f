#include <fmt/format.h>

#include <filesystem>
#include <memory>
#include <sstream>
#include <string>
#include <vector>

#include "cglad/io.h"
#include "cglad/report.h"
#include "cglad/upgrade.h"
#include "interrupt.h"
#include "outputs.h"
#include "solving.h"

namespace cglad::app {
namespace {

struct UpgradeArguments {
  NetworkArguments network;
  UpgradeOptions upgrade;
  std::string applied;
  std::vector<std::string> outputs;
  bool json = false;
  bool quiet = false;
};

void checkUpgradeOutputs(const UpgradeArguments& arguments) {
  checkOutputs(arguments.outputs, {".json", ".csv", ".html"}, arguments.network.files());
  if (arguments.applied.empty()) return;
  checkOutputs({arguments.applied}, {".json"}, arguments.network.files());
  const auto resolved = [](const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path));
  };
  for (const std::string& output : arguments.outputs) {
    if (resolved(output) != resolved(arguments.applied)) continue;
    throw InputError(fmt::format("{}: both --apply and -o would write it; choose another name for one", output));
  }
}

std::string describePlanning(const Progress& progress) {
  std::string news = progress.value ? "cost " + roughNumber(*progress.value) : "no plan yet";
  if (progress.bound) news += ", bound " + roughNumber(*progress.bound);
  if (progress.gap) news += fmt::format(", gap {}%", roughNumber(100 * *progress.gap));
  return news;
}

Plan planWithProgress(const Network& network, const UpgradeArguments& arguments) {
  ProgressLine progress("finding a first plan", arguments.quiet);
  UpgradeOptions options = arguments.upgrade;
  options.stop = stopOnInterrupt();
  options.onWarning = printWarning;
  options.onProgress = [&progress](const Progress& latest) { progress.update(describePlanning(latest)); };
  return planUpgrade(network, options);
}

void printPlan(const Plan& plan, const UpgradeArguments& arguments) {
  if (!arguments.json && !arguments.quiet) return print(summary(plan));
  if (arguments.json) printLine(toJsonLine(plan));
  if (plan.status != Status::Infeasible && plan.tooSmall.empty()) return;
  // Only the summary names the scenario and the resources.
  std::istringstream lines(summary(plan));
  for (std::string line; std::getline(lines, line);) printError(line);
}

Plan readAndPlan(UpgradeArguments& arguments) {
  UpgradeOptions& options = arguments.upgrade;
  try {
    return planWithProgress(arguments.network.readWithin(options.timeLimit, options.threads, arguments.quiet),
                            arguments);
  } catch (const SearchStopped& stopped) {
    printWarning(stopped.what());
    // With no time, it gives the question and no answer.
    options.timeLimit = 0;
    return planWithProgress(stopped.network(), arguments);
  }
}

ExitCode run(UpgradeArguments& arguments) {
  checkUpgradeOutputs(arguments);
  Plan plan = readAndPlan(arguments);
  plan.seconds += arguments.network.searchSeconds;
  std::vector<std::string> files = arguments.outputs;
  if (!arguments.applied.empty() && plan.value) {
    files.push_back(arguments.applied);
  } else if (!arguments.applied.empty()) {
    printWarning(fmt::format("{}: not written, since there is no plan to apply", arguments.applied));
  }
  const auto write = [&](const std::string& file) {
    file == arguments.applied ? writeNetwork(upgradedNetwork(plan), file) : writePlan(plan, file);
  };
  writeThenPrint(files, write, [&] { printPlan(plan, arguments); });
  return exitCode(plan.status);
}

std::vector<Option> planOutputOptions(UpgradeArguments& arguments) {
  return {
      {"--apply", "NETWORK.json", "Write the network with the purchases made", setPath(arguments.applied)},
      outputOption(arguments.outputs,
                   "Write the plan (.json), the shopping list (.csv) or a report (.html); repeatable"),
      {"--json", "", "Print JSON instead of the summary", setFlag(arguments.json)},
      {"--quiet", "", "Print no summary and no progress", setFlag(arguments.quiet)},
  };
}

}  // namespace

Command upgradeCommand() {
  const auto arguments = std::make_shared<UpgradeArguments>();
  Command command{
      .name = "upgrade",
      .purpose = "Find the cheapest modules with which every demand fits, intact and after failures",
      .examples =
          {"cglad upgrade examples/backbone.json --module same --survive links -o plan.csv",
           "cglad upgrade examples/backbone.json --module 100:8 --module 400:20 --alpha 0.5 --apply bigger.json",
           "cglad upgrade examples/carrier.json --survive risks --routing best --json"},
      .options = flagsOf(optionTable(arguments->upgrade)),
      .run = [arguments] { return run(*arguments); }};
  command.add(planOutputOptions(*arguments));
  command.add(arguments->network.options());
  return command;
}

}  // namespace cglad::app
