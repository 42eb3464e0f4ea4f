#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "base/text.h"
#include "io/formats/formats.h"
#include "io/import/attributes.h"
#include "io/import/directions.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr Note kNoEtx{"took an ETX of 1 for", "link", "links", " with no cost"};
constexpr Note kLowEtx{"took an ETX of 1 for", "link", "links", " with less, which is how olsrd marks Ethernet"};
constexpr Note kNoNodeId{"dropped", "node", "nodes", " with no id", NoteKind::Dropped};
constexpr Note kNodeAgain{"dropped", "node", "nodes", " listed again", NoteKind::Dropped};
constexpr Note kBroken{"dropped", "link", "links", " that olsrd reports as broken", NoteKind::Dropped};

/// olsrd counts an ETX of 1 as 1024. Some of its outputs divide by that, and some do not.
constexpr double kOlsrScale = 1024;
constexpr double kOlsrBroken = 4'194'304;

class NetJsonReader {
 public:
  explicit NetJsonReader(Importer& importer) : importer_(importer) {}

  void readMetric(const JsonValue& metric) {
    const std::string name = lowered(trimmed(metric.string()));
    isEtx_ = name.starts_with("etx");
    if (isEtx_ || name.empty() || name.starts_with("hop")) return;
    importer_.notes().warn(fmt::format(
        "the metric {} is unknown, so every link has its full capacity whatever its quality", inQuotes(metric.text())));
  }

  void readNode(const JsonValue& object) {
    if (object.isNull()) return importer_.notes().count(kNoNodeId);
    Attributes attributes(importer_, object);
    const std::string id = attributes.ownText("id").value_or("");
    if (id.empty()) return importer_.notes().count(kNoNodeId);
    for (const std::string& address : attributes.all("local_addresses")) owners_[address].insert(id);
    if (!ids_.insert(id).second) return importer_.notes().count(kNodeAgain, id);
    importer_.addNode(object.offset(), attributes.node(id));
  }

  void readLink(const JsonValue& object) {
    Attributes attributes(importer_, object);
    std::string source = nodeOf(attributes.required("source"), object);
    std::string target = nodeOf(attributes.required("target"), object);
    const std::optional<double> cost = costOf(attributes, object);
    ImportedLink link = attributes.link(std::move(source), std::move(target));
    if (isEtx_ && !link.isDown && cost.value_or(1) <= 0) {
      object.refuse(fmt::format("cost is {}, but under the metric ETX it must be above 0", *cost));
    }
    costs_.push_back(link.isDown ? std::nullopt : cost);
    if (!isEtx_ && cost && !importer_.options().columns.contains("cost")) link.spec.cost = cost;
    importer_.addLink(std::move(link));
  }

  void finish() {
    // A broken link still counts as listed, so that its reverse does not bring it back.
    ImportedLinks& links = importer_.links();
    const std::vector<bool> reversed = reversesListed(links);
    if (isEtx_) settleEtxScale();
    ImportedLinks working;
    for (std::size_t l = 0; l < links.size(); ++l) {
      links[l].offerDirection(!reversed[l]);
      if (links[l].isDown) {
        working.push_back(std::move(links[l]));
      } else if (costs_[l] == kUnlimited) {
        importer_.notes().count(kBroken);
        importer_.keepMissingDirections();
      } else {
        if (isEtx_) links[l].spec.overhead = overheadOf(costs_[l]);
        const bool lacksEtx = isEtx_ && costs_[l].value_or(0) == 0;
        if (costs_[l] || isEtx_) importer_.offerMetric(links[l], lacksEtx ? 1 : costs_[l].value_or(1));
        working.push_back(std::move(links[l]));
      }
    }
    links = std::move(working);
    importer_.dropRepeatedLinkIds();
  }

 private:
  /// `kUnlimited` for a broken link.
  std::optional<double> costOf(Attributes& link, const JsonValue& object) {
    const std::string shown = link.text("cost_text").value_or("");
    const std::string stated = link.ownText("cost").value_or("");
    if (equalsLowered(shown, "infinite") || equalsLowered(stated, "infinite")) return kUnlimited;
    if (stated.empty() || isMissing(stated)) return std::nullopt;
    double cost =
        importer_.source().at(object.offset(), [&] { return parseQuantity("cost", stated, Dimension::None).value; });
    if (!isEtx_) return cost == kOlsrBroken ? kUnlimited : cost;
    const std::optional<Quantity> etx = findQuantity(shown, Dimension::None);
    showsEtx_ = showsEtx_ || etx;
    if (cost >= kOlsrBroken) return kUnlimited;
    if (etx && std::abs(cost / kOlsrScale - etx->value) < 0.01 * etx->value) cost /= kOlsrScale;
    return cost;
  }

  /// With no `cost_text`, the costs alone show whether they are in olsrd's own unit, where 4096 is a working link.
  void settleEtxScale() {
    constexpr double kScaledBroken = kOlsrBroken / kOlsrScale;
    constexpr double kLeastUnscaled = 100;
    bool anyIsLarge = false;
    bool allCouldBeUnscaled = !showsEtx_;
    for (const std::optional<double>& cost : costs_) {
      if (!cost || *cost == kUnlimited || *cost == kScaledBroken) continue;
      anyIsLarge = anyIsLarge || *cost >= kOlsrScale;
      allCouldBeUnscaled = allCouldBeUnscaled && *cost >= kLeastUnscaled && *cost == std::floor(*cost);
    }
    const bool isUnscaled = anyIsLarge && allCouldBeUnscaled;
    if (isUnscaled) importer_.notes().warn("took a cost of 1024 for an ETX of 1, as olsrd counts");
    for (std::optional<double>& cost : costs_) {
      if (cost && isUnscaled) *cost /= kOlsrScale;
      if (cost == kScaledBroken) cost = kUnlimited;
    }
  }

  double overheadOf(std::optional<double> etx) {
    if (!etx) importer_.notes().count(kNoEtx);
    if (etx.value_or(1) < 1) importer_.notes().count(kLowEtx);
    return std::max(etx.value_or(1), 1.0);
  }

  [[nodiscard]] std::string nodeOf(const std::string& end, const JsonValue& link) const {
    const auto found = owners_.find(end);
    if (ids_.contains(end) || found == owners_.end()) return end;
    if (found->second.size() > 1) {
      link.refuse(fmt::format("{} nodes have the address {}; name one by its id", found->second.size(), inQuotes(end)));
    }
    return *found->second.begin();
  }

  Importer& importer_;
  bool isEtx_ = false;
  bool showsEtx_ = false;
  std::set<std::string> ids_;
  std::map<std::string, std::set<std::string>> owners_;
  std::vector<std::optional<double>> costs_;
};

/// Reads the named members of the graph, in the order given.
using ReadSections = std::function<void(const std::vector<JsonDocument::Section>&)>;

void readNetworkGraph(Importer& importer, const ReadSections& read) {
  NetJsonReader reader(importer);
  using Value = const JsonValue&;
  read({{"metric", [&](Value metric) { reader.readMetric(metric); }},
        {"nodes", [&](Value list) { list.forEachItem([&](Value node) { reader.readNode(node); }); }},
        {"links", [&](Value list) { list.forEachItem([&](Value link) { reader.readLink(link); }); }}});
  reader.finish();
}

/// Calls `visit` with the position of each object of a NetworkCollection, and each of its members.
void forEachInCollection(JsonDocument& document, const std::function<void(std::size_t, const JsonValue&)>& visit) {
  std::size_t position = 0;
  const auto visitObject = [&](const JsonValue& object) {
    object.forEachMember([&](const JsonValue& member) { visit(position, member); });
    ++position;
  };
  document.read({{"collection", [&](const JsonValue& list) { list.forEachItem(visitObject); }}});
}

void readCollection(Importer& importer, JsonDocument& document) {
  std::optional<std::size_t> graph;
  forEachInCollection(document, [&](std::size_t position, const JsonValue& member) {
    if (member.key() != "type" || member.text() != "NetworkGraph") return;
    if (graph) member.refuse("the collection has a second NetworkGraph; keep one in each file");
    graph = position;
  });
  if (!graph)
    importer.source().refuse(
        "the collection has no NetworkGraph, which is the one kind of NetJSON that holds a network");
  readNetworkGraph(importer, [&](const std::vector<JsonDocument::Section>& sections) {
    for (const JsonDocument::Section& section : sections) {
      forEachInCollection(document, [&](std::size_t position, const JsonValue& member) {
        if (position == graph && member.key() == section.key && !member.isNull()) section.read(member);
      });
    }
  });
}

}  // namespace

void readNetJson(Importer& importer, JsonDocument& document) {
  bool isCollection = false;
  document.peek({{"type", [&](const JsonValue& type) {
                    isCollection = type.string() == "NetworkCollection";
                    if (isCollection || type.string() == "NetworkGraph") return;
                    type.refuse(
                        fmt::format("the type {} is an unknown kind of file; of NetJSON, cglad reads a NetworkGraph, "
                                    "alone or in a NetworkCollection",
                                    inQuotes(type.text())));
                  }}});
  if (isCollection) return readCollection(importer, document);
  readNetworkGraph(importer, [&](const std::vector<JsonDocument::Section>& sections) { document.read(sections); });
}

}  // namespace cglad::io
