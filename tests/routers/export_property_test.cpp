// The files are read back as a router would read them, and the traffic is followed through what they say.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include "cglad/cglad.h"
#include "simulation/plain_simulation.h"
#include "support/all_routes.h"
#include "support/random_network.h"

namespace cglad::test {
namespace {

using Shares = std::vector<double>;
using Words = std::vector<std::string>;

constexpr std::uint32_t kFirstNodeLabel = 16'000;
constexpr std::uint32_t kFirstLinkLabel = 100;

/// Every link is one way, so that each has a label. No two commodities have the same ends.
Network addressedNetwork(std::uint64_t seed) {
  Sketch sketch = withRandomRules(randomSketch(seed, Demands::All), seed);
  for (std::uint32_t n = 0; n < sketch.nodes.size(); ++n) {
    sketch.nodes[n].address = fmt::format("10.0.{}.1/24", n);
    sketch.nodes[n].sid = kFirstNodeLabel + n;
  }
  for (std::size_t l = 0; l < sketch.links.size(); ++l) {
    if (!std::exchange(sketch.links[l].bidirectional, false)) continue;
    LinkSpec reverse = sketch.links[l];
    reverse.id = fmt::format("back{}", l);
    std::swap(reverse.source, reverse.target);
    sketch.links.push_back(reverse);
  }
  for (std::uint32_t l = 0; l < sketch.links.size(); ++l) {
    sketch.links[l].targetAddress = fmt::format("10.1.{}.2/30", l);
    sketch.links[l].sid = kFirstLinkLabel + l;
  }
  std::set<std::pair<std::string, std::string>> ends;
  std::erase_if(sketch.commodities, [&](const CommoditySpec& c) { return !ends.emplace(c.source, c.target).second; });
  return sketch.build();
}

std::vector<Words> linesOf(const Export& exported, NodeIndex node, std::string_view extension) {
  std::vector<Words> lines;
  for (const RouterFile& file : exported.files) {
    if (file.node != node || !file.name.ends_with(extension)) continue;
    std::istringstream text(file.text);
    for (std::string line; std::getline(text, line);) {
      std::istringstream words(line);
      lines.emplace_back(std::istream_iterator<std::string>(words), std::istream_iterator<std::string>());
    }
  }
  return lines;
}

std::string wordAfter(const Words& line, std::string_view key) {
  const auto found = std::ranges::find(line, key);
  return found == line.end() ? "" : *(found + 1);
}

std::optional<LinkIndex> linuxNextHop(const Network& network, const Export& exported, NodeIndex node,
                                      const Commodity& packet) {
  const std::vector<Words> lines = linesOf(exported, node, ".apply");
  for (const Words& rule : lines) {
    if (wordAfter(rule, "from") != fmt::format("10.0.{}.0/24", packet.source)) continue;
    for (const Words& route : lines) {
      if (wordAfter(route, "replace") != fmt::format("10.0.{}.0/24", packet.target)) continue;
      if (wordAfter(route, "table") != wordAfter(rule, "lookup")) continue;
      for (LinkIndex l = 0; l < network.links().size(); ++l) {
        if (network.links()[l].targetAddress == wordAfter(route, "via") + "/30") return l;
      }
    }
  }
  return std::nullopt;
}

Shares sharesUnderLinux(const Network& network, const Export& exported, const Commodity& packet) {
  Shares shares(network.links().size());
  NodeIndex node = packet.source;
  for (std::size_t hops = 0; hops <= network.nodes().size(); ++hops) {
    const std::optional<LinkIndex> link = linuxNextHop(network, exported, node, packet);
    if (!link) break;
    EXPECT_EQ(network.links()[*link].source, node);
    shares[*link] += 1;
    node = network.links()[*link].target;
  }
  return shares;
}

Shares sharesOfSegments(const Network& network, NodeIndex start, std::span<const Segment> segments) {
  Shares shares(network.links().size());
  for (const Segment segment : segments) {
    if (segment.kind == SegmentKind::Link) {
      EXPECT_EQ(network.links()[segment.index].source, start);
      shares[segment.index] += 1;
      start = network.links()[segment.index].target;
      continue;
    }
    NetworkBuilder builder(network);
    builder.addCommodityByIndex({std::exchange(start, segment.index), segment.index, 1});
    const PlainSimulation today(builder.build(), {});
    std::ranges::transform(shares, today.shares.at(0), shares.begin(), std::plus());
  }
  return shares;
}

Shares sharesOfRoute(const Solution& solution, CommodityIndex commodity) {
  const Network& network = solution.network;
  if (solution.routing.routeCount(commodity) == 0) return Shares(network.links().size());
  const Route route = solution.routing.route(commodity, 0);
  if (!route.links.empty()) return routeOfPath(network, {route.links.begin(), route.links.end()}).shares;
  return sharesOfSegments(network, network.commodities()[commodity].source, route.segments);
}

/// Empty if the source has no policy to the target.
std::vector<Segment> policyUnderFrr(const Network& network, const Export& exported, const Commodity& commodity) {
  std::map<std::string, std::vector<Segment>> lists;
  std::string list;
  std::string endpoint;
  for (const Words& line : linesOf(exported, commodity.source, ".conf")) {
    if (line[0] == "segment-list") list = line[1];
    if (line[0] == "policy") endpoint = wordAfter(line, "endpoint");
    if (line[0] == "candidate-path" && endpoint == fmt::format("10.0.{}.1", commodity.target))
      return lists[line.back()];
    if (line[0] != "index") continue;
    const auto label = static_cast<std::uint32_t>(std::stoul(line.back()));
    const auto link = std::ranges::find(network.links(), label, &Link::sid);
    lists[list].push_back(label >= kFirstNodeLabel
                              ? Segment{SegmentKind::Node, label - kFirstNodeLabel}
                              : Segment{SegmentKind::Link, static_cast<LinkIndex>(link - network.links().begin())});
  }
  return {};
}

std::optional<Solution> oneRouteEach(std::uint64_t seed, std::optional<int> segments) {
  Solution solution = solve(addressedNetwork(seed), {.threads = 1, .maxRoutes = 1, .segments = segments});
  return solution.value ? std::optional(std::move(solution)) : std::nullopt;
}

TEST(ExportProperty, LinuxHoldsEveryCommodityToItsRouteOrRefusesSegmentsThatAreNoPath) {
  std::size_t steered = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const auto solution = oneRouteEach(seed, seed % 2 == 0 ? std::nullopt : std::optional(2));
    if (!solution) continue;
    const Network& network = solution->network;
    SCOPED_TRACE(describe(network));
    bool arePaths = true;
    for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
      std::set<NodeIndex> visited{network.commodities()[c].source};
      const Shares shares = sharesOfRoute(*solution, c);
      for (LinkIndex l = 0; l < shares.size(); ++l) {
        if (shares[l] > 0) arePaths = arePaths && shares[l] == 1 && visited.insert(network.links()[l].target).second;
      }
    }
    if (!arePaths) {
      EXPECT_THROW(exportRoutes(*solution, {.to = ExportTarget::Linux, .threads = 1}), InputError);
      continue;
    }
    const Export exported = exportRoutes(*solution, {.to = ExportTarget::Linux, .threads = 1});
    for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
      EXPECT_EQ(sharesUnderLinux(network, exported, network.commodities()[c]), sharesOfRoute(*solution, c));
    }
    steered += exported.steeredCount;
  }
  EXPECT_GT(steered, 200);
}

TEST(ExportProperty, FrrPoliciesLoadTheLinksAsTheSolutionDoesWithTheFewestSegmentsForAPath) {
  std::size_t steered = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const auto solution = oneRouteEach(seed, seed % 2 == 0 ? std::nullopt : std::optional(3));
    if (!solution) continue;
    const Network& network = solution->network;
    SCOPED_TRACE(describe(network));
    const Export exported = exportRoutes(*solution, {.to = ExportTarget::Frr, .threads = 1, .force = true});
    for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
      if (solution->routing.routeCount(c) == 0) continue;
      const Commodity& commodity = network.commodities()[c];
      std::vector<Segment> policy = policyUnderFrr(network, exported, commodity);
      if (policy.empty()) policy = {{SegmentKind::Node, commodity.target}};
      const Shares wanted = sharesOfRoute(*solution, c);
      EXPECT_EQ(sharesOfSegments(network, commodity.source, policy), wanted);
      if (solution->segments || policy.size() == 1) continue;
      const RouteLists shorter = allSegmentRoutes(network, static_cast<int>(policy.size()) - 1);
      EXPECT_EQ(std::ranges::count(shorter[c], wanted, &ListedRoute::shares), 0);
    }
    steered += exported.steeredCount;
  }
  EXPECT_GT(steered, 50);
}

}  // namespace
}  // namespace cglad::test
