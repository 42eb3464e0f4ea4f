#include "io/mesh_options.h"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "base/text.h"
#include "io/import/node_finder.h"
#include "model/members.h"
#include "model/purchases/uplinks.h"
#include "model/radios/air.h"
#include "model/rules.h"

namespace cglad::io {
namespace {

/// Gives the warnings and refusals of `change` the flag as their place.
Network underFlag(std::string_view flag, Notes& notes, const auto& change) {
  const std::string file = notes.file();
  notes.setFile(std::string(flag));
  try {
    Network changed = change();
    notes.setFile(file);
    return changed;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", flag, error.what()));
  }
}

std::vector<NodeIndex> nodesNamed(const Network& network, std::span<const std::string> names, Notes& notes) {
  const NodeFinder finder(network);
  std::vector<NodeIndex> nodes;
  for (const std::string& name : names) nodes.push_back(finder.find(name, notes));
  return nodes;
}

/// Many nodes of a mesh map keep their place to themselves. In any other file, one without is a slip.
Network withRange(const Network& network, double metres, Reading& reading) {
  const detail::Topology& topology = *NetworkAccess::topology(network);
  if (!topology.air) reading.notes.warn("it has no effect here, since no link has a channel", NoteKind::Dropped);
  if (const std::vector<NodeIndex> unplaced = radios::unplacedRadios(topology);
      !unplaced.empty() && !topology.delaysAreDistances) {
    throw InputError(
        fmt::format("node {} has a radio and no coordinates ({} in all); give each its lat and lon, for a "
                    "table of links with --nodes FILE, or leave the range out",
                    inQuotes(network.nodes()[unplaced.front()].id), counted(unplaced.size(), "node", "nodes")));
  }
  return radios::withInterferenceRange(network, metres, [&](const std::string& text) { reading.notes.warn(text); });
}

Network withDelaysAsDistances(Network network, bool areDistances) {
  const auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  topology->delaysAreDistances = areDistances;
  NetworkAccess::topology(network) = topology;
  return network;
}

Network withHopDelay(const Network& network, double delay) {
  Changes changes;
  const std::span<const Link> links = statedLinks(network);
  for (LinkIndex l = 0; l < links.size(); ++l) changes.linkDelays.emplace_back(l, links[l].delay + delay);
  return withDelaysAsDistances(network.with(changes), false);
}

}  // namespace

Network withGatewaysNamed(const Network& network, Reading& reading) {
  if (reading.options.gateways.empty()) return network;
  return underFlag("--gateway", reading.notes,
                   [&] { return withGateways(network, nodesNamed(network, reading.options.gateways, reading.notes)); });
}

Network applyMeshOptions(Network network, Reading& reading) {
  const InputOptions& options = reading.options;
  if (reading.delaysAreDistances) network = withDelaysAsDistances(std::move(network), true);
  network = withGatewaysNamed(network, reading);
  if (options.uplinks.empty() && !options.uplinkSites.empty())
    throw InputError("--uplink-at says where; say what is on offer there with --uplink CAPACITY[:COST]");
  if (!options.uplinks.empty()) {
    network = underFlag("--uplink", reading.notes, [&] {
      return withUplinksOnOffer(network, options.uplinks, nodesNamed(network, options.uplinkSites, reading.notes));
    });
  }
  if (const std::optional<double> range = options.interferenceRange)
    network = underFlag("--interference-range", reading.notes, [&] { return withRange(network, *range, reading); });
  if (const std::optional<double> delay = options.hopDelay)
    network = underFlag("--hop-delay", reading.notes, [&] { return withHopDelay(network, *delay); });
  return network;
}

void checkDelaysCanBeBounded(const Network& network, const InputOptions& options) {
  if (!NetworkAccess::topology(network)->delaysAreDistances) return;
  const auto isBounded = [](const Commodity& commodity) { return commodity.maxDelay < kUnlimited; };
  const bool boundsAll = options.maxDelay.value_or(kUnlimited) < kUnlimited || options.stretch;
  if (!boundsAll && std::ranges::none_of(network.commodities(), isBounded)) return;
  throw InputError(
      "a mesh map's delays are only distances, so a delay bound would mean nothing; give the delay of each hop with "
      "--hop-delay D, or limit the hops with --max-hops H");
}

}  // namespace cglad::io
