#include <fmt/format.h>

#include <array>
#include <string>
#include <unordered_set>
#include <utility>

#include "base/text.h"
#include "io/formats/formats.h"
#include "io/import/attributes.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr const char* kInternet = "internet";

constexpr Note kOffline{"dropped", "node", "nodes", " not online", NoteKind::Dropped};
constexpr Note kDangling{"dropped", "link", "links", " to a node that is offline or not listed", NoteKind::Dropped};
constexpr Note kNoQuality{"dropped", "direction", "directions", " of links with a quality of 0", NoteKind::Dropped};
constexpr Note kNameless{"dropped", "node", "nodes", " with no node_id", NoteKind::Dropped};
constexpr Note kListedAgain{"dropped", "node", "nodes", " listed again", NoteKind::Dropped};
constexpr Note kUnreported{"took the other direction's quality for", "tunnel or cable", "tunnels or cables",
                           " that one end did not report"};
constexpr Note kOtherType{"took", "type", "types", " of link for \"other\""};
constexpr Note kNoAddress{"took a node's one radio for", "end", "ends", " of wifi links with no address"};

class MeshReader {
 public:
  explicit MeshReader(Importer& importer) : importer_(importer), capacities_(importer.reading().capacities) {
    // The usual three may be given whether or not this map has such links.
    for (const char* type : {"wifi", "vpn", "other"}) capacities_.take(type);
    importer.keepMissingDirections();
  }

  void readNode(const JsonValue& object) {
    if (object.isNull()) return importer_.notes().count(kNameless);
    Attributes node(importer_, object);
    const std::string id = node.text("node_id").value_or("");
    if (id.empty()) return importer_.notes().count(kNameless);
    if (!node.boolean("is_online").value_or(true)) return importer_.notes().count(kOffline);
    if (!online_.insert(id).second) return importer_.notes().count(kListedAgain, id);
    importer_.addNode(object.offset(), {id, node.text("hostname").value_or(""), true, node.position()});
    const double clients = node.number("clients").value_or(0);
    if (clients < 0) object.refuse(fmt::format("clients is {}; it must not be negative", clients));
    if (node.boolean("is_gateway").value_or(false)) {
      gateways_.push_back(id);
    } else if (clients > 0) {
      served_.push_back({id, clients, object.offset()});
    }
  }

  void readLink(const JsonValue& object) {
    Attributes stated(importer_, object);
    const std::string id = fmt::format("l{}", linksRead_++);
    ImportedLink link{
        .offset = object.offset(),
        .spec = {.id = id, .source = stated.text("source").value_or(""), .target = stated.text("target").value_or("")}};
    if (!online_.contains(link.spec.source) || !online_.contains(link.spec.target)) {
      return importer_.notes().count(kDangling);
    }
    const std::string type = lowered(trimmed(stated.text("type").value_or("other")));
    for (const double quality : qualitiesOf(stated, type, object)) {
      if (quality == 0) {
        importer_.notes().count(kNoQuality);
      } else {
        if (!link.capacity && link.spec.technologies.empty()) giveCapacity(link, type, stated, object);
        link.spec.overhead = 1 / quality;
        importer_.offerMetric(link, link.spec.overhead);
        importer_.addLink(link);
      }
      link.turn();
      link.spec.id = id + ":rev";
    }
  }

  void finish() {
    if (!gateways_.empty()) importer_.addNode(0, {.id = kInternet, .canFail = false});
    for (const std::string& gateway : gateways_) {
      ImportedLink feed{
          .spec = {.id = fmt::format("{}:{}", kInternet, gateway), .source = kInternet, .target = gateway},
          .capacity = kUnlimited,
          .delay = 0,
          .isVirtual = true};
      importer_.offerMetric(feed, feed.spec.overhead);
      importer_.addLink(std::move(feed));
    }
    if (!importer_.wantsTraffic()) return;
    if (gateways_.empty()) {
      importer_.source().refuse(
          "no gateway is online, so there is no traffic; name a TRAFFIC file, or give --all-pairs D");
    }
    TrafficImporter& traffic = importer_.traffic();
    for (const auto& [id, clients, offset] : served_) {
      traffic.add(offset, {.source = traffic.node(0, kInternet), .target = traffic.node(offset, id), .weight = clients},
                  id);
    }
  }

 private:
  struct Served {
    std::string id;
    double clients;
    std::size_t offset;
  };

  /// From the source to the target, and back.
  std::array<double, 2> qualitiesOf(Attributes& link, const std::string& type, const JsonValue& object) {
    std::array<double, 2> qualities{};
    constexpr std::array kQualityKeys{"source_tq", "target_tq"};
    const std::array stated{link.number(kQualityKeys[0]), link.number(kQualityKeys[1])};
    for (std::size_t end = 0; end < 2; ++end) {
      if (!stated[end] && (type == "wifi" || !stated[1 - end])) {
        object.refuse(fmt::format("the link has no \"{}\"; add its quality, from 0 to 1", kQualityKeys[end]));
      }
      qualities[end] = stated[end].value_or(0);
      if (qualities[end] < 0 || qualities[end] > 1) {
        object.refuse(fmt::format("{} is {}; a quality lies from 0 to 1", kQualityKeys[end], qualities[end]));
      }
    }
    // A radio can be heard one way only, but a tunnel or cable that works one way works both.
    if (!hasWord(type, "wifi wireless wlan radio") && (qualities[0] == 0) != (qualities[1] == 0)) {
      qualities.fill(qualities[0] + qualities[1]);
      importer_.notes().count(kUnreported);
    }
    return qualities;
  }

  void giveCapacity(ImportedLink& link, const std::string& type, Attributes& stated, const JsonValue& object) {
    const auto needed = [&](std::optional<double> capacity) {
      if (capacity) return *capacity;
      object.refuse(fmt::format("a map gives no capacity for links of type {}; give --capacity {}=X", inQuotes(type),
                                type.starts_with("vpn") ? "vpn" : printable(type.substr(0, 80))));
    };
    if (type != "wifi") {
      std::optional<double> capacity = capacities_.take(type);
      if (!capacity && type.starts_with("vpn")) {
        capacity = capacities_.take("vpn");
      } else if (!capacity && type != "other") {
        capacity = capacities_.take("other");
        importer_.notes().name(kOtherType, type);
      }
      link.capacity = needed(capacity ? capacity : capacities_.takeDefault());
      return;
    }
    const bool turned = link.spec.id.ends_with(":rev");
    for (const bool isSource : {true, false}) {
      std::optional<std::string> radio = stated.text(isSource != turned ? "source_addr" : "target_addr");
      if (!radio) {
        radio = (isSource ? link.spec.source : link.spec.target) + ":wifi";
        importer_.notes().count(kNoAddress);
      }
      const double capacity = needed(capacities_.take(capacities_.has(*radio) ? *radio : type));
      importer_.source().at(link.offset, [&] { importer_.addTechnology(*radio, capacity); });
      if (isSource || link.spec.technologies.front() != *radio) link.spec.technologies.push_back(*radio);
    }
  }

  Importer& importer_;
  Capacities& capacities_;
  std::unordered_set<std::string> online_;
  std::vector<std::string> gateways_;
  std::vector<Served> served_;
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
