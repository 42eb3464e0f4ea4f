#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cglad/error.h"
#include "cglad/estimate.h"
#include "cglad/failures.h"
#include "cglad/network.h"
#include "cglad/simulate.h"
#include "cglad/solution.h"
#include "cglad/tune.h"
#include "cglad/upgrade.h"

// Readers throw `InputError`. Writers replace their file atomically or not at all, and throw `Error` if the disk fails.
// They compress a file whose name ends in `.gz`, as in `routes.csv.gz`.
namespace cglad {

/// For the path searches behind `stretch` and `skipUnroutable`, which take long on a large network.
struct SearchLimits {
  double timeLimit = kUnlimited;            ///< In seconds from the start of the searches.
  const std::atomic<bool>* stop = nullptr;  ///< Set it from any thread or a signal handler.
  int threads = 0;                          ///< 0 for all cores.
  std::function<void()> onStart;            ///< Called once the files are read, if there is anything to search.
};

/// Those searches met their `SearchLimits`.
class SearchStopped : public Error {
 public:
  SearchStopped(const std::string& message, Network network) : Error(message), network_(std::move(network)) {}

  /// It lacks the effect of those two options, so it serves to describe a stopped result and not to be solved.
  [[nodiscard]] const Network& network() const { return network_; }

 private:
  Network network_;
};

/// Reads any supported format, recognised from the content. The path `-` is standard input.
Network readNetwork(const std::filesystem::path& path, const InputOptions& options = {},
                    const WarningHandler& warn = {});
/// The same, but it may throw `SearchStopped`.
Network readNetworkWithin(const SearchLimits& limits, const std::filesystem::path& path,
                          const InputOptions& options = {}, const WarningHandler& warn = {});

/// The same, from what a file would hold.
Network parseNetwork(std::string_view content, const InputOptions& options = {}, const WarningHandler& warn = {});

/// What reading `network` from a file with these options would give. As it comes from no file, it records no options.
Network applyOptions(const Network& network, const InputOptions& options, const WarningHandler& warn = {});

/// Reads a table of counters, and matches its rows to the network. Of the options, it takes `encoding`, `decimal` and
/// `columns`.
Counters readCounters(const std::filesystem::path& path, const Network& network, const InputOptions& options = {},
                      const WarningHandler& warn = {});

struct MeasuredNetwork {
  Network network;
  Counters counters;
};

/// Reads both files with one set of options, so that `columns` may name those of either. The network needs no
/// traffic. If the path of the counters is empty, there are none.
MeasuredNetwork readMeasuredNetwork(const std::filesystem::path& network, const std::filesystem::path& counters,
                                    const InputOptions& options = {}, const WarningHandler& warn = {});

/// Whether `folder`, as the traffic, supplies `file` under any name, or would once the file is written.
bool suppliesTraffic(const std::filesystem::path& folder, const std::filesystem::path& file);

/// Removes the temporary files of all writers that are at work. Call it before a signal ends the process; it is safe in
/// a handler.
void removeUnfinishedFiles() noexcept;

/// The extension that the writers go by, in lower case: `.csv` for `routes.CSV` and for `routes.csv.gz`.
std::string outputKind(const std::filesystem::path& path);

void writeNetwork(const Network& network, const std::filesystem::path& path);

/// A solution as its file states it, matched by id to a network. Nothing in it is trusted until it is verified.
struct SolutionFile {
  Solution solution;
  /// Where the file contradicts itself or the network in a way that `solution` cannot hold, such as an unknown id. The
  /// part concerned is left out. Only the first few are listed.
  std::vector<std::string> mismatches;
  std::size_t mismatchCount = 0;  ///< Listed or not.
  std::string routeMismatch;      ///< The first that concerns the routes of one of the network's commodities, if any.
};

SolutionFile readSolution(const std::filesystem::path& path, const Network& network);
/// From the text of such a file.
SolutionFile parseSolution(std::string_view content, const Network& network);

/// The same for a plan.
struct PlanFile {
  Plan plan;
  std::vector<std::string> mismatches;
  std::size_t mismatchCount = 0;
};

PlanFile readPlan(const std::filesystem::path& path, const Network& network);

/// The same for a tuning.
struct TuningFile {
  Tuning tuning;
  std::vector<std::string> mismatches;
  std::size_t mismatchCount = 0;
};

TuningFile readTuning(const std::filesystem::path& path, const Network& network);

/// The same for an estimate. `network` is the one that it was made from.
struct EstimateFile {
  Estimate estimate;
  std::vector<std::string> mismatches;
  std::size_t mismatchCount = 0;
};

EstimateFile readEstimate(const std::filesystem::path& path, const Network& network);

/// The results whose files can be read back.
enum class ResultKind : std::uint8_t { Solution, Plan, Tuning, Estimate };

/// What the file says that it is. One that does not say is a solution.
ResultKind readResultKind(const std::filesystem::path& path);

/// The input options that such a file records. A file that they name and that has gone is sought beside it.
InputOptions readInputOptions(const std::filesystem::path& solutionPath);

/// By extension: `.json` the solution, `.csv` the routes, `.html` the report.
void writeSolution(const Solution& solution, const std::filesystem::path& path);

/// By extension: `.json` or `.jsonl` a line for each scenario, `.csv` a table, `.html` the report.
void writeFailures(const FailureStudy& study, const std::filesystem::path& path);

/// By extension: `.json` all of it, `.csv` the resources, `.html` the report.
void writeSimulation(const Simulation& simulation, const std::filesystem::path& path);

/// By extension: `.json` the plan, `.csv` the shopping list, `.html` the report.
void writePlan(const Plan& plan, const std::filesystem::path& path);

/// By extension: `.json` the tuning, `.csv` the changes, `.html` the report.
void writeTuning(const Tuning& tuning, const std::filesystem::path& path);

/// By extension: `.json` the estimate, `.csv` its traffic, `.html` the report.
void writeEstimate(const Estimate& estimate, const std::filesystem::path& path);

/// The result's scalar keys, or the scenario's, as one line of JSON without its line end.
std::string toJsonLine(const Solution& solution);
std::string toJsonLine(const FailureStudy& study, const Failure& failure);
std::string toJsonLine(const Simulation& simulation);
std::string toJsonLine(const Plan& plan);
std::string toJsonLine(const Tuning& tuning);
std::string toJsonLine(const Estimate& estimate);

/// For a cache or another process. All is kept, a solution's network included, and later releases can read it.
std::string serialize(const Network& network);
std::string serialize(const Solution& solution);
Network deserializeNetwork(std::string_view text);
Solution deserializeSolution(std::string_view text);

}  // namespace cglad
