#include "rounding/rough_shares.h"

#include <algorithm>
#include <vector>

#include "model/rules.h"

namespace cglad::rounding {
namespace {

/// Later ones hand out what the routes that are held back elsewhere have left over.
constexpr int kSharingPasses = 4;

/// Calls `visit(route, least)` for each route, with the least of `values` among the resources that it uses.
void forEachLeast(const Instance& instance, auto& pools, std::span<const double> values, const auto& visit) {
  std::vector<double> onLinks(instance.linkCount(), kUnlimited);
  for (LinkIndex l = 0; l < onLinks.size(); ++l) {
    for (const Use& use : instance.uses(l)) onLinks[l] = std::min(onLinks[l], values[use.resource]);
  }
  std::vector<double> onPaths;
  for (auto& pool : pools) {
    pool.tree.least(onLinks, onPaths);
    for (auto& route : pool.columns) visit(route, onPaths[route.path]);
  }
}

/// Each resource's room goes by weight to those of its users that can still rise, and each takes its least offer.
void shareOutRoom(const Goal& goal, Flows& routes) {
  const Instance& instance = goal.context.instance;
  std::vector<double> room = loadsOf(goal.context, routes);
  for (ResourceIndex r = 0; r < room.size(); ++r) {
    const bool isFull = room[r] >= goal.limits[r] * (1 - kFeasibilityTolerance);
    room[r] = isFull ? 0 : goal.limits[r] - room[r];
  }
  std::vector<double> risingWeights(instance.commodities.size());
  forEachLeast(instance, routes.pools, room, [&](const Column& route, double least) {
    const bool canRise = least > 0 && route.flow < goal.engine.demand(route.commodity);
    if (canRise) risingWeights[route.commodity] = instance.commodities[route.commodity].weight;
  });
  const auto putWeights = [&](const ColumnPool& pool, std::span<double> onPaths) {
    for (const Column& route : pool.columns) onPaths[route.path] += risingWeights[route.commodity];
  };
  std::vector<double> offers = instance.loads(sumOverLinks(goal.context, routes, putWeights));
  for (ResourceIndex r = 0; r < offers.size(); ++r) offers[r] = offers[r] > 0 ? room[r] / offers[r] : kUnlimited;
  forEachLeast(instance, routes.pools, offers, [&](Column& route, double least) {
    const double weight = risingWeights[route.commodity];
    if (weight > 0) route.flow = std::min(route.flow + (least * weight), goal.engine.demand(route.commodity));
  });
}

}  // namespace

void shareRoughly(const Goal& goal, Flows& routes) {
  for (ColumnPool& pool : routes.pools) {
    for (Column& route : pool.columns) route.flow = 0;
  }
  for (int pass = 0; pass < kSharingPasses; ++pass) shareOutRoom(goal, routes);
}

}  // namespace cglad::rounding
