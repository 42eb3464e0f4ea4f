#include "objectives/unbounded.h"

#include <algorithm>

#include "engine/pricing.h"

namespace cglad {
namespace {

/// Sending nothing is always feasible.
Result nothingYet(Engine& engine) {
  for (ColumnPool& pool : engine.flows().pools) pool.incumbent.clear();
  return {.status = Status::Stopped, .value = 0};
}

}  // namespace

std::optional<Result> findFirstPathsIfBounded(Engine& engine) {
  if (!engine.findFirstPaths()) return nothingYet(engine);
  const Instance& instance = engine.context().instance;
  std::vector<double> freeLinks = engine.presentLinkCosts();
  for (LinkIndex link = 0; link < freeLinks.size(); ++link) {
    if (!instance.uses(link).empty()) freeLinks[link] = kUnlimited;
  }
  if (std::ranges::find(freeLinks, 0) == freeLinks.end()) return std::nullopt;

  const std::unique_ptr<Pricer> pricer = engine.makePricer();
  Pricing pricing(engine.context(), *pricer);
  std::vector<CommodityIndex> unbounded;
  const auto priceToBeat = [&](CommodityIndex c) { return engine.demand(c) == kUnlimited ? 1 : 0; };
  const auto take = [&](CommodityIndex c, PathId /*path*/, double /*price*/) { unbounded.push_back(c); };
  for (std::size_t g = 0; g < instance.groups.size(); ++g) {
    PathTree unused;
    if (!pricing.findPaths(g, 0, freeLinks, unused, priceToBeat, take)) return nothingYet(engine);
  }
  if (unbounded.empty()) return std::nullopt;
  std::ranges::sort(unbounded);
  return Result{.status = Status::Unbounded, .unbounded = std::move(unbounded)};
}

}  // namespace cglad
