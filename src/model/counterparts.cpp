#include "model/counterparts.h"

#include <map>
#include <span>
#include <string_view>
#include <utility>

namespace cglad {
namespace {

/// `Element` has a source and a target. `findById` gives the other's element that has the id of one's own.
template <class Element, class Find>
Counterparts matchBetweenNodes(const Network& one, std::span<const Element> own, const Network& other,
                               std::span<const Element> others, const Find& findById, Matching matching) {
  using Ends = std::pair<std::string_view, std::string_view>;
  const auto endsOf = [](const Network& network, const Element& element) {
    return Ends(network.nodes()[element.source].id, network.nodes()[element.target].id);
  };
  Counterparts counterparts(own.size());
  std::vector<bool> isTaken(others.size());
  for (std::uint32_t i = 0; i < own.size(); ++i) {
    const std::optional<std::uint32_t> namesake = findById(i);
    if (!namesake || endsOf(one, own[i]) != endsOf(other, others[*namesake])) continue;
    counterparts[i] = namesake;
    isTaken[*namesake] = true;
  }
  if (matching == Matching::ByIds) return counterparts;
  std::multimap<Ends, std::uint32_t> left;
  for (std::uint32_t i = 0; i < others.size(); ++i) {
    if (!isTaken[i]) left.emplace(endsOf(other, others[i]), i);
  }
  for (std::uint32_t i = 0; i < own.size(); ++i) {
    if (counterparts[i]) continue;
    const auto [first, last] = left.equal_range(endsOf(one, own[i]));
    if (first != last) counterparts[i] = left.extract(first).mapped();
  }
  return counterparts;
}

}  // namespace

Counterparts matchLinks(const Network& one, const Network& other, Matching matching) {
  const auto findById = [&](LinkIndex l) { return other.findLink(one.links()[l].id); };
  return matchBetweenNodes(one, one.links(), other, other.links(), findById, matching);
}

Counterparts matchCommodities(const Network& one, const Network& other, Matching matching) {
  const auto findById = [&](CommodityIndex c) { return other.findCommodity(one.commodityId(c)); };
  return matchBetweenNodes(one, one.commodities(), other, other.commodities(), findById, matching);
}

Counterparts matchResources(const Network& one, const Network& other, const Counterparts& links) {
  Counterparts counterparts;
  for (const Resource& resource : one.resources()) {
    if (resource.kind != ResourceKind::Link) {
      counterparts.push_back(other.findResource(resource.kind, resource.id));
    } else {
      const std::optional<LinkIndex> link = links[one.findLink(resource.id).value()];
      counterparts.push_back(link ? other.findResource(resource.kind, other.links()[*link].id) : std::nullopt);
    }
  }
  return counterparts;
}

}  // namespace cglad
