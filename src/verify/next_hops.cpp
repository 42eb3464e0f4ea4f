#include "verify/next_hops.h"

#include <algorithm>
#include <ranges>
#include <utility>

#include "verify/metric_graph.h"
#include "verify/path_search.h"

namespace cglad::checker {

NextHops::NextHops(const Network& network, const Workers& workers, const Deadline& deadline)
    : toward_(network.nodes().size()) {
  for (const Link& link : network.links()) {
    sources_.push_back(link.source);
    targets_.push_back(link.target);
  }
  const MetricGraph graph(network);
  workers.forEach(toward_.size(), [&](std::size_t target, std::size_t /*worker*/) {
    if (deadline.reached()) throw OutOfTime();
    toward_[target] = graph.toward(static_cast<NodeIndex>(target)).nextHops;
    toward_[target].shrink_to_fit();
  });
}

std::span<const LinkIndex> NextHops::takeNearest(std::span<const LinkIndex>& hops) const {
  std::size_t count = 1;
  while (count < hops.size() && sources_[hops[count]] == sources_[hops.front()]) ++count;
  return std::exchange(hops, hops.subspan(count)).first(count);
}

void NextHops::meanSums(NodeIndex target, std::span<const double> linkValues, std::span<double> sums) const {
  std::ranges::fill(sums, kUnlimited);
  sums[target] = 0;
  for (std::span<const LinkIndex> rest = toward_[target]; !rest.empty();) {
    const std::span<const LinkIndex> own = takeNearest(rest);
    double total = 0;
    for (const LinkIndex l : own) total += linkValues[l] + sums[targets_[l]];
    sums[sources_[own.front()]] = total / static_cast<double>(own.size());
  }
}

void NextHops::worstSums(NodeIndex target, std::span<const double> linkValues, std::span<double> sums) const {
  std::ranges::fill(sums, kUnlimited);
  sums[target] = 0;
  for (std::span<const LinkIndex> rest = toward_[target]; !rest.empty();) {
    const std::span<const LinkIndex> own = takeNearest(rest);
    double worst = 0;
    for (const LinkIndex l : own) worst = std::max(worst, linkValues[l] + sums[targets_[l]]);
    sums[sources_[own.front()]] = worst;
  }
}

void NextHops::forward(NodeIndex target, std::span<long double> held, std::span<long double> linkFlows) const {
  std::vector<int> hopCounts(held.size());
  for (const LinkIndex l : toward_[target]) ++hopCounts[sources_[l]];
  for (const LinkIndex l : std::views::reverse(toward_[target])) {
    const long double part = held[sources_[l]] / hopCounts[sources_[l]];
    linkFlows[l] += part;
    held[targets_[l]] += part;
  }
}

std::vector<LinkIndex> NextHops::linksBetween(NodeIndex from, NodeIndex target) const {
  std::vector<LinkIndex> links;
  std::vector<bool> isReached(toward_.size());
  isReached[from] = true;
  for (const LinkIndex l : std::views::reverse(toward_[target])) {
    if (!isReached[sources_[l]]) continue;
    isReached[targets_[l]] = true;
    links.push_back(l);
  }
  return links;
}

}  // namespace cglad::checker
