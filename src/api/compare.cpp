#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <system_error>

#include "base/deadline.h"
#include "base/text.h"
#include "cglad/solve.h"
#include "cglad/study.h"
#include "cglad/verify.h"
#include "io/files/output.h"
#include "model/path_rules.h"
#include "model/rules.h"
#include "paper/compare/figures.h"
#include "paper/compare/journal.h"
#include "paper/compare/tables.h"
#include "paper/fingerprint.h"
#include "paper/published.h"

namespace cglad {
namespace {

using study::Problem;
using study::Run;

/// The paper's figure of delays takes its first three groups, with this bound in ms.
constexpr int kLastGroupOfDelayFigure = 3;
constexpr double kBoundOfDelayFigure = 30;
constexpr int kMostSeeds = 10'000;
constexpr std::size_t kMostPlottedRoutes = 500;

template <typename T>
std::vector<T> sortedOnce(std::vector<T> items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

void check(const CompareOptions& options) {
  if (options.methods.empty()) throw InputError("there is no method to compare; name at least one");
  if (options.networks.empty() && options.groups.empty()) {
    throw InputError("there is nothing to compare on; give networks, or some of the paper's groups");
  }
  for (const int group : options.groups) publishedGroup(group);
  for (const auto& [name, network] : options.networks) {
    if (!hasPathRules(network)) continue;
    throw InputError(
        fmt::format("{}: the paper's methods know no hop limits or exclusions (max_hops, avoid); leave them out, or "
                    "use cglad solve",
                    printable(name)));
  }
  if (options.seeds < 1 || options.seeds > kMostSeeds) {
    throw InputError(fmt::format("the number of seeds is {}; choose from 1 to {}", options.seeds, kMostSeeds));
  }
  if (!(options.timeLimit > 0))
    throw InputError(fmt::format("the time limit is {}; it must be above 0", options.timeLimit));
  if (options.threads < 0) throw InputError(fmt::format("{} threads are too few; 0 takes all cores", options.threads));
}

/// The user's networks come first, in their order.
std::vector<Problem> listProblems(const CompareOptions& options) {
  std::vector<Problem> problems;
  problems.reserve(options.networks.size());
  for (const auto& [name, network] : options.networks) problems.push_back({.name = name});
  for (const int group : sortedOnce(options.groups)) {
    for (int seed = 1; seed <= options.seeds; ++seed) {
      const std::string name = fmt::format("group {} seed {}", group, seed);
      problems.push_back({name, group, seed});
      if (group > kLastGroupOfDelayFigure) continue;
      problems.push_back({fmt::format("{} at {} ms", name, kBoundOfDelayFigure), group, seed, true});
    }
  }
  return problems;
}

Network generated(const Problem& problem) {
  GenerateOptions options = paperGroup(problem.group);
  options.seed = static_cast<std::uint64_t>(problem.seed);
  if (problem.fixedBound) options.maxDelay = kBoundOfDelayFigure;
  return generate(options);
}

void noteSizes(const Network& network, Problem& problem) {
  problem.nodes = network.nodes().size();
  problem.links = network.links().size();
  problem.commodities = network.commodities().size();
  if (network.commodities().empty()) return;
  const auto [tightest, loosest] = std::ranges::minmax(network.commodities(), {}, &Commodity::maxDelay);
  if (tightest.maxDelay == loosest.maxDelay && loosest.maxDelay != kUnlimited) problem.commonBound = loosest.maxDelay;
}

std::vector<double> sampleDelayShares(const Solution& solution) {
  const std::span<const Commodity> commodities = solution.network.commodities();
  const std::size_t stride = 1 + (solution.routing.routeCount() / kMostPlottedRoutes);
  std::vector<double> shares;
  std::size_t seen = 0;
  for (CommodityIndex c = 0; c < commodities.size(); ++c) {
    const double bound = commodities[c].maxDelay;
    if (bound == 0 || bound == kUnlimited) continue;
    for (const Route& route : solution.routing.routes(c)) {
      if (seen++ % stride == 0) shares.push_back(route.delay / bound);
    }
  }
  return shares;
}

Run measure(const Network& network, Method method, const CompareOptions& options) {
  Run run{.timeLimit = std::min(options.timeLimit, kLargestNumber)};
  const Deadline wall;
  const std::clock_t start = std::clock();
  const auto noteTimes = [&] {
    run.seconds = wall.elapsed();
    run.processorSeconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  };
  const auto onProgress = [&](const Progress& progress) {
    run.rounds = progress.round;
    noteTimes();
  };
  const Solution solution = solve(network, {.method = method,
                                            .timeLimit = options.timeLimit,
                                            .threads = options.threads,
                                            .stop = options.stop,
                                            .onProgress = onProgress});
  // After its last round ViLBaS borrows a bound from an exact solve, which is no part of the method.
  if (method != Method::Vilbas || solution.status != Status::Heuristic) noteTimes();
  run.status = solution.status;
  run.value = solution.value;
  run.bound = solution.bound;
  run.verified = verify(solution, options.threads).accepted;
  run.routes = solution.routing.routeCount();
  run.lateRoutes = solution.lateRoutes;
  run.delayShares = sampleDelayShares(solution);
  return run;
}

/// Fills in the runs, from the journal where it has them, and counts those that stay missing.
std::size_t runAll(study::Results& results, study::Journal& journal, const CompareOptions& options) {
  const auto interrupted = [&] { return options.stop != nullptr && options.stop->load(); };
  const std::size_t total = results.problems.size() * results.methods.size();
  std::size_t done = 0;
  for (std::size_t p = 0; p < results.problems.size(); ++p) {
    Problem& problem = results.problems[p];
    const Network network = p < options.networks.size() ? options.networks[p].second : generated(problem);
    noteSizes(network, problem);
    const std::uint64_t identity = fingerprint(network);
    for (const Method method : results.methods) {
      const study::Journal::Key key{identity, method, options.threads};
      std::optional<Run> run = journal.find(key, options.timeLimit);
      if (!run && !options.savedOnly && !interrupted()) {
        if (options.onProgress) {
          options.onProgress(done, total, fmt::format("{} on {}", toString(method), printable(problem.name)));
        }
        run = measure(network, method, options);
        if (run->status == Status::Stopped && interrupted()) continue;
        journal.add(key, *run);
      }
      if (!run) continue;
      problem.runs.emplace(method, std::move(*run));
      ++done;
    }
  }
  return total - done;
}

}  // namespace

Comparison compare(const std::filesystem::path& folder, const CompareOptions& options) {
  check(options);
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) {
    throw InputError(
        fmt::format("{}: cannot make this folder: {}; choose another", printable(folder.string()), error.message()));
  }
  study::Journal journal(folder / "runs.journal", options.onWarning);
  study::Results results{sortedOnce(options.methods), listProblems(options)};
  const std::size_t missingRuns = runAll(results, journal, options);

  const auto save = [&](std::string_view name, const std::string& text) {
    io::Output::toFile(folder / name, [&](io::Output& out) { out << text; });
  };
  const std::string tables = study::tablesMarkdown(results);
  save("tables.md", tables);
  save("runs.csv", study::runsCsv(results));
  save("time-profile.svg", study::profileFigure(results, study::Metric::Time));
  save("throughput-profile.svg", study::profileFigure(results, study::Metric::Throughput));
  save("delays.svg", study::delayFigure(results));
  return {tables, missingRuns};
}

}  // namespace cglad
