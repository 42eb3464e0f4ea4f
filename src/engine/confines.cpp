#include "engine/confines.h"

#include <algorithm>
#include <atomic>

#include "engine/goal.h"
#include "model/rules.h"
#include "paths/narrowing.h"

namespace cglad {
namespace {

/// More stays open than the tie demands, so that the checker, which groups near ties in its own way, finds no path that
/// was not priced. A resource is held only if it is too dear for a cycle over it to stay open.
constexpr double kPathTies = 2;
constexpr double kResourceTies = 4;

Lanes allPathsOf(const Group& group, const Instance& instance, std::span<const double> linkCosts) {
  if (group.corridor && group.corridor->narrow) {
    return openLanes(*group.corridor->narrow, linkCosts, group.corridor->source, {group.corridor->target});
  }
  std::vector<NodeIndex> targets;
  for (const CommodityIndex c : group.members) targets.push_back(instance.commodities[c].target);
  return openLanes(instance.graph, linkCosts, group.source, std::move(targets));
}

/// Drops the options that are dearer than their commodity's cheapest, and asks for all the paths that are not.
std::vector<Quest> keepCheapest(const Group& group, const Instance& instance, std::span<const double> linkPrices,
                                double tie, Bundle& bundle) {
  std::vector<double> pathPrices;
  bundle.tree.sum(linkPrices, pathPrices);
  std::vector<Quest> quests;
  std::vector<Option> kept;
  std::span<const Option> rest = bundle.options;
  for (const CommodityIndex c : group.members) {
    const std::span<const Option> options = takeOptions(rest, c);
    double most = options.empty() ? -kUnlimited : kUnlimited;
    for (const Option& option : options) most = std::min(most, pathPrices[option.path] + tie);
    std::ranges::copy_if(options, std::back_inserter(kept),
                         [&](const Option& option) { return pathPrices[option.path] <= most; });
    quests.push_back({instance.commodities[c].target, delayLimit(instance.commodities[c]), most});
  }
  bundle.options = std::move(kept);
  return quests;
}

}  // namespace

Confines::Confines(const Context& context, std::span<const double> linkCosts)
    : lanes_(context.instance.groups.size()), holds_(context.instance.resourceCount()) {
  context.workers.forEach(lanes_.size(), [&](std::size_t g, std::size_t /*worker*/) {
    lanes_[g] = allPathsOf(context.instance.groups[g], context.instance, linkCosts);
  });
}

bool Confines::narrow(const Context& context, const Level& level, Flows& flows) {
  const Instance& instance = context.instance;
  std::vector<double> prices(holds_.size());
  for (const auto& [resource, price] : level.prices) prices[resource] = price;
  const std::vector<double> linkPrices = instance.linkPrices(std::vector<double>(instance.linkCount()), prices);
  const double tie = kPathTies * level.tie;
  holdPriced(instance, prices, kResourceTies * level.tie);
  std::vector<Narrowing> narrowings(context.workers.count());
  std::atomic<bool> finished = true;
  context.workers.forEach(lanes_.size(), [&](std::size_t g, std::size_t worker) {
    const std::vector<Quest> quests = keepCheapest(instance.groups[g], instance, linkPrices, tie, flows[g]);
    if (context.deadline.reached() || !narrowings[worker].run(lanes_[g], linkPrices, quests, tie, context.deadline)) {
      finished = false;
    }
  });
  return finished;
}

void Confines::holdPriced(const Instance& instance, std::span<const double> prices, double tie) {
  std::vector<double> leastUse(prices.size(), kUnlimited);
  for (LinkIndex link = 0; link < instance.linkCount(); ++link) {
    for (const Use& use : instance.uses(link)) leastUse[use.resource] = std::min(leastUse[use.resource], use.amount);
  }
  std::optional<ResourceIndex> dearest;
  const auto paidFor = [&](ResourceIndex r) { return prices[r] * instance.capacities[r]; };
  for (ResourceIndex r = 0; r < prices.size(); ++r) {
    if (holds_[r] != Hold::None || !(prices[r] * leastUse[r] > tie)) continue;
    holds_[r] = Hold::Full;
    if (!dearest || paidFor(r) > paidFor(*dearest)) dearest = r;
  }
  // All open paths pay a fixed sum at these prices, which is one equation between the loads.
  if (dearest) holds_[*dearest] = Hold::Implied;
}

}  // namespace cglad
