#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <string>
#include <unordered_set>
#include <utility>

#include "base/disjoint_sets.h"
#include "base/text.h"
#include "io/formats/formats.h"
#include "io/import/attributes.h"
#include "io/text/words.h"
#include "model/members.h"

namespace cglad::io {
namespace {

constexpr Note kOffline{"dropped", "node", "nodes", " not online", NoteKind::Dropped};
constexpr Note kDangling{"dropped", "link", "links", " to a node that is offline or not listed", NoteKind::Dropped};
constexpr Note kNoQuality{"dropped", "link", "links", " with a quality of 0 at both ends", NoteKind::Dropped};
constexpr Note kNameless{"dropped", "node", "nodes", " with no node_id", NoteKind::Dropped};
constexpr Note kListedAgain{"dropped", "node", "nodes", " listed again", NoteKind::Dropped};
constexpr Note kUnreported{"took the other end's quality for", "link", "links", " that one end did not report"};
constexpr Note kOtherType{"took", "type", "types", " of link for \"other\""};
constexpr Note kNoAddress{"took a node's one radio for", "end", "ends", " of wifi links with no address"};
constexpr Note kUnlistedGateway{"gave a tunnel to internet to", "node", "nodes",
                                " whose gateway_nexthop is not in the map"};

/// batman-adv multiplies the qualities along a path, and takes 30/255 off for each hop.
double batmanMetric(double quality) { return -std::log(quality * 225 / 255); }

class MeshReader {
 public:
  explicit MeshReader(Importer& importer) : importer_(importer), capacities_(importer.reading().capacities) {
    // The usual three may be given whether or not this map has such links.
    for (const char* type : {"wifi", "vpn", "other"}) capacities_.take(type);
    importer.reading().delaysAreDistances = true;
  }

  void readNode(const JsonValue& object) {
    if (object.isNull()) return importer_.notes().count(kNameless);
    Attributes node(importer_, object);
    const std::string id = node.text("node_id").value_or("");
    if (id.empty()) return importer_.notes().count(kNameless);
    const bool isOnline = node.boolean("is_online").value_or(true);
    const bool isGateway = node.boolean("is_gateway").value_or(false);
    // A gateway may be marked offline just because it sends no reports, while nodes still say that they use it.
    if (isOnline || !isGateway) inMap_.insert({id, node.text("mac").value_or("")});
    if (!isOnline) return importer_.notes().count(kOffline);
    if (!online_.insert(id).second) return importer_.notes().count(kListedAgain, id);
    importer_.addNode(object.offset(), {id, node.text("hostname").value_or(""), true, node.position()});
    const double clients = node.number("clients").value_or(0);
    if (clients < 0) object.refuse(fmt::format("clients is {}; it must not be negative", clients));
    if (isGateway) return gateways_.push_back(id);
    routers_.push_back({id, clients, node.text("gateway_nexthop").value_or(""), object.offset()});
  }

  void readLink(const JsonValue& object) {
    Attributes stated(importer_, object);
    ImportedLink link{.offset = object.offset()};
    link.spec.id = fmt::format("l{}", linksRead_++);
    link.spec.source = stated.text("source").value_or("");
    link.spec.target = stated.text("target").value_or("");
    if (!online_.contains(link.spec.source) || !online_.contains(link.spec.target)) {
      return importer_.notes().count(kDangling);
    }
    const std::string type = lowered(trimmed(stated.text("type").value_or("other")));
    const std::array<double, 2> qualities = qualitiesOf(stated, object);
    if (qualities[0] == 0) return importer_.notes().count(kNoQuality);
    const std::array addresses{stated.text("source_addr").value_or(""), stated.text("target_addr").value_or("")};
    inMap_.insert(addresses.begin(), addresses.end());
    type == "wifi" ? giveRadios(link, addresses) : giveWire(link, type);
    addBothWays(std::move(link), qualities);
  }

  void finish() {
    giveChannels();
    const bool hasOwnTunnels = addUnlistedTunnels();
    if (!gateways_.empty() || hasOwnTunnels) {
      importer_.addNode(0, {.id = std::string(kInternet), .transit = false, .canFail = false, .members = gateways_});
    }
    if (!importer_.wantsTraffic()) return;
    if (gateways_.empty() && !hasOwnTunnels && importer_.options().gateways.empty()) {
      importer_.source().refuse(
          "no gateway is online, so there is no traffic; name one with --gateway NODE, name a TRAFFIC file, or give "
          "--all-pairs D");
    }
    TrafficImporter& traffic = importer_.traffic();
    const NodeIndex internet = traffic.node(0, kInternet);
    const std::vector<std::string>& members = traffic.nodes().network().nodes()[internet].members;
    for (const Router& router : routers_) {
      if (router.clients == 0 || std::ranges::count(members, router.id) > 0) continue;
      traffic.add(router.offset,
                  {.source = internet, .target = traffic.node(router.offset, router.id), .weight = router.clients},
                  router.id);
    }
  }

 private:
  struct Router {
    std::string id;
    double clients;
    std::string nextHop;
    std::size_t offset;
  };

  /// From the source to the target, and back. A quality needs an echo, so a 0 beside another was just not reported.
  std::array<double, 2> qualitiesOf(Attributes& link, const JsonValue& object) {
    std::array<double, 2> qualities{};
    constexpr std::array kQualityKeys{"source_tq", "target_tq"};
    const std::array stated{link.number(kQualityKeys[0]), link.number(kQualityKeys[1])};
    if (!stated[0] && !stated[1]) object.refuse(R"(the link has no "source_tq"; add its quality, from 0 to 1)");
    for (std::size_t end = 0; end < 2; ++end) {
      qualities[end] = stated[end].value_or(0);
      if (qualities[end] < 0 || qualities[end] > 1) {
        object.refuse(fmt::format("{} is {}; a quality lies from 0 to 1", kQualityKeys[end], qualities[end]));
      }
    }
    if ((qualities[0] == 0) != (qualities[1] == 0)) {
      qualities.fill(qualities[0] + qualities[1]);
      importer_.notes().count(kUnreported);
    }
    return qualities;
  }

  void addBothWays(ImportedLink link, std::array<double, 2> qualities) {
    for (const double quality : qualities) {
      link.spec.overhead = 1 / quality;
      importer_.offerMetric(link, batmanMetric(quality));
      importer_.addLink(link);
      link.turn();
      link.spec.id += ":rev";
    }
  }

  [[nodiscard]] double needed(std::optional<double> capacity, const std::string& type, std::size_t offset) const {
    if (capacity) return *capacity;
    importer_.source().refuse(
        offset, fmt::format("a map gives no capacity for links of type {}; give --capacity {}=X", inQuotes(type),
                            type.starts_with("vpn") ? "vpn" : printable(type.substr(0, 80))));
  }

  void giveWire(ImportedLink& link, const std::string& type) {
    std::optional<double> capacity = capacities_.take(type);
    if (type.starts_with("vpn")) {
      if (!capacity) capacity = capacities_.take("vpn");
      link.spec.tags = {std::string(kTunnelTag)};
      withTunnel_.insert({link.spec.source, link.spec.target});
    } else if (!capacity && type != "other") {
      capacity = capacities_.take("other");
      importer_.notes().name(kOtherType, type);
    }
    link.capacity = needed(capacity ? capacity : capacities_.takeDefault(), type, link.offset);
  }

  void giveRadios(ImportedLink& link, const std::array<std::string, 2>& addresses) {
    const auto radioAt = [&](const std::string& radio) {
      if (radio.empty()) importer_.notes().count(kNoAddress);
      const double rate = needed(capacities_.take(capacities_.has(radio) ? radio : "wifi"), "wifi", link.offset);
      link.capacity = std::min(rate, link.capacity.value_or(kUnlimited));
      return radio.empty() ? "wifi" : radio;
    };
    link.spec.sourceRadio = radioAt(addresses[0]);
    link.spec.targetRadio = radioAt(addresses[1]);
    link.isKnownWireless = true;
  }

  /// A map knows no channels. Radios with a link between them must have the same one, and no others are taken to.
  void giveChannels() {
    ImportedLinks& links = importer_.links();
    DisjointSets cells(links.size());
    std::map<std::pair<std::string_view, std::string_view>, std::uint32_t> firstLinks;
    for (std::uint32_t l = 0; l < links.size(); ++l) {
      const LinkSpec& link = links[l].spec;
      if (!links[l].isKnownWireless) continue;
      cells.join(l, firstLinks.try_emplace({link.source, link.sourceRadio}, l).first->second);
      cells.join(l, firstLinks.try_emplace({link.target, link.targetRadio}, l).first->second);
    }
    std::size_t count = 0;
    for (std::uint32_t l = 0; l < links.size(); ++l) {
      if (!links[l].isKnownWireless) continue;
      links[l].spec.channel = cells.find(l) == l ? fmt::format("cell-{}", ++count) : links[cells.find(l)].spec.channel;
    }
  }

  /// Some communities leave their gateways off the map, and the tunnels to them with it.
  bool addUnlistedTunnels() {
    bool hasAny = false;
    for (const Router& router : routers_) {
      if (router.nextHop.empty() || inMap_.contains(router.nextHop) || withTunnel_.contains(router.id)) continue;
      ImportedLink tunnel{.offset = router.offset};
      tunnel.spec.id = "tunnel:" + router.id;
      tunnel.spec.source = kInternet;
      tunnel.spec.target = router.id;
      tunnel.delay = 0;
      tunnel.isVirtual = true;
      importer_.notes().count(kUnlistedGateway, router.id);
      giveWire(tunnel, "vpn");
      addBothWays(std::move(tunnel), {1, 1});
      hasAny = true;
    }
    return hasAny;
  }

  Importer& importer_;
  Capacities& capacities_;
  std::unordered_set<std::string> online_;
  std::unordered_set<std::string> inMap_;  ///< The ids and addresses that a next hop may name.
  std::unordered_set<std::string> withTunnel_;
  std::vector<std::string> gateways_;
  std::vector<Router> routers_;
  std::size_t linksRead_ = 0;
};

}  // namespace

void readMeshviewer(Importer& importer, JsonDocument& document) {
  MeshReader reader(importer);
  using Value = const JsonValue&;
  document.read({{"nodes", [&](Value list) { list.forEachItem([&](Value node) { reader.readNode(node); }); }},
                 {"links", [&](Value list) { list.forEachItem([&](Value link) { reader.readLink(link); }); }}});
  reader.finish();
}

}  // namespace cglad::io
