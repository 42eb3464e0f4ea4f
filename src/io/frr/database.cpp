#include "io/frr/database.h"

#include <algorithm>
#include <string_view>
#include <utility>

#include "io/frr/values.h"

namespace cglad::io::frr {
namespace {

constexpr Note kWithdrawn{"dropped", "entry", "entries", " marked Delete or Orphan", NoteKind::Dropped};

/// The flags of a prefix SID and of an adjacency SID: RFC 8667 for IS-IS, and RFC 8665 for OSPF.
constexpr std::uint64_t kPrefixValueFlag = 0x08;
constexpr std::uint64_t kIsisNodeFlag = 0x40;
constexpr std::uint64_t kIsisReadvertisedFlag = 0x80;
constexpr std::uint64_t kOspfMappingServerFlag = 0x20;
constexpr std::uint64_t kIsisIpv6Flag = 0x80;
constexpr std::uint64_t kIsisBackupFlag = 0x40;
constexpr std::uint64_t kIsisLabelFlags = 0x30;
constexpr std::uint64_t kOspfBackupFlag = 0x80;
constexpr std::uint64_t kOspfLabelFlags = 0x60;

/// What vertices, edges and subnets all have.
struct Provenance {
  Origin origin = Origin::Unknown;
  bool isWithdrawn = false;

  void read(std::string_view key, Value value) {
    if (key == "status") isWithdrawn = value.string() == "Delete" || value.string() == "Orphan";
    if (key != "origin") return;
    if (value.string() == "ISIS_L1") origin = Origin::IsisLevel1;
    if (value.string() == "ISIS_L2") origin = Origin::IsisLevel2;
    if (value.string().starts_with("OSPF")) origin = Origin::Ospf;
  }
};

struct StatedSid {
  std::optional<std::uint32_t> value;
  std::optional<std::uint64_t> flags;
  std::uint32_t algorithm = 0;

  [[nodiscard]] bool has(std::uint64_t flag) const { return (flags.value_or(0) & flag) != 0; }
};

StatedSid sidIn(Value object) {
  StatedSid sid;
  forEachStated(object, [&](std::string_view key, Value value) {
    // The segments of SRv6 stand in the same list, as addresses.
    if ((key == "adj-sid" || key == "pref-sid") && value.type() != JsonType::String) sid.value = unsignedIn(value);
    if (key == "flags") sid.flags = flagsIn(value);
    if (key == "algo") sid.algorithm = unsignedIn(value);
  });
  return sid;
}

/// A primary one before a backup, then IPv4 before IPv6. Each leads over the same link.
std::optional<std::uint32_t> adjacencyLabel(std::vector<StatedSid> sids, Origin origin) {
  const bool isOspf = origin == Origin::Ospf;
  std::erase_if(sids, [&](const StatedSid& sid) {
    const bool isIndex = sid.flags && !sid.has(isOspf ? kOspfLabelFlags : kIsisLabelFlags);
    return !sid.value || *sid.value == 0 || *sid.value > kHighestLabel || isIndex;
  });
  const auto best = std::ranges::min_element(sids, {}, [&](const StatedSid& sid) {
    return std::pair(sid.has(isOspf ? kOspfBackupFlag : kIsisBackupFlag), !isOspf && sid.has(kIsisIpv6Flag));
  });
  return best != sids.end() ? best->value : std::nullopt;
}

std::optional<PrefixSid> prefixSid(const StatedSid& sid, Origin origin) {
  const bool isOspf = origin == Origin::Ospf;
  const bool isForAnother = sid.has(isOspf ? kOspfMappingServerFlag : kIsisReadvertisedFlag);
  if (!sid.value || sid.algorithm != 0 || isForAnother) return std::nullopt;
  return PrefixSid{*sid.value, sid.has(kPrefixValueFlag), !isOspf && sid.flags && !sid.has(kIsisNodeFlag)};
}

void readGroups(std::string_view key, Value value, Edge& edge) {
  if (key == "admin-group") {
    addAdminGroups(unsignedIn(value), 0, edge);
  } else if (key == "extAdminGroup") {
    forEachStated(value, [&](std::string_view part, Value list) {
      if (part == "bitPositions") list.forEachItem([&](Value bit) { edge.adminGroups.push_back(unsignedIn(bit)); });
    });
  } else if (key == "srlgs") {
    const auto add = [&](Value group) { edge.riskGroups.push_back(unsignedIn(group)); };
    value.forEachItem([&](Value item) { item.isScalar() ? add(item) : item.forEachMember(add); });
  }
}

void readEdgeAttribute(std::string_view key, Value value, Edge& edge) {
  if (key == "local-address" || key == "local-address-v6") readAddress(value, edge.local);
  if (key == "remote-address" || key == "remote-address-v6") readAddress(value, edge.remote);
  if (key == "local-identifier") edge.local.identifier = unsignedIn(value);
  if (key == "remote-identifier") edge.remote.identifier = unsignedIn(value);
  if (key == "te-metric") edge.teMetric = unsignedIn(value);
  if (key == "max-link-bandwidth" && value.number() != 0) edge.bytesPerSecond = value.number();
  if (key == "delay") edge.microseconds = delayIn(value);
  if (key == "remote-asn") edge.leavesAs = true;
  readGroups(key, value, edge);
}

class DatabaseParser {
 public:
  explicit DatabaseParser(Notes& notes) : notes_(notes) {}

  Database read(const Source& json) {
    JsonDocument document(json);
    document.read({{"ted", [&](Value ted) {
                      forEachStated(ted, [&](std::string_view key, Value list) {
                        if (key == "vertices") list.forEachItem([&](Value item) { readVertex(item); });
                        if (key == "edges") list.forEachItem([&](Value item) { readEdge(item); });
                        if (key == "subnets") list.forEachItem([&](Value item) { readSubnet(item); });
                      });
                    }}});
    correctSources();
    return std::move(database_);
  }

 private:
  void readVertex(Value object) {
    Vertex vertex{.offset = object.offset()};
    Provenance provenance;
    forEachStated(object, [&](std::string_view key, Value value) {
      provenance.read(key, value);
      if (key == "vertex-id") vertex.id = value.id();
      if (key == "name") vertex.name = value.string();
      if (key == "vertex-type") vertex.type = value.string();
      if ((key == "router-id" || (key == "router-id-v6" && !vertex.routerId)) && hostIn(value))
        vertex.routerId = hostIn(value);
      if (key != "segment-routing") return;
      forEachStated(value, [&](std::string_view part, Value number) {
        if (part == "srgb-lower") vertex.srgbLower = unsignedIn(number);
        if (part == "srgb-size") vertex.srgbSize = unsignedIn(number);
        if (part == "msd" && number.count() > 0) vertex.maxSidDepth = number.count();
      });
    });
    if (vertex.id.empty()) object.refuse("the vertex has no \"vertex-id\"; save the database again, as it is printed");
    if (provenance.isWithdrawn) return notes_.count(kWithdrawn, vertex.name.empty() ? vertex.id : vertex.name);
    database_.vertices.push_back(std::move(vertex));
  }

  void readEdge(Value object) {
    Edge edge{.offset = object.offset()};
    Provenance provenance;
    std::vector<StatedSid> sids;
    std::optional<SystemId> advertiser;
    forEachStated(object, [&](std::string_view key, Value value) {
      provenance.read(key, value);
      if (key == "edge-id") edge.isOfLaterRelease = value.type() == JsonType::String;
      if (key == "advertised-router") advertiser = systemIdIn(value.text());
      if (key == "local-vertex-id") edge.local.vertex = value.id();
      if (key == "remote-vertex-id") edge.remote.vertex = value.id();
      if (key == "metric") edge.metric = unsignedIn(value);
      if (key == "segment-routing") value.forEachItem([&](Value item) { sids.push_back(sidIn(item)); });
      if (key == "edge-attributes")
        forEachStated(value, [&](std::string_view name, Value attribute) { readEdgeAttribute(name, attribute, edge); });
    });
    if (provenance.isWithdrawn) return notes_.count(kWithdrawn, edge.name());
    edge.origin = provenance.origin;
    edge.label = adjacencyLabel(std::move(sids), edge.origin);
    const bool mayBeMisfiled = edge.local.vertex.empty() || (edge.isIpv6Only() && !edge.isOfLaterRelease);
    if (advertiser && mayBeMisfiled) advertisers_.emplace_back(database_.edges.size(), std::to_string(*advertiser));
    database_.edges.push_back(std::move(edge));
  }

  void readSubnet(Value object) {
    Subnet subnet;
    Provenance provenance;
    StatedSid sid;
    bool hasPrefix = false;
    forEachStated(object, [&](std::string_view key, Value value) {
      provenance.read(key, value);
      if (key == "subnet-id") subnet.prefix = prefixIn(value);
      if (key == "subnet-id") hasPrefix = true;
      if (key == "vertex-id") subnet.vertex = value.id();
      if (key == "metric") subnet.metric = unsignedIn(value);
      if (key == "segment-routing") sid = sidIn(value);
    });
    if (!hasPrefix) return;
    if (provenance.isWithdrawn) return notes_.count(kWithdrawn, subnet.prefix.text());
    subnet.sid = prefixSid(sid, provenance.origin);
    database_.subnets.push_back(std::move(subnet));
  }

  /// FRR 8.4 files an IPv6 edge under the low half of its address. Where two routers share that, one's attributes
  /// stand under the other's two vertices, and only `advertised-router` is right.
  void correctSources() {
    std::vector<std::string_view> ids;
    ids.reserve(database_.vertices.size());
    for (const Vertex& vertex : database_.vertices) ids.emplace_back(vertex.id);
    std::ranges::sort(ids);
    for (const auto& [position, vertex] : advertisers_) {
      if (!std::ranges::binary_search(ids, std::string_view(vertex))) continue;
      Edge& edge = database_.edges[position];
      if (!edge.local.vertex.empty() && edge.local.vertex != vertex) edge.remote.vertex.clear();
      edge.local.vertex = vertex;
    }
  }

  Notes& notes_;
  Database database_;
  std::vector<std::pair<std::size_t, std::string>> advertisers_;
};

}  // namespace

Database parseDatabase(const Source& json, Notes& notes) { return DatabaseParser(notes).read(json); }

}  // namespace cglad::io::frr
