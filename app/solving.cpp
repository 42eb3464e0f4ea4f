#include "solving.h"

#include <fmt/format.h>

#include <utility>

#include "cglad/io.h"
#include "interrupt.h"
#include "outputs.h"

namespace cglad::app {
namespace {

Solution readStart(const std::string& path, const Network& network) {
  SolutionFile file = readSolution(path, network);
  if (!file.mismatches.empty()) {
    printWarning(
        fmt::format("{}: {} of its entries do not match this network and are left out of the start; the first: {}",
                    path, file.mismatchCount, file.mismatches.front()));
  }
  if (file.solution.routing.routeCount() == 0) {
    printWarning(fmt::format("{}: it has no route in this network to start from", path));
  }
  return std::move(file.solution);
}

std::string describe(const Progress& progress, Objective objective) {
  const auto shown = [&](double value) {
    return objective == Objective::Congestion ? roughNumber(100 * value) + "%" : roughNumber(value);
  };
  std::string news = fmt::format("round {}", progress.round);
  if (progress.value) news += ", value " + shown(*progress.value);
  if (progress.bound) news += ", bound " + shown(*progress.bound);
  if (progress.gap) news += fmt::format(", gap {:.1e}", *progress.gap);
  return news;
}

}  // namespace

std::vector<Option> SolveArguments::options(const OptionTable& table, std::string outputHelp) {
  std::vector<Option> all = flagsOf(table, &files);
  all.push_back(outputOption(outputs, std::move(outputHelp)));
  all.push_back({"--json", "", "Print JSON instead of the summary", setFlag(json)});
  all.push_back({"--quiet", "", "Print no summary and no progress", setFlag(quiet)});
  return all;
}

Network SolveArguments::load(const std::vector<std::string_view>& extensions) {
  const std::string& startPath = files["start"];
  std::vector<std::string> inputs = network.files();
  inputs.push_back(startPath);
  checkOutputs(outputs, extensions, inputs);
  Network loaded = network.readWithin(solve.timeLimit, solve.threads, quiet);
  if (!startPath.empty()) solve.start = &start_.emplace(readStart(startPath, loaded));
  return loaded;
}

SolveOptions SolveArguments::interactive(ProgressLine& progress) const {
  SolveOptions wired = solve;
  wired.stop = stopOnInterrupt();
  wired.onWarning = printWarning;
  wired.onProgress = [&progress, objective = solve.objective](const Progress& latest) {
    progress.update(describe(latest, objective));
  };
  return wired;
}

}  // namespace cglad::app
