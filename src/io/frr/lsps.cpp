#include "io/frr/lsps.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iterator>
#include <span>
#include <utility>

#include "base/text.h"
#include "io/text/words.h"

namespace cglad::io::frr {
namespace {

constexpr std::string_view kAsPrinted = "save the database again, as it is printed";

struct Lsp {
  std::string sender;  ///< The first 14 letters of its host name, or else its system id.
  std::uint8_t pseudonode = 0;
  std::uint8_t fragment = 0;
  bool isPurged = false;
  System content;
  std::vector<Neighbour> narrowNeighbours;
};

std::optional<std::uint8_t> byteIn(std::string_view digits) {
  const auto number = digits.size() == 2 ? hexadecimal(digits) : std::nullopt;
  return number ? std::optional(static_cast<std::uint8_t>(*number)) : std::nullopt;
}

/// `r1.02-00`.
void readLspId(Value value, Lsp& lsp) {
  constexpr std::size_t kEnding = std::string_view(".02-00").size();
  const std::string_view text = value.string();
  const std::string_view ending = text.size() > kEnding ? text.substr(text.size() - kEnding) : "??????";
  const auto pseudonode = byteIn(ending.substr(1, 2));
  const auto fragment = byteIn(ending.substr(4));
  if (!pseudonode || !fragment) value.refuseType("the id of an LSP, such as \"r1.00-00\"");
  lsp.sender = text.substr(0, text.size() - kEnding);
  lsp.pseudonode = *pseudonode;
  lsp.fragment = *fragment;
}

/// `0000.0000.0001.02`.
void readNeighbourId(Value value, Neighbour& neighbour) {
  const std::string_view text = value.string();
  const auto system = systemIdIn(text.substr(0, kSystemIdLength));
  const auto pseudonode = text.size() > kSystemIdLength ? byteIn(text.substr(kSystemIdLength + 1)) : std::nullopt;
  if (!system || !pseudonode) value.refuseType("the id of a neighbour, such as \"0000.0000.0001.00\"");
  neighbour.system = *system;
  neighbour.pseudonode = *pseudonode;
}

/// It is printed as text, such as `1.25e+09`. Zero stands for none.
std::optional<double> bandwidthIn(Value value) {
  if (!value.isScalar()) value.refuseType("a number of bytes per second");
  const std::string_view text = value.text();
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(number))
    value.refuseType("a number of bytes per second");
  return number != 0 ? std::optional(number) : std::nullopt;
}

/// A primary one before a backup, then IPv4 before IPv6. Each leads over the same link.
std::optional<std::uint32_t> adjacencyLabelIn(Value list) {
  std::map<std::pair<bool, bool>, std::uint32_t> labels;
  list.forEachItem([&](Value item) {
    std::uint32_t sid = 0;
    bool isLabel = false;
    bool isBackup = false;
    bool isIpv6 = false;
    forEachStated(item, [&](std::string_view key, Value value) {
      if (key == "sid") sid = unsignedIn(value);
      if (key == "flagV") isLabel = value.boolean();
      if (key == "flagB") isBackup = value.boolean();
      if (key == "flagF") isIpv6 = value.boolean();
    });
    if (isLabel && sid > 0 && sid <= kHighestLabel) labels.try_emplace({isBackup, isIpv6}, sid);
  });
  return labels.empty() ? std::nullopt : std::optional(labels.begin()->second);
}

void readSubTlv(std::string_view key, Value value, Edge& edge) {
  if (key == "localIfaceIp" || key == "localIfaceIpv6") readAddress(value, edge.local);
  if (key == "remoteIfaceIp" || key == "remoteIfaceIpv6") readAddress(value, edge.remote);
  if (key == "linkLocalId") edge.local.identifier = unsignedIn(value);
  if (key == "linkRemoteId") edge.remote.identifier = unsignedIn(value);
  if (key == "maxBandwithBytesSec" || key == "maxBandwidthBytesSec") edge.bytesPerSecond = bandwidthIn(value);
  if (key == "adjSid") edge.label = adjacencyLabelIn(value);
  if (key == "admGroup") addAdminGroups(flagsIn(value), 0, edge);
  if (key == "extendedAdminGroup") {
    std::uint32_t word = 0;
    value.forEachMember([&](Value mask) { addAdminGroups(flagsIn(mask), word++, edge); });
  }
  if (key != "avgDelay") return;
  forEachStated(value, [&](std::string_view part, Value number) {
    if (part == "microSec") edge.microseconds = delayIn(number);
  });
}

/// Leaves out those of topologies that carry no ordinary traffic, such as multicast.
void readNeighbours(Value list, std::vector<Neighbour>& neighbours) {
  list.forEachItem([&](Value object) {
    Neighbour neighbour{.edge = {.offset = object.offset(), .isOfLaterRelease = true}};
    bool hasId = false;
    std::string topology;
    forEachStated(object, [&](std::string_view key, Value value) {
      if (key == "id" || key == "isReach") readNeighbourId(value, neighbour);
      if (key == "id" || key == "isReach") hasId = true;
      if (key == "metric") neighbour.edge.metric = unsignedIn(value);
      if (key == "mtName") topology = value.string();
      readSubTlv(key, value, neighbour.edge);
    });
    if (!hasId || !neighbour.edge.metric)
      object.refuse(fmt::format("the neighbour lacks its \"id\" or its \"metric\"; {}", kAsPrinted));
    neighbour.isForIpv6Topology = topology == "ipv6-unicast";
    if (topology.empty() || neighbour.isForIpv6Topology) neighbours.push_back(std::move(neighbour));
  });
}

/// Absent unless it is the router's own, for shortest paths.
std::optional<PrefixSid> prefixSidIn(Value object) {
  PrefixSid sid;
  bool hasValue = false;
  bool isOther = false;
  forEachStated(object, [&](std::string_view key, Value value) {
    if (key == "index" || key == "label") {
      sid.value = unsignedIn(value);
      sid.isLabel = key == "label";
      hasValue = true;
    }
    if (key == "alg" && unsignedIn(value) != 0) isOther = true;
    if (key != "flags") return;
    forEachStated(value, [&](std::string_view flag, Value isSet) {
      if (flag == "readvertised" && isSet.boolean()) isOther = true;
      if (flag == "node") sid.mayBeAnycast = !isSet.boolean();
    });
  });
  return hasValue && !isOther ? std::optional(sid) : std::nullopt;
}

void readPrefix(Value object, std::vector<Subnet>& prefixes) {
  std::optional<IpPrefix> prefix;
  std::optional<PrefixSid> sid;
  const auto readSid = [&](Value item) {
    if (const auto found = prefixSidIn(item)) sid = found;
  };
  forEachStated(object, [&](std::string_view key, Value value) {
    if (key == "ipReach" || key == "prefix") prefix = prefixIn(value);
    if (key != "subtlvs") return;
    forEachStated(value, [&](std::string_view kind, Value list) {
      if (kind == "sr") list.forEachItem(readSid);
    });
  });
  if (prefix) prefixes.push_back({.prefix = *prefix, .sid = sid});
}

/// `1/0/0` has the bits for attached, partition repair and overload.
void readBits(Value value, System& system) {
  const std::vector<std::string_view> bits = split(value.string(), "/");
  const bool areBits = bits.size() == 3 && std::ranges::all_of(bits, [](auto bit) { return isAmong(bit, "0 1"); });
  if (!areBits && trimmed(value.text()) != "none") value.refuseType("three bits, such as \"0/0/1\"");
  system.isAttached = areBits && bits.front() == "1";
  system.vertex.isOverloaded = areBits && bits.back() == "1";
}

void readRouterTlv(std::string_view key, Value value, Vertex& vertex) {
  if (key == "hostname") vertex.name = value.string();
  if (key == "msd" && value.count() > 0) vertex.maxSidDepth = value.count();
  if (key == "teRouterId") vertex.routerId = hostIn(value);
  if (key != "segmentRoutingGb") return;
  forEachStated(value, [&](std::string_view part, Value number) {
    if (part == "globalBlockBase") vertex.srgbLower = unsignedIn(number);
    if (part == "globalBlockRange") vertex.srgbSize = unsignedIn(number);
  });
}

Lsp lspIn(Value object) {
  Lsp lsp{.content = {.vertex = {.offset = object.offset()}}};
  System& system = lsp.content;
  bool hasBits = false;
  std::optional<IpPrefix> anyAddress;
  const auto readHeader = [&](std::string_view key, Value value) {
    if (key == "id") readLspId(value, lsp);
    if (key == "own") system.isViewer = value.string() == "*";
  };
  forEachStated(object, [&](std::string_view key, Value value) {
    if (key == "lsp") forEachStated(value, readHeader);
    // Once its time is up, that until it is forgotten stands in brackets.
    if (key == "holdtime") lsp.isPurged = value.text().starts_with('(') || value.text() == "0";
    if (key == "attPOl") readBits(value, system);
    if (key == "attPOl") hasBits = true;
    if (key == "areaAddr") system.areaAddress = value.string();
    if (key == "ipv4") anyAddress = hostIn(value);
    if (key == "extReach") readNeighbours(value, system.neighbours);
    if (key == "oldReachStyle") readNeighbours(value, lsp.narrowNeighbours);
    if (isAmong(key, "extIpReach oldIpReachStyle ipv6Reach"))
      value.forEachItem([&](Value item) { readPrefix(item, system.prefixes); });
    readRouterTlv(key, value, system.vertex);
  });
  if (lsp.sender.empty() || !hasBits)
    object.refuse(fmt::format("the LSP lacks its \"id\" or its \"attPOl\"; {}", kAsPrinted));
  if (!system.vertex.routerId) system.vertex.routerId = anyAddress;
  return lsp;
}

template <class Item>
void append(std::vector<Item>& list, const std::vector<Item>& more) {
  list.insert(list.end(), more.begin(), more.end());
}

/// The bits are those of the first fragment alone.
void addFragment(const System& fragment, System& system) {
  Vertex& vertex = system.vertex;
  if (vertex.name.empty()) vertex.name = fragment.vertex.name;
  if (!vertex.routerId) vertex.routerId = fragment.vertex.routerId;
  if (!vertex.maxSidDepth) vertex.maxSidDepth = fragment.vertex.maxSidDepth;
  if (!vertex.srgbLower) vertex.srgbLower = fragment.vertex.srgbLower;
  if (!vertex.srgbSize) vertex.srgbSize = fragment.vertex.srgbSize;
  append(system.prefixes, fragment.prefixes);
}

/// From the LSPs of one router. Fragments count only while their first does.
std::optional<System> systemOf(std::span<const Lsp> lsps) {
  const Lsp& first = lsps.front();
  if (first.pseudonode != 0 || first.fragment != 0 || first.isPurged) return std::nullopt;
  System system = first.content;
  std::map<std::uint8_t, std::vector<Neighbour>> wide;
  std::map<std::uint8_t, std::vector<Neighbour>> narrow;
  for (const Lsp& lsp : lsps) {
    if (lsp.isPurged || (lsp.fragment != 0 && !wide.contains(lsp.pseudonode))) continue;
    append(wide[lsp.pseudonode], lsp.content.neighbours);
    append(narrow[lsp.pseudonode], lsp.narrowNeighbours);
    if (lsp.pseudonode == 0 && lsp.fragment != 0) addFragment(lsp.content, system);
  }
  // With `metric-style transition`, each neighbour is in both lists.
  for (auto& [pseudonode, neighbours] : wide)
    (pseudonode == 0 ? system.neighbours : system.pseudonodes[pseudonode]) =
        std::move(neighbours.empty() ? narrow[pseudonode] : neighbours);
  system.id = systemIdIn(first.sender);
  if (system.vertex.name.empty() && !(system.id && system.vertex.routerId)) system.vertex.name = first.sender;
  return system;
}

/// Routers may share a name, but the numbers of one router's LSPs only rise.
std::vector<System> systemsOf(const std::vector<Lsp>& lsps) {
  const auto areOfTwoRouters = [](const Lsp& one, const Lsp& next) {
    return one.sender != next.sender ||
           std::pair(one.pseudonode, one.fragment) >= std::pair(next.pseudonode, next.fragment);
  };
  std::vector<System> systems;
  for (auto begin = lsps.begin(); begin != lsps.end();) {
    const auto last = std::adjacent_find(begin, lsps.end(), areOfTwoRouters);
    const auto end = last == lsps.end() ? last : std::next(last);
    if (std::optional<System> system = systemOf({begin, end})) systems.push_back(std::move(*system));
    begin = end;
  }
  return systems;
}

Level levelIn(Value object) {
  Level level;
  std::vector<Lsp> lsps;
  forEachStated(object, [&](std::string_view key, Value value) {
    if (key == "id") level.number = unsignedIn(value);
    if (key == "lsps") value.forEachItem([&](Value item) { lsps.push_back(lspIn(item)); });
  });
  level.systems = systemsOf(lsps);
  if (!lsps.empty() && level.number != 1 && level.number != 2)
    object.refuse(fmt::format("the level's \"id\" is neither 1 nor 2; {}", kAsPrinted));
  return level;
}

std::vector<Level> levelsIn(Value instance) {
  std::vector<Level> levels;
  forEachStated(instance, [&](std::string_view key, Value list) {
    if (key != "levels") return;
    list.forEachItem([&](Value item) {
      Level level = levelIn(item);
      if (level.systems.empty()) return;
      if (std::ranges::find(levels, level.number, &Level::number) != levels.end()) item.refuse(kSecondDatabase);
      levels.push_back(std::move(level));
    });
  });
  std::ranges::sort(levels, {}, &Level::number);
  return levels;
}

bool hasNeighbours(const Level& level) {
  return std::ranges::any_of(level.systems, [](const System& system) { return !system.neighbours.empty(); });
}

}  // namespace

std::vector<Level> parseLevels(const Source& json) {
  if (json.text().find("\"attPOl\"") == std::string_view::npos) {
    json.refuse(
        "this release of FRR leaves most of its IS-IS database out of the JSON; save it on a router with FRR 10.3, or "
        "save only `show isis mpls-te database json`");
  }
  std::vector<Level> chosen;
  const auto readInstance = [&](Value instance) {
    std::vector<Level> levels = levelsIn(instance);
    if (std::ranges::none_of(levels, hasNeighbours)) return;
    if (!chosen.empty()) instance.refuse(kSecondDatabase);
    chosen = std::move(levels);
  };
  JsonDocument(json).read({{"areas", [&](Value instances) { instances.forEachItem(readInstance); }}});
  return chosen;
}

}  // namespace cglad::io::frr
