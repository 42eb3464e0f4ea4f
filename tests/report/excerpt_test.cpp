#include "report/html/excerpt.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "cglad/builder.h"
#include "cglad/report.h"

namespace cglad::html {
namespace {

/// A chain whose commodity c carries c + 1 over `hops` links. That is its demand, except that the first wants twice it.
Solution chain(std::uint32_t linkCount, std::uint32_t commodityCount, std::uint32_t hops) {
  NetworkBuilder builder;
  for (std::uint32_t link = 0; link < linkCount; ++link) {
    builder.addLink({.source = fmt::format("n{}", link), .target = fmt::format("n{}", link + 1), .capacity = 1e12});
  }
  Solution solution{.status = Status::Optimal, .value = 0, .loads = std::vector<double>(linkCount)};
  std::vector<LinkIndex> links(hops);
  for (CommodityIndex c = 0; c < commodityCount; ++c) {
    const NodeIndex source = c % (linkCount - hops + 1);
    const double flow = c + 1;
    builder.addCommodityByIndex({.source = source, .target = source + hops, .demand = c == 0 ? 2 * flow : flow});
    for (std::uint32_t hop = 0; hop < hops; ++hop) solution.loads[links[hop] = source + hop] += flow;
    solution.routing.add(c, {.flow = flow, .links = links});
    *solution.value += flow;
  }
  solution.network = builder.build();
  return solution;
}

void expectSelfContained(const Solution& solution, const Excerpt& excerpt) {
  for (const CommodityIndex c : excerpt.commodities.indices()) {
    const Route route = solution.routing.route(c, 0);
    ASSERT_EQ(excerpt.links.placesOf(route.links).size(), route.links.size());
  }
  for (const LinkIndex index : excerpt.links.indices()) {
    const Link& link = solution.network.links()[index];
    ASSERT_TRUE(excerpt.nodes.has(link.source) && excerpt.nodes.has(link.target));
    ASSERT_TRUE(excerpt.resources.has(link.resources.front()));
  }
}

TEST(Excerpt, HoldsAllOfASmallNetwork) {
  const Excerpt excerpt(chain(30, 200, 5), {});
  EXPECT_EQ(excerpt.commodities.size(), 200);
  EXPECT_EQ(excerpt.links.size(), 30);
  EXPECT_EQ(excerpt.nodes.size(), 31);
}

TEST(Excerpt, KeepsTheWorstServedTheCutOffAndTheLargestButCountsAll) {
  const Solution solution = chain(100, 60'000, 60);
  const std::vector<Failure> failures{{.cutOff = {7}}};
  const Excerpt excerpt(solution, failures);
  EXPECT_EQ(excerpt.commodities.indices().front(), 0);
  EXPECT_TRUE(excerpt.commodities.has(7));
  EXPECT_TRUE(excerpt.commodities.has(59'999));
  EXPECT_FALSE(excerpt.commodities.has(8));
  EXPECT_EQ(excerpt.linkFlows, solution.loads);
  expectSelfContained(solution, excerpt);
  EXPECT_LT(htmlReport(solution).size(), 5'000'000);
}

TEST(Excerpt, KeepsTheFullestOfVeryManyLinks) {
  const Solution solution = chain(70'000, 69'000, 3);
  const Excerpt excerpt(solution, {});
  EXPECT_TRUE(excerpt.links.has(55'000));
  EXPECT_FALSE(excerpt.links.has(10'000));
  expectSelfContained(solution, excerpt);
  EXPECT_LT(htmlReport(solution).size(), 7'000'000);
}

}  // namespace
}  // namespace cglad::html
