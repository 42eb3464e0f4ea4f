#include "io/read.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <system_error>
#include <utility>

#include "base/text.h"
#include "cglad/io.h"
#include "io/counters/counter_columns.h"
#include "io/counters/counter_table.h"
#include "io/formats/tables.h"
#include "io/mesh_options.h"
#include "io/native/native.h"
#include "io/native/solution_pieces.h"
#include "io/recognise.h"
#include "io/traffic_files.h"
#include "io/traffic_options.h"
#include "model/periods.h"
#include "model/policies.h"
#include "model/purchases/upgrades.h"
#include "model/storage.h"
#include "model/topology_edits.h"

namespace cglad {
namespace {

using io::Source;

using NetworkReader = std::function<Network(io::Reading&)>;
/// The text that stands in for the file of traffic.
using TrafficText = std::optional<std::string_view>;

/// A header that no file has is likely a slip, and would leave the key to the usual headers in silence.
void checkColumnsFound(const io::Reading& reading) {
  for (const auto& [key, header] : reading.options.columns) {
    if (header.empty() || reading.columnsFound.contains(key)) continue;
    throw InputError(
        fmt::format("--column {}: no file that could hold it has a column or attribute {}", key, inQuotes(header)));
  }
}

void checkOneStandardInput(std::vector<std::string> paths, const InputOptions& options) {
  paths.insert(paths.end(), {options.traffic, options.technologies, options.nodes});
  if (std::ranges::count(paths, "-") > 1)
    throw InputError("standard input can serve only one file; name the other by its path");
}

/// No two files are in memory at once.
Network readFiles(const NetworkReader& read, io::Reading& reading, TrafficText traffic) {
  const InputOptions& options = reading.options;
  const auto load = [&](const std::filesystem::path& path) { return Source::load(path, options.encoding); };
  if (!options.technologies.empty()) {
    reading.capacities.addTable(io::readAnyTechnologies(load(options.technologies), reading), true);
  }
  if (!options.nodes.empty()) io::readNodeFile(load(options.nodes), reading);
  Network network = io::applyMeshOptions(reading.capacities.withStatedKeys(read(reading)), reading);
  if (!reading.givenNodes.empty())
    throw InputError("--nodes serves a table of links; this network lists its own nodes, so put their keys there");
  reading.capacities.reportUnused(network, reading.notes);
  if (traffic) {
    if (!traffic->empty())
      network = io::readTrafficFile(Source(io::kTrafficName, std::string(*traffic), "utf-8"), reading, network);
  } else if (std::error_code unknown;
             options.traffic != "-" && std::filesystem::is_directory(options.traffic, unknown)) {
    network = io::readTrafficFolder(options.traffic, load, reading, network);
  } else if (!options.traffic.empty()) {
    network = io::readTrafficFile(load(options.traffic), reading, network);
  }
  checkColumnsFound(reading);
  reading.units.report(reading.notes);
  return reading.units.ratesHaveUnits() || !options.rateUnit.empty() ? withRatesInUnits(network) : network;
}

/// Gives the network that `read` makes its capacities and its traffic from the options.
Network complete(const NetworkReader& read, const InputOptions& options, const WarningHandler& warn,
                 TrafficText traffic = {}) {
  io::checkOptions(options);
  io::Reading reading(options);
  Network network;
  try {
    network = readFiles(read, reading, traffic);
  } catch (const InputError&) {
    // What was ignored often explains the refusal.
    reading.notes.flush(warn);
    throw;
  }
  reading.notes.flush(warn);
  network = withMissingCapacity(network, reading.missingCapacity);
  if (!options.modules.empty() && allStateModules(network) && warn) {
    warn("--module has no effect here: it serves resources that state no upgrades, and all do");
  }
  network = withModulesForAll(network, options.modules, options.maxUpgrades);
  io::checkDelaysCanBeBounded(network, options);
  return io::applyTrafficOptions(std::move(network), options, warn);
}

/// Files are recorded by absolute path, so that a solution can be verified from any folder.
InputOptions asRecorded(InputOptions options, const Network& network) {
  for (std::string* path : {&options.traffic, &options.technologies, &options.nodes}) {
    if (!path->empty() && *path != "-") *path = std::filesystem::absolute(*path).string();
  }
  options.period = unambiguousPeriod(wholeTraffic(network), options);
  options.maxMayNamePeriod = false;
  return options;
}

Network readAndRecord(const std::function<Source()>& load, const InputOptions& options, const WarningHandler& warn,
                      const SearchLimits& limits) {
  Network network = complete([&](io::Reading& reading) { return io::readAnyNetwork(load(), reading); }, options, warn);
  NetworkAccess::recordInputOptions(network, asRecorded(options, network));
  return io::applySearchOptions(std::move(network), options, warn, limits);
}

Network applyToNetwork(const Network& network, const InputOptions& options, const WarningHandler& warn,
                       TrafficText traffic) {
  const auto withCapacities = [&](io::Reading& reading) {
    if (!options.links.empty())
      throw InputError("--links settles the directions of a file as it is imported; give it there");
    if (io::replacesTraffic(options) && network.hasPolicies() && warn) warn(std::string(kPoliciesDropped));
    Changes changes;
    const auto resources = network.resources();
    for (ResourceIndex r = 0; r < resources.size() && resources[r].kind == ResourceKind::Technology; ++r) {
      if (const auto capacity = reading.capacities.take(resources[r].id)) changes.capacities.emplace_back(r, *capacity);
    }
    return network.with(changes);
  };
  Network changed = io::applySearchOptions(complete(withCapacities, options, warn, traffic), options, warn, {});
  NetworkAccess::recordInputOptions(changed, {});
  return changed;
}

/// Keys of `--column` that it lacks are an error, unless `areOthers` says that another file may have them.
Counters countersIn(const Source& source, const Network& network, const InputOptions& options,
                    const WarningHandler& warn, bool areOthers) {
  io::checkOptions(options);
  io::Reading reading(options);
  try {
    Counters counters = io::readCounterTable(source, network, reading);
    if (!areOthers) checkColumnsFound(reading);
    reading.units.report(reading.notes);
    reading.notes.flush(warn);
    return counters;
  } catch (const InputError&) {
    reading.notes.flush(warn);
    throw;
  }
}

InputOptions recordedOptions(const std::filesystem::path& solutionPath) {
  if (std::optional<InputOptions> options = io::readOptionsFromHead(solutionPath)) return std::move(*options);
  const Source source = Source::load(solutionPath);
  io::JsonDocument document(source);
  io::checkResultKind(document);
  return io::readOptionsJson(document);
}

}  // namespace

Network readNetwork(const std::filesystem::path& path, const InputOptions& options, const WarningHandler& warn) {
  return readNetworkWithin({}, path, options, warn);
}

Network readNetworkWithin(const SearchLimits& limits, const std::filesystem::path& path, const InputOptions& options,
                          const WarningHandler& warn) {
  checkOneStandardInput({path.string()}, options);
  return readAndRecord([&] { return Source::load(path, options.encoding); }, options, warn, limits);
}

Network parseNetwork(std::string_view content, const InputOptions& options, const WarningHandler& warn) {
  return readAndRecord([&] { return Source("<text>", std::string(content), options.encoding); }, options, warn, {});
}

Network applyOptions(const Network& network, const InputOptions& options, const WarningHandler& warn) {
  return applyToNetwork(network, options, warn, {});
}

Network io::readWithTraffic(const std::function<Source()>& load, std::string_view table, InputOptions options,
                            const WarningHandler& warn) {
  options.traffic = kTrafficName;
  const auto read = [&](Reading& reading) { return readAnyNetwork(load(), reading); };
  return applySearchOptions(complete(read, options, warn, table), options, warn, {});
}

Network io::applyWithTraffic(const Network& network, std::string_view table, InputOptions options,
                             const WarningHandler& warn) {
  options.traffic = kTrafficName;
  return applyToNetwork(network, options, warn, table);
}

Counters readCounters(const std::filesystem::path& path, const Network& network, const InputOptions& options,
                      const WarningHandler& warn) {
  return countersIn(Source::load(path, options.encoding), network, options, warn, false);
}

Counters io::parseCounters(std::string_view table, const Network& network, const InputOptions& options,
                           const WarningHandler& warn) {
  return countersIn(Source(kTrafficName, std::string(table), "utf-8"), network, options, warn, false);
}

MeasuredNetwork readMeasuredNetwork(const std::filesystem::path& network, const std::filesystem::path& counters,
                                    const InputOptions& options, const WarningHandler& warn) {
  checkOneStandardInput({network.string(), counters.string()}, options);
  std::optional<Source> table;
  io::Reading ofCounters(options);
  if (!counters.empty()) io::findCounterColumns(table.emplace(Source::load(counters, options.encoding)), ofCounters);
  InputOptions recorded = options;
  const auto read = [&](io::Reading& reading) {
    reading.mayLackTraffic = true;
    Network found = io::readAnyNetwork(Source::load(network, options.encoding), reading);
    for (const std::string_view key : ofCounters.columnsFound) {
      if (reading.columnsFound.insert(key).second) recorded.columns.erase(std::string(key));
    }
    return found;
  };
  MeasuredNetwork measured{complete(read, options, warn)};
  NetworkAccess::recordInputOptions(measured.network, asRecorded(recorded, measured.network));
  measured.network = io::applySearchOptions(std::move(measured.network), options, warn, {});
  if (table) measured.counters = countersIn(*table, measured.network, options, warn, true);
  return measured;
}

SolutionFile readSolution(const std::filesystem::path& path, const Network& network) {
  checkCapacitiesStated(network);
  checkOnePeriod(network);
  if (std::optional<SolutionFile> file = io::readSolutionInPieces(path, network)) return std::move(*file);
  const Source source = Source::load(path);
  io::JsonDocument document(source);
  return io::readSolutionJson(document, network);
}

SolutionFile parseSolution(std::string_view content, const Network& network) {
  checkCapacitiesStated(network);
  checkOnePeriod(network);
  const Source source("<text>", std::string(content));
  io::JsonDocument document(source);
  return io::readSolutionJson(document, network);
}

PlanFile readPlan(const std::filesystem::path& path, const Network& network) {
  const Source source = Source::load(path);
  io::JsonDocument document(source);
  return io::readPlanJson(document, network);
}

TuningFile readTuning(const std::filesystem::path& path, const Network& network) {
  checkCapacitiesStated(network);
  const Source source = Source::load(path);
  io::JsonDocument document(source);
  return io::readTuningJson(document, network);
}

EstimateFile readEstimate(const std::filesystem::path& path, const Network& network) {
  checkCapacitiesStated(network);
  const Source source = Source::load(path);
  io::JsonDocument document(source);
  return io::readEstimateJson(document, network);
}

ResultKind readResultKind(const std::filesystem::path& path) {
  // A solution may take gigabytes, and its first lines tell.
  if (io::readOptionsFromHead(path)) return ResultKind::Solution;
  const Source source = Source::load(path);
  io::JsonDocument document(source);
  return io::checkResultKind(document);
}

InputOptions readInputOptions(const std::filesystem::path& solutionPath) {
  InputOptions options = recordedOptions(solutionPath);
  options.maxMayNamePeriod = options.period == "max";
  for (std::string* path : {&options.traffic, &options.technologies, &options.nodes}) {
    std::error_code unknown;
    // A folder's path may end in a slash.
    const std::filesystem::path recorded = path->substr(0, path->find_last_not_of('/') + 1);
    const auto beside = solutionPath.parent_path() / recorded.filename();
    if (!path->empty() && !std::filesystem::exists(*path, unknown) && std::filesystem::exists(beside, unknown)) {
      *path = beside.string();
    }
  }
  return options;
}

}  // namespace cglad
