#include "io/frr/routers.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "base/text.h"

namespace cglad::io::frr {
namespace {

constexpr Note kNoCommonLabel{"left out the node SID of",
                              "router",
                              "routers",
                              ", which is not one label throughout the network",
                              NoteKind::Dropped,
                              "give all routers the same global block, and each an index of its own within it"};

/// The labels that every router's SRGB has at the same index.
struct LabelBlock {
  std::uint64_t lower = 0;
  std::uint64_t size = 0;
};

LabelBlock commonBlock(const std::vector<Vertex>& vertices) {
  std::optional<LabelBlock> block;
  for (const Vertex& vertex : vertices) {
    if (!vertex.srgbLower) continue;
    if (!block) block = {*vertex.srgbLower, kHighestLabel};
    if (block->lower != *vertex.srgbLower) return {};
    block->size = std::min<std::uint64_t>(block->size, vertex.srgbSize.value_or(kHighestLabel));
  }
  return block.value_or(LabelBlock());
}

std::optional<std::uint32_t> labelOf(const PrefixSid& sid, const LabelBlock& block) {
  const std::uint64_t label = sid.isLabel ? sid.value : block.lower + sid.value;
  if (label > kHighestLabel || (!sid.isLabel && sid.value >= block.size)) return std::nullopt;
  return static_cast<std::uint32_t>(label);
}

/// For each vertex, the host prefix with its node SID: that of its router id if there are several, else an IPv4 one.
std::vector<const Subnet*> loopbacksOf(const Database& database) {
  std::map<std::string_view, std::size_t> positions;
  for (std::size_t v = 0; v < database.vertices.size(); ++v) positions.emplace(database.vertices[v].id, v);
  std::map<IpPrefix, std::set<std::string_view>> announcers;
  for (const Subnet& subnet : database.subnets) {
    if (subnet.sid) announcers[subnet.prefix].insert(subnet.vertex);
  }
  std::vector<const Subnet*> loopbacks(database.vertices.size());
  for (const Subnet& subnet : database.subnets) {
    const auto position = positions.find(subnet.vertex);
    if (!subnet.sid || subnet.prefix != subnet.prefix.host() || position == positions.end()) continue;
    const std::optional<IpPrefix>& routerId = database.vertices[position->second].routerId;
    if (announcers[subnet.prefix].size() > 1 || (subnet.sid->mayBeAnycast && subnet.prefix != routerId)) continue;
    const auto rank = [&](const Subnet& one) { return std::pair(one.prefix != routerId, one.prefix); };
    const Subnet*& loopback = loopbacks[position->second];
    if (loopback == nullptr || rank(subnet) < rank(*loopback)) loopback = &subnet;
  }
  return loopbacks;
}

std::optional<std::string> repeatedAmong(std::vector<std::string> names) {
  std::ranges::sort(names);
  const auto repeated = std::ranges::adjacent_find(names);
  return repeated != names.end() ? std::optional(*repeated) : std::nullopt;
}

/// Host names if they all differ, else router ids if those do, else the ids of the vertices.
std::vector<std::string> nodeIdsOf(const std::vector<Vertex>& vertices, Importer& importer) {
  std::vector<std::string> names;
  std::vector<std::string> routerIds;
  std::vector<std::string> vertexIds;
  for (const Vertex& vertex : vertices) {
    vertexIds.push_back(vertex.id);
    routerIds.push_back(vertex.routerId ? vertex.routerId->address() : vertex.id);
    names.push_back(vertex.name.empty() ? routerIds.back() : vertex.name);
  }
  if (const auto id = repeatedAmong(vertexIds)) {
    importer.source().refuse(
        fmt::format("the vertex {} is listed twice; save the database again, as it is printed", inQuotes(*id)));
  }
  const std::optional<std::string> shared = repeatedAmong(names);
  if (!shared) return names;
  const bool routerIdsDiffer = !repeatedAmong(routerIds);
  importer.notes().warn(fmt::format("took each router's {} for its id, since several are called {}",
                                    routerIdsDiffer ? "router-id" : "vertex-id", inQuotes(*shared)));
  return routerIdsDiffer ? routerIds : vertexIds;
}

}  // namespace

std::map<std::string, std::string> addRouters(const Database& database, Importer& importer) {
  const std::vector<std::string> ids = nodeIdsOf(database.vertices, importer);
  const std::vector<const Subnet*> loopbacks = loopbacksOf(database);
  const LabelBlock block = commonBlock(database.vertices);
  std::map<std::optional<std::uint32_t>, std::size_t> usesOfLabel;
  for (const Subnet* loopback : loopbacks) {
    if (loopback != nullptr) ++usesOfLabel[labelOf(*loopback->sid, block)];
  }
  std::map<std::string, std::string> nodeIds;
  for (std::size_t v = 0; v < ids.size(); ++v) {
    const Vertex& vertex = database.vertices[v];
    Node node{.id = ids[v], .label = vertex.name, .transit = !vertex.isOverloaded, .maxSegments = vertex.maxSidDepth};
    if (const Subnet* loopback = loopbacks[v]) {
      node.address = loopback->prefix.address();
      if (const auto label = labelOf(*loopback->sid, block); usesOfLabel[label] == 1) node.sid = label;
      if (!node.sid) importer.notes().count(kNoCommonLabel, node.id);
    } else if (vertex.routerId) {
      node.address = vertex.routerId->address();
    }
    nodeIds.emplace(vertex.id, node.id);
    importer.addNode(vertex.offset, std::move(node));
  }
  return nodeIds;
}

}  // namespace cglad::io::frr
