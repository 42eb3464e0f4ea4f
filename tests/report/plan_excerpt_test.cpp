#include "report/html/plan_excerpt.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cstdint>
#include <vector>

#include "cglad/builder.h"
#include "cglad/report.h"
#include "support/outages.h"

namespace cglad::html {
namespace {

/// A star whose last spoke is upgraded. Each of the first spokes fails, cuts off its own commodities, and prices as
/// many resources. Later commodities are larger.
Plan planForStar(std::uint32_t spokes, std::uint32_t failures, std::uint32_t eachHas) {
  const Module module{.capacity = 1};
  NetworkBuilder builder;
  for (std::uint32_t s = 0; s < spokes; ++s) {
    builder.addLink({.source = "hub", .target = fmt::format("n{}", s), .capacity = 1, .upgrades = {module}});
  }
  Plan plan{.status = Status::Optimal, .value = 1, .bound = 1, .purchases = {{spokes - 1, module, 1}}};
  for (std::uint32_t f = 0; f < failures; ++f) {
    plan.failures.push_back(test::under({.failed = fmt::format("l{}", f), .links = {f}}, SurvivedFailure{}));
    plan.prices.push_back({.scenario = {.failure = f}});
    for (std::uint32_t k = 0; k < eachHas; ++k) {
      builder.addCommodityByIndex({.source = 0, .target = f + 1, .demand = k + 1.0});
      plan.failures.back().excused.push_back(f * eachHas + k);
      plan.prices.back().prices.emplace_back(k, 1 / (k + 3.0));
    }
  }
  plan.network = builder.build();
  return plan;
}

TEST(PlanExcerpt, StaysSmallWhereHundredsOfFailuresEachCutOffHundreds) {
  const Plan plan = planForStar(500, 500, 400);
  const PlanExcerpt excerpt(plan);
  const std::vector<CommodityIndex> named = excerpt.namedOf(excerpt.losses.back());
  ASSERT_EQ(named.size(), kListedCommodities / 500);
  EXPECT_EQ(named.front(), 500 * 400 - 1);
  EXPECT_TRUE(excerpt.commodities.has(named.back()));
  EXPECT_LT(htmlReport(plan).size(), 1'500'000);
}

TEST(PlanExcerpt, KeepsThePurchasesOfANetworkWithTooManyLinks) {
  const auto spokes = static_cast<std::uint32_t>(kListedLinks + 10);
  const Plan plan = planForStar(spokes, 2, 2);
  const PlanExcerpt excerpt(plan);
  EXPECT_EQ(excerpt.links.size(), kListedLinks);
  EXPECT_TRUE(excerpt.links.has(spokes - 1));
  EXPECT_TRUE(excerpt.nodes.has(spokes));
}

}  // namespace
}  // namespace cglad::html
