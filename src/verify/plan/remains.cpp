#include "verify/plan/remains.h"

#include <algorithm>
#include <numeric>

#include "verify/exclusions.h"
#include "verify/path_search.h"

namespace cglad::checker {

Remains::Remains(const Network& whole, std::span<const LinkIndex> failedLinks, PlannedRouting routing)
    : network_(whole.with({.removedLinks = {failedLinks.begin(), failedLinks.end()}})) {
  std::vector<bool> hasFailed(whole.links().size());
  for (const LinkIndex l : failedLinks) hasFailed[l] = true;
  for (LinkIndex l = 0; l < hasFailed.size(); ++l) {
    if (!hasFailed[l]) keptLinks_.push_back(l);
  }
  if (routing != PlannedRouting::Igp) return;
  nextHops_.emplace(network_, Workers(1), Deadline());
  byTarget_.resize(network_.nodes().size());
  const std::span<const Commodity> commodities = network_.commodities();
  for (CommodityIndex c = 0; c < commodities.size(); ++c) byTarget_[commodities[c].target].push_back(c);
}

std::vector<double> Remains::dists(std::span<const double> wholeLinkPrices) const {
  std::vector<double> linkPrices(keptLinks_.size());
  std::ranges::transform(keptLinks_, linkPrices.begin(), [&](LinkIndex l) { return wholeLinkPrices[l]; });
  return distsAt(linkPrices);
}

std::vector<double> Remains::distsAt(std::span<const double> linkPrices) const {
  const std::span<const Commodity> commodities = network_.commodities();
  if (!nextHops_) {
    std::vector<CommodityIndex> all(commodities.size());
    std::iota(all.begin(), all.end(), 0);
    return PathSearch(network_, 1).leastPrices(linkPrices, all);
  }
  std::vector<double> means(commodities.size());
  std::vector<double> fromNodes(byTarget_.size());
  for (NodeIndex target = 0; target < byTarget_.size(); ++target) {
    if (!byTarget_[target].empty()) nextHops_->meanSums(target, linkPrices, fromNodes);
    for (const CommodityIndex c : byTarget_[target]) means[c] = fromNodes[commodities[c].source];
  }
  return means;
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
  const std::vector<double> ones(keptLinks_.size(), 1);
  std::vector<double> worstDelays(byTarget_.size());
  std::vector<double> mostHops(byTarget_.size());
  std::vector<CommodityIndex> found;
  for (NodeIndex target = 0; target < byTarget_.size(); ++target) {
    if (byTarget_[target].empty()) continue;
    nextHops_->worstSums(target, delays, worstDelays);
    nextHops_->worstSums(target, ones, mostHops);
    for (const CommodityIndex c : byTarget_[target]) {
      const Commodity& commodity = network_.commodities()[c];
      const PathRules& rules = network_.rules(c);
      if (commodity.demand == 0 || worstDelays[commodity.source] == kUnlimited) continue;
      if (worstDelays[commodity.source] > delayLimit(commodity) || mostHops[commodity.source] > rules.maxHops ||
          (!rules.avoid.empty() && firstAvoided(network_, nextHops_->linksBetween(commodity.source, target), rules))) {
        found.push_back(c);
      }
    }
  }
  std::ranges::sort(found);
  return found;
}

ResourceIndex Remains::inWhole(ResourceIndex resource, const Network& whole) const {
  const Resource& kept = network_.resources()[resource];
  return whole.findResource(kept.kind, kept.id).value();
}

std::vector<Sum> Remains::forwardedLoads(std::span<const double> demands) const {
  std::vector<Sum> linkFlows(keptLinks_.size());
  std::vector<Sum> held(byTarget_.size());
  for (NodeIndex target = 0; target < byTarget_.size(); ++target) {
    if (byTarget_[target].empty()) continue;
    std::ranges::fill(held, 0);
    for (const CommodityIndex c : byTarget_[target]) held[network_.commodities()[c].source] += demands[c];
    nextHops_->forward(target, held, linkFlows);
  }
  std::vector<Sum> loads(network_.resources().size());
  for (LinkIndex l = 0; l < linkFlows.size(); ++l) {
    const Link& link = network_.links()[l];
    for (const ResourceIndex r : link.resources) loads[r] += link.overhead * linkFlows[l];
  }
  return loads;
}

}  // namespace cglad::checker
