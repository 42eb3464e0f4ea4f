#include "report/simulation/troubles.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <utility>

#include "base/numbers.h"
#include "base/text.h"
#include "igp/explain.h"
#include "model/path_rules.h"
#include "model/reach/least_delay.h"
#include "model/rules.h"
#include "report/largest.h"
#include "report/simulation/findings.h"

namespace cglad {
namespace {

/// For each commodity, how many failures make it late.
std::vector<std::uint32_t> countLateFailures(const Simulation& simulation) {
  std::vector<std::uint32_t> counts(simulation.commodities.size());
  for (const SimulatedFailure& failure : simulation.failures) {
    for (const CommodityIndex c : failure.late) ++counts[c];
  }
  return counts;
}

std::size_t failureThatMakesLate(const Simulation& simulation, CommodityIndex commodity) {
  const auto makesLate = [&](const SimulatedFailure& one) { return std::ranges::binary_search(one.late, commodity); };
  const std::optional<std::size_t> slowest = simulation.commodities[commodity].worstFailure;
  if (slowest && makesLate(simulation.failures[*slowest])) return *slowest;
  return static_cast<std::size_t>(std::ranges::find_if(simulation.failures, makesLate) - simulation.failures.begin());
}

/// The greatest delay and the most hops of any path so far.
struct LongestPath {
  double delay = 0;
  std::uint32_t hops = 0;
};

LongestPath longestPath(const Network& network, std::span<const igp::LinkShare> shares, NodeIndex target) {
  std::unordered_map<NodeIndex, LongestPath> upTo;
  for (const igp::LinkShare& share : shares) {
    const Link& link = network.links()[share.link];
    const LongestPath before = upTo[link.source];
    LongestPath& after = upTo[link.target];
    after = {std::max(after.delay, before.delay + link.delay), std::max(after.hops, before.hops + 1)};
  }
  return upTo[target];
}

/// Those of the avoided names that any of the links bears, in quotes.
std::vector<std::string> touchedNames(const Network& network, std::span<const igp::LinkShare> shares,
                                      const PathRules& rules) {
  std::vector<std::string> touched;
  for (const std::string& name : rules.avoid) {
    const std::vector<LinkIndex> bearers = avoidedLinks(network, {.avoid = {name}});
    const auto bearsIt = [&](const igp::LinkShare& share) { return std::ranges::binary_search(bearers, share.link); };
    if (std::ranges::any_of(shares, bearsIt)) touched.push_back(inQuotes(name));
  }
  return touched;
}

}  // namespace

std::vector<Trouble> troublesWhenIntact(const Simulation& simulation, std::size_t most) {
  std::vector<CommodityIndex> all = simulation.cutOff;
  all.insert(all.end(), simulation.late.begin(), simulation.late.end());
  const auto size = [&](CommodityIndex c) { return mostSent(simulation.network, c); };
  std::vector<Trouble> troubles;
  for (const CommodityIndex c : largest(std::move(all), most, size)) troubles.push_back({c});
  return troubles;
}

std::vector<Trouble> troublesAfterFailures(const Simulation& simulation, std::size_t most) {
  const std::vector<std::uint32_t> counts = countLateFailures(simulation);
  std::vector<CommodityIndex> all;
  for (CommodityIndex c = 0; c < counts.size(); ++c) {
    if (counts[c] > 0) all.push_back(c);
  }
  const auto size = [&](CommodityIndex c) { return mostSent(simulation.network, c); };
  std::vector<Trouble> troubles;
  for (const CommodityIndex c : largest(std::move(all), most, size)) {
    troubles.push_back({c, failureThatMakesLate(simulation, c), counts[c]});
  }
  return troubles;
}

std::size_t countLateAfterFailures(const Simulation& simulation) {
  const std::vector<std::uint32_t> counts = countLateFailures(simulation);
  return counts.size() - static_cast<std::size_t>(std::ranges::count(counts, 0));
}

std::string TroubleReasons::of(const Trouble& trouble) {
  const Network& network = simulation_->network;
  const Commodity& commodity = network.commodities()[trouble.commodity];
  if (simulation_->commodities[trouble.commodity].delay == kUnlimited) {
    return whyUnroutable(*names_, {.commodity = trouble.commodity});
  }
  std::span<const LinkIndex> absent;
  if (trouble.failure) absent = simulation_->failures[*trouble.failure].links;
  graph_.build(commodity.target, absent);
  const std::vector<igp::LinkShare> shares = igp::linkShares(graph_, commodity.source);
  const LongestPath longest = longestPath(network, shares, commodity.target);
  const PathRules& rules = network.rules(trouble.commodity);

  std::vector<std::string> broken;
  if (longest.hops > rules.maxHops) {
    broken.push_back(fmt::format("it takes {} hops, above its limit of {}", longest.hops, rules.maxHops));
  }
  if (const std::vector<std::string> touched = touchedNames(network, shares, rules); !touched.empty()) {
    broken.push_back(fmt::format("it touches {}, which it must avoid", fmt::join(touched, ", ")));
  }
  // The simulation sums delays from the other end, so at the very limit it may round the other way.
  if (longest.delay > delayLimit(commodity) || broken.empty()) {
    const auto [delay, bound] = formatApart(longest.delay, commodity.maxDelay);
    broken.insert(broken.begin(), fmt::format("its delay is {}, above its bound of {}", delay, bound));
  }
  return fmt::format("{}", fmt::join(broken, "; "));
}

}  // namespace cglad
