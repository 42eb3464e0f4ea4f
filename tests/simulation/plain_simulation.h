#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "cglad/network.h"

namespace cglad::test {

/// The oracle: one scenario worked out from nothing, commodity by commodity, by Bellman and Ford's method and a walk
/// along every path. It shares no code with the library.
class PlainSimulation {
 public:
  PlainSimulation(Network network, std::span<const LinkIndex> absent) : network_(std::move(network)) {
    for (LinkIndex l = 0; l < network_.links().size(); ++l) {
      const auto isClosed = [&](ResourceIndex r) { return network_.resources()[r].capacity == 0; };
      if (std::ranges::count(absent, l) == 0 && std::ranges::none_of(network_.links()[l].resources, isClosed)) {
        present_.push_back(l);
      }
    }
    for (CommodityIndex c = 0; c < network_.commodities().size(); ++c) {
      const Commodity& commodity = network_.commodities()[c];
      findDistances(commodity.target);
      hops.push_back(0);
      shares.emplace_back(network_.links().size());
      if (distances_[commodity.source] == kUnlimited) {
        delays.push_back(kUnlimited);
        cutOff.push_back(c);
        continue;
      }
      delays.push_back(0);
      walk(c, commodity.source, {});
    }
  }

  [[nodiscard]] double loadBy(CommodityIndex c, ResourceIndex resource, std::size_t period) const {
    double sent = network_.periods().empty() ? network_.commodities()[c].demand : network_.periodDemands(c)[period];
    if (sent == kUnlimited) sent = network_.commodities()[c].weight;
    double load = 0;
    for (const LinkIndex l : present_) {
      const Link& link = network_.links()[l];
      if (shares[c][l] > 0 && std::ranges::count(link.resources, resource) > 0) {
        load += sent * shares[c][l] * link.overhead;
      }
    }
    return load;
  }

  [[nodiscard]] double load(ResourceIndex resource, std::size_t period) const {
    double sum = 0;
    for (CommodityIndex c = 0; c < shares.size(); ++c) sum += loadBy(c, resource, period);
    return sum;
  }

  [[nodiscard]] bool bearsAny(const Link& link, const std::vector<std::string>& avoided) const {
    std::vector<std::string> names{network_.nodes()[link.source].id, network_.nodes()[link.target].id};
    names.insert(names.end(), link.tags.begin(), link.tags.end());
    names.insert(names.end(), link.risks.begin(), link.risks.end());
    for (const ResourceIndex r : link.resources) {
      if (network_.resources()[r].kind == ResourceKind::Technology) names.push_back(network_.resources()[r].id);
    }
    return std::ranges::find_first_of(names, avoided) != names.end();
  }

  std::vector<std::vector<double>> shares;  ///< Of each commodity, on each link.
  std::vector<double> delays;
  std::vector<std::size_t> hops;
  std::vector<CommodityIndex> late;
  std::vector<CommodityIndex> cutOff;

 private:
  struct PathSoFar {
    double share = 1;
    double delay = 0;
    std::size_t hops = 0;
    bool trespasses = false;
  };

  [[nodiscard]] double via(const Link& link, NodeIndex target) const {
    const bool mayEnter = link.target == target || network_.nodes()[link.target].transit;
    return mayEnter ? link.metric.value_or(1) + distances_[link.target] : kUnlimited;
  }

  void findDistances(NodeIndex target) {
    distances_.assign(network_.nodes().size(), kUnlimited);
    distances_[target] = 0;
    for (std::size_t round = 0; round < distances_.size(); ++round) {
      for (const LinkIndex l : present_) {
        const Link& link = network_.links()[l];
        distances_[link.source] = std::min(distances_[link.source], via(link, target));
      }
    }
  }

  void walk(CommodityIndex c, NodeIndex node, PathSoFar path) {
    const Commodity& commodity = network_.commodities()[c];
    if (node == commodity.target) {
      delays[c] = std::max(delays[c], path.delay);
      hops[c] = std::max(hops[c], path.hops);
      const bool isLate =
          path.delay > commodity.maxDelay * (1 + 1e-9) || path.hops > network_.rules(c).maxHops || path.trespasses;
      if (isLate && std::ranges::count(late, c) == 0) late.push_back(c);
      return;
    }
    std::vector<LinkIndex> next;
    for (const LinkIndex l : present_) {
      const Link& link = network_.links()[l];
      if (link.source != node || distances_[link.target] >= distances_[node]) continue;
      if (via(link, commodity.target) <= distances_[node] * (1 + 1e-9)) next.push_back(l);
    }
    for (const LinkIndex l : next) {
      const Link& link = network_.links()[l];
      const double share = path.share / static_cast<double>(next.size());
      shares[c][l] += share;
      walk(c, link.target,
           {share, path.delay + link.delay, path.hops + 1, path.trespasses || bearsAny(link, network_.rules(c).avoid)});
    }
  }

  Network network_;
  std::vector<LinkIndex> present_;
  std::vector<double> distances_;
};

}  // namespace cglad::test
