// The links of a `NetworkBuilder`.
#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "base/text.h"
#include "cglad/builder.h"
#include "model/building/draft.h"
#include "model/building/key_checks.h"
#include "model/members.h"
#include "model/radios/air.h"
#include "model/rules.h"
#include "model/specs.h"

namespace cglad {
namespace {

void pairWithReverse(detail::Topology& topology, const detail::NamedReverse& named) {
  Link& link = topology.links[named.link];
  const Element element("links", named.statedAt, link.id);
  const std::optional<LinkIndex> found = topology.linkIds.find(named.reverseId);
  if (!found) {
    element.refuse(
        fmt::format("reverse {} is not a link{}", inQuotes(named.reverseId),
                    nearestIn(topology.linkIds, named.reverseId, "; give the id of the link the other way")));
  }
  Link& reverse = topology.links[*found];
  if (reverse.source != link.target || reverse.target != link.source) {
    element.refuse(fmt::format("reverse {} does not lead from {} back to {}; name a link that does",
                               inQuotes(reverse.id), inQuotes(topology.nodes[link.target].id),
                               inQuotes(topology.nodes[link.source].id)));
  }
  if (link.reverse.value_or(*found) != *found || reverse.reverse.value_or(named.link) != named.link) {
    element.refuse(
        fmt::format("reverse {} puts a link into two circuits; give each link one reverse", inQuotes(reverse.id)));
  }
  link.reverse = found;
  reverse.reverse = named.link;
}

void checkRadioKeys(const Element& element, const LinkSpec& link) {
  if (link.channel.empty()) {
    if (link.sourceRadio.empty() && link.targetRadio.empty() && link.airtime == 1 && !link.channelCost) return;
    element.refuse("it has a radio, airtime or channel_cost, but no channel; give it its \"channel\"");
  }
  if (link.capacity == kUnlimited) {
    element.refuse("it has a channel and no capacity; give it the \"capacity\" that it carries with the air to itself");
  }
  if (!link.upgrades.empty()) {
    element.refuse(
        "a wireless link takes no upgrades; offer a further channel with channel_cost, or to offer building the link, "
        "give it a technology of capacity 0 that has them");
  }
}

void checkLinkValues(const Element& element, const LinkSpec& link) {
  checkKeys(element, link);
  checkRadioKeys(element, link);
  if (link.capacity == kUnlimited && (!link.upgrades.empty() || link.maxUpgrades)) {
    element.refuse(fmt::format(
        "{} needs a capacity of the link's own; give it one, 0 if it is still to build, or upgrade its technology",
        link.upgrades.empty() ? "max_upgrades" : "upgrades"));
  }
}

std::vector<ResourceIndex> technologiesOf(const Element& element, const detail::Topology& topology,
                                          const LinkSpec& link) {
  std::vector<ResourceIndex> resources;
  for (const std::string& name : link.technologies) {
    const auto technology = topology.technologyIds.find(name);
    if (!technology) {
      element.refuse(fmt::format("technology {} is not declared{}", inQuotes(name),
                                 nearestIn(topology.technologyIds, name, "; add it to the technologies")));
    }
    resources.push_back(*technology);
  }
  std::vector<ResourceIndex> sorted = resources;
  std::ranges::sort(sorted);
  if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end()) {
    element.refuse(fmt::format("technology {} is listed twice; list it once, and use overhead for a heavier load",
                               inQuotes(topology.technologyIds[*twice])));
  }
  return resources;
}

template <class Value>
Value tidied(Value value) {
  return value;
}

/// Turns -0 into 0, since the searches order numbers by their bits.
double tidied(double number) { return number + 0.0; }

std::vector<std::string> tidied(const std::vector<std::string>& names) {
  if (names.size() < 2) return names;
  std::vector<std::string> kept;
  NameTable seen;
  for (const std::string& name : names) {
    if (seen.find(name)) continue;
    seen.add(name);
    kept.push_back(name);
  }
  return kept;
}

void appendLink(detail::Draft& draft, const LinkSpec& spec, std::vector<ResourceIndex> technologies) {
  Link link{.source = nodeNamed(draft, spec.source),
            .target = nodeNamed(draft, spec.target),
            .cost = tidied(spec.cost.value_or(spec.delay)),
            .resources = std::move(technologies)};
  forEachKey<LinkSpec>([&](const auto& key) {
    if (key.kept != nullptr) link.*key.kept = tidied(spec.*key.member);
  });
  if (!spec.reverse.empty())
    draft.namedReverses.push_back({draft.topology.linkIds.size(), draft.linksStated, spec.reverse});
  draft.topology.linkIds.add(link.id);
  detail::OwnLimit own{tidied(spec.capacity), spec.upgrades, spec.maxUpgrades};
  if (isWireless(link)) {
    link.rate = own.capacity;
    link.maxUpgrades = own.maxUpgrades;
    // Its airtime limits it, unless it carries nothing at all.
    own = {link.rate == 0 ? 0 : kUnlimited};
    draft.air.reset();
  }
  draft.topology.links.push_back(std::move(link));
  draft.ownLimits.push_back(std::move(own));
  draft.linksOfferModules = draft.linksOfferModules || !spec.upgrades.empty() || spec.maxUpgrades;
}

}  // namespace

void NetworkBuilder::addLink(const LinkSpec& link) {
  const Element element("links", draft_->linksStated, link.id);
  checkLinkValues(element, link);
  element.checkRoom(draft_->topology.links.size() + (link.bidirectional ? 1 : 0), kMostLinks);
  LinkSpec named = link;
  if (named.id.empty()) named.id = defaultId('l', draft_->linksStated);
  for (const std::string& id : {named.id, link.bidirectional ? named.id + ":rev" : ""}) {
    if (draft_->topology.linkIds.find(id)) {
      element.refuse(fmt::format("the id {} is repeated; give each link its own", inQuotes(id)));
    }
  }
  const std::vector<ResourceIndex> technologies = technologiesOf(element, draft_->topology, link);
  if (link.source == link.target) {
    nodeNamed(*draft_, link.source);
    draft_->linkLoops.add(named.id);
  } else {
    appendLink(*draft_, named, technologies);
    if (link.bidirectional) appendLink(*draft_, reverseOf(std::move(named)), technologies);
  }
  ++draft_->linksStated;
}

void finishLinks(detail::Draft& draft) {
  detail::Topology& topology = draft.topology;
  for (const detail::NamedReverse& named : draft.namedReverses) pairWithReverse(topology, named);
  for (std::size_t l = 0; l < topology.links.size(); ++l) {
    detail::OwnLimit& own = draft.ownLimits[l];
    if (own.capacity == kUnlimited) continue;
    topology.links[l].resources.push_back(static_cast<ResourceIndex>(topology.resources.size()));
    topology.resources.push_back(
        {ResourceKind::Link, topology.links[l].id, own.capacity, std::move(own.upgrades), own.maxUpgrades});
  }
  radios::setAir(topology, draft.air ? draft.air : radios::findAir(topology));
  addMemberships(topology);
}

}  // namespace cglad
