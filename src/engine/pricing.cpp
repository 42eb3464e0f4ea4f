#include "engine/pricing.h"

#include <algorithm>

#include "model/rules.h"

namespace cglad {
namespace {

/// A new column must be cheaper by more than rounding.
constexpr double kClearlyCheaper = 1e-14;
constexpr PathId kUnnamed = UINT32_MAX;

}  // namespace

PricingResult& PricingResult::operator+=(const PricingResult& other) {
  added += other.added;
  excessCost += other.excessCost;
  spent += other.spent;
  effort += other.effort;
  stake = std::max(stake, other.stake);
  excess = std::max(excess, other.excess);
  gaveUp = gaveUp || other.gaveUp;
  return *this;
}

Pricing::Pricing(const Context& context)
    : context_(context), workspaces_(context.workers.count()), leastPrices_(context.instance.commodities.size()) {}

PathId Pricing::Workspace::name(LabelIndex label, PathTree& tree) {
  if (pathOfLabel.empty()) {
    pathOfLabel.assign(labels.size(), kUnnamed);
    pathOfLabel[0] = kEmptyPath;
  }
  for (; pathOfLabel[label] == kUnnamed; label = labels[label].parent) unnamed.push_back(label);
  PathId path = pathOfLabel[label];
  for (; !unnamed.empty(); unnamed.pop_back()) {
    path = pathOfLabel[unnamed.back()] = tree.extend(path, labels[unnamed.back()].link);
  }
  return path;
}

bool Pricing::search(const Group& group, std::size_t worker, std::span<const double> linkPrices) {
  if (context_.deadline.reached()) return false;
  Workspace& space = workspaces_[worker];
  space.pathOfLabel.clear();
  if (rules_ != nullptr) return askRules(group, worker, linkPrices);
  const Graph& graph = context_.instance.graph;
  const bool finished =
      group.corridor
          ? space.corridorSearch.run(graph, *group.corridor, linkPrices, space.queries.front(), context_.deadline)
          : space.treeSearch.run(graph, linkPrices, group.source, space.queries, context_.deadline);
  space.labels = group.corridor ? space.corridorSearch.labels() : space.treeSearch.labels();
  return finished;
}

bool Pricing::searchFace(const FaceGraph& face, std::size_t worker, std::span<const double> linkPrices) {
  Workspace& space = workspaces_[worker];
  space.pathOfLabel.clear();
  if (context_.deadline.reached() || !space.faceSearch.run(face, linkPrices, space.queries, context_.deadline)) {
    return false;
  }
  space.labels = space.faceSearch.labels();
  return true;
}

bool Pricing::askRules(const Group& group, std::size_t worker, std::span<const double> linkPrices) {
  Workspace& space = workspaces_[worker];
  std::vector<Label>& labels = space.ruleLabels;
  labels.assign(1, {});
  std::vector<LinkIndex> path;
  for (std::size_t m = 0; m < group.members.size(); ++m) {
    PathQuery& query = space.queries[m];
    if (query.priceToBeat <= 0) continue;
    path.clear();
    const SearchOutcome outcome = rules_->findPath({group.members[m], linkPrices, query.priceToBeat, worker}, path);
    if (outcome == SearchOutcome::GaveUp) return false;
    if (outcome == SearchOutcome::None) continue;
    const LabelIndex last = appendPath(path, linkPrices, labels);
    if (labels[last].price < query.priceToBeat) query.found = last;
  }
  space.labels = labels;
  return true;
}

bool Pricing::findPaths(std::size_t g, std::size_t worker, std::span<const double> linkPrices, PathTree& tree,
                        const std::function<double(CommodityIndex)>& priceToBeat,
                        const std::function<void(CommodityIndex, PathId, double)>& take) {
  const Group& group = context_.instance.groups[g];
  Workspace& space = workspaces_[worker];
  space.queries.clear();
  for (const CommodityIndex c : group.members) {
    const Commodity& commodity = context_.instance.commodities[c];
    space.queries.push_back({commodity.target, delayLimit(commodity), priceToBeat(c)});
  }
  if (!search(group, worker, linkPrices)) return false;
  for (std::size_t m = 0; m < group.members.size(); ++m) {
    const LabelIndex found = space.queries[m].found;
    if (found != kNoLabel) take(group.members[m], space.name(found, tree), space.labels[found].price);
  }
  return true;
}

PricingResult Pricing::price(std::size_t g, std::size_t worker, const Formulation& formulation,
                             std::span<const double> linkPrices, ColumnPool& pool, unsigned patience) {
  Workspace& space = workspaces_[worker];
  pool.prune();
  pool.tree.sum(linkPrices, space.pathPrices);
  const auto priceOf = [&](const Column& column) {
    return column.isServed() ? space.pathPrices[column.path] : formulation.worths[column.commodity];
  };

  const Group& group = context_.instance.groups[g];
  space.queries.resize(group.members.size());
  space.cheapest.resize(group.members.size());
  std::span<const Column> rest = pool.columns;
  for (std::size_t m = 0; m < group.members.size(); ++m) {
    const CommodityIndex c = group.members[m];
    const std::span<const Column> columns = takeColumns(rest, c);
    double cheapest = columns.empty() ? 0 : kUnlimited;
    for (const Column& column : columns) cheapest = std::min(cheapest, priceOf(column));
    space.cheapest[m] = cheapest;
    const Commodity& commodity = context_.instance.commodities[c];
    space.queries[m] = {commodity.target, delayLimit(commodity), std::min(cheapest, formulation.worth(c))};
  }
  const bool finished = formulation.face != nullptr ? searchFace(formulation.face->graphOf(g), worker, linkPrices)
                                                    : search(group, worker, linkPrices);
  if (!finished) return {.gaveUp = true};

  PricingResult priced{.effort = static_cast<double>(space.labels.size() + pool.columns.size())};
  space.columns.clear();
  rest = pool.columns;
  for (std::size_t m = 0; m < group.members.size(); ++m) {
    const CommodityIndex c = group.members[m];
    const PathQuery& query = space.queries[m];
    const double leastPrice = leastPrices_[c] =
        query.found == kNoLabel ? std::min(space.cheapest[m], formulation.worth(c)) : space.labels[query.found].price;
    const std::span<const Column> columns = takeColumns(rest, c);
    if (formulation.growth(c) > 0) priced.stake = std::max(priced.stake, space.cheapest[m]);
    double cheapestInUse = kUnlimited;
    double served = 0;
    for (const Column& column : columns) served += column.isServed() ? column.flow : 0;
    for (const Column& column : columns) {
      if (column.flow == 0) continue;
      cheapestInUse = std::min(cheapestInUse, priceOf(column));
      priced.excessCost += (column.flow < kUnlimited ? column.flow : served) * (priceOf(column) - leastPrice);
      priced.excess = std::max(priced.excess, priceOf(column) - leastPrice);
      if (column.isServed()) priced.spent += column.flow * priceOf(column);
    }
    for (Column column : columns) {
      const bool idle =
          column.flow == 0 && column.basic == 0 && priceOf(column) >= cheapestInUse && cheapestInUse < kUnlimited;
      column.idleRounds = idle ? std::min<unsigned>(column.idleRounds + 1, kEndlessPatience) : 0;
      if (column.idleRounds <= patience) space.columns.push_back(column);
    }
    if (leastPrice < space.cheapest[m] - (noise_ > 0 ? noise_ : kClearlyCheaper * std::abs(leastPrice))) {
      const PathId path = query.found == kNoLabel ? kEmptyPath : space.name(query.found, pool.tree);
      space.columns.push_back({.commodity = c, .path = path});
      ++priced.added;
    }
  }
  pool.columns = space.columns;
  return priced;
}

PricingResult Pricing::priceAll(const Formulation& formulation, std::span<const double> linkPrices, Flows& flows,
                                unsigned patience) {
  std::vector<PricingResult> each(flows.size());
  context_.workers.forEach(flows.size(), [&](std::size_t g, std::size_t worker) {
    each[g] = price(g, worker, formulation, linkPrices, flows[g], patience);
  });
  PricingResult all;
  for (const PricingResult& priced : each) all += priced;
  return all;
}

}  // namespace cglad
