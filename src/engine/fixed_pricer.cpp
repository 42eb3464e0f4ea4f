#include "engine/fixed_pricer.h"

#include <algorithm>

namespace cglad {

void replaceColumns(const Group& group, const ColumnPool& routes, ColumnPool& pool) {
  if (routes.columns.empty()) return;
  std::vector<PathId> ids;
  routes.tree.fold(kEmptyPath, [&](PathId before, LinkIndex link) { return pool.tree.extend(before, link); }, ids);
  std::vector<Column> merged;
  std::span<const Column> earlier = pool.columns;
  std::span<const Column> given = routes.columns;
  for (const CommodityIndex c : group.members) {
    const std::span<const Column> had = takeColumns(earlier, c);
    const std::span<const Column> gets = takeColumns(given, c);
    if (gets.empty()) merged.insert(merged.end(), had.begin(), had.end());
    for (const Column& column : gets) merged.push_back({.commodity = c, .path = ids[column.path], .flow = column.flow});
  }
  pool.columns = std::move(merged);
}

std::optional<Pricer::Labels> FixedPricer::search(std::size_t group, std::size_t worker,
                                                  std::span<const double> linkPrices, std::span<PathQuery> queries) {
  Workspace& space = workspaces_[worker];
  space.labels.assign(1, {});
  for (PathQuery& query : queries) query.found = kNoLabel;
  if (others_ && !searchForOthers(group, worker, linkPrices, queries)) return std::nullopt;

  const ColumnPool& routes = fixed_.pools[group];
  routes.tree.sum(linkPrices, space.pathPrices);
  const auto priceOf = [&](const Column& column) { return space.pathPrices[column.path]; };
  const std::span<const CommodityIndex> members = context_.instance.groups[group].members;
  std::span<const Column> rest = routes.columns;
  for (std::size_t m = 0; m < members.size(); ++m) {
    const std::span<const Column> own = takeColumns(rest, members[m]);
    if (own.empty()) continue;
    const Column& cheapest = *std::ranges::min_element(own, {}, priceOf);
    if (priceOf(cheapest) >= queries[m].priceToBeat) continue;
    queries[m].found = appendPath(routes.tree.links(cheapest.path), linkPrices, space.labels);
  }
  return space.labels;
}

/// False if it gave up.
bool FixedPricer::searchForOthers(std::size_t group, std::size_t worker, std::span<const double> linkPrices,
                                  std::span<PathQuery> queries) {
  Workspace& space = workspaces_[worker];
  space.open.assign(queries.begin(), queries.end());
  const std::span<const CommodityIndex> members = context_.instance.groups[group].members;
  std::span<const Column> rest = fixed_.pools[group].columns;
  for (std::size_t m = 0; m < members.size(); ++m) {
    if (!takeColumns(rest, members[m]).empty()) space.open[m].priceToBeat = 0;
  }
  if (std::ranges::none_of(space.open, [](const PathQuery& query) { return query.priceToBeat > 0; })) return true;
  const std::optional<Labels> labels = others_->search(group, worker, linkPrices, space.open);
  if (!labels) return false;
  if (!labels->empty()) space.labels.assign(labels->begin(), labels->end());
  for (std::size_t m = 0; m < members.size(); ++m) queries[m].found = space.open[m].found;
  return true;
}

}  // namespace cglad
