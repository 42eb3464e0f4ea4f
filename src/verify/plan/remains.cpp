#include "verify/plan/remains.h"

#include <algorithm>
#include <numeric>

#include "model/rules.h"
#include "model/segments.h"
#include "model/topology_edits.h"
#include "verify/exclusions.h"
#include "verify/path_search.h"

namespace cglad::checker {

Remains::Remains(const Network& whole, std::span<const LinkIndex> failedLinks, PlannedRouting routing,
                 std::size_t period)
    : network_(withoutFailedLinks(whole, failedLinks)) {
  std::vector<bool> hasFailed(whole.links().size());
  for (const LinkIndex l : failedLinks) hasFailed[l] = true;
  for (LinkIndex l = 0; l < hasFailed.size(); ++l) {
    if (!hasFailed[l]) keptLinks_.push_back(l);
  }
  if (routing == PlannedRouting::Best) return;
  nextHops_.emplace(network_, Workers(1), Deadline());
  legsTo_.resize(network_.nodes().size());
  for (CommodityIndex c = 0; c < network_.commodities().size(); ++c) {
    const Segment direct{SegmentKind::Node, network_.commodities()[c].target};
    std::span<const Segment> segments = network_.policy(c, period);
    if (segments.empty() || !canFollow(c, segments)) segments = {&direct, 1};
    NodeIndex at = network_.commodities()[c].source;
    for (const Segment segment : segments) {
      if (segment.kind == SegmentKind::Node) legsTo_[segment.index].push_back({c, at});
      if (segment.kind == SegmentKind::Link) linkLegs_.emplace_back(c, segment.index);
      at = endOf(network_, segment);
    }
  }
}

bool Remains::canFollow(CommodityIndex commodity, std::span<const Segment> policy) const {
  const NodeIndex source = network_.commodities()[commodity].source;
  NodeIndex at = source;
  for (const Segment segment : policy) {
    if (at != source && !network_.nodes()[at].transit) return false;
    const bool hasWay = segment.kind == SegmentKind::Link ? isUsable(network_, network_.links()[segment.index])
                                                          : !nextHops_->linksBetween(at, segment.index).empty();
    if (!hasWay) return false;
    at = endOf(network_, segment);
  }
  return true;
}

std::vector<double> Remains::overLegs(std::span<const double> linkValues,
                                      void (NextHops::*sumsTo)(NodeIndex, std::span<const double>, std::span<double>)
                                          const) const {
  std::vector<double> sums(network_.commodities().size());
  std::vector<double> fromNodes(legsTo_.size());
  for (NodeIndex end = 0; end < legsTo_.size(); ++end) {
    if (!legsTo_[end].empty()) ((*nextHops_).*sumsTo)(end, linkValues, fromNodes);
    for (const auto [c, from] : legsTo_[end]) sums[c] += fromNodes[from];
  }
  for (const auto& [c, link] : linkLegs_) sums[c] += linkValues[link];
  return sums;
}

std::vector<double> Remains::dists(std::span<const double> wholeLinkPrices) const {
  std::vector<double> linkPrices(keptLinks_.size());
  std::ranges::transform(keptLinks_, linkPrices.begin(), [&](LinkIndex l) { return wholeLinkPrices[l]; });
  return distsAt(linkPrices);
}

std::vector<double> Remains::distsAt(std::span<const double> linkPrices) const {
  if (nextHops_) return overLegs(linkPrices, &NextHops::meanSums);
  std::vector<CommodityIndex> all(network_.commodities().size());
  std::iota(all.begin(), all.end(), 0);
  return PathSearch(network_, 1).leastPrices(linkPrices, all);
}

std::vector<CommodityIndex> Remains::stranded() const {
  // With the delays as prices, the search keeps one path at each node.
  std::vector<double> delays(keptLinks_.size());
  std::ranges::transform(network_.links(), delays.begin(), &Link::delay);
  const std::vector<double> least = distsAt(delays);
  std::vector<CommodityIndex> pathless;
  for (CommodityIndex c = 0; c < least.size(); ++c) {
    if (least[c] == kUnlimited && network_.commodities()[c].demand > 0) pathless.push_back(c);
  }
  return pathless;
}

std::vector<CommodityIndex> Remains::late() const {
  std::vector<double> delays(keptLinks_.size());
  std::ranges::transform(network_.links(), delays.begin(), &Link::delay);
  const std::vector<double> worstDelays = overLegs(delays, &NextHops::worstSums);
  const std::vector<double> mostHops = overLegs(hopsOfLinks(network_), &NextHops::worstSums);
  std::vector<bool> trespasses(worstDelays.size());
  for (NodeIndex end = 0; end < legsTo_.size(); ++end) {
    for (const auto [c, from] : legsTo_[end]) {
      const PathRules& rules = network_.rules(c);
      if (!rules.avoid.empty() && firstAvoided(network_, nextHops_->linksBetween(from, end), rules))
        trespasses[c] = true;
    }
  }
  for (const auto& [c, link] : linkLegs_) {
    if (firstAvoided(network_, std::vector{link}, network_.rules(c))) trespasses[c] = true;
  }
  std::vector<CommodityIndex> found;
  for (CommodityIndex c = 0; c < worstDelays.size(); ++c) {
    const Commodity& commodity = network_.commodities()[c];
    if (commodity.demand == 0 || worstDelays[c] == kUnlimited) continue;
    if (worstDelays[c] > delayLimit(commodity) || mostHops[c] > network_.rules(c).maxHops || trespasses[c])
      found.push_back(c);
  }
  return found;
}

ResourceIndex Remains::inWhole(ResourceIndex resource, const Network& whole) const {
  const Resource& kept = network_.resources()[resource];
  return whole.findResource(kept.kind, kept.id).value();
}

std::vector<Sum> Remains::forwardedLoads(std::span<const double> demands) const {
  std::vector<Sum> linkFlows(keptLinks_.size());
  std::vector<Sum> held(legsTo_.size());
  for (NodeIndex end = 0; end < legsTo_.size(); ++end) {
    if (legsTo_[end].empty()) continue;
    std::ranges::fill(held, 0);
    for (const auto [c, from] : legsTo_[end]) held[from] += demands[c];
    nextHops_->forward(end, held, linkFlows);
  }
  for (const auto& [c, link] : linkLegs_) linkFlows[link] += demands[c];
  std::vector<Sum> loads(network_.resources().size());
  for (LinkIndex l = 0; l < linkFlows.size(); ++l) {
    const Link& link = network_.links()[l];
    for (const ResourceIndex r : link.resources) loads[r] += loadPerFlow(network_, link, r) * linkFlows[l];
  }
  return loads;
}

std::vector<std::vector<std::pair<LinkIndex, double>>> Remains::shares(const std::vector<bool>& isWanted) const {
  std::vector<std::vector<std::pair<LinkIndex, double>>> found(isWanted.size());
  std::vector<Sum> linkFlows(keptLinks_.size());
  std::vector<Sum> held(legsTo_.size());
  for (NodeIndex end = 0; end < legsTo_.size(); ++end) {
    for (const auto [c, from] : legsTo_[end]) {
      if (!isWanted[c]) continue;
      std::ranges::fill(held, 0);
      held[from] = 1;
      nextHops_->forward(end, held, linkFlows);
      for (LinkIndex l = 0; l < linkFlows.size(); ++l) {
        if (linkFlows[l] > 0) found[c].emplace_back(keptLinks_[l], static_cast<double>(std::exchange(linkFlows[l], 0)));
      }
    }
  }
  for (const auto& [c, link] : linkLegs_) {
    if (isWanted[c]) found[c].emplace_back(keptLinks_[link], 1);
  }
  return found;
}

}  // namespace cglad::checker
