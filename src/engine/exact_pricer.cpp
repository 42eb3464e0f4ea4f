#include "engine/exact_pricer.h"

namespace cglad {

std::optional<Pricer::Labels> ExactPricer::search(std::size_t group, std::size_t worker,
                                                  std::span<const double> linkPrices, std::span<PathQuery> queries) {
  const Graph& graph = context_.instance.graph;
  const Group& searched = context_.instance.groups[group];
  if (searched.corridor) {
    CorridorSearch& search = workspaces_[worker].corridorSearch;
    if (!search.run(graph, *searched.corridor, linkPrices, queries.front(), context_.deadline)) return std::nullopt;
    return search.labels();
  }
  TreeSearch& search = workspaces_[worker].treeSearch;
  if (!search.run(graph, linkPrices, searched.source, queries, context_.deadline)) return std::nullopt;
  return search.labels();
}

}  // namespace cglad
