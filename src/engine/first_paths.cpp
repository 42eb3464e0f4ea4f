#include "engine/first_paths.h"

#include <algorithm>
#include <atomic>

#include "engine/pricing.h"

namespace cglad {
namespace {

std::size_t countHops(const Instance& instance, std::span<const LinkIndex> path) {
  std::size_t hops = 0;
  for (const LinkIndex link : path) hops += instance.hopsOf(link);
  return hops;
}

/// The flow of a lost path waits on the empty one for its replacement.
void dropLostPaths(const Instance& instance, const Group& group, std::span<const double> linkPrices, ColumnPool& pool) {
  if (pool.columns.empty()) return;
  std::vector<double> buffer;
  std::vector<double> pathPrices;
  pool.tree.sum(group.withoutAvoided(linkPrices, buffer), pathPrices);
  for (Column& column : pool.columns) {
    if (!column.isServed()) {
      column.flow = 0;
      continue;
    }
    const std::uint32_t hopLimit = instance.hopLimit(column.commodity);
    const bool isTooLong = hopLimit != kAnyHops && countHops(instance, pool.tree.links(column.path)) > hopLimit;
    if (isTooLong || pathPrices[column.path] == kUnlimited) column.path = kEmptyPath;
  }
}

/// A column for each member that lacks one and has a path, in their order. Nothing if time ran out.
std::optional<std::vector<Column>> findMissing(std::size_t group, std::size_t worker, Pricing& pricing,
                                               std::span<const double> linkPrices, ColumnPool& pool,
                                               std::span<double> pricesFound) {
  std::vector<Column> found;
  std::span<const Column> rest = pool.columns;
  const auto priceToBeat = [&](CommodityIndex c) {
    return std::ranges::any_of(takeColumns(rest, c), &Column::isServed) ? 0 : kUnlimited;
  };
  const auto take = [&](CommodityIndex c, PathId path, double price) {
    if (!pricesFound.empty()) pricesFound[c] = price;
    found.push_back({.commodity = c, .path = path});
  };
  if (!pricing.findPaths(group, worker, linkPrices, pool.tree, priceToBeat, take)) return std::nullopt;
  return found;
}

/// Returns the members that have no column either way.
std::vector<CommodityIndex> mergeColumns(const Group& group, std::span<const Column> fresh,
                                         const std::function<bool(CommodityIndex)>& hasDemand, ColumnPool& pool) {
  std::vector<CommodityIndex> unroutable;
  std::vector<Column> merged;
  merged.reserve(std::max(group.members.size(), pool.columns.size()));
  std::span<const Column> rest = pool.columns;
  for (const CommodityIndex c : group.members) {
    const std::span<const Column> earlier = takeColumns(rest, c);
    const std::size_t first = merged.size();
    std::ranges::copy_if(earlier, std::back_inserter(merged), &Column::isServed);
    std::ranges::copy(takeColumns(fresh, c), std::back_inserter(merged));
    if (merged.size() == first) {
      unroutable.push_back(c);
      continue;
    }
    for (const Column& column : earlier) merged[first].flow += column.isServed() ? 0 : column.flow;
    if (!hasDemand(c)) merged.resize(first);
  }
  pool.columns = std::move(merged);
  return unroutable;
}

}  // namespace

std::optional<std::vector<CommodityIndex>> giveFirstPaths(const Context& context, Pricer& pricer,
                                                          std::span<const double> linkPrices,
                                                          const std::function<bool(CommodityIndex)>& hasDemand,
                                                          Flows& flows, std::span<double> pricesFound) {
  const std::vector<Group>& groups = context.instance.groups;
  flows.pools.resize(groups.size());
  Pricing pricing(context, pricer);
  std::vector<std::vector<CommodityIndex>> unroutableIn(groups.size());
  std::atomic<bool> gaveUp = false;
  pricing.forEachGroup(linkPrices, [&](std::size_t g, std::size_t worker) {
    if (gaveUp) return;
    dropLostPaths(context.instance, groups[g], linkPrices, flows.pools[g]);
    if (const auto fresh = findMissing(g, worker, pricing, linkPrices, flows.pools[g], pricesFound)) {
      unroutableIn[g] = mergeColumns(groups[g], *fresh, hasDemand, flows.pools[g]);
    } else {
      gaveUp = true;
    }
  });
  if (gaveUp) return std::nullopt;
  std::vector<CommodityIndex> unroutable;
  for (const auto& some : unroutableIn) unroutable.insert(unroutable.end(), some.begin(), some.end());
  std::ranges::sort(unroutable);
  return unroutable;
}

}  // namespace cglad
