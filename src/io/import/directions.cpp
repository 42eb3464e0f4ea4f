#include "io/import/directions.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <string_view>
#include <tuple>
#include <utility>

#include "base/text.h"
#include "model/circuits.h"
#include "model/members.h"
#include "model/specs.h"

namespace cglad::io {
namespace {

constexpr Note kUnordered{"took",
                          "link",
                          "links",
                          " to lead both ways, since the headers give the ends no order",
                          NoteKind::Assumed,
                          "if not, give --links one-way"};
constexpr Note kUnorderedReverses{"took",
                                  "link",
                                  "links",
                                  " to lead one way, since the reverse is listed too",
                                  NoteKind::Assumed,
                                  "if they are parallel links, add a column bidirectional"};
constexpr Note kListedTwice{"took", "pair", "pairs", " of opposite links for one two-way link each"};
constexpr Note kNoWayBack{"ignored the reverse capacity or metric of", "one-way link", "one-way links", "",
                          NoteKind::Dropped};
constexpr Note kNoSuchReverse{"ignored", "reverse", "reverses", " naming no free link the other way",
                              NoteKind::Dropped};
constexpr Note kNoSuchCircuit{"ignored", "circuit id", "circuit ids", " shared by other than a link and its reverse",
                              NoteKind::Dropped};

bool couldBeOneCircuit(const LinkSpec& a, const LinkSpec& b) {
  return a.source == b.target && a.target == b.source && a.source != a.target && !a.bidirectional && !b.bidirectional;
}

/// Moves the circuit's capacity into a technology that both directions use. `reverse` is null where it is still to add.
void shareCapacity(NetworkBuilder& builder, const std::string& name, LinkSpec& link, LinkSpec* reverse) {
  if (reverse != nullptr && reverse->capacity != link.capacity) {
    throw InputError(fmt::format(
        "the link from {} to {} has the capacity {} and its reverse {}, so they have no one capacity to share",
        inQuotes(link.source), inQuotes(link.target), link.capacity, reverse->capacity));
  }
  if (link.capacity == kUnlimited) return;
  // Either direction may state the circuit's modules.
  const LinkSpec& other = reverse != nullptr ? *reverse : link;
  builder.addTechnology(name, link.capacity, link.upgrades.empty() ? other.upgrades : link.upgrades,
                        link.maxUpgrades ? link.maxUpgrades : other.maxUpgrades);
  for (LinkSpec* direction : {&link, reverse}) {
    if (direction == nullptr) continue;
    direction->technologies.push_back(name);
    direction->capacity = kUnlimited;
    direction->upgrades.clear();
    direction->maxUpgrades.reset();
  }
}

/// Which links have an opposite one to themselves. Among parallel links, those of one capacity are paired first.
std::vector<bool> ownReversesListed(const ImportedLinks& links) {
  std::vector<bool> isPaired(links.size());
  for (const bool byCapacity : {true, false}) {
    std::multimap<std::tuple<std::string_view, std::string_view, std::optional<double>>, std::size_t> waiting;
    for (std::size_t l = 0; l < links.size(); ++l) {
      if (isPaired[l]) continue;
      const LinkSpec& spec = links[l].spec;
      const std::optional<double> capacity = byCapacity ? links[l].capacity : std::nullopt;
      if (const auto reverse = waiting.find({spec.target, spec.source, capacity}); reverse != waiting.end()) {
        isPaired[l] = isPaired[reverse->second] = true;
        waiting.erase(reverse);
      } else {
        waiting.insert({{spec.source, spec.target, capacity}, l});
      }
    }
  }
  return isPaired;
}

/// Where each link with numbers for its way back is listed from its other end too, the two rows tell of one link.
void dropMirroredWaysBack(ImportedLinks& links, Notes& notes) {
  using End = std::tuple<std::string_view, std::optional<double>, std::optional<double>>;
  std::map<std::pair<End, End>, int> balance;
  for (const ImportedLink& link : links) {
    if (!link.statesWayBack() || link.isLoop()) continue;
    const End there(link.spec.source, link.reverseCapacity ? link.capacity : std::nullopt,
                    link.reverseMetric ? link.spec.metric : std::nullopt);
    const End back(link.spec.target, link.reverseCapacity, link.reverseMetric);
    ++balance[{there, back}];
    --balance[{back, there}];
  }
  if (balance.empty() || std::ranges::any_of(balance, [](const auto& entry) { return entry.second != 0; })) return;
  std::size_t count = 0;
  for (ImportedLink& link : links) {
    if (!link.statesWayBack() || link.isLoop()) continue;
    link.dropWayBack();
    ++count;
  }
  notes.count(kListedTwice, {}, count / 2);
}

}  // namespace

std::vector<bool> reversesListed(const ImportedLinks& links) {
  std::set<std::pair<std::string_view, std::string_view>> listed;
  for (const ImportedLink& link : links) listed.emplace(link.spec.source, link.spec.target);
  std::vector<bool> reversed;
  reversed.reserve(links.size());
  for (const ImportedLink& link : links) reversed.push_back(listed.contains({link.spec.target, link.spec.source}));
  return reversed;
}

void settleDirections(ImportedLinks& links, Reading& reading) {
  const std::string& option = reading.options.links;
  dropMirroredWaysBack(links, reading.notes);
  const bool anyUnordered =
      std::ranges::find(links, Direction::TwoWayUnlessReversed, &ImportedLink::direction) != links.end();
  const std::vector<bool> reversed = anyUnordered ? ownReversesListed(links) : std::vector<bool>();
  const bool listsSomeOnce = std::find(reversed.begin(), reversed.end(), false) != reversed.end();
  for (std::size_t l = 0; l < links.size(); ++l) {
    ImportedLink& link = links[l];
    const bool isUnordered = link.direction == Direction::TwoWayUnlessReversed;
    const bool isGuessed = isUnordered && !reversed[l];
    if (isUnordered && listsSomeOnce && option.empty())
      reading.notes.count(isGuessed ? kUnordered : kUnorderedReverses);
    link.spec.bidirectional = option != "one-way" && (link.direction == Direction::TwoWay || isGuessed);
    if (link.spec.bidirectional) continue;
    if (link.reverseCapacity.value_or(0) != 0 || link.reverseMetric) reading.notes.count(kNoWayBack);
    link.dropWayBack();
  }
}

void pairStatedCircuits(ImportedLinks& links, Notes& notes) {
  if (std::ranges::all_of(links,
                          [](const ImportedLink& link) { return link.spec.reverse.empty() && link.circuit.empty(); }))
    return;
  std::map<std::string_view, std::size_t> byId;
  std::map<std::string_view, std::vector<std::size_t>> byCircuit;
  for (std::size_t l = 0; l < links.size(); ++l) {
    byId.emplace(links[l].spec.id, l);
    if (!links[l].circuit.empty()) byCircuit[links[l].circuit].push_back(l);
  }
  std::vector<std::optional<std::size_t>> reverses(links.size());
  const auto pair = [&](std::size_t a, std::size_t b) {
    if (!couldBeOneCircuit(links[a].spec, links[b].spec) || reverses[a].value_or(b) != b ||
        reverses[b].value_or(a) != a)
      return false;
    reverses[a] = b;
    reverses[b] = a;
    return true;
  };
  for (std::size_t l = 0; l < links.size(); ++l) {
    const std::string& named = links[l].spec.reverse;
    if (!named.empty() && !(byId.contains(named) && pair(l, byId[named]))) notes.count(kNoSuchReverse, named);
  }
  for (const auto& [circuit, members] : byCircuit) {
    if (members.size() > 2 || (members.size() == 2 && !pair(members[0], members[1])))
      notes.count(kNoSuchCircuit, circuit);
  }
  for (std::size_t l = 0; l < links.size(); ++l) links[l].spec.reverse = reverses[l] ? links[*reverses[l]].spec.id : "";
}

Network withBothDirections(const Network& network, Reading& reading, bool addsReverses) {
  NetworkBuilder builder;
  for (const Node& node : network.nodes()) builder.addNode(node);
  for (const Resource& resource : network.resources()) {
    if (resource.kind != ResourceKind::Technology) continue;
    builder.addTechnology(resource.id, resource.capacity, resource.upgrades, resource.maxUpgrades);
  }
  std::vector<LinkSpec> specs;
  specs.reserve(network.links().size());
  for (const Link& link : statedLinks(network)) specs.push_back(specOf(network, link));
  for (const Circuit& circuit : findCircuits(network)) {
    LinkSpec& link = specs[circuit.link];
    LinkSpec* reverse = circuit.reverse ? &specs[*circuit.reverse] : nullptr;
    if (reverse == nullptr && !addsReverses) continue;
    link.bidirectional = reverse == nullptr;
    if (reverse != nullptr && reverse->id != link.id + ":rev") reading.notes.count(kListedTwice, link.id);
    if (reading.options.links != "shared" || !link.channel.empty()) continue;
    const bool isTaken = network.findResource(ResourceKind::Technology, link.id).has_value();
    shareCapacity(builder, isTaken ? link.id + ":shared" : link.id, link, reverse);
  }
  for (const LinkSpec& spec : specs) builder.addLink(spec);
  return builder.build();
}

void warnIfAllOneWay(const Network& network, Notes& notes) {
  std::vector<std::pair<NodeIndex, NodeIndex>> ends;
  ends.reserve(network.links().size());
  for (const Link& link : statedLinks(network)) ends.emplace_back(link.source, link.target);
  std::ranges::sort(ends);
  const auto hasReverse = [&](const Link& link) {
    return std::ranges::binary_search(ends, std::pair(link.target, link.source));
  };
  if (ends.empty() || std::ranges::any_of(statedLinks(network), hasReverse)) return;
  notes.warn(
      "took each link to lead one way, and none has a reverse; give --links two-way, shared or one-way to settle it");
}

}  // namespace cglad::io
