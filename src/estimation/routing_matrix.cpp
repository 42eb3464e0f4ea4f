#include "estimation/routing_matrix.h"

#include <fmt/format.h>

#include <utility>

#include "base/numbers.h"

namespace cglad::estimation {
namespace {

/// At 16 bytes each. The proof of a limit holds three times as many.
constexpr std::size_t kMostEntries = 100'000'000;

}  // namespace

Paths::Paths(const igp::Topology& topology, std::span<const LinkIndex> down, std::size_t period)
    : topology_(topology), period_(period), table_(topology, down), tracer_(topology.network()) {
  igp::ForwardingGraph graph(topology);
  for (NodeIndex target = 0; target < topology.nodeCount(); ++target) {
    graph.build(target, down);
    table_.record(graph);
  }
}

std::span<const Entry> Paths::loadsOf(CommodityIndex commodity) {
  const Network& network = topology_.network();
  const std::span<const Segment> policy = network.policy(commodity, period_);
  loads_.clear();
  for (const auto& step : tracer_.follow(topology_, table_, commodity, {policy.begin(), policy.end()})) {
    loads_.push_back({step.link, step.share * network.links()[step.link].overhead});
  }
  return loads_;
}

std::vector<Entry> Sums::take() {
  std::vector<Entry> entries;
  entries.reserve(listed_.size());
  for (const std::uint32_t index : listed_) {
    isListed_[index] = false;
    if (const double sum = std::exchange(sums_[index], 0); sum != 0) entries.push_back({index, sum});
  }
  listed_.clear();
  return entries;
}

RoutingMatrix::RoutingMatrix(const igp::Topology& topology, const Counters& counters, const Phase& phase)
    : counterCount(counters.all.size()), isCutOff(topology.network().commodities().size()) {
  std::vector<std::vector<std::uint32_t>> onLink(topology.linkCount());
  std::vector<std::vector<std::uint32_t>> entering(topology.nodeCount());
  std::vector<std::vector<std::uint32_t>> leaving(topology.nodeCount());
  for (std::uint32_t k = 0; k < counterCount; ++k) {
    const Counter& counter = counters.all[k];
    for (const LinkIndex link : counter.links) onLink[link].push_back(k);
    if (counter.kind == CounterKind::Ingress) entering[counter.node].push_back(k);
    if (counter.kind == CounterKind::Egress) leaving[counter.node].push_back(k);
  }
  Paths paths(topology, phase.down, phase.first);
  Sums sums(counterCount);
  countersOf = Buckets<Entry>(isCutOff.size(), [&](auto add) {
    std::size_t count = 0;
    for (CommodityIndex c = 0; c < isCutOff.size(); ++c) {
      const std::span<const Entry> loads = paths.loadsOf(c);
      isCutOff[c] = loads.empty();
      if (loads.empty()) continue;
      const Commodity& ends = topology.network().commodities()[c];
      for (const std::uint32_t k : entering[ends.source]) sums.add(k, 1);
      for (const std::uint32_t k : leaving[ends.target]) sums.add(k, 1);
      for (const auto [link, load] : loads) {
        for (const std::uint32_t k : onLink[link]) sums.add(k, load);
      }
      for (const Entry& entry : sums.take()) {
        add(c, entry);
        ++count;
      }
      if (count <= kMostEntries) continue;
      throw InputError(fmt::format(
          "the commodities pass counters more than {} times in all, which is the limit; estimate the core of "
          "the network alone, or give it only the commodities that have traffic",
          formatCount(kMostEntries)));
    }
  });
}

std::vector<double> RoutingMatrix::loadsUnder(std::span<const double> demands) const {
  std::vector<double> loads(counterCount);
  for (CommodityIndex c = 0; c < demands.size(); ++c) {
    for (const auto [k, amount] : countersOf[c]) loads[k] += amount * demands[c];
  }
  return loads;
}

}  // namespace cglad::estimation
