#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/native/native.h"
#include "model/own_keys.h"

namespace cglad::io {
namespace {

/// A link's resources, told apart as the file does.
struct Limits {
  std::span<const ResourceIndex> technologies;
  const Resource* own = nullptr;
};

Limits limitsOf(const Network& network, const Link& link) {
  const std::span<const ResourceIndex> all = link.resources;
  if (all.empty() || network.resources()[all.back()].kind != ResourceKind::Link) return {all};
  return {all.first(all.size() - 1), &network.resources()[all.back()]};
}

bool haveSameLimits(const Limits& a, const Limits& b) {
  if (!std::ranges::equal(a.technologies, b.technologies)) return false;
  if (a.own == nullptr || b.own == nullptr) return a.own == b.own;
  return a.own->capacity == b.own->capacity && a.own->upgrades == b.own->upgrades &&
         a.own->maxUpgrades == b.own->maxUpgrades;
}

const detail::TopologyKeys& topologyKeys(const Network& network) { return NetworkAccess::topology(network)->ownKeys; }

const detail::OwnKeys& linkKeys(const Network& network, const Link& link) {
  return ownKeysOf(topologyKeys(network).links, link.id);
}

/// Whether the next link is just what `bidirectional` would add.
bool isBidirectional(const Network& network, LinkIndex index) {
  if (index + 1 >= network.links().size()) return false;
  const Link& link = network.links()[index];
  const Link& next = network.links()[index + 1];
  return next.source == link.target && next.target == link.source && next.id == link.id + ":rev" && !link.reverse &&
         !next.reverse && next.delay == link.delay && next.overhead == link.overhead && next.cost == link.cost &&
         next.metric == link.metric && next.risks == link.risks && next.tags == link.tags && next.down == link.down &&
         next.sourceAddress == link.targetAddress && next.targetAddress == link.sourceAddress && !next.sid &&
         haveSameLimits(limitsOf(network, link), limitsOf(network, next)) &&
         linkKeys(network, link) == linkKeys(network, next);
}

void writeUnlessDefault(Output& out, std::string_view key, double number, double byDefault) {
  if (number != byDefault) out << ", \"" << key << "\": " << number;
}

void writeUnlessEmpty(Output& out, std::string_view key, std::string_view text) {
  if (!text.empty()) out << ", \"" << key << "\": " << JsonString{text};
}

void writeUnlessAbsent(Output& out, std::string_view key, std::optional<std::uint32_t> count) {
  if (count) out << ", \"" << key << "\": " << std::size_t{*count};
}

void writeNames(Output& out, std::string_view key, std::span<const std::string> names) {
  if (names.empty()) return;
  out << ", \"" << key << "\": ";
  writeList(out, names, [&](const std::string& name) { out << JsonString{name}; });
}

void writeUpgrades(Output& out, const Resource& resource, const detail::OwnKeys& keys) {
  if (!resource.upgrades.empty()) {
    out << ", \"upgrades\": ";
    std::size_t position = 0;
    writeList(out, resource.upgrades, [&](const Module& offer) {
      out << "{\"capacity\": " << offer.capacity << ", \"cost\": " << offer.cost;
      // An option may have put other modules in the place of the file's.
      if (position < keys.modules.size() && keys.modules[position].first == offer) out << keys.modules[position].second;
      out << '}';
      ++position;
    });
  }
  writeUnlessAbsent(out, "max_upgrades", resource.maxUpgrades);
}

void writeNode(Output& out, const Network& network, const Node& node) {
  out << "{\"id\": " << JsonString{node.id};
  writeUnlessEmpty(out, "label", node.label);
  if (!node.transit) out << ", \"transit\": false";
  if (!node.canFail) out << ", \"can_fail\": false";
  if (node.position) out << ", \"lat\": " << node.position->lat << ", \"lon\": " << node.position->lon;
  writeUnlessEmpty(out, "address", node.address);
  writeUnlessAbsent(out, "sid", node.sid);
  writeUnlessAbsent(out, "max_segments", node.maxSegments);
  out << ownKeysOf(topologyKeys(network).nodes, node.id).members << '}';
}

void writeEnds(Output& out, const Network& network, std::string_view id, NodeIndex source, NodeIndex target) {
  out << "{\"id\": " << JsonString{id} << ", \"source\": " << JsonString{network.nodes()[source].id}
      << ", \"target\": " << JsonString{network.nodes()[target].id};
}

void writeLink(Output& out, const Network& network, LinkIndex index) {
  const Link& link = network.links()[index];
  const auto [technologies, own] = limitsOf(network, link);
  writeEnds(out, network, link.id, link.source, link.target);
  if (!technologies.empty()) {
    const auto writeId = [&](ResourceIndex r) { out << JsonString{network.resources()[r].id}; };
    out << ", \"technology\": ";
    technologies.size() == 1 ? writeId(technologies.front()) : writeList(out, technologies, writeId);
  }
  if (own != nullptr) out << ", \"capacity\": " << own->capacity;
  writeUnlessDefault(out, "delay", link.delay, 0);
  writeUnlessDefault(out, "overhead", link.overhead, 1);
  writeUnlessDefault(out, "cost", link.cost, link.delay);
  if (link.metric) out << ", \"metric\": " << *link.metric;
  writeNames(out, "risks", link.risks);
  writeNames(out, "tags", link.tags);
  writeNames(out, "down", link.down);
  writeUnlessEmpty(out, "source_address", link.sourceAddress);
  writeUnlessEmpty(out, "target_address", link.targetAddress);
  writeUnlessAbsent(out, "sid", link.sid);
  if (own != nullptr) writeUpgrades(out, *own, linkKeys(network, link));
  if (link.reverse) out << ", \"reverse\": " << JsonString{network.links()[*link.reverse].id};
  if (isBidirectional(network, index)) out << ", \"bidirectional\": true";
  out << linkKeys(network, link).members << '}';
}

void writePolicies(Output& out, const Network& network, std::span<const PeriodPolicy> policies) {
  if (policies.empty()) return;
  const bool isByPeriod = policies.front().period.has_value();
  out << ", \"policy\": " << (isByPeriod ? "{" : "");
  for (const PeriodPolicy& policy : policies) {
    if (&policy != policies.data()) out << ", ";
    if (policy.period) out << JsonString{network.periods()[*policy.period]} << ": ";
    writeList(out, policy.segments, [&](const Segment& segment) {
      if (segment.kind == SegmentKind::Node) {
        out << "{\"node\": " << JsonString{network.nodes()[segment.index].id} << '}';
      } else {
        out << "{\"link\": " << JsonString{network.links()[segment.index].id} << '}';
      }
    });
  }
  if (isByPeriod) out << '}';
}

void writeCommodity(Output& out, const Network& network, CommodityIndex index) {
  const Commodity& commodity = network.commodities()[index];
  writeEnds(out, network, network.commodityId(index), commodity.source, commodity.target);
  if (network.periods().empty()) {
    writeUnlessDefault(out, "demand", commodity.demand, kUnlimited);
  } else {
    out << ", \"demand\": ";
    writeList(out, network.periodDemands(index), [&](double demand) { out << JsonNumber{demand}; });
  }
  writeUnlessDefault(out, "max_delay", commodity.maxDelay, kUnlimited);
  writeUnlessDefault(out, "weight", commodity.weight, 1);
  const PathRules& rules = network.rules(index);
  if (rules.maxHops != kAnyHops) out << ", \"max_hops\": " << std::size_t{rules.maxHops};
  writeNames(out, "avoid", rules.avoid);
  writePolicies(out, network, network.policies(index));
  out << ownKeysOf(NetworkAccess::traffic(network)->ownKeys, network.commodityId(index)).members << '}';
}

}  // namespace

void writeNativeNetwork(Output& out, const Network& network) {
  out << "{\n  \"format\": " << JsonString{kNetworkFormat} << ", \"version\": " << kFileVersion;
  if (!network.description().empty()) out << ",\n  \"description\": " << JsonString{network.description()};
  if (network.ratesHaveUnits()) out << ",\n  \"rate_unit\": \"Mbit/s\"";
  out << topologyKeys(network).file.members;
  writeSection(out, "nodes", network.nodes(), [&](const Node& node) { writeNode(out, network, node); });

  const auto resources = network.resources();
  const std::span technologies(resources.begin(), std::ranges::find(resources, ResourceKind::Link, &Resource::kind));
  writeSection(out, "technologies", technologies, [&](const Resource& technology) {
    out << "{\"id\": " << JsonString{technology.id} << ", \"capacity\": " << JsonNumber{technology.capacity};
    const detail::OwnKeys& keys = ownKeysOf(topologyKeys(network).technologies, technology.id);
    writeUpgrades(out, technology, keys);
    out << keys.members << '}';
  });

  std::vector<LinkIndex> stated;
  for (LinkIndex l = 0; l < network.links().size(); l += isBidirectional(network, l) ? 2 : 1) stated.push_back(l);
  writeSection(out, "links", stated, [&](LinkIndex link) { writeLink(out, network, link); });

  if (!network.periods().empty()) {
    out << ",\n  \"periods\": ";
    writeList(out, network.periods(), [&](const std::string& name) { out << JsonString{name}; });
  }
  writeLongSection(out, "commodities", network.commodities().size(), [&](Output& piece, std::size_t c) {
    writeCommodity(piece, network, static_cast<CommodityIndex>(c));
  });
  out << "\n}\n";
}

}  // namespace cglad::io
