#include "engine/restrictions.h"

#include <algorithm>

namespace cglad {
namespace {

/// Makes the path the query's answer if it is the cheapest so far.
void offerPath(const LinkPath& path, std::span<const double> linkPrices, PathQuery& query, std::vector<Label>& labels) {
  const LabelIndex last = appendPath(path, linkPrices, labels);
  const double cheapest = query.found == kNoLabel ? query.priceToBeat : labels[query.found].price;
  if (labels[last].price < cheapest) query.found = last;
}

bool beginAlike(const LinkPath& a, const LinkPath& b, std::size_t hops) {
  return a.size() > hops && b.size() > hops && std::ranges::equal(std::span(a).first(hops), std::span(b).first(hops));
}

}  // namespace

bool Restriction::allows(const LinkPath& path) const {
  const bool isListed = std::ranges::find(paths, path) != paths.end();
  return isListed == isFixed;
}

std::optional<Pricer::Labels> RestrictedPricer::search(std::size_t group, std::size_t worker,
                                                       std::span<const double> linkPrices,
                                                       std::span<PathQuery> queries) {
  const std::optional<Labels> labels = unrestricted_.search(group, worker, linkPrices, queries);
  if (!labels) return std::nullopt;
  Workspace& space = workspaces_[worker];
  space.labels.clear();
  const std::span<const CommodityIndex> members = context_.instance.groups[group].members;
  for (std::size_t m = 0; m < members.size(); ++m) {
    // Where the cheapest path of all is allowed, or is too dear already, the answer stands.
    PathQuery& query = queries[m];
    const auto restricted = restrictions_.find(members[m]);
    if (restricted == restrictions_.end() || query.found == kNoLabel) continue;
    const Restriction& restriction = restricted->second;
    if (restriction.allows(pathOf(*labels, query.found))) continue;

    if (space.labels.empty()) space.labels.assign(labels->begin(), labels->end());
    query.found = kNoLabel;
    if (restriction.isFixed) {
      for (const LinkPath& path : restriction.paths) offerPath(path, linkPrices, query, space.labels);
    } else if (!searchAround(restriction.paths, linkPrices, query, space)) {
      return std::nullopt;
    }
  }
  return space.labels.empty() ? *labels : space.labels;
}

/// As in Yen's algorithm: any other path follows a forbidden one for some hops, and then takes a link that no forbidden
/// path with that beginning takes. Each such beginning needs one search. False if it gave up.
bool RestrictedPricer::searchAround(std::span<const LinkPath> forbidden, std::span<const double> linkPrices,
                                    PathQuery& query, Workspace& space) const {
  const Graph& graph = context_.instance.graph;
  const std::span<const Link> links = context_.instance.network.links();
  std::vector<double>& prices = space.detourPrices;
  for (const LinkPath& path : forbidden) {
    const NodeIndex source = links[path.front()].source;
    prices.assign(linkPrices.begin(), linkPrices.end());
    for (std::size_t hops = 0; hops < path.size(); ++hops) {
      for (const LinkPath& other : forbidden) {
        if (beginAlike(path, other, hops)) prices[other[hops]] = kUnlimited;
      }
      PathQuery detour = query;
      if (!space.treeSearch.run(graph, prices, source, std::span(&detour, 1), context_.deadline)) return false;
      if (detour.found != kNoLabel) {
        offerPath(pathOf(space.treeSearch.labels(), detour.found), linkPrices, query, space.labels);
      }
      // The later searches must follow the path through this hop.
      for (const Arc& arc : graph.out[links[path[hops]].source]) prices[arc.link] = kUnlimited;
      prices[path[hops]] = linkPrices[path[hops]];
    }
  }
  return true;
}

}  // namespace cglad
