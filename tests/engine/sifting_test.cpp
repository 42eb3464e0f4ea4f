#include "engine/sifting.h"

#include <gmock/gmock.h>

#include <numeric>

#include "support/solver_checks.h"

namespace cglad::test {
namespace {

constexpr std::size_t kHouses = Sifting::kFewChoices + 1000;

double demandOf(std::size_t house) { return static_cast<double>(1 + (house % 7)); }
/// No two houses save the same by the cheap trunk.
double savingOf(std::size_t house) { return 1 + static_cast<double>(house * 7919 % kHouses); }

/// Each house has a line to a narrow, cheap trunk, and a dearer one to a wide trunk. So each is a choice of its own.
Network houses(double narrow, double wide) {
  NetworkBuilder builder;
  builder.addLink({.source = "narrow", .target = "exchange", .capacity = narrow, .cost = 0});
  builder.addLink({.source = "wide", .target = "exchange", .capacity = wide, .cost = 0});
  for (std::size_t house = 0; house < kHouses; ++house) {
    const std::string name = std::to_string(house);
    builder.addLink({.source = name, .target = "narrow", .delay = 1, .cost = 1});
    builder.addLink({.source = name, .target = "wide", .delay = 2, .cost = 1 + savingOf(house)});
    builder.addCommodity({.source = name, .target = "exchange", .demand = demandOf(house)});
  }
  return builder.build();
}

TEST(Sifting, FindsWhatFillingTheCheapTrunkGreedilyDoes) {
  std::vector<std::size_t> order(kHouses);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, std::greater<>(), savingOf);
  double room = 10'000.5;
  double cost = 0;
  double total = 0;
  for (const std::size_t house : order) {
    const double cheap = std::min(room, demandOf(house));
    room -= cheap;
    cost += demandOf(house) + ((demandOf(house) - cheap) * savingOf(house));
    total += demandOf(house);
  }
  const Network network = houses(10'000.5, 30'000);
  for (const auto& [objective, value] : {std::pair(Objective::Cost, cost), {Objective::Congestion, total / 40'000.5}}) {
    const Solution alone = solveWith(network, {.objective = objective, .threads = 1}, Balancing::Never);
    expectNear(*alone.value, value);
    EXPECT_THAT(verify(alone).faults, ::testing::IsEmpty());
    const Solution together = solveWith(network, {.objective = objective, .threads = 2}, Balancing::Never);
    EXPECT_EQ(together.loads, alone.loads);
  }
}

TEST(Sifting, RoundsSmallSplitsWithoutMovingTheLoads) {
  const std::vector<Use> uses{{0, 1}};
  std::vector<std::array<Alternative, 2>> pairs(kHouses);
  std::vector<Choice> choices(kHouses);
  std::vector<Choice*> all;
  const auto load = [&] {
    return std::accumulate(pairs.begin(), pairs.end(), 0.0,
                           [](double sum, const auto& two) { return sum + two[1].flow; });
  };
  for (std::size_t c = 0; c < kHouses; ++c) {
    pairs[c] = {{{.flow = 0.7 * demandOf(c), .basic = true}, {.flow = 0.3 * demandOf(c), .uses = uses, .basic = true}}};
    choices[c] = {pairs[c], demandOf(c)};
    all.push_back(&choices[c]);
  }
  const double before = load();
  const Workers workers(1);
  Sifting sifting(workers);
  sifting.takeAll(all);
  sifting.roundSmallSplits(std::vector{1.0});
  sifting.narrow(std::vector{0.0}, 0);
  EXPECT_LT(sifting.active().size(), kHouses / 4);
  EXPECT_NEAR(load(), before, demandOf(6));
}

}  // namespace
}  // namespace cglad::test
