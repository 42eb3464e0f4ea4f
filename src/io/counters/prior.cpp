#include "io/counters/prior.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>
#include <numeric>
#include <string_view>

#include "base/numbers.h"
#include "base/text.h"
#include "io/time/moment.h"
#include "model/members.h"
#include "model/own_keys.h"
#include "model/periods.h"
#include "model/policies.h"
#include "model/storage.h"

namespace cglad::io {
namespace {

/// The forwarding between all of them is held at once.
constexpr std::size_t kMostNodes = 4000;
/// Commodities times periods. They are held three times, at 8 bytes each.
constexpr std::size_t kMostDemands = 200'000'000;

void checkSize(const Network& network, std::size_t periods) {
  const std::size_t nodes = network.nodes().size();
  if (nodes > kMostNodes) {
    throw InputError(
        fmt::format("the network has {} nodes, and the limit for an estimate is {}; estimate its core alone",
                    formatCount(nodes), formatCount(kMostNodes)));
  }
  const std::size_t commodities = network.commodities().empty() ? nodes * (nodes - 1) : network.commodities().size();
  if (commodities * periods <= kMostDemands) return;
  throw InputError(
      fmt::format("{} commodities in {} periods make more than the limit of {} demands; keep fewer times, "
                  "such as the busiest",
                  formatCount(commodities), formatCount(periods), formatCount(kMostDemands)));
}

/// With its outages under the names that the counters give their periods.
Network withOutagesIn(Network network, const std::vector<std::string>& periods, const WarningHandler& warn) {
  const auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  std::size_t dropped = 0;
  for (Link& link : topology->links) {
    if (link.down.empty()) continue;
    const std::vector<std::optional<std::size_t>> matches = matchPeriods(link.down, periods);
    std::vector<std::string> kept;
    for (std::size_t i = 0; i < matches.size(); ++i) {
      if (matches[i]) {
        kept.push_back(periods[*matches[i]]);
      } else if (network.periods().empty() && !periods.empty()) {
        throw InputError(
            fmt::format("link {} is down at {}, which is no time of the counters; correct it, or remove it",
                        inQuotes(link.id), inQuotes(link.down[i])));
      }
    }
    dropped += link.down.size() - kept.size();
    link.down = std::move(kept);
  }
  if (dropped > 0 && warn)
    warn(fmt::format("dropped {} at times that the counters lack",
                     counted(dropped, "planned outage", "planned outages")));
  NetworkAccess::topology(network) = topology;
  return network;
}

/// No counter could tell a group's traffic from that of its members.
void addAllPairs(NetworkBuilder& builder, std::span<const Node> nodes) {
  for (NodeIndex source = 0; source < nodes.size(); ++source) {
    for (NodeIndex target = 0; target < nodes.size(); ++target) {
      if (source != target && !isGroup(nodes[source]) && !isGroup(nodes[target]))
        builder.addCommodityByIndex({source, target});
    }
  }
}

void addCommodities(NetworkBuilder& builder, const Network& network, const std::vector<std::string>& periods,
                    const WarningHandler& warn) {
  const std::vector<std::optional<std::size_t>> matches = matchPeriods(periods, network.periods());
  const bool matchesAll = std::ranges::all_of(matches, [](const auto& match) { return match.has_value(); });
  std::size_t dropped = 0;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    Commodity commodity = network.commodities()[c];
    const std::span<const double> own = network.periodDemands(c);
    if (!own.empty()) commodity.demand = std::accumulate(own.begin(), own.end(), 0.0) / static_cast<double>(own.size());
    std::vector<double> demands;
    std::vector<PeriodPolicy> policies = lastingPolicy(network.policies(c), std::max<std::size_t>(own.size(), 1));
    const bool isByPeriod = policies.empty() && !network.policies(c).empty();
    for (std::size_t period = 0; period < periods.size(); ++period) {
      demands.push_back(matches[period] ? own[*matches[period]] : commodity.demand);
      const auto policy = isByPeriod && matches[period] ? network.policy(c, *matches[period]) : std::span<Segment>();
      if (!policy.empty()) policies.push_back({period, {policy.begin(), policy.end()}});
    }
    dropped += isByPeriod && (periods.empty() || !matchesAll) ? 1 : 0;
    const NewElements added(builder);
    builder.addCommodityByIndex(commodity, network.commodityId(c), demands, network.rules(c), policies);
    added.give(ownKeysOf(NetworkAccess::traffic(network)->ownKeys, network.commodityId(c)));
  }
  if (dropped > 0 && warn) {
    warn(fmt::format("took {} with policies by period to use shortest paths at the times that the network lacks",
                     counted(dropped, "commodity", "commodities")));
  }
}

}  // namespace

std::vector<std::optional<std::size_t>> matchPeriods(std::span<const std::string> names,
                                                     std::span<const std::string> among) {
  const auto secondsOf = [](std::string_view name) -> std::optional<double> {
    const std::optional<Moment> moment = findMoment(name);
    return moment ? std::optional(moment->seconds - moment->zone.value_or(0)) : std::nullopt;
  };
  std::map<std::string_view, std::size_t> byName;
  std::map<double, std::size_t> bySeconds;
  for (std::size_t position = 0; position < among.size(); ++position) {
    byName.emplace(among[position], position);
    if (const std::optional<double> seconds = secondsOf(among[position])) bySeconds.emplace(*seconds, position);
  }
  std::vector<std::optional<std::size_t>> matches;
  for (const std::string& name : names) {
    std::optional<std::size_t>& match = matches.emplace_back();
    const auto alike = bySeconds.find(secondsOf(name).value_or(kUnlimited));
    if (alike != bySeconds.end() && areOneMoment(name, among[alike->second])) match = alike->second;
    if (const auto same = byName.find(name); same != byName.end()) match = same->second;
  }
  return matches;
}

Network priorNetwork(const Network& network, const std::vector<std::string>& periods, const WarningHandler& warn) {
  checkSize(network, std::max<std::size_t>(periods.size(), 1));
  NetworkBuilder builder(withOutagesIn(network, periods, warn));
  if (!periods.empty()) builder.setPeriods(periods);
  network.commodities().empty() ? addAllPairs(builder, network.nodes())
                                : addCommodities(builder, network, periods, warn);
  Network prior = builder.build();
  NetworkAccess::recordInputOptions(prior, network.inputOptions());
  return prior;
}

}  // namespace cglad::io
