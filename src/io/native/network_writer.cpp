#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/native/native.h"
#include "model/keys.h"
#include "model/members.h"
#include "model/own_keys.h"
#include "model/specs.h"

namespace cglad::io {
namespace {

/// Writes one key's value, from a member of whichever type.
struct KeyWriter {
  Output& out;
  KeyType type;
  const detail::OwnKeys& ownKeys;

  void write(const std::string& text) const { out << JsonString{text}; }
  void write(bool flag) const { out << (flag ? "true" : "false"); }
  void write(double number) const { out << JsonNumber{number}; }
  void write(std::uint32_t count) const { out << std::size_t{count}; }

  template <class Value>
  void write(const std::optional<Value>& value) const {
    write(*value);
  }

  template <class Item>
  void write(const std::vector<Item>& items) const {
    if (type == KeyType::Uses && items.size() == 1) return write(items.front());
    writeList(out, items, [this](const Item& item) { this->write(item); });
  }

  void write(const std::vector<Module>& modules) const {
    auto own = ownKeys.modules.begin();
    writeList(out, modules, [&](const Module& offer) {
      out << "{\"capacity\": " << offer.capacity << ", \"cost\": " << offer.cost;
      if (own != ownKeys.modules.end()) {
        // An option may have put other modules in the place of the file's.
        if (own->first == offer) out << own->second;
        ++own;
      }
      out << '}';
    });
  }

  void write(const SegmentSpec& segment) const {
    out << (segment.kind == SegmentKind::Node ? "{\"node\": " : "{\"link\": ") << JsonString{segment.id} << '}';
  }

  void write(const std::vector<PolicySpec>& policies) const {
    if (policies.front().period.empty()) return write(policies.front().segments);
    std::string_view separator = "{";
    for (const auto& [period, segments] : policies) {
      out << std::exchange(separator, ", ") << JsonString{period} << ": ";
      write(segments);
    }
    out << '}';
  }
};

template <class Value>
bool isDefault(const Value& value, const Value& byDefault) {
  if constexpr (requires { value.empty(); }) {
    return value.empty();
  } else {
    return value == byDefault;
  }
}

/// Leaves out the keys that have their defaults.
template <class Spec>
void writeEntry(Output& out, const Spec& spec, const detail::OwnKeys& ownKeys) {
  static const Spec kDefaults;
  std::string_view opening = "{\"";
  forEachKey<Spec>([&](const auto& key) {
    const auto write = [&](const auto& value) {
      out << std::exchange(opening, ", \"") << key.name << "\": ";
      KeyWriter{out, key.type, ownKeys}.write(value);
    };
    if constexpr (std::same_as<Spec, CommoditySpec>) {
      if (key.type == KeyType::Demand && !spec.periodDemands.empty()) return write(spec.periodDemands);
    }
    // A technology is there for its capacity, so it shows even one that has no limit.
    const bool isShown = std::same_as<Spec, Resource> && key.type == KeyType::Capacity;
    if (isShown || !isDefault(spec.*key.member, kDefaults.*key.member)) write(spec.*key.member);
  });
  if (!ownKeys.members.empty()) out << ownKeys.members;
  out << '}';
}

/// Whether the next link is just what `bidirectional` would add.
bool isBidirectional(const Network& network, LinkIndex index, const detail::OwnKeysById& ownKeys) {
  if (index + 1 >= statedLinks(network).size()) return false;
  const Link& link = network.links()[index];
  const Link& next = network.links()[index + 1];
  if (link.reverse || next.id != link.id + ":rev") return false;
  const LinkSpec added = reverseOf(specOf(network, link));
  const LinkSpec stated = specOf(network, next);
  bool isSame = ownKeysOf(ownKeys, link.id) == ownKeysOf(ownKeys, next.id);
  forEachKey<LinkSpec>([&](const auto& key) { isSame = isSame && added.*key.member == stated.*key.member; });
  return isSame;
}

void writeLinks(Output& out, const Network& network, const detail::OwnKeysById& ownKeys) {
  std::vector<std::pair<LinkIndex, bool>> stated;
  for (LinkIndex l = 0; l < statedLinks(network).size(); l += stated.back().second ? 2 : 1) {
    stated.emplace_back(l, isBidirectional(network, l, ownKeys));
  }
  writeSection(out, "links", stated, [&](const auto& link) {
    LinkSpec spec = specOf(network, network.links()[link.first]);
    spec.bidirectional = link.second;
    writeEntry(out, spec, ownKeysOf(ownKeys, spec.id));
  });
}

}  // namespace

void writeNativeNetwork(Output& out, const Network& network) {
  const detail::TopologyKeys& ownKeys = NetworkAccess::topology(network)->ownKeys;
  out << "{\n  \"format\": " << JsonString{kNetworkFormat} << ", \"version\": " << kFileVersion;
  if (!network.description().empty()) out << ",\n  \"description\": " << JsonString{network.description()};
  if (network.ratesHaveUnits()) out << ",\n  \"rate_unit\": \"Mbit/s\"";
  if (const auto range = network.interferenceRange()) out << ",\n  \"interference_range\": " << JsonNumber{range};
  if (NetworkAccess::topology(network)->delaysAreDistances) out << ",\n  \"delays_are_distances\": true";
  out << ownKeys.file.members;
  writeSection(out, "nodes", network.nodes(),
               [&](const Node& node) { writeEntry(out, specOf(node), ownKeysOf(ownKeys.nodes, node.id)); });

  const auto resources = network.resources();
  const std::span technologies = resources.first(NetworkAccess::topology(network)->technologyIds.size());
  writeSection(out, "technologies", technologies, [&](const Resource& technology) {
    writeEntry(out, technology, ownKeysOf(ownKeys.technologies, technology.id));
  });
  writeLinks(out, network, ownKeys.links);
  writeAddedSets(out, network);

  if (!network.periods().empty()) {
    out << ",\n  \"periods\": ";
    writeList(out, network.periods(), [&](const std::string& name) { out << JsonString{name}; });
  }
  writeLongSection(out, "commodities", network.commodities().size(), [&](Output& piece, std::size_t c) {
    thread_local CommoditySpec spec;
    fillSpec(network, static_cast<CommodityIndex>(c), spec);
    writeEntry(piece, spec, ownKeysOf(NetworkAccess::traffic(network)->ownKeys, spec.id));
  });
  out << "\n}\n";
}

}  // namespace cglad::io
