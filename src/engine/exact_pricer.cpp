#include "engine/exact_pricer.h"

#include <algorithm>

namespace cglad {

std::size_t ExactPricer::startRound(std::span<const double> linkPrices) {
  if (!context_.instance.hierarchy) return 1;
  roundPrices_ = linkPrices;
  hierarchyPrices_.update(*context_.instance.hierarchy, linkPrices);
  guidePrices_.clear();
  if (areMostlyFree(linkPrices)) {
    guidePrices_ = withTiesBroken(context_.instance.graph, linkPrices);
    guideHierarchyPrices_.update(*context_.instance.hierarchy, guidePrices_);
  }
  return Sweep::kLanes;
}

void ExactPricer::startBatch(std::span<const std::size_t> groups, std::size_t worker) {
  Workspace& space = workspaces_[worker];
  space.hasSwept = false;
  space.sweptSources.clear();
  for (const std::size_t g : groups) {
    const Group& group = context_.instance.groups[g];
    if (!group.corridor) space.sweptSources.push_back(group.source);
  }
}

std::optional<Pricer::Labels> ExactPricer::search(std::size_t group, std::size_t worker,
                                                  std::span<const double> linkPrices, std::span<PathQuery> queries) {
  const Graph& graph = context_.instance.graph;
  const Group& searched = context_.instance.groups[group];
  Workspace& space = workspaces_[worker];
  if (searched.corridor && queries.front().delayLimit == kUnlimited && queries.front().hopLimit == kAnyHops) {
    space.twoWaySearch.run(graph, linkPrices, searched.source, queries.front());
    return space.twoWaySearch.labels();
  }
  if (searched.corridor) {
    CorridorSearch& search = space.corridorSearch;
    if (!search.run(graph, *searched.corridor, linkPrices, queries.front(), context_.deadline)) return std::nullopt;
    return search.labels();
  }
  if (context_.instance.hierarchy) return searchBySweep(searched, linkPrices, queries, space);
  if (!space.treeSearch.run(graph, linkPrices, searched.source, queries, context_.deadline)) return std::nullopt;
  return space.treeSearch.labels();
}

std::optional<Pricer::Labels> ExactPricer::searchBySweep(const Group& group, std::span<const double> linkPrices,
                                                         std::span<PathQuery> queries, Workspace& space) const {
  const Instance& instance = context_.instance;
  // The sweep waits for the first group of its batch that asks for anything.
  if (std::ranges::none_of(queries, [](const PathQuery& query) { return query.priceToBeat > 0; })) return Labels();
  const bool hasGuide = !guidePrices_.empty();
  if (!std::exchange(space.hasSwept, true)) {
    space.sweep.run(instance.graph, *instance.hierarchy, hierarchyPrices_, roundPrices_, space.sweptSources);
    if (hasGuide)
      space.guideSweep.run(instance.graph, *instance.hierarchy, guideHierarchyPrices_, guidePrices_,
                           space.sweptSources);
  }
  const auto lane =
      static_cast<std::size_t>(std::ranges::find(space.sweptSources, group.source) - space.sweptSources.begin());
  const SweptSearch::AtPrices exact{space.sweep, linkPrices};
  const SweptSearch::AtPrices guide = hasGuide ? SweptSearch::AtPrices{space.guideSweep, guidePrices_} : exact;
  const SweptSearch::Swept swept{instance.graph, exact, guide, lane, group.source};
  if (!space.sweptSearch.run(swept, queries, context_.deadline)) return std::nullopt;
  return space.sweptSearch.labels();
}

}  // namespace cglad
