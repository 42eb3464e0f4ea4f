#pragma once

#include <algorithm>
#include <iterator>
#include <span>
#include <utility>
#include <vector>

#include "cglad/builder.h"
#include "cglad/simulate.h"
#include "simulation/plain_simulation.h"

namespace cglad::test {

/// The oracle for policies: each node segment is a commodity of its own in a plain simulation.
class PlainRoutes {
 public:
  /// One period, with its planned outages. The `installed` routes replace their commodities' policies.
  PlainRoutes(const Network& network, std::span<const LinkIndex> failed, std::size_t period,
              std::span<const InstalledRoute> installed = {})
      : network_(network), absent_(absentIn(network, failed, period)), plain(network, absent_) {
    for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
      std::vector<InstalledRoute> routes;
      std::ranges::copy_if(installed, std::back_inserter(routes), [&](const auto& one) { return one.commodity == c; });
      const std::span<const Segment> policy = network.policy(c, period);
      if (routes.empty() && !policy.empty()) routes = {{c, 1, {policy.begin(), policy.end()}}};
      if (!routes.empty()) steer(c, routes);
    }
  }

 private:
  struct Way {
    std::vector<double> shares;
    double delay = 0;
    bool isLate = false;
  };

  static std::vector<LinkIndex> absentIn(const Network& network, std::span<const LinkIndex> failed,
                                         std::size_t period) {
    std::vector<LinkIndex> absent(failed.begin(), failed.end());
    for (LinkIndex l = 0; l < network.links().size() && !network.periods().empty(); ++l) {
      if (std::ranges::count(network.links()[l].down, network.periods()[period]) > 0) absent.push_back(l);
    }
    return absent;
  }

  /// A link segment is the shortest path that remains when all other links are gone.
  [[nodiscard]] PlainSimulation leg(NodeIndex from, NodeIndex to, Segment segment, const PathRules& rules) const {
    std::vector<LinkIndex> absent = absent_;
    for (LinkIndex l = 0; segment.kind == SegmentKind::Link && l < network_.links().size(); ++l) {
      if (l != segment.index) absent.push_back(l);
    }
    NetworkBuilder builder(network_);
    builder.addCommodityByIndex({from, to, 1});
    PlainSimulation found(builder.build(), absent);
    for (LinkIndex l = 0; l < network_.links().size(); ++l) {
      if (found.shares[0][l] > 0 && found.bearsAny(network_.links()[l], rules.avoid)) found.late = {0};
    }
    return found;
  }

  bool follow(const InstalledRoute& route, Way& way) const {
    const Commodity& commodity = network_.commodities()[route.commodity];
    NodeIndex at = commodity.source;
    double delay = 0;
    std::size_t hops = 0;
    for (const Segment segment : route.segments) {
      const NodeIndex to = segment.kind == SegmentKind::Node ? segment.index : network_.links()[segment.index].target;
      if (at != commodity.source && !network_.nodes()[at].transit) return false;
      const PlainSimulation found = leg(std::exchange(at, to), to, segment, network_.rules(route.commodity));
      if (!found.cutOff.empty()) return false;
      for (LinkIndex l = 0; l < way.shares.size(); ++l) way.shares[l] += route.share * found.shares[0][l];
      delay += found.delays[0];
      hops += found.hops[0];
      way.isLate = way.isLate || !found.late.empty();
    }
    way.delay = std::max(way.delay, delay);
    way.isLate =
        way.isLate || delay > commodity.maxDelay * (1 + 1e-9) || hops > network_.rules(route.commodity).maxHops;
    return true;
  }

  void steer(CommodityIndex c, std::span<const InstalledRoute> routes) {
    Way way{std::vector<double>(network_.links().size())};
    if (!std::ranges::all_of(routes, [&](const InstalledRoute& route) { return follow(route, way); })) {
      ++fallenBack;
      return;
    }
    plain.shares[c] = way.shares;
    plain.delays[c] = way.delay;
    std::erase(plain.late, c);
    if (way.isLate) plain.late.insert(std::ranges::lower_bound(plain.late, c), c);
  }

  Network network_;
  std::vector<LinkIndex> absent_;

 public:
  PlainSimulation plain;
  int fallenBack = 0;
};

}  // namespace cglad::test
