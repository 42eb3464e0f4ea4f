#include "report/html/ways.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "report/html/network_tables.h"
#include "report/simulation/steering.h"

namespace cglad::html {
namespace {

// These keep the ways to about a megabyte and a second.
constexpr double kMostHops = 160'000;
constexpr double kMostSearchedLinks = 20'000'000;

bool hasRoom(const Network& network, std::size_t searches, std::size_t hops, double share) {
  return static_cast<double>(hops) < share * kMostHops &&
         static_cast<double>(searches * network.links().size()) < share * kMostSearchedLinks;
}

/// With each link once, where it first stands.
std::vector<igp::LinkShare> merged(std::span<const igp::LinkShare> shares) {
  std::vector<igp::LinkShare> each;
  std::map<LinkIndex, std::size_t> places;
  for (const auto& [link, share] : shares) {
    const auto [entry, isNew] = places.emplace(link, each.size());
    if (isNew) each.push_back({link, 0});
    each[entry->second].share += share;
  }
  return each;
}

class WayList {
 public:
  WayList(const Simulation& simulation, const evaluation::Evaluator& evaluator, const SimulationExcerpt& excerpt)
      : simulation_(&simulation), evaluator_(&evaluator), excerpt_(&excerpt) {}

  /// Lists the commodity's ways, if that keeps the page within `share` of its limits.
  void offer(CommodityIndex c, std::optional<std::size_t> failure, double share) {
    if (!excerpt_->commodities.has(c) || !hasRoom(simulation_->network, searches_, hops_, share)) return;
    if (!offered_.emplace(c, failure).second) return;
    evaluation::AbsentLinks failed;
    if (failure) failed = simulation_->failures[*failure].links;
    Value::List stretches;
    std::string last;
    for (const Phase& phase : phasesOf(*evaluator_, c)) {
      const evaluation::Journey journey = evaluator_->journeys({&c, 1}, phase.first, failed).front();
      const std::vector<igp::LinkShare> shares = merged(journey.shares);
      ++searches_;
      if (!std::ranges::all_of(shares, [&](const auto& part) { return excerpt_->links.has(part.link); })) return;
      const Value::List way{sharesOf(shares, *excerpt_), journey.delay, journey.isLate, journey.fallsBack,
                            placesIn(excerpt_->nodes, waypointsOf(*evaluator_, phase.first, journey))};
      if (const std::string text = toJson(way); std::exchange(last, text) == text) continue;
      hops_ += shares.size();
      stretches.emplace_back(
          Value::List{results::periodAt(simulation_->network.periods(), phase.first), phase.first, way});
    }
    ways_.emplace_back(
        Value::List{excerpt_->commodities.placeOf(c), placeIn(excerpt_->failures, failure), std::move(stretches)});
  }

  Value::List take() { return std::move(ways_); }

 private:
  const Simulation* simulation_;
  const evaluation::Evaluator* evaluator_;
  const SimulationExcerpt* excerpt_;
  std::set<std::pair<CommodityIndex, std::optional<std::size_t>>> offered_;
  std::size_t searches_ = 0;
  std::size_t hops_ = 0;
  Value::List ways_;
};

}  // namespace

Value::List sharesOf(std::span<const igp::LinkShare> shares, const Excerpt& excerpt) {
  return listFrom(shares, [&](const igp::LinkShare& part) {
    const Value place = excerpt.links.placeOf(part.link);
    return part.share == 1 ? place : Value(Value::List{place, part.share});
  });
}

Value::List listWays(const Simulation& simulation, const evaluation::Evaluator& evaluator,
                     const SimulationExcerpt& excerpt) {
  WayList ways(simulation, evaluator, excerpt);
  for (const Trouble& trouble : excerpt.troubles) ways.offer(trouble.commodity, trouble.failure, 0.2);
  for (const CommodityIndex c : excerpt.commodities.indices()) ways.offer(c, {}, 0.7);
  for (const ResourceIndex r : excerpt.explained) {
    if (!excerpt.traffic[r].worst) continue;
    for (const evaluation::Contribution& one : excerpt.traffic[r].worst->largest) {
      ways.offer(one.commodity, simulation.resources[r].worstLoad.failure, 0.9);
    }
  }
  for (const std::uint32_t f : excerpt.failures.indices()) {
    for (const CommodityIndex c : simulation.failures[f].late) ways.offer(c, f, 0.95);
  }
  for (const CommodityIndex c : excerpt.commodities.indices()) ways.offer(c, simulation.commodities[c].worstFailure, 1);
  return ways.take();
}

std::vector<LinkIndex> QuickestPaths::of(CommodityIndex commodity) {
  const Network& network = excerpt_->names.network();
  if (network.links().empty() || !hasRoom(network, searches_++, hops_, 0.5)) return {};
  if (!topology_) {
    // Metrics must be above 0.
    const double longest = std::ranges::max_element(network.links(), {}, &Link::delay)->delay;
    std::vector<double> metrics;
    for (const Link& link : network.links()) metrics.push_back(longest > 0 ? (link.delay / longest) + 1e-6 : 1);
    topology_.emplace(network, metrics);
  }
  const Commodity& ends = network.commodities()[commodity];
  igp::ForwardingGraph graph(*topology_);
  graph.build(ends.target);
  std::vector<LinkIndex> links;
  for (NodeIndex at = ends.source; at != ends.target && graph.reaches(at); at = graph.nextHops(at).front().node) {
    links.push_back(graph.nextHops(at).front().link);
    if (!excerpt_->links.has(links.back())) return {};
  }
  hops_ += links.size();
  return links;
}

}  // namespace cglad::html
