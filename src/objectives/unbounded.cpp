#include "objectives/unbounded.h"

#include <algorithm>
#include <atomic>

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
  freeLinks = instance.linkPrices(freeLinks, {});

  const std::unique_ptr<Pricer> pricer = engine.makePricer();
  Pricing pricing(engine.context(), *pricer);
  std::vector<std::uint8_t> isUnbounded(instance.commodities.size());
  std::atomic<bool> gaveUp = false;
  const auto priceToBeat = [&](CommodityIndex c) { return engine.demand(c) == kUnlimited ? 1 : 0; };
  const auto take = [&](CommodityIndex c, PathId /*path*/, double /*price*/) { isUnbounded[c] = 1; };
  pricing.forEachGroup(freeLinks, [&](std::size_t g, std::size_t worker) {
    PathTree unused;
    if (!pricing.findPaths(g, worker, freeLinks, unused, priceToBeat, take)) gaveUp = true;
  });
  if (gaveUp) return nothingYet(engine);
  std::vector<CommodityIndex> unbounded;
  for (CommodityIndex c = 0; c < isUnbounded.size(); ++c) {
    if (isUnbounded[c] != 0) unbounded.push_back(c);
  }
  if (unbounded.empty()) return std::nullopt;
  return Result{.status = Status::Unbounded, .unbounded = std::move(unbounded)};
}

}  // namespace cglad
