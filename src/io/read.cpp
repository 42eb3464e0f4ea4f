#include <functional>
#include <system_error>
#include <utility>

#include "cglad/io.h"
#include "io/native/native.h"
#include "io/recognise.h"
#include "io/traffic_options.h"
#include "model/periods.h"
#include "model/storage.h"

namespace cglad {
namespace {

using io::Source;

/// Gives the network that `read` makes from the supplied capacities its traffic. No two files are in memory at once.
Network complete(const std::function<Network(io::Capacities&)>& read, const InputOptions& options,
                 const WarningHandler& warn) {
  io::checkOptions(options);
  const auto load = [&](const std::string& path) { return Source::load(path, options.encoding, warn); };
  io::Capacities capacities(options, options.technologies.empty()
                                         ? io::TechnologyTable()
                                         : io::readAnyTechnologies(load(options.technologies), options, warn));
  Network network = read(capacities);
  capacities.reportUnused(network, warn);
  if (!options.traffic.empty()) network = io::readAnyTraffic(load(options.traffic), options, warn, network);
  return io::applyTrafficOptions(std::move(network), options, warn);
}

/// Files are recorded by absolute path, so that a solution can be verified from any folder.
Network readAndRecord(const std::function<Source()>& load, InputOptions options, const WarningHandler& warn) {
  Network network = complete(
      [&](io::Capacities& capacities) { return io::readAnyNetwork(load(), options, warn, capacities); }, options, warn);
  for (std::string* path : {&options.traffic, &options.technologies}) {
    if (!path->empty() && *path != "-") *path = std::filesystem::absolute(*path).string();
  }
  NetworkAccess::recordInputOptions(network, std::move(options));
  return network;
}

}  // namespace

Network readNetwork(const std::filesystem::path& path, const InputOptions& options, const WarningHandler& warn) {
  if ((path == "-" ? 1 : 0) + (options.traffic == "-" ? 1 : 0) + (options.technologies == "-" ? 1 : 0) > 1) {
    throw InputError("standard input can serve only one file; name the other by its path");
  }
  return readAndRecord([&] { return Source::load(path, options.encoding, warn); }, options, warn);
}

Network parseNetwork(std::string_view content, const InputOptions& options, const WarningHandler& warn) {
  return readAndRecord([&] { return Source("<text>", std::string(content), options.encoding, warn); }, options, warn);
}

Network applyOptions(const Network& network, const InputOptions& options, const WarningHandler& warn) {
  const auto withCapacities = [&](io::Capacities& capacities) {
    Changes changes;
    const auto resources = network.resources();
    for (ResourceIndex r = 0; r < resources.size() && resources[r].kind == ResourceKind::Technology; ++r) {
      if (const auto capacity = capacities.take(resources[r].id)) changes.capacities.emplace_back(r, *capacity);
    }
    return network.with(changes);
  };
  Network changed = complete(withCapacities, options, warn);
  NetworkAccess::recordInputOptions(changed, {});
  return changed;
}

SolutionFile readSolution(const std::filesystem::path& path, const Network& network) {
  checkOnePeriod(network);
  const Source source = Source::load(path);
  io::JsonDocument document(source);
  return io::readSolutionJson(document, network);
}

InputOptions readInputOptions(const std::filesystem::path& solutionPath) {
  const Source source = Source::load(solutionPath);
  io::JsonDocument document(source);
  io::checkFormat(document, io::kSolutionFormat);
  InputOptions options = io::readOptionsJson(document);
  for (std::string* path : {&options.traffic, &options.technologies}) {
    std::error_code unknown;
    const auto beside = solutionPath.parent_path() / std::filesystem::path(*path).filename();
    if (!path->empty() && !std::filesystem::exists(*path, unknown) && std::filesystem::exists(beside, unknown)) {
      *path = beside.string();
    }
  }
  return options;
}

}  // namespace cglad
