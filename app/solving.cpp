#include "solving.h"

#include <fmt/format.h>

#include <utility>

#include "cglad/io.h"
#include "interrupt.h"
#include "outputs.h"

namespace cglad::app {
namespace {

constexpr std::uint64_t kMostThreads = 1'000'000;

constexpr std::uint64_t kMostRoutesOrSegments = 1'000'000;

auto setLimit(std::optional<int>& limit) {
  return [&limit](const std::string& text) { limit = static_cast<int>(parseCount(text, kMostRoutesOrSegments, 1)); };
}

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

Option threadsOption(int& threads) {
  return {"--threads", "N", "Use at most N threads (default: all cores)",
          [&threads](const std::string& text) { threads = static_cast<int>(parseCount(text, kMostThreads)); }};
}

std::vector<Option> SolveArguments::options(std::string outputHelp) {
  return {
      {"--objective", "O", "throughput (default), congestion, cost or fair",
       [this](const std::string& word) { solve.objective = parseObjective(word); }},
      {"--alpha", "A", "The share of each capacity that may be used, in (0, 1] (default 1)", setNumber(solve.alpha)},
      {"--method", "M", "auto (default), or for throughput the paper's cglad, cgbb, cgdb or vilbas",
       [this](const std::string& word) { solve.method = parseMethod(word); }},
      {"--gap", "G", "The relative gap that counts as optimal (default 1e-7)", setNumber(solve.gap)},
      {"--time-limit", "S", "Stop solving after S seconds and keep the best so far; --max-routes uses them to improve",
       setNumber(solve.timeLimit)},
      threadsOption(solve.threads),
      {"--then-delay", "", "Among optimal routings, take the one of least total delay", setFlag(solve.thenDelay)},
      {"--max-routes", "K", "Give no commodity more than K routes; the gap says what that may cost",
       setLimit(solve.maxRoutes)},
      {"--segments", "K", "Route by lists of at most K segments, which follow the shortest paths; not for fair",
       setLimit(solve.segments)},
      {"--start", "SOLUTION", "Start from an earlier solution's routes and prices", setPath(startPath)},
      outputOption(outputs, std::move(outputHelp)),
      {"--json", "", "Print JSON instead of the summary", setFlag(json)},
      {"--quiet", "", "Print no summary and no progress", setFlag(quiet)},
  };
}

Network SolveArguments::load(const std::vector<std::string_view>& extensions) {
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
