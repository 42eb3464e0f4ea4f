#include "report/simulation/troubles.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <span>
#include <utility>

#include "base/numbers.h"
#include "base/text.h"
#include "model/path_rules.h"
#include "model/reach/least_delay.h"
#include "model/rules.h"
#include "report/largest.h"
#include "report/simulation/findings.h"
#include "report/simulation/steering.h"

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

std::string brokenRules(const Network& network, const evaluation::Journey& journey) {
  const Commodity& commodity = network.commodities()[journey.commodity];
  const PathRules& rules = network.rules(journey.commodity);
  std::vector<std::string> broken;
  if (journey.delay > delayLimit(commodity)) {
    const auto [delay, bound] = formatApart(journey.delay, commodity.maxDelay);
    broken.push_back(fmt::format("its delay is {}, above its bound of {}", delay, bound));
  }
  if (journey.hops > rules.maxHops) {
    broken.push_back(fmt::format("it takes {} hops, above its limit of {}", journey.hops, rules.maxHops));
  }
  if (const std::vector<std::string> touched = touchedNames(network, journey.shares, rules); !touched.empty()) {
    broken.push_back(fmt::format("it touches {}, which it must avoid", fmt::join(touched, ", ")));
  }
  return fmt::format("{}", fmt::join(broken, "; "));
}

/// In the intact network. Planned outages can make a commodity both.
std::vector<CommodityIndex> lateOrCutOff(const Simulation& simulation) {
  std::vector<CommodityIndex> all;
  std::ranges::set_union(simulation.late, simulation.cutOff, std::back_inserter(all));
  return all;
}

}  // namespace

std::vector<Trouble> troublesWhenIntact(const Simulation& simulation, std::size_t most) {
  const auto size = [&](CommodityIndex c) { return mostSent(simulation.network, c); };
  std::vector<Trouble> troubles;
  for (const CommodityIndex c : largest(lateOrCutOff(simulation), most, size)) troubles.push_back({c});
  return troubles;
}

std::size_t countTroublesWhenIntact(const Simulation& simulation) { return lateOrCutOff(simulation).size(); }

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

std::string reasonFor(const Trouble& trouble, const Simulation& simulation, const evaluation::Evaluator& evaluator,
                      const Names& names) {
  const CommodityIndex c = trouble.commodity;
  if (simulation.commodities[c].delay == kUnlimited && simulation.network.linksDownIn(0).empty()) {
    return whyUnroutable(names, {.commodity = c});
  }
  evaluation::AbsentLinks failed;
  if (trouble.failure) failed = simulation.failures[*trouble.failure].links;
  const bool isCutOff = !trouble.failure && std::ranges::binary_search(simulation.cutOff, c);
  const auto reasonAt = [&](std::size_t period) -> std::string {
    const evaluation::Journey journey = evaluator.journeys({&c, 1}, period, failed).front();
    if (isCutOff) return journey.delay == kUnlimited ? "it has no path" : "";
    return journey.isLate ? brokenRules(simulation.network, journey) : "";
  };
  for (const auto& [reason, when] : describeOverTime(evaluator, c, reasonAt)) {
    if (!reason.empty()) return reason + whenInPhase(simulation.network, when);
  }
  return "";
}

}  // namespace cglad
