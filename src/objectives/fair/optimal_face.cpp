#include "objectives/fair/optimal_face.h"

#include <algorithm>
#include <atomic>

#include "paths/narrowing.h"

namespace cglad {
namespace {

/// More stays open than the tie demands, so that the checker, which groups near ties in its own way, finds no path that
/// was not priced. A resource is held only if it is too dear for a cycle over it to stay open.
constexpr double kPathTies = 2;
constexpr double kResourceTies = 4;

FaceGraph allPathsOf(const Group& group, const Instance& instance, std::span<const double> allCosts) {
  std::vector<double> buffer;
  const std::span<const double> linkCosts = group.withoutAvoided(allCosts, buffer);
  if (group.corridor && group.corridor->narrow) {
    return wholeFace(*group.corridor->narrow, linkCosts, group.corridor->source, {group.corridor->target});
  }
  std::vector<NodeIndex> targets;
  for (const CommodityIndex c : group.members) targets.push_back(instance.commodities[c].target);
  return wholeFace(instance.graph, linkCosts, group.source, std::move(targets));
}

/// Drops the columns that are dearer than their commodity's cheapest, and asks for all the paths that are not.
std::vector<PathQuery> keepCheapest(const Group& group, const Instance& instance, std::span<const double> linkPrices,
                                    double tie, ColumnPool& pool) {
  std::vector<double> pathPrices;
  pool.tree.sum(linkPrices, pathPrices);
  std::vector<PathQuery> queries;
  std::vector<Column> kept;
  std::span<const Column> rest = pool.columns;
  for (const CommodityIndex c : group.members) {
    const std::span<const Column> columns = takeColumns(rest, c);
    double most = columns.empty() ? -kUnlimited : kUnlimited;
    for (const Column& column : columns) most = std::min(most, pathPrices[column.path] + tie);
    std::ranges::copy_if(columns, std::back_inserter(kept),
                         [&](const Column& column) { return pathPrices[column.path] <= most; });
    queries.push_back(instance.queryOf(c, most));
  }
  pool.columns = std::move(kept);
  return queries;
}

}  // namespace

std::vector<double> densePrices(const Level& level, std::size_t resourceCount) {
  std::vector<double> prices(resourceCount);
  for (const auto& [resource, price] : level.prices) prices[resource] = price;
  return prices;
}

std::vector<std::pair<ResourceIndex, double>> sparsePrices(std::span<const double> prices) {
  std::vector<std::pair<ResourceIndex, double>> nonzero;
  for (ResourceIndex r = 0; r < prices.size(); ++r) {
    if (prices[r] != 0) nonzero.emplace_back(r, prices[r]);
  }
  return nonzero;
}

OptimalFace::OptimalFace(const Context& context, std::span<const double> linkCosts, std::span<const double> capacities,
                         const Flows* fixed)
    : context_(context),
      capacities_(capacities),
      graphs_(fixed == nullptr ? context.instance.groups.size() : 0),
      openRoutes_(fixed == nullptr ? Flows() : *fixed),
      senses_(context.instance.resourceCount()) {
  context.workers.forEach(graphs_.size(), [&](std::size_t g, std::size_t /*worker*/) {
    graphs_[g] = allPathsOf(context.instance.groups[g], context.instance, linkCosts);
  });
}

bool OptimalFace::narrow(const Level& level, Flows& flows) {
  const Instance& instance = context_.instance;
  const std::vector<double> prices = densePrices(level, senses_.size());
  const std::vector<double> linkPrices = instance.linkPrices(std::vector<double>(instance.linkCount()), prices);
  const double tie = kPathTies * level.tie;
  holdPriced(prices, kResourceTies * level.tie);
  for (std::size_t g = 0; g < openRoutes_.pools.size(); ++g) {
    keepCheapest(instance.groups[g], instance, linkPrices, tie, flows.pools[g]);
    keepCheapest(instance.groups[g], instance, linkPrices, tie, openRoutes_.pools[g]);
  }
  std::vector<Narrowing> narrowings(context_.workers.count());
  std::atomic<bool> finished = true;
  context_.workers.forEach(graphs_.size(), [&](std::size_t g, std::size_t worker) {
    const std::vector<PathQuery> queries = keepCheapest(instance.groups[g], instance, linkPrices, tie, flows.pools[g]);
    if (context_.deadline.reached() ||
        !narrowings[worker].run(graphs_[g], linkPrices, queries, tie, context_.deadline)) {
      finished = false;
    }
  });
  return finished;
}

void OptimalFace::holdPriced(std::span<const double> prices, double tie) {
  const Instance& instance = context_.instance;
  std::vector<double> leastUse(prices.size(), kUnlimited);
  for (LinkIndex link = 0; link < instance.linkCount(); ++link) {
    for (const Use& use : instance.uses(link)) leastUse[use.resource] = std::min(leastUse[use.resource], use.amount);
  }
  std::optional<ResourceIndex> dearest;
  const auto paidFor = [&](ResourceIndex r) { return prices[r] * capacities_[r]; };
  for (ResourceIndex r = 0; r < prices.size(); ++r) {
    if (senses_[r] != RowSense::AtMost || !(prices[r] * leastUse[r] > tie)) continue;
    senses_[r] = RowSense::Equal;
    if (!dearest || paidFor(r) > paidFor(*dearest)) dearest = r;
  }
  // All open paths pay a fixed sum at these prices, which is one equation between the loads.
  if (dearest) senses_[*dearest] = RowSense::Implied;
}

}  // namespace cglad
