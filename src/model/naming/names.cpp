#include "model/naming/names.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <unordered_map>

#include "base/text.h"
#include "cglad/error.h"
#include "model/radios/air.h"

namespace cglad {
namespace {

constexpr std::string_view kOneWay = " → ";
constexpr std::string_view kBothWays = " – ";
constexpr std::string_view kDigits = "0123456789";
/// What people and programs put between the parts of an id.
constexpr std::string_view kSeparators = " _-:>/";

std::string_view labelOf(const Node& node) { return node.label.empty() ? node.id : node.label; }

std::string_view withoutSuffix(std::string_view text, std::string_view suffix) {
  return text.ends_with(suffix) ? text.substr(0, text.size() - suffix.size()) : text;
}

std::string_view withoutTrailing(std::string_view text, std::string_view letters) {
  return text.substr(0, text.find_last_not_of(letters) + 1);
}

/// `l7`, `e2`, `edge_44`, `demand_0`: what this and other programs number things with.
bool isSerialNumber(std::string_view id) {
  constexpr std::array<std::string_view, 12> kStems{"l", "L",    "e",    "E",    "c",      "d",
                                                    "D", "link", "Link", "edge", "demand", "Demand"};
  const std::string_view stem = withoutTrailing(id, kDigits);
  return stem.size() < id.size() && std::ranges::count(kStems, withoutTrailing(stem, kSeparators)) > 0;
}

/// `lon-ams`, or with a serial number first, `L1_lon_ams`.
bool spellsOut(std::string_view id, std::string_view first, std::string_view second) {
  if (!id.ends_with(second)) return false;
  const std::string_view upToSecond = withoutSuffix(id, second);
  const std::string_view upToJoint = withoutTrailing(upToSecond, kSeparators);
  if (upToJoint.size() == upToSecond.size() || !upToJoint.ends_with(first)) return false;
  const std::string_view rest = withoutSuffix(upToJoint, first);
  return rest.empty() || isSerialNumber(withoutTrailing(rest, kSeparators));
}

/// Whether the id tells a reader anything that the two ends do not.
bool tellsMoreThanEnds(std::string_view id, const Node& one, const Node& other) {
  id = withoutSuffix(id, ":rev");
  const auto joins = [&](std::string_view a, std::string_view b) { return spellsOut(id, a, b) || spellsOut(id, b, a); };
  // A mesh map's commodity has the id of the node that it serves.
  const bool standsForLabel = id == other.id && labelOf(other) != id;
  return !isSerialNumber(id) && !joins(one.id, other.id) && !joins(labelOf(one), labelOf(other)) && !standsForLabel;
}

/// Numbers the sets of airtime from 1 where several have the same channel and site, and gives the others 0.
std::vector<std::uint32_t> numberAlikeSets(const Network& network) {
  if (radios::airOf(network) == nullptr) return {};
  const std::span<const detail::AirtimeSet> sets = radios::airOf(network)->sets;
  std::map<std::pair<std::string_view, NodeIndex>, std::uint32_t> counts;
  std::vector<std::uint32_t> numbers;
  for (const detail::AirtimeSet& set : sets) numbers.push_back(++counts[{set.channel, set.site}]);
  for (std::size_t s = 0; s < sets.size(); ++s)
    numbers[s] = counts[{sets[s].channel, sets[s].site}] > 1 ? numbers[s] : 0;
  return numbers;
}

std::uint64_t keyOfEnds(NodeIndex source, NodeIndex target) { return (std::uint64_t{source} << 32U) | target; }

/// The keys of the ends that several of the links or commodities have, sorted.
template <typename Element>
std::vector<std::uint64_t> findRepeatedEnds(std::span<const Element> elements) {
  std::vector<std::uint64_t> keys;
  keys.reserve(elements.size());
  for (const Element& element : elements) keys.push_back(keyOfEnds(element.source, element.target));
  if (!std::ranges::is_sorted(keys)) std::ranges::sort(keys);
  std::vector<std::uint64_t> repeated;
  for (std::size_t i = 1; i < keys.size(); ++i) {
    if (keys[i] == keys[i - 1]) repeated.push_back(keys[i]);
  }
  return repeated;
}

/// Printable, and of at most `longest` characters before any escapes. The middle goes, since host names often differ
/// only at their ends.
std::string clippedLabel(std::string_view label, std::size_t longest) {
  constexpr std::string_view kEllipsis = "...";
  if (label.size() <= longest) return printable(label);
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i < label.size(); ++i) {
    const bool continuesCharacter = (static_cast<unsigned char>(label[i]) & 0xC0U) == 0x80;
    if (!continuesCharacter) starts.push_back(i);
  }
  if (starts.size() <= longest) return printable(label);
  const std::size_t tail = longest / 3;
  return fmt::format("{}{}{}", printable(label.substr(0, starts[longest - tail - kEllipsis.size()])), kEllipsis,
                     printable(label.substr(starts[starts.size() - tail])));
}

std::string withPlace(const std::string& id, const std::string& place) {
  return place.empty() ? id : fmt::format("{} ({})", id, place);
}

}  // namespace

std::string Name::text() const { return id.empty() ? place : withPlace(id, place); }

std::string Name::quoted() const { return id.empty() ? place : withPlace(inQuotes(id), place); }

Names::Names(const Network& network, std::size_t longestLabel)
    : network_(&network),
      longestLabel_(longestLabel),
      sharesLabel_(network.nodes().size()),
      parallelEnds_(findRepeatedEnds(network.links())),
      setNumbers_(numberAlikeSets(network)) {
  std::unordered_map<std::string_view, NodeIndex> firstWithLabel;
  for (NodeIndex n = 0; n < network.nodes().size(); ++n) {
    const auto [first, isNew] = firstWithLabel.try_emplace(labelOf(network.nodes()[n]), n);
    if (!isNew) sharesLabel_[n] = sharesLabel_[first->second] = true;
  }
}

std::string Names::node(NodeIndex node) const {
  const Node& named = network_->nodes()[node];
  std::string label = clippedLabel(labelOf(named), longestLabel_);
  if (!sharesLabel_[node] || labelOf(named) == named.id) return label;
  return fmt::format("{} #{}", label, clippedLabel(named.id, longestLabel_));
}

Name Names::between(std::string_view id, NodeIndex source, std::string_view joint, NodeIndex target,
                    bool hasTwin) const {
  Name name{.place = fmt::format("{}{}{}", node(source), joint, node(target))};
  if (hasTwin || tellsMoreThanEnds(id, network_->nodes()[source], network_->nodes()[target])) name.id = id;
  return name;
}

bool Names::hasParallel(LinkIndex link) const {
  const Link& one = network_->links()[link];
  return std::ranges::binary_search(parallelEnds_, keyOfEnds(one.source, one.target));
}

Name Names::link(LinkIndex link) const {
  const Link& named = network_->links()[link];
  return between(named.id, named.source, kOneWay, named.target, hasParallel(link));
}

Name Names::circuit(LinkIndex link) const {
  const Link& named = network_->links()[link];
  const bool hasParallelBack = std::ranges::binary_search(parallelEnds_, keyOfEnds(named.target, named.source));
  return between(named.id, named.source, kBothWays, named.target, hasParallel(link) || hasParallelBack);
}

std::string Names::channel(std::string_view channel) const {
  // A mesh map's channels are called cell-1 and so on.
  return (channel.starts_with("cell") ? "" : "channel ") + clippedLabel(channel, longestLabel_);
}

Name Names::resource(ResourceIndex resource) const {
  const Resource& named = network_->resources()[resource];
  if (named.kind == ResourceKind::Link) return link(network_->findLink(named.id).value());
  if (named.kind == ResourceKind::Airtime) {
    const detail::AirtimeSet& set = radios::setOf(*network_, resource);
    const std::uint32_t number = setNumbers_[static_cast<std::size_t>(&set - radios::airOf(*network_)->sets.data())];
    return {.place = fmt::format("{} at {}{}", channel(set.channel), node(set.site),
                                 number > 0 ? fmt::format(" ({})", number) : "")};
  }
  // `--links shared` makes a technology of each circuit, with the circuit's id.
  if (const std::optional<LinkIndex> namesake = network_->findLink(withoutSuffix(named.id, ":shared"))) {
    const Link& link = network_->links()[*namesake];
    const bool isMadeUp = !tellsMoreThanEnds(link.id, network_->nodes()[link.source], network_->nodes()[link.target]);
    if (isMadeUp && std::ranges::count(link.resources, resource) > 0) return circuit(*namesake);
  }
  return {.id = named.id};
}

Name Names::conflictGroup(ResourceIndex airtime) const {
  const detail::AirtimeSet& set = radios::setOf(*network_, airtime);
  std::set<NodeIndex> nodes;
  for (const LinkIndex l : radios::airOf(*network_)->groups[set.group].links)
    nodes.insert({network_->links()[l].source, network_->links()[l].target});
  return {.place = fmt::format("{} at {} and {}", channel(set.channel), node(set.site),
                               counted(nodes.size() - 1, "more node", "more nodes"))};
}

Name Names::commodity(CommodityIndex commodity) const {
  const Commodity& named = network_->commodities()[commodity];
  const std::string_view id = network_->commodityId(commodity);
  const bool isWord = id.find_first_not_of(kDigits) != std::string_view::npos;
  if (isWord && tellsMoreThanEnds(id, network_->nodes()[named.source], network_->nodes()[named.target])) {
    return {.id = std::string(id)};
  }
  if (!repeatedEnds_) repeatedEnds_ = findRepeatedEnds(network_->commodities());
  const bool hasTwin = std::ranges::binary_search(*repeatedEnds_, keyOfEnds(named.source, named.target));
  return between(id, named.source, kOneWay, named.target, hasTwin);
}

Name Names::failure(const Outage& outage) const {
  const auto& [kind, failed, links, parts] = outage;
  if (!parts.empty()) {
    std::string joined;
    for (const Outage& part : parts) joined += (joined.empty() ? "" : " + ") + printable(failure(part).text());
    return {.place = joined};
  }
  if (kind == FailureKind::Links && !links.empty()) return links.size() > 1 ? circuit(links[0]) : link(links[0]);
  if (kind == FailureKind::Nodes) {
    if (const auto found = network_->findNode(failed)) return {.place = node(*found)};
  }
  if (kind == FailureKind::Technologies) {
    if (const auto found = network_->findResource(ResourceKind::Technology, failed)) return resource(*found);
  }
  return {.id = failed};
}

std::string idWithEnds(const Network& network, std::string_view id, NodeIndex source, NodeIndex target) {
  const Node& from = network.nodes()[source];
  const Node& to = network.nodes()[target];
  if (tellsMoreThanEnds(id, from, to)) return inQuotes(id);
  return fmt::format("{} ({}{}{})", inQuotes(id), clippedLabel(labelOf(from), Names::kShortLabel), kOneWay,
                     clippedLabel(labelOf(to), Names::kShortLabel));
}

}  // namespace cglad
