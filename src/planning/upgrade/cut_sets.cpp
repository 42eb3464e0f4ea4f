#include "planning/upgrade/cut_sets.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/random.h"
#include "model/scenarios.h"
#include "paths/graph.h"

namespace cglad::upgrade {
namespace {

/// So many sets are tried, as long as that takes no more than so many looks at a link or a commodity.
constexpr std::size_t kMostCutSets = 6000;
constexpr std::size_t kMostCutSetWork = 30'000'000;

/// Of those without planned outages, which may excuse some of the traffic.
std::optional<std::size_t> busiestPeriod(const Network& network) {
  std::vector<double> totals(periodCount(network));
  for (CommodityIndex c = 0; c < network.commodities().size() && totals.size() > 1; ++c) {
    std::ranges::transform(totals, network.periodDemands(c), totals.begin(), std::plus<>());
  }
  std::optional<std::size_t> busiest;
  for (std::size_t period = 0; period < totals.size(); ++period) {
    if ((!busiest || totals[period] > totals[*busiest]) && network.linksDownIn(period).empty()) busiest = period;
  }
  return busiest;
}

/// A node with more links into the set is the likelier to join it, which keeps the border short.
std::vector<bool> growSet(const Graph& graph, NodeIndex first, std::size_t size, Random& random) {
  std::vector<bool> isInside(graph.nodeCount());
  for (std::vector<NodeIndex> border{first}; size > 0 && !border.empty();) {
    std::swap(border[random.below(border.size())], border.back());
    const NodeIndex node = border.back();
    border.pop_back();
    if (isInside[node]) continue;
    isInside[node] = true;
    --size;
    for (const Adjacency* arcs : {&graph.out, &graph.in}) {
      for (const Arc& arc : (*arcs)[node]) border.push_back(arc.node);
    }
  }
  return isInside;
}

/// Prices each link that leaves the set at 1. Where the links that enter it share those resources, as in half duplex,
/// their traffic pays too.
std::optional<Cut> cutAround(const Problem& problem, const std::vector<bool>& isInside, std::size_t period,
                             std::span<const double> demands) {
  const Network& network = problem.network;
  const auto isPresent = [&](const Link& link) {
    return std::ranges::none_of(link.resources, [&](ResourceIndex r) { return problem.staysClosed(r); });
  };
  std::map<ResourceIndex, double> prices;
  for (const Link& link : network.links()) {
    if (!isInside[link.source] || isInside[link.target] || !isPresent(link)) continue;
    const auto roomIn = [&](ResourceIndex r) {
      return network.resources()[r].capacity / loadPerFlow(network, link, r);
    };
    const auto tightest = std::ranges::min_element(link.resources, {}, roomIn);
    if (tightest == link.resources.end() || roomIn(*tightest) == kUnlimited) return std::nullopt;
    prices[*tightest] = std::max(prices[*tightest], 1 / loadPerFlow(network, link, *tightest));
  }
  double priceToEnter = 1;
  for (const Link& link : network.links()) {
    if (isInside[link.source] || !isInside[link.target] || !isPresent(link)) continue;
    double price = 0;
    for (const ResourceIndex r : link.resources)
      price += prices.contains(r) ? loadPerFlow(network, link, r) * prices[r] : 0;
    priceToEnter = std::min(priceToEnter, price);
  }
  double paid = 0;
  for (CommodityIndex c = 0; c < demands.size(); ++c) {
    const Commodity& commodity = network.commodities()[c];
    if (isInside[commodity.source] != isInside[commodity.target])
      paid += demands[c] * (isInside[commodity.source] ? 1 : priceToEnter);
  }
  if (paid == 0) return std::nullopt;
  return Cut(problem, {{std::nullopt, period}, {prices.begin(), prices.end()}}, paid);
}

}  // namespace

std::vector<Cut> listCutSets(const Problem& problem) {
  const Network& network = problem.network;
  const Graph graph(network, ClosedLinks::Include, EndMembers::AsTheyAre);
  const std::optional<std::size_t> period = busiestPeriod(network);
  if (!period) return {};
  const std::vector<double> demands = problem.demands(*period);
  const std::size_t count = std::min(kMostCutSets, kMostCutSetWork / (1 + network.links().size() + demands.size()));
  Random random(1);
  std::set<std::vector<bool>> tried;
  std::vector<Cut> cuts;
  for (std::size_t i = 0; i < count; ++i) {
    const auto nodes = static_cast<double>(graph.nodeCount());
    const auto size =
        i < graph.nodeCount() ? 1 : 2 + static_cast<std::size_t>(random.unit() * random.unit() * nodes / 2);
    std::vector<bool> isInside = growSet(graph, static_cast<NodeIndex>(i % graph.nodeCount()), size, random);
    if (!tried.insert(isInside).second) continue;
    for (int direction = 0; direction < 2; ++direction, isInside.flip()) {
      if (std::optional<Cut> cut = cutAround(problem, isInside, *period, demands)) cuts.push_back(std::move(*cut));
    }
  }
  return cuts;
}

}  // namespace cglad::upgrade
