#include "objectives/seed.h"

#include <algorithm>
#include <atomic>

namespace cglad {
namespace {

double servedFlow(std::span<const Option> options) {
  double flow = 0;
  for (const Option& option : options) flow += option.isServed() ? option.flow : 0;
  return flow;
}

void takeFirstPaths(Task& task) {
  for (std::size_t g = 0; g < task.flows.size(); ++g) {
    Bundle& bundle = task.flows[g];
    for (const CommodityIndex c : task.context.instance.groups[g].members) {
      for (const auto& path : task.rules->firstPaths[c]) {
        bundle.options.push_back({.commodity = c, .path = bundle.tree.add(path)});
      }
    }
  }
}

/// Keeps the paths that still exist and finds one for each member that is left without. False if time ran out.
bool seedGroup(Task& task, std::size_t g, std::size_t worker, Pricing& pricing, std::span<const double> linkPrices) {
  Bundle& bundle = task.flows[g];
  const std::span<const CommodityIndex> members = task.context.instance.groups[g].members;
  std::vector<double> pathPrices;
  bundle.tree.sum(linkPrices, pathPrices);
  // The flow of a broken path waits on the empty one for its replacement.
  for (Option& option : bundle.options) {
    if (!option.isServed()) option.flow = 0;
    if (pathPrices[option.path] == kUnlimited) option.path = kEmptyPath;
  }
  const auto lacksPath = [](std::span<const Option> options) {
    return std::ranges::none_of(options, &Option::isServed);
  };
  std::vector<Option> found;
  std::span<const Option> rest = bundle.options;
  const auto priceToBeat = [&](CommodityIndex c) {
    return lacksPath(takeOptions(rest, c)) && task.rules == nullptr ? kUnlimited : 0;
  };
  const auto take = [&](CommodityIndex c, PathId path, double /*price*/) {
    found.push_back({.commodity = c, .path = path});
  };
  found.reserve(bundle.options.empty() ? members.size() : 0);
  if (!pricing.findPaths(g, worker, linkPrices, bundle.tree, priceToBeat, take)) return false;

  std::vector<Option> merged;
  merged.reserve(std::max(members.size(), bundle.options.size()));
  rest = bundle.options;
  std::span<Option> fresh = found;
  for (const CommodityIndex c : members) {
    const std::span<const Option> earlier = takeOptions(rest, c);
    const std::size_t first = merged.size();
    std::ranges::copy_if(earlier, std::back_inserter(merged), &Option::isServed);
    std::ranges::copy(takeOptions(fresh, c), std::back_inserter(merged));
    if (merged.size() == first) {
      task.demands[c] = -1;
      continue;
    }
    for (const Option& option : earlier) merged[first].flow += option.isServed() ? 0 : option.flow;
    task.demands[c] = task.context.instance.commodities[c].demand;
    if (task.demands[c] == 0) merged.resize(first);
  }
  bundle.options = std::move(merged);
  return true;
}

/// Sending nothing is always feasible.
Result nothingYet(Task& task) {
  for (Bundle& bundle : task.flows) bundle.best.clear();
  return {.value = 0};
}

}  // namespace

bool seed(Task& task, std::span<const double> linkCosts) {
  const Instance& instance = task.context.instance;
  task.flows.resize(instance.groups.size());
  task.demands.resize(instance.commodities.size());
  if (task.rules != nullptr) takeFirstPaths(task);
  std::vector<double> linkPrices = task.terms(1, linkCosts).linkCosts;
  if (!task.startPrices.empty()) linkPrices = instance.linkPrices(linkPrices, task.startPrices);
  Pricing pricing(task.context);
  std::atomic<bool> finished = true;
  task.context.workers.forEach(task.flows.size(), [&](std::size_t g, std::size_t worker) {
    if (!finished || !seedGroup(task, g, worker, pricing, linkPrices)) finished = false;
  });
  if (!finished) return false;
  for (CommodityIndex c = 0; c < task.demands.size(); ++c) {
    if (task.demands[c] >= 0) continue;
    task.demands[c] = 0;
    task.unroutable.push_back(c);
  }
  return true;
}

std::optional<Result> seedBounded(Task& task) {
  if (!seed(task)) return nothingYet(task);
  const Instance& instance = task.context.instance;
  std::vector<double> linkPrices = task.terms(1).linkCosts;
  for (LinkIndex link = 0; link < linkPrices.size(); ++link) {
    if (!instance.uses(link).empty()) linkPrices[link] = kUnlimited;
  }
  std::vector<CommodityIndex> unbounded;
  if (std::ranges::find(linkPrices, 0) == linkPrices.end()) return std::nullopt;
  Pricing pricing(task.context);
  for (std::size_t g = 0; g < task.flows.size(); ++g) {
    PathTree unused;
    const bool finished = pricing.findPaths(
        g, 0, linkPrices, unused, [&](CommodityIndex c) { return task.demands[c] == kUnlimited ? 1 : 0; },
        [&](CommodityIndex c, PathId /*path*/, double /*price*/) { unbounded.push_back(c); });
    if (!finished) return nothingYet(task);
  }
  if (unbounded.empty()) return std::nullopt;
  std::ranges::sort(unbounded);
  return Result{.status = Status::Unbounded, .unbounded = std::move(unbounded)};
}

void resumeFromBest(Flows& flows) {
  for (Bundle& bundle : flows) {
    std::vector<Option> options;
    std::span<const Option> routes = bundle.best;
    forEachCommodity(bundle.options, [&](std::span<const Option> earlier) {
      const std::span<const Option> own = takeOptions(routes, earlier.front().commodity);
      options.insert(options.end(), own.begin(), own.end());
      if (!own.empty()) return;
      const Option& kept = *std::ranges::max_element(earlier, {}, &Option::isServed);
      options.push_back({.commodity = kept.commodity, .path = kept.path});
    });
    bundle.options = std::move(options);
  }
}

void routeAll(const Context& context, Flows& flows, std::span<const double> demands) {
  context.workers.forEach(flows.size(), [&](std::size_t g, std::size_t /*worker*/) {
    std::erase_if(flows[g].options, [&](const Option& o) { return !o.isServed() || demands[o.commodity] == 0; });
    forEachCommodity(flows[g].options, [&](std::span<Option> options) {
      const double demand = demands[options.front().commodity];
      const double flow = servedFlow(options);
      if (flow == 0) {
        options.front().flow = demand;
      } else if (flow != demand) {
        for (Option& option : options) option.flow = option.flow / flow * demand;
      }
    });
  });
}

void routeAtMost(const Context& context, Flows& flows, std::span<const double> demands) {
  std::vector<std::vector<Option>> buffers(context.workers.count());
  context.workers.forEach(flows.size(), [&](std::size_t g, std::size_t worker) {
    std::vector<Option> result = std::move(buffers[worker]);
    result.clear();
    forEachCommodity(flows[g].options, [&](std::span<Option> options) {
      const CommodityIndex c = options.front().commodity;
      const double flow = servedFlow(options);
      const bool isWhole = flow > demands[c] * (1 - 1e-14);
      for (Option& option : options) {
        if (isWhole) option.flow = option.flow / flow * demands[c];
        if (option.isServed()) result.push_back(option);
      }
      if (!isWhole) result.push_back({.commodity = c, .flow = demands[c] - flow});
    });
    flows[g].options = result;
    buffers[worker] = std::move(result);
  });
}

}  // namespace cglad
