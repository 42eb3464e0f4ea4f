#include "report/html/excerpt.h"

#include <algorithm>

#include "evaluation/route_links.h"
#include "report/largest.h"
#include "report/solution/insights.h"
#include "report/solution/policies.h"

namespace cglad::html {
namespace {

/// Over the routes of all listed commodities.
constexpr std::size_t kListedHops = 300'000;

/// Lists the commodity with its routes, if that keeps the page within `share` of its limits.
void offerCommodity(const Solution& solution, CommodityIndex commodity, double share, std::size_t& hops,
                    RouteLinks& routeLinks, Excerpt& excerpt) {
  const auto within = [&](std::size_t used, std::size_t limit) {
    return static_cast<double>(used) < share * static_cast<double>(limit);
  };
  const bool linksFit =
      solution.network.links().size() <= kListedLinks || within(2 * excerpt.links.size(), kListedLinks);
  if (!linksFit || !within(hops, kListedHops) || !within(excerpt.commodities.size(), kListedCommodities)) return;
  if (excerpt.commodities.has(commodity)) return;
  excerpt.commodities.add(commodity);
  for (const Route& route : solution.routing.routes(commodity)) {
    const std::vector<LinkIndex> links = routeLinks.of(commodity, route);
    hops += links.size();
    for (const LinkIndex link : links) excerpt.links.add(link);
  }
}

void listCommodities(const Solution& solution, std::span<const Failure> worstFirst, Excerpt& excerpt) {
  std::size_t hops = 0;
  RouteLinks routeLinks(solution.network);
  const auto offer = [&](CommodityIndex c, double share) {
    offerCommodity(solution, c, share, hops, routeLinks, excerpt);
  };
  for (const CommodityIndex c : solution.unbounded) offer(c, 0.25);
  for (const Unroutable& one : solution.unroutable) offer(one.commodity, 0.25);
  for (const CommodityIndex c : worstServed(solution, solution.value ? kListedCommodities : 0)) offer(c, 0.5);

  const auto flow = [&](CommodityIndex c) { return solution.routing.flow(c); };
  for (const Failure& failure : worstFirst) {
    for (const CommodityIndex c : largest(failure.cutOff, 20, flow)) offer(c, 0.75);
  }
  for (const CommodityIndex c : largestPolicies(solution, kListedCommodities)) offer(c, 0.9);
  const std::size_t count = solution.network.commodities().size();
  for (const CommodityIndex c : largest(indicesBelow(count), kListedCommodities, flow)) offer(c, 1);
}

/// Fills the page with the links of the worst failures, and then the fullest.
void listLinks(const Solution& solution, std::span<const Failure> worstFirst, Excerpt& excerpt) {
  const std::span<const Link> links = solution.network.links();
  for (const Failure& failure : worstFirst) {
    if (excerpt.links.size() + failure.links.size() > kListedLinks * 3 / 4) continue;
    for (const LinkIndex link : failure.links) excerpt.links.add(link);
  }
  const auto fullness = [&](LinkIndex link) {
    double peak = 0;
    for (const ResourceIndex r : links[link].resources) peak = std::max(peak, utilisation(solution, r));
    return excerpt.linkFlows[link] > 0 ? 1 + peak : 0;
  };
  for (const LinkIndex link : largest(indicesBelow(links.size()), kListedLinks, fullness)) {
    if (excerpt.links.size() < kListedLinks) excerpt.links.add(link);
  }
}

/// Keeps the network's own order where everything fits, so that the layout does not depend on the solution.
void listAllIfFew(std::size_t count, Listing& listing) {
  if (count > kListedLinks) return;
  for (const std::uint32_t index : indicesBelow(count)) listing.add(index);
}

}  // namespace

void Listing::add(std::uint32_t index) {
  if (has(index)) return;
  places_[index] = static_cast<std::uint32_t>(firstPlace_ + indices_.size());
  indices_.push_back(index);
}

void Listing::follow(const Listing& later, const Counterparts& ofLater) {
  *this = Listing(places_.size());
  firstPlace_ = later.size();
  for (const std::uint32_t index : later.indices()) {
    if (ofLater[index]) places_[*ofLater[index]] = later.placeOf(index);
  }
}

std::vector<std::uint32_t> Listing::placesOf(std::span<const std::uint32_t> indices) const {
  std::vector<std::uint32_t> places;
  for (const std::uint32_t index : indices) {
    if (has(index)) places.push_back(placeOf(index));
  }
  return places;
}

Excerpt::Excerpt(const Network& network)
    : names(network, Names::kWholeLabel),
      linkFlows(network.links().size()),
      nodes(network.nodes().size()),
      links(network.links().size()),
      resources(network.resources().size()),
      commodities(network.commodities().size()) {
  listAllIfFew(network.links().size(), links);
  if (links.size() == network.links().size()) {
    listAllIfFew(network.nodes().size(), nodes);
    listAllIfFew(network.resources().size(), resources);
  }
}

Excerpt::Excerpt(const Solution& solution, std::span<const Failure> worstFirst) : Excerpt(solution.network) {
  linkFlows = flowsOnLinks(solution);
  listCommodities(solution, worstFirst, *this);
  if (links.size() < solution.network.links().size()) listLinks(solution, worstFirst, *this);
  for (const Bottleneck& bottleneck : rankBottlenecks(solution)) {
    if (resources.size() < kListedLinks) resources.add(bottleneck.resource);
  }
  listWhatIsReferredTo();
}

Excerpt::Excerpt(const Network& before, const evaluation::Differences& differences, const Excerpt& later)
    : Excerpt(before) {
  Counterparts sameNodes;
  for (const Node& node : later.names.network().nodes()) sameNodes.push_back(before.findNode(node.id));
  nodes.follow(later.nodes, sameNodes);
  links.follow(later.links, differences.links);
  resources.follow(later.resources, differences.resources);
  for (const ResourceIndex r : firstOf(differences.removedResources, kListedLinks)) resources.add(r);
  for (const LinkIndex link : firstOf(differences.removedLinks, kListedLinks)) {
    links.add(link);
    for (const NodeIndex end : {before.links()[link].source, before.links()[link].target}) nodes.add(end);
  }
}

void Excerpt::listWhatIsReferredTo() {
  const Network& network = names.network();
  for (const LinkIndex index : links.indices()) {
    const Link& link = network.links()[index];
    for (const NodeIndex end : {link.source, link.target}) nodes.add(end);
    for (const ResourceIndex resource : link.resources) resources.add(resource);
  }
  for (const CommodityIndex index : commodities.indices()) {
    const Commodity& commodity = network.commodities()[index];
    for (const NodeIndex end : {commodity.source, commodity.target}) nodes.add(end);
  }
}

}  // namespace cglad::html
