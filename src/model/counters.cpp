#include "model/counters.h"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "base/text.h"
#include "model/members.h"
#include "model/own_keys.h"
#include "model/rules.h"
#include "model/storage.h"

namespace cglad {
namespace {

constexpr std::array<std::string_view, 3> kCounterKinds{"links", "ingress", "egress"};

}  // namespace

std::string_view toString(CounterKind kind) { return kCounterKinds.at(static_cast<std::size_t>(kind)); }

CounterKind parseCounterKind(std::string_view word) {
  return static_cast<CounterKind>(choose("kind of counter", word, kCounterKinds));
}

void checkCounters(const Counters& counters, const Network& network) {
  const auto isLink = [&](LinkIndex link) { return link < network.links().size(); };
  const auto isLoad = [](std::optional<double> load) { return !load || (*load >= 0 && *load <= kLargestNumber); };
  for (std::size_t k = 0; k < counters.all.size(); ++k) {
    const Counter& counter = counters.all[k];
    if (counter.node >= network.nodes().size() || !std::ranges::all_of(counter.links, isLink) ||
        counter.links.empty() == (counter.kind == CounterKind::Links)) {
      throw InputError(fmt::format("counter {} does not name links or a node of the network", k));
    }
    if (counter.loads.size() != periodCount(counters) || !std::ranges::all_of(counter.loads, isLoad))
      throw InputError(fmt::format("counter {} needs a load from 0 to 1e15, or none, for each period", k));
  }
}

std::string counterName(const Counter& counter, const Names& names) {
  if (counter.kind != CounterKind::Links)
    return (counter.kind == CounterKind::Ingress ? "entering at " : "leaving at ") + names.node(counter.node);
  const Name link = names.link(counter.links.front());
  const std::string name = counter.links.size() == 1 ? printable(link.text())
                                                     : fmt::format("{} ({} links)", link.place, counter.links.size());
  const bool isAtSource = counter.node == names.network().links()[counter.links.front()].source;
  return isAtSource ? name : name + ", as received";
}

double capacityBehind(const Counter& counter, const Network& network) {
  std::vector<LinkIndex> links = counter.links;
  for (LinkIndex l = 0; counter.kind != CounterKind::Links && l < statedLinks(network).size(); ++l) {
    const Link& link = network.links()[l];
    if ((counter.kind == CounterKind::Ingress ? link.source : link.target) == counter.node) links.push_back(l);
  }
  double sum = 0;
  for (const LinkIndex l : links) sum += capacityOf(network, network.links()[l]);
  return sum > 0 ? sum : kUnlimited;
}

bool isOnlyChatter(double load, double explained, double capacity) {
  constexpr double kMostChatter = 1e-3;
  return explained == 0 && capacity < kUnlimited && load <= kMostChatter * capacity;
}

Misfit misfitOf(const Estimate& estimate, std::size_t counter) {
  const Counter& measured = estimate.counters.all[counter];
  const double capacity = capacityBehind(measured, estimate.network);
  Misfit largest;
  for (std::size_t period = 0; period < measured.loads.size(); ++period) {
    const double load = measured.loads[period].value_or(0);
    const double explained = estimate.explained[counter][period];
    if (load == 0 || isOnlyChatter(load, explained, capacity)) continue;
    if (const double share = std::abs(explained - load) / load; share > largest.share) largest = {share, period};
  }
  return largest;
}

Network withDemands(const Network& network, const Demands& demands) {
  NetworkBuilder builder(network);
  if (!network.periods().empty()) builder.setPeriods({network.periods().begin(), network.periods().end()});
  std::vector<double> series(network.periods().size());
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    Commodity commodity = network.commodities()[c];
    commodity.demand = demands.front()[c];
    for (std::size_t period = 0; period < series.size(); ++period) series[period] = demands[period][c];
    const NewElements added(builder);
    builder.addCommodityByIndex(commodity, network.commodityId(c), series, network.rules(c), network.policies(c));
    added.give(ownKeysOf(NetworkAccess::traffic(network)->ownKeys, network.commodityId(c)));
  }
  Network built = builder.build();
  NetworkAccess::recordInputOptions(built, network.inputOptions());
  return built;
}

}  // namespace cglad
