#include <fmt/format.h>

#include <functional>
#include <memory>
#include <sstream>
#include <string>
#include <vector>

#include "cglad/io.h"
#include "cglad/report.h"
#include "cglad/upgrade.h"
#include "interrupt.h"
#include "result_outputs.h"

namespace cglad::app {
namespace {

struct UpgradeArguments {
  NetworkArguments network;
  UpgradeOptions upgrade;
  ResultOutputs outputs;
};

std::string describePlanning(const Progress& progress) {
  std::string news = progress.value ? "cost " + roughNumber(*progress.value) : "no plan yet";
  if (progress.bound) news += ", bound " + roughNumber(*progress.bound);
  if (progress.gap) news += fmt::format(", gap {}%", roughNumber(100 * *progress.gap));
  return news;
}

Plan planWithProgress(const Network& network, const UpgradeArguments& arguments) {
  ProgressLine progress("finding a first plan", arguments.outputs.quiet);
  UpgradeOptions options = arguments.upgrade;
  options.stop = stopOnInterrupt();
  options.onWarning = printWarning;
  options.onProgress = [&progress](const Progress& latest) { progress.update(describePlanning(latest)); };
  return planUpgrade(network, options);
}

void printPlan(const Plan& plan, const ResultOutputs& outputs) {
  if (!outputs.json && !outputs.quiet) return print(summary(plan));
  if (outputs.json) printLine(toJsonLine(plan));
  if (plan.status != Status::Infeasible && plan.tooSmall.empty()) return;
  // Only the summary names the scenario and the resources.
  std::istringstream lines(summary(plan));
  for (std::string line; std::getline(lines, line);) printError(line);
}

Plan readAndPlan(UpgradeArguments& arguments) {
  UpgradeOptions& options = arguments.upgrade;
  try {
    return planWithProgress(arguments.network.readWithin(options.timeLimit, options.threads, arguments.outputs.quiet),
                            arguments);
  } catch (const SearchStopped& stopped) {
    printWarning(stopped.what());
    // With no time, it gives the question and no answer.
    options.timeLimit = 0;
    return planWithProgress(stopped.network(), arguments);
  }
}

ExitCode run(UpgradeArguments& arguments) {
  arguments.outputs.check(arguments.network);
  Plan plan = readAndPlan(arguments);
  plan.seconds += arguments.network.searchSeconds;
  const std::function<Network()> apply = [&] { return upgradedNetwork(plan); };
  arguments.outputs.writeThenPrint([&](const std::string& file) { writePlan(plan, file); },
                                   plan.value ? apply : nullptr, [&] { printPlan(plan, arguments.outputs); });
  return exitCode(plan.status);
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
  command.add(
      arguments->outputs.options("Write the plan (.json), the shopping list (.csv) or a report (.html); repeatable",
                                 "Write the network with the purchases made"));
  command.add(arguments->network.options());
  return command;
}

}  // namespace cglad::app
