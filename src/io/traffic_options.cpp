#include "io/traffic_options.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "base/text.h"
#include "cglad/builder.h"
#include "io/import/avoided_names.h"
#include "io/import/fields.h"
#include "io/out_of_service.h"
#include "io/time/moment.h"
#include "model/members.h"
#include "model/metrics.h"
#include "model/naming/names.h"
#include "model/own_keys.h"
#include "model/path_rules.h"
#include "model/periods.h"
#include "model/purchases/offers.h"
#include "model/purchases/upgrades.h"
#include "model/reach/least_delay.h"
#include "model/reach/shortest_paths.h"
#include "model/rules.h"
#include "options/rows.h"

namespace cglad::io {
namespace {

/// Gives the model's refusal of a derived number the option that caused it.
Network blaming(std::string_view option, const std::function<Network()>& change) {
  try {
    return change();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", option, error.what()));
  }
}

Network withPairs(const Network& network, const std::vector<NodeIndex>& nodes,
                  const std::function<double(NodeIndex, NodeIndex)>& demand) {
  if (const std::size_t pairs = nodes.size() * (nodes.size() - 1); pairs > kMostCommodities) {
    throw InputError(fmt::format("{} nodes make {} pairs, more than the limit of {} commodities; name a TRAFFIC file",
                                 fmt::group_digits(nodes.size()), fmt::group_digits(pairs),
                                 fmt::group_digits(kMostCommodities)));
  }
  NetworkBuilder builder(network);
  for (const NodeIndex source : nodes) {
    for (const NodeIndex target : nodes) {
      if (source != target) builder.addCommodityByIndex({source, target, demand(source, target)});
    }
  }
  return builder.build();
}

Network withAllPairs(const Network& network, double demand) {
  std::vector<NodeIndex> nodes(network.nodes().size());
  std::iota(nodes.begin(), nodes.end(), 0);
  return withPairs(network, nodes, [&](NodeIndex, NodeIndex) { return demand; });
}

/// A link counts with the least capacity among its resources.
std::vector<double> massesOf(const Network& network) {
  std::vector<double> masses(network.nodes().size());
  for (const Link& link : statedLinks(network)) {
    const double capacity = capacityOf(network, link);
    if (capacity == kUnlimited) {
      throw InputError(
          fmt::format("link {} has no limit, so its source has no mass; give it a capacity, or use --all-pairs",
                      idWithEnds(network, link.id, link.source, link.target)));
    }
    masses[link.source] += capacity;
  }
  return masses;
}

Network withGravity(const Network& network, double total) {
  const std::vector<double> masses = massesOf(network);
  std::vector<NodeIndex> nodes;
  double massBefore = 0;
  double products = 0;
  for (NodeIndex node = 0; node < masses.size(); ++node) {
    if (masses[node] > 0) nodes.push_back(node);
    products += 2 * masses[node] * massBefore;
    massBefore += masses[node];
  }
  if (nodes.size() < 2) throw InputError("fewer than two nodes have outgoing capacity; use --all-pairs");
  return withPairs(network, nodes,
                   [&](NodeIndex a, NodeIndex b) { return total * (masses[a] * masses[b] / products); });
}

Network withMirroredDemands(const Network& network) {
  const std::vector<CommodityIndex> oneWay = commoditiesWithoutReverse(network);
  const std::span<const Commodity> commodities = network.commodities();
  if (commodities.size() + oneWay.size() > kMostCommodities) {
    throw InputError(
        fmt::format("the reverses make more than the limit of {} commodities", fmt::group_digits(kMostCommodities)));
  }
  NetworkBuilder builder = NetworkBuilder::continuing(network);
  for (const CommodityIndex c : oneWay) {
    Commodity reverse = commodities[c];
    std::swap(reverse.source, reverse.target);
    builder.addCommodityByIndex(reverse, fmt::format("{}:rev", network.commodityId(c)), network.periodDemands(c),
                                network.rules(c));
  }
  return builder.build();
}

/// `change(demand, commodity)` gives the new demand, in each period.
template <typename Change>
Network withChangedDemands(const Network& network, Change change) {
  const std::span<const Commodity> commodities = network.commodities();
  if (network.periods().empty()) {
    Changes changes;
    changes.demands.reserve(commodities.size());
    for (const Commodity& commodity : commodities) changes.demands.push_back(change(commodity.demand, commodity));
    return network.with(changes);
  }
  NetworkBuilder builder(network);
  builder.setPeriods({network.periods().begin(), network.periods().end()});
  std::vector<double> demands(network.periods().size());
  for (CommodityIndex c = 0; c < commodities.size(); ++c) {
    std::ranges::transform(network.periodDemands(c), demands.begin(),
                           [&](double demand) { return change(demand, commodities[c]); });
    builder.addCommodityByIndex(commodities[c], network.commodityId(c), demands, network.rules(c), network.policies(c));
  }
  return withCommodityKeys(builder.build(), NetworkAccess::traffic(network)->ownKeys);
}

/// A moment may be spelt in another way than its period's name.
std::string periodMeant(const Network& network, const InputOptions& options) {
  const std::span<const std::string> names = network.periods();
  const auto same =
      std::ranges::find_if(names, [&](const std::string& name) { return areOneMoment(name, options.period); });
  const bool isRespelt = same != names.end() && std::ranges::find(names, options.period) == names.end();
  return isRespelt ? *same : unambiguousPeriod(network, options);
}

bool lacksDemand(const Commodity& commodity) { return commodity.demand == kUnlimited; }

Network withDemandsByWeight(const Network& network, double perWeight, const WarningHandler& warn) {
  if (warn && std::ranges::none_of(network.commodities(), lacksDemand)) {
    warn("--demand-per-weight has no effect: every commodity has a demand");
  }
  return withChangedDemands(network, [&](double demand, const Commodity& commodity) {
    return demand == kUnlimited ? perWeight * commodity.weight : demand;
  });
}

Network withScaledDemands(const Network& network, double factor, const WarningHandler& warn) {
  if (warn && network.periods().empty() && std::ranges::all_of(network.commodities(), lacksDemand)) {
    warn("--scale-demands has no effect: no commodity has a demand");
  }
  return withChangedDemands(network, [&](double demand, const Commodity& /*commodity*/) {
    return demand == kUnlimited ? kUnlimited : demand * factor;
  });
}

Network withDemandOptions(Network network, const InputOptions& options, const WarningHandler& warn) {
  if (options.mirrorDemands) network = blaming("--mirror-demands", [&] { return withMirroredDemands(network); });
  if (const std::optional<double> each = options.demandPerWeight) {
    network = blaming("--demand-per-weight", [&] { return withDemandsByWeight(network, *each, warn); });
  }
  if (options.scaleDemands) {
    network = blaming("--scale-demands", [&] { return withScaledDemands(network, *options.scaleDemands, warn); });
  }
  return network;
}

Network withDelayBounds(const Network& network, const InputOptions& options, int threads, const Deadline& deadline) {
  if (std::ranges::all_of(network.links(), [](const Link& link) { return link.delay == 0; })) {
    throw InputError("no link has a delay, so a bound would mean nothing; give the links delays, or leave it out");
  }
  Changes changes{.maxDelays = options.stretch ? leastDelays(withCandidatesBuilt(network), threads, deadline)
                                               : std::vector(network.commodities().size(), kUnlimited)};
  for (std::size_t c = 0; c < changes.maxDelays.size(); ++c) {
    changes.maxDelays[c] = std::min({changes.maxDelays[c] * options.stretch.value_or(1),
                                     network.commodities()[c].maxDelay, options.maxDelay.value_or(kUnlimited)});
  }
  return network.with(changes);
}

Network withPathRules(const Network& network, const InputOptions& options, const WarningHandler& warn) {
  const NodeFinder nodes(network);
  AvoidedNames avoidable(nodes);
  Notes notes;
  notes.setFile("--avoid");
  PathRules rules{.maxHops = options.maxHops.value_or(kAnyHops)};
  for (const std::string& name : options.avoid) rules.avoid.push_back(avoidable.find(name, notes));
  notes.flush(warn);
  return withRulesForAll(network, rules);
}

Network withoutUnroutable(const Network& network, const WarningHandler& warn, int threads, const Deadline& deadline) {
  const Network built = withCandidatesBuilt(network);
  const std::vector<CommodityIndex> unroutable = unroutableCommodities(built, threads, deadline);
  if (unroutable.empty()) return network;
  if (warn) warn("skipped, since " + describeUnroutable(built, unroutable, threads));
  return asPartOf(network.with({.removedCommodities = unroutable}), network);
}

}  // namespace

std::vector<CommodityIndex> commoditiesWithoutReverse(const Network& network) {
  const std::span<const Commodity> commodities = network.commodities();
  std::vector<std::pair<NodeIndex, NodeIndex>> pairs;
  pairs.reserve(commodities.size());
  for (const Commodity& commodity : commodities) pairs.emplace_back(commodity.source, commodity.target);
  std::ranges::sort(pairs);
  std::vector<CommodityIndex> oneWay;
  for (CommodityIndex c = 0; c < commodities.size(); ++c) {
    if (!std::ranges::binary_search(pairs, std::pair(commodities[c].target, commodities[c].source)))
      oneWay.push_back(c);
  }
  return oneWay;
}

void checkOptions(const InputOptions& options) {
  options::checkRanges(options);
  for (const auto& [key, header] : options.columns) checkColumnKey(key);
  if ((options.traffic.empty() ? 0 : 1) + (options.allPairs ? 1 : 0) + (options.gravity ? 1 : 0) > 1) {
    throw InputError("a TRAFFIC file, --all-pairs and --gravity each supply all the traffic; give only one");
  }
}

Network applyTrafficOptions(Network network, const InputOptions& options, const WarningHandler& warn) {
  if (options.allPairs) network = blaming("--all-pairs", [&] { return withAllPairs(network, *options.allPairs); });
  if (options.gravity) checkCapacitiesStated(network);
  if (options.gravity) network = blaming("--gravity", [&] { return withGravity(network, *options.gravity); });
  if (options.allPairs || options.gravity) checkOutages(network, warn);
  // Before a period takes links away, since the whole network needs their metrics too.
  if (!options.metric.empty()) network = blaming("--metric", [&] { return withMetricsFrom(network, options.metric); });
  if (!options.period.empty()) {
    network = blaming("--period", [&] { return inPeriod(network, periodMeant(network, options), warn); });
  }
  const Network changed = withDemandOptions(network, options, warn);
  network = isNarrowed(network) ? asPartOf(changed, withDemandOptions(wholeTraffic(network), options, {})) : changed;
  if (options.maxHops || !options.avoid.empty()) {
    network = blaming("--avoid", [&] { return withPathRules(network, options, warn); });
  }
  return network;
}

Network applySearchOptions(Network network, const InputOptions& options, const WarningHandler& warn,
                           const SearchLimits& limits) {
  if (limits.onStart && (options.stretch || options.skipUnroutable)) limits.onStart();
  const Deadline deadline(limits.timeLimit, limits.stop);
  std::string_view option = options.stretch ? "--stretch" : "--max-delay";
  try {
    if (options.maxDelay || options.stretch) {
      network = blaming(option, [&] { return withDelayBounds(network, options, limits.threads, deadline); });
    }
    if (!options.down.empty()) {
      network = blaming("--down", [&] { return withOutOfService(network, options.down, warn); });
    }
    option = "--skip-unroutable";
    return options.skipUnroutable ? withoutUnroutable(network, warn, limits.threads, deadline) : network;
  } catch (const DeadlineReached&) {
    const std::string_view cause = deadline.isInterrupted() ? "interrupted" : "time ran out";
    throw SearchStopped(fmt::format("{} while searching the paths that {} needs", cause, option), network);
  }
}

}  // namespace cglad::io
