#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "base/random.h"
#include "cglad/cglad.h"
#include "lp/integer_program.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

struct Carrier {
  double capacity;
  std::optional<Module> wave;
  std::optional<double> leaseCost;  ///< For one unit.
};

/// For links side by side, of which any one may fail if `survives`. The waves are counted out. The leases are then made
/// by the level that the largest link has: all others together must carry the demand, and so for each level the
/// cheapest leases are filled first. The cost is convex in that level.
class SideBySide {
 public:
  SideBySide(std::vector<Carrier> carriers, double demand, bool survives)
      : carriers_(std::move(carriers)), demand_(demand), survives_(survives) {
    std::ranges::sort(carriers_, {}, [](const Carrier& one) { return one.leaseCost.value_or(kUnlimited); });
  }

  [[nodiscard]] double leastCost(std::vector<double> capacities = {}) const {
    if (capacities.size() == carriers_.size()) return leastCostOfLeases(capacities);
    const Carrier& carrier = carriers_[capacities.size()];
    capacities.push_back(carrier.capacity);
    double least = leastCost(capacities);
    for (int count = 1; carrier.wave && capacities.back() < demand_; ++count) {
      capacities.back() += carrier.wave->capacity;
      least = std::min(least, (count * carrier.wave->cost) + leastCost(capacities));
    }
    return least;
  }

 private:
  /// With no link counting for more than `level`. What is left unmet costs far more than any lease.
  [[nodiscard]] double costAt(const std::vector<double>& capacities, double level) const {
    double missing = demand_ + (survives_ ? level : 0);
    for (const double capacity : capacities) missing -= std::min(capacity, level);
    double cost = 0;
    for (std::size_t i = 0; i < carriers_.size() && carriers_[i].leaseCost; ++i) {
      const double leased = std::max(0.0, std::min(level - capacities[i], missing));
      cost += leased * *carriers_[i].leaseCost;
      missing -= leased;
    }
    return cost + (std::max(0.0, missing) * 1e12);
  }

  [[nodiscard]] double leastCostOfLeases(const std::vector<double>& capacities) const {
    if (!survives_) return costAt(capacities, demand_);
    // Between the links' own capacities the cost is convex, so each stretch is searched by thirds.
    std::vector<double> ends{0, demand_};
    for (const double capacity : capacities) ends.push_back(std::min(capacity, demand_));
    std::ranges::sort(ends);
    double least = kUnlimited;
    for (std::size_t i = 1; i < ends.size(); ++i) {
      double low = ends[i - 1];
      double high = ends[i];
      while (high - low > 2) {
        const double third = std::floor((high - low) / 3);
        if (costAt(capacities, low + third) < costAt(capacities, high - third)) {
          high -= third;
        } else {
          low += third;
        }
      }
      for (const double level : {low, std::min(low + 1, high), high})
        least = std::min(least, costAt(capacities, level));
    }
    return least;
  }

  std::vector<Carrier> carriers_;
  double demand_;
  bool survives_;
};

TEST(WideRange, WithModulesUpToABillionApartThePlanIsTheOracles) {
  int mixed = 0;
  forEachSeed(200, [&](std::uint64_t seed) {
    Random random(seed);
    const double wave = std::pow(10.0, static_cast<double>(5 + (seed % 5)));
    const bool survives = seed % 2 == 1;
    std::vector<Carrier> carriers;
    NetworkBuilder builder;
    for (int l = 0; l < 4; ++l) {
      Carrier carrier{std::array{1000.0, wave / 4, wave / 100}.at(random.below(3))};
      LinkSpec link{.source = "a", .target = "b", .capacity = carrier.capacity};
      if (l < 2 || random.below(2) == 0) carrier.leaseCost = std::array{0.2, 0.2, 0.5, 0.37}.at(random.below(4));
      if (l > 0) carrier.wave = {wave, std::round(wave * (0.05 + (0.2 * random.unit())))};
      if (carrier.leaseCost) link.upgrades.push_back({1, *carrier.leaseCost});
      if (carrier.wave) link.upgrades.push_back(*carrier.wave);
      carriers.push_back(carrier);
      builder.addLink(link);
    }
    const double demand = std::round(wave * 3 * random.unit());
    builder.addCommodity({.source = "a", .target = "b", .demand = demand});
    UpgradeOptions options{.threads = 1};
    if (survives) options.survive = {FailureKind::Links};
    const Plan plan = planUpgrade(builder.build(), options);
    ASSERT_EQ(plan.status, Status::Optimal) << describe(plan.network);
    const double least = SideBySide(carriers, demand, survives).leastCost();
    // A load may pass its capacity by a billionth, which can spare a lease or two.
    EXPECT_NEAR(*plan.value, least, (1e-7 * least) + (2e-9 * demand)) << describe(plan.network);
    EXPECT_THAT(verifyPlan(plan, 1).faults, ::testing::IsEmpty()) << describe(plan.network);
    const auto isLease = [](const Purchase& one) { return one.module.capacity == 1; };
    const bool leases = std::ranges::any_of(plan.purchases, isLease);
    mixed += leases && !std::ranges::all_of(plan.purchases, isLease) ? 1 : 0;
  });
  EXPECT_GT(mixed, 20);
}

TEST(WideRange, ALimitOnMillionsOfModulesStillGivesTheCheapestBundle) {
  LinkSpec link{.source = "a", .target = "b", .capacity = 1000, .metric = 1};
  link.upgrades = {{1e7, 5.9e6}, {1, 0.5}, {2, 31}};
  link.maxUpgrades = 4'000'000;
  const Plan plan = planUpgrade(Sketch{.links = {link}, .commodities = {{"k", "a", "b", 12'971'000}}}.build());
  EXPECT_EQ(plan.status, Status::Optimal);
  EXPECT_EQ(plan.value, 5.9e6 + (0.5 * 2'970'000));
}

TEST(WideRange, ARelaxationThatCannotBeSolvedIsNoProofOfInfeasibility) {
  // One of the column meets the row, but Clp refuses a coefficient of that size.
  IntegerProgram program{.columns = {{1, 5}, {1, 5}}, .cutoff = 100};
  program.addRow({.lower = 1}, {{0, 0, 1e21}, {0, 1, 1e-21}});
  EXPECT_THROW(solve(program, Deadline()), Error);
}

}  // namespace
}  // namespace cglad::test
