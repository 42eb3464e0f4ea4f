#include "model/least_delay.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>
#include <queue>
#include <utility>

#include "base/parallel.h"
#include "base/text.h"
#include "model/rules.h"

namespace cglad {
namespace {

struct Hop {
  NodeIndex target;
  double delay;
};

class DelaySearch {
 public:
  DelaySearch(const Network& network, const std::vector<std::vector<Hop>>& hops)
      : nodes_(network.nodes()), hops_(hops), least_(hops.size(), kUnlimited) {}

  void restart(NodeIndex source) {
    for (const NodeIndex node : reached_) least_[node] = kUnlimited;
    reached_.clear();
    queue_ = {};
    source_ = source;
    reach(source, 0);
  }

  /// Searches only as far as this target needs.
  double delayTo(NodeIndex target) {
    while (!queue_.empty() && queue_.top().first < least_[target]) {
      const auto [delay, node] = queue_.top();
      queue_.pop();
      if (delay > least_[node] || (node != source_ && !nodes_[node].transit)) continue;
      for (const Hop& hop : hops_[node]) reach(hop.target, delay + hop.delay);
    }
    return least_[target];
  }

 private:
  void reach(NodeIndex node, double delay) {
    if (delay >= least_[node]) return;
    if (least_[node] == kUnlimited) reached_.push_back(node);
    least_[node] = delay;
    queue_.emplace(delay, node);
  }

  using Entry = std::pair<double, NodeIndex>;
  std::span<const Node> nodes_;
  const std::vector<std::vector<Hop>>& hops_;
  std::vector<double> least_;
  std::vector<NodeIndex> reached_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  NodeIndex source_ = 0;
};

}  // namespace

std::vector<double> leastDelays(const Network& network, int threads) {
  std::vector<CommodityIndex> all(network.commodities().size());
  std::iota(all.begin(), all.end(), 0);
  return leastDelays(network, all, threads);
}

std::vector<double> leastDelays(const Network& network, std::span<const CommodityIndex> commodities, int threads) {
  if (commodities.empty()) return {};
  std::vector<std::vector<Hop>> hops(network.nodes().size());
  for (const Link& link : network.links()) {
    if (isUsable(network, link)) hops[link.source].push_back({link.target, link.delay});
  }
  const std::span<const Commodity> traffic = network.commodities();
  std::vector<std::vector<std::uint32_t>> bySource(hops.size());
  for (std::uint32_t i = 0; i < commodities.size(); ++i) bySource[traffic[commodities[i]].source].push_back(i);

  const Workers workers(threads);
  std::vector<DelaySearch> searches(workers.count(), DelaySearch(network, hops));
  std::vector<double> delays(commodities.size());
  workers.forEach(bySource.size(), [&](std::size_t source, std::size_t worker) {
    if (bySource[source].empty()) return;
    searches[worker].restart(static_cast<NodeIndex>(source));
    for (const std::uint32_t i : bySource[source]) delays[i] = searches[worker].delayTo(traffic[commodities[i]].target);
  });
  return delays;
}

std::string whyUnroutable(const Network& network, const Unroutable& unroutable) {
  const Commodity& commodity = network.commodities()[unroutable.commodity];
  if (unroutable.leastDelay == kUnlimited) {
    return fmt::format("{} is cut off from {}", inQuotes(network.nodes()[commodity.target].id),
                       inQuotes(network.nodes()[commodity.source].id));
  }
  return fmt::format("its least delay is {:.10g}, above its bound of {:.10g}", unroutable.leastDelay,
                     commodity.maxDelay);
}

std::string describeUnroutable(const Network& network, std::span<const Unroutable> unroutable) {
  constexpr std::size_t kMostNamed = 5;
  std::vector<std::string> named;
  for (const Unroutable& one : unroutable.first(std::min(unroutable.size(), kMostNamed))) {
    named.push_back(fmt::format("{} ({})", inQuotes(network.commodityId(one.commodity)), whyUnroutable(network, one)));
  }
  if (unroutable.size() > kMostNamed) named.push_back(fmt::format("and {} more", unroutable.size() - kMostNamed));
  return fmt::format("{} no feasible path: {}", counted(unroutable.size(), "commodity has", "commodities have"),
                     fmt::join(named, ", "));
}

}  // namespace cglad
