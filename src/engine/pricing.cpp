#include "engine/pricing.h"

#include <algorithm>
#include <numeric>

#include "engine/tolerances.h"

namespace cglad {
namespace {

constexpr PathId kUnnamed = UINT32_MAX;
/// Enough to keep the threads busy.
constexpr std::size_t kFewestGroupsInWave = 64;

/// What a unit of flow pays on each column of one pool.
struct ColumnPrices {
  std::span<const double> pathPrices;
  std::span<const double> worths;

  double operator()(const Column& column) const {
    return column.isServed() ? pathPrices[column.path] : worths[column.commodity];
  }
};

bool isOneRoute(std::span<const Column> columns) {
  return columns.size() == 1 && columns.front().isServed() && columns.front().idleRounds == 0;
}

/// Adds what one commodity's flows pay to the result, and returns the price of its cheapest column that has flow.
double measureFlows(std::span<const Column> columns, const ColumnPrices& priceOf, double leastPrice,
                    PricingResult& result) {
  double cheapestInUse = kUnlimited;
  for (const Column& column : columns) {
    if (column.flow == 0) continue;
    const double price = priceOf(column);
    const double reducedCost = price - leastPrice;
    // A commodity without a demand leaves an infinite flow unserved, so that counts by what it carries.
    const double flow = column.flow < kUnlimited ? column.flow : servedFlow(columns);
    result.excessCost += flow * reducedCost;
    result.worstReducedCost = std::max(result.worstReducedCost, reducedCost);
    if (column.isServed()) result.spent += flow * price;
    cheapestInUse = std::min(cheapestInUse, price);
  }
  return cheapestInUse;
}

/// A column is idle if it has no flow, is not in the basis, and is no cheaper than one in use.
void keepUnlessLongIdle(std::span<const Column> columns, const ColumnPrices& priceOf, double cheapestInUse,
                        unsigned patience, std::vector<Column>& kept) {
  for (Column column : columns) {
    const bool isUnused = column.flow == 0 && column.basic == 0;
    const bool isIdle = isUnused && cheapestInUse < kUnlimited && priceOf(column) >= cheapestInUse;
    column.idleRounds = isIdle ? std::min<unsigned>(column.idleRounds + 1, Pricing::kEndlessPatience) : 0;
    if (column.idleRounds <= patience) kept.push_back(column);
  }
}

}  // namespace

PricingResult& PricingResult::operator+=(const PricingResult& other) {
  added += other.added;
  excessCost += other.excessCost;
  spent += other.spent;
  effort += other.effort;
  dearestGrowingPrice = std::max(dearestGrowingPrice, other.dearestGrowingPrice);
  worstReducedCost = std::max(worstReducedCost, other.worstReducedCost);
  gaveUp = gaveUp || other.gaveUp;
  return *this;
}

Pricing::Pricing(const Context& context, Pricer& pricer)
    : context_(context),
      pricer_(&pricer),
      workspaces_(context.workers.count()),
      leastPrices_(context.instance.commodities.size()) {}

void Pricing::forEachGroup(std::span<const std::size_t> groups, std::span<const double> linkPrices,
                           const Visit& visit) {
  noise_ = pricer_->noise(linkPrices);
  const std::size_t largestBatch = pricer_->startRound(linkPrices);
  // No result depends on the batches, so their number is rounded up to keep all workers busy.
  const std::size_t inTurn = largestBatch * context_.workers.count();
  const std::size_t batches = std::min(groups.size(), (groups.size() + inTurn - 1) / inTurn * context_.workers.count());
  context_.workers.forEach(batches, [&](std::size_t number, std::size_t worker) {
    const std::size_t begin = groups.size() * number / batches;
    const std::size_t end = groups.size() * (number + 1) / batches;
    const std::span<const std::size_t> batch = groups.subspan(begin, end - begin);
    pricer_->startBatch(batch, worker);
    for (const std::size_t group : batch) visit(group, worker);
  });
}

void Pricing::forEachGroup(std::span<const double> linkPrices, const Visit& visit) {
  std::vector<std::size_t> all(context_.instance.groups.size());
  std::iota(all.begin(), all.end(), 0);
  forEachGroup(all, linkPrices, visit);
}

PricingResult Pricing::priceAll(const Terms& terms, std::span<const double> linkPrices, Flows& flows, unsigned patience,
                                std::size_t enoughColumns) {
  std::vector<std::size_t> order(flows.pools.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::rotate(order, order.begin() + static_cast<std::ptrdiff_t>(nextGroup_));
  std::span<const std::size_t> rest = order;
  PricingResult all;
  while (!rest.empty() && all.added < enoughColumns && !all.gaveUp) {
    const std::size_t count = std::min(rest.size(), std::max(enoughColumns - all.added, kFewestGroupsInWave));
    all += priceSome(rest.first(count), terms, linkPrices, flows, patience);
    rest = rest.subspan(count);
  }
  if (rest.empty() || all.gaveUp) return all;
  nextGroup_ = rest.front();
  std::vector<PricingResult> each(rest.size());
  context_.workers.forEach(rest.size(), [&](std::size_t i, std::size_t worker) {
    each[i] = review(rest[i], worker, terms, linkPrices, flows.pools[rest[i]], patience);
  });
  for (const PricingResult& result : each) all += result;
  all.isPartial = true;
  return all;
}

PricingResult Pricing::priceSome(std::span<const std::size_t> groups, const Terms& terms,
                                 std::span<const double> linkPrices, Flows& flows, unsigned patience) {
  std::vector<PricingResult> each(flows.pools.size());
  forEachGroup(groups, linkPrices, [&](std::size_t g, std::size_t worker) {
    each[g] = price(g, worker, terms, linkPrices, flows.pools[g], patience);
  });
  PricingResult all;
  for (const std::size_t g : groups) all += each[g];
  return all;
}

/// Measures and drops columns as if a search had found nothing.
PricingResult Pricing::review(std::size_t group, std::size_t worker, const Terms& terms,
                              std::span<const double> linkPrices, ColumnPool& pool, unsigned patience) {
  Workspace& space = workspaces_[worker];
  pool.tree.sum(linkPrices, space.pathPrices);
  poseQueries(context_.instance.groups[group], terms, pool, space);
  space.labels = {};
  space.isPassedOver.assign(space.queries.size(), true);
  return updateColumns(context_.instance.groups[group], terms, patience, space, pool);
}

PricingResult Pricing::price(std::size_t group, std::size_t worker, const Terms& terms,
                             std::span<const double> linkPrices, ColumnPool& pool, unsigned patience) {
  Workspace& space = workspaces_[worker];
  pool.prune();
  pool.tree.sum(linkPrices, space.pathPrices);
  poseQueries(context_.instance.groups[group], terms, pool, space);
  if (!search(group, worker, linkPrices)) return {.gaveUp = true};

  passOverWeakest(context_.instance.groups[group], pool, space);
  return updateColumns(context_.instance.groups[group], terms, patience, space, pool);
}

/// Takes in the answers to the group's queries.
PricingResult Pricing::updateColumns(const Group& group, const Terms& terms, unsigned patience, Workspace& space,
                                     ColumnPool& pool) {
  PricingResult result{.effort = static_cast<double>(space.labels.size() + pool.columns.size())};
  const ColumnPrices priceOf{space.pathPrices, terms.worths};
  std::span<const Column> rest = pool.columns;
  const Column* unchanged = rest.data();  // The first that has yet to be copied.
  double spentUnchanged = 0;
  space.kept.clear();
  for (std::size_t m = 0; m < group.members.size(); ++m) {
    const CommodityIndex c = group.members[m];
    const std::span<const Column> columns = takeColumns(rest, c);
    const LabelIndex found = space.queries[m].found;
    const double cheapestColumn = space.cheapestColumns[m];
    const double leastPrice = found != kNoLabel ? space.labels[found].price : std::min(cheapestColumn, terms.worth(c));
    leastPrices_[c] = leastPrice;
    if (terms.growth(c) > 0) result.dearestGrowingPrice = std::max(result.dearestGrowingPrice, cheapestColumn);
    // Most commodities have one path, which is still the cheapest.
    if (leastPrice == cheapestColumn && isOneRoute(columns)) {
      spentUnchanged += columns.front().flow * leastPrice;
      continue;
    }

    space.kept.insert(space.kept.end(), std::exchange(unchanged, rest.data()), columns.data());
    const double cheapestInUse = measureFlows(columns, priceOf, leastPrice, result);
    keepUnlessLongIdle(columns, priceOf, cheapestInUse, patience, space.kept);
    if (isClearlyCheaper(leastPrice, cheapestColumn) && !space.isPassedOver[m]) {
      // With no new path, it is going unserved that has become the cheapest.
      space.kept.push_back({.commodity = c, .path = found != kNoLabel ? space.name(found, pool.tree) : kEmptyPath});
      ++result.added;
    }
  }
  result.spent += spentUnchanged;
  if (unchanged == pool.columns.data() && space.kept.empty()) return result;
  space.kept.insert(space.kept.end(), unchanged, rest.data());
  pool.columns = space.kept;
  return result;
}

bool Pricing::findPaths(std::size_t group, std::size_t worker, std::span<const double> linkPrices, PathTree& tree,
                        const std::function<double(CommodityIndex)>& priceToBeat,
                        const std::function<void(CommodityIndex, PathId, double)>& take) {
  const std::span<const CommodityIndex> members = context_.instance.groups[group].members;
  Workspace& space = workspaces_[worker];
  space.queries.clear();
  for (const CommodityIndex c : members) space.queries.push_back(context_.instance.queryOf(c, priceToBeat(c)));
  if (!search(group, worker, linkPrices)) return false;
  for (std::size_t m = 0; m < members.size(); ++m) {
    const LabelIndex found = space.queries[m].found;
    if (found != kNoLabel) take(members[m], space.name(found, tree), space.labels[found].price);
  }
  return true;
}

/// A new path must beat the commodity's columns and its worth. One with nothing to route asks for none.
void Pricing::poseQueries(const Group& group, const Terms& terms, const ColumnPool& pool, Workspace& space) const {
  const ColumnPrices priceOf{space.pathPrices, terms.worths};
  space.queries.resize(group.members.size());
  space.cheapestColumns.resize(group.members.size());
  std::span<const Column> rest = pool.columns;
  for (std::size_t m = 0; m < group.members.size(); ++m) {
    const CommodityIndex c = group.members[m];
    const std::span<const Column> columns = takeColumns(rest, c);
    double cheapest = columns.empty() ? 0 : kUnlimited;
    for (const Column& column : columns) cheapest = std::min(cheapest, priceOf(column));
    space.cheapestColumns[m] = cheapest;
    const double priceToBeat = std::min(cheapest, terms.worth(c));
    const bool cannotBeBeaten = !floors_.empty() && priceToBeat <= floors_[c];
    space.queries[m] = context_.instance.queryOf(c, cannotBeBeaten ? 0 : priceToBeat);
  }
}

/// Marks the members whose new paths are not among those that would gain the most.
void Pricing::passOverWeakest(const Group& group, const ColumnPool& pool, Workspace& space) const {
  space.isPassedOver.assign(group.members.size(), false);
  if (group.members.size() <= mostNewInGroup_) return;
  space.gains.clear();
  std::span<const Column> rest = pool.columns;
  for (std::size_t m = 0; m < group.members.size(); ++m) {
    const std::span<const Column> columns = takeColumns(rest, group.members[m]);
    const LabelIndex found = space.queries[m].found;
    if (found == kNoLabel || !isClearlyCheaper(space.labels[found].price, space.cheapestColumns[m])) continue;
    space.gains.emplace_back(servedFlow(columns) * (space.cheapestColumns[m] - space.labels[found].price), m);
  }
  if (space.gains.size() <= mostNewInGroup_) return;
  const auto firstWeak = space.gains.begin() + static_cast<std::ptrdiff_t>(mostNewInGroup_);
  std::ranges::nth_element(space.gains, firstWeak, std::greater<>());
  for (const auto& [gain, m] : std::span(firstWeak, space.gains.end())) space.isPassedOver[m] = true;
}

bool Pricing::search(std::size_t group, std::size_t worker, std::span<const double> linkPrices) {
  if (context_.deadline.reached()) return false;
  Workspace& space = workspaces_[worker];
  const std::span<const double> ownPrices = context_.instance.groups[group].withoutAvoided(linkPrices, space.ownPrices);
  const std::optional<Pricer::Labels> labels = pricer_->search(group, worker, ownPrices, space.queries);
  if (!labels) return false;
  space.labels = *labels;
  space.pathOfLabel.clear();
  return true;
}

bool Pricing::isClearlyCheaper(double price, double other) const {
  const double rounding = noise_ > 0 ? noise_ : kCancellation * std::abs(price);
  return price < other - rounding;
}

PathId Pricing::Workspace::name(LabelIndex label, PathTree& tree) {
  if (pathOfLabel.empty()) {
    pathOfLabel.assign(labels.size(), kUnnamed);
    pathOfLabel[0] = kEmptyPath;
  }
  for (; pathOfLabel[label] == kUnnamed; label = labels[label].parent) unnamed.push_back(label);
  PathId path = pathOfLabel[label];
  for (; !unnamed.empty(); unnamed.pop_back()) {
    path = tree.extend(path, labels[unnamed.back()].link);
    pathOfLabel[unnamed.back()] = path;
  }
  return path;
}

}  // namespace cglad
