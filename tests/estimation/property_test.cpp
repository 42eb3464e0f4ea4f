#include <gmock/gmock.h>

#include <ClpSimplex.hpp>
#include <algorithm>
#include <set>
#include <vector>

#include "cglad/cglad.h"
#include "simulation/plain_routes.h"
#include "support/solver_checks.h"
#include "tuning/networks.h"

namespace cglad::test {
namespace {

/// What a unit of the commodity adds to the counter.
double amountOf(const Network& network, const PlainSimulation& plain, const Counter& counter, CommodityIndex c) {
  const Commodity& ends = network.commodities()[c];
  if (std::ranges::count(plain.cutOff, c) > 0) return 0;
  if (counter.kind != CounterKind::Links)
    return counter.node == (counter.kind == CounterKind::Ingress ? ends.source : ends.target) ? 1 : 0;
  double amount = 0;
  for (const LinkIndex l : counter.links) amount += plain.shares[c][l] * network.links()[l].overhead;
  return amount;
}

struct Flaws {
  double noise = 0;
  double missing = 0;  ///< The share of the readings.
  bool hasTotals = true;
};

Counters measure(const Network& network, Flaws flaws, std::uint64_t seed) {
  Counters counters{{network.periods().begin(), network.periods().end()}};
  for (LinkIndex l = 0; l < network.links().size(); ++l)
    counters.all.push_back({CounterKind::Links, {l}, network.links()[l].source});
  for (NodeIndex n = 0; flaws.hasTotals && n < network.nodes().size(); ++n)
    counters.all.insert(counters.all.end(), {{CounterKind::Ingress, {}, n}, {CounterKind::Egress, {}, n}});
  Random random(seed);
  for (std::size_t period = 0; period < std::max<std::size_t>(counters.periods.size(), 1); ++period) {
    const PlainRoutes routes(network, {}, period);
    for (Counter& counter : counters.all) {
      double load = 0;
      for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
        const double demand =
            counters.periods.empty() ? network.commodities()[c].demand : network.periodDemands(c)[period];
        load += demand * amountOf(network, routes.plain, counter, c);
      }
      load /= 1 + (flaws.noise * (2 * random.unit() - 1));
      counter.loads.push_back(random.unit() < flaws.missing ? std::nullopt : std::optional(load));
    }
  }
  return counters;
}

/// The oracle: a plain linear program over all demands that fit one period's counters.
class FittingTraffic {
 public:
  FittingTraffic(const Estimate& estimate, std::size_t period, double tolerance) {
    const Network& network = estimate.network;
    const PlainRoutes routes(network, {}, period);
    isCounted_.resize(network.commodities().size());
    model_.setLogLevel(0);
    model_.setPrimalTolerance(1e-9);
    model_.resize(0, static_cast<int>(network.commodities().size()));
    for (const Counter& counter : estimate.counters.all) {
      const std::optional<double> load = counter.loads[period];
      std::vector<int> columns;
      std::vector<double> amounts;
      for (CommodityIndex c = 0; load && c < network.commodities().size(); ++c) {
        columns.push_back(static_cast<int>(c));
        amounts.push_back(amountOf(network, routes.plain, counter, c));
        if (amounts.back() > 0) isCounted_[c] = true;
      }
      if (load)
        model_.addRow(model_.numberColumns(), columns.data(), amounts.data(), *load * (1 - tolerance),
                      *load * (1 + tolerance));
    }
  }

  bool exists() {
    model_.primal();
    return model_.isProvenOptimal();
  }

  double mostOn(const Network& network, const PlainSimulation& plain, ResourceIndex resource) {
    for (CommodityIndex c = 0; c < plain.shares.size(); ++c) {
      double need = 0;
      for (LinkIndex l = 0; l < network.links().size(); ++l) {
        if (plain.shares[c][l] > 0 && std::ranges::count(network.links()[l].resources, resource) > 0)
          need += plain.shares[c][l] * network.links()[l].overhead / network.resources()[resource].capacity;
      }
      if (need > 0 && !isCounted_[c]) return kUnlimited;
      model_.setObjectiveCoefficient(static_cast<int>(c), -need);
    }
    EXPECT_TRUE(exists());
    return -model_.objectiveValue();
  }

 private:
  ClpSimplex model_;
  std::vector<bool> isCounted_;
};

void expectExactLimit(const Estimate& estimate) {
  const Network& network = estimate.network;
  std::vector<double> limits(estimate.failures.size() + 1);
  std::vector<std::size_t> unlimitedPeriods;
  for (std::size_t period = 0; period < std::max<std::size_t>(network.periods().size(), 1); ++period) {
    FittingTraffic traffic(estimate, period, estimate.tolerance + 1e-8);
    std::vector<double> raised = limits;
    for (std::size_t row = 0; row < limits.size(); ++row) {
      const PlainRoutes routes(network, row == 0 ? std::vector<LinkIndex>() : estimate.failures[row - 1].links, period);
      for (ResourceIndex r = 0; r < network.resources().size(); ++r)
        raised[row] = std::max(raised[row], traffic.mostOn(network, routes.plain, r));
    }
    std::ranges::max(raised) == kUnlimited ? unlimitedPeriods.push_back(period) : void(limits = raised);
  }
  const double worst = std::ranges::max(limits);
  EXPECT_EQ(estimate.unlimitedPeriods, unlimitedPeriods);
  EXPECT_NEAR(estimate.limit.value_or(0), worst, (1e-5 * worst) + 1e-9);
  EXPECT_EQ(estimate.worstAtMost, unlimitedPeriods.empty() ? estimate.limit.value_or(0) : kUnlimited);
  for (std::size_t f = 0; f < estimate.failures.size(); ++f)
    EXPECT_LE(limits[f + 1] * (1 - 1e-5), estimate.failures[f].atMost.value_or(0) + 1e-9);
  const EstimateVerdict verdict = verifyEstimate(estimate, &estimate.counters);
  EXPECT_TRUE(verdict.accepted) << summary(verdict);
}

Network bare(const Network& network) { return NetworkBuilder(network).build(); }

TEST(Estimate, HasTheLimitOfAPlainLinearProgramWhichTrueTrafficNeverPasses) {
  std::set<bool> wereLimited;
  forEachSeed(24, [&](std::uint64_t seed) {
    const Network truth = meshedRing(seed, 6, 30, (seed % 2) * 2);
    const Flaws flaws{
        .noise = 0.02 * static_cast<double>(seed % 3), .missing = seed % 4 < 2 ? 0.15 : 0, .hasTotals = seed % 5 < 3};
    const std::vector failures{seed % 6 == 5 ? FailureKind::Nodes : FailureKind::Links};
    const Estimate found =
        estimate(bare(truth), measure(truth, flaws, seed), {.tolerance = flaws.noise, .failures = failures});
    EXPECT_NEAR(found.tolerance, flaws.noise, 1e-8);
    EXPECT_LE(simulate(truth, {.failures = failures, .best = false}).worst.value,
              found.worstAtMost.value() * (1 + 1e-7));
    EXPECT_LE(found.misfit, flaws.noise == 0 ? 1e-3 : 2 * flaws.noise);
    expectExactLimit(found);
    wereLimited.insert(found.worstAtMost < kUnlimited);
  });
  EXPECT_EQ(wereLimited.size(), 2);
}

TEST(Estimate, FollowsPoliciesOutagesAndSharedTechnologies) {
  forEachSeed(40, [&](std::uint64_t seed) {
    const std::size_t periods = (seed % 2) * 3;
    const Sketch sketch = withOutages(withRandomRules(randomSketch(seed, Demands::All), seed), periods, seed);
    const Network truth = withRandomPolicies(withPeriods(sketch, periods, seed), seed);
    SCOPED_TRACE(describe(truth));
    const Estimate found =
        estimate(truth, measure(truth, {.hasTotals = seed % 3 == 0}, seed), {.failures = {FailureKind::Links}});
    EXPECT_LT(found.misfit, 1e-3);
    EXPECT_NEAR(found.worst, simulate(truth, {.failures = found.fail, .best = false}).worst.value, 1e-3 * found.worst);
    expectExactLimit(found);
  });
}

TEST(Estimate, WidensTheToleranceToTheLeastThatFits) {
  forEachSeed(12, [&](std::uint64_t seed) {
    const Network truth = meshedRing(seed, 6, 30);
    const Estimate found = estimate(bare(truth), measure(truth, {.noise = 0.3}, seed),
                                    {.tolerance = 0.01, .failures = {FailureKind::Links}});
    EXPECT_TRUE(FittingTraffic(found, 0, found.tolerance + 1e-6).exists());
    EXPECT_FALSE(FittingTraffic(found, 0, found.tolerance - 1e-5).exists());
    EXPECT_THAT(summary(found), ::testing::HasSubstr("The counters that disagree"));
    expectExactLimit(found);
  });
}

TEST(Estimate, FindsTrafficThatIsAProductOfItsTotalsOrAMultipleOfItsPrior) {
  const Network ring = meshedRing(1, 8, 20);
  const Network gravity = applyOptions(ring, {.gravity = 100});
  EXPECT_LT(estimate(bare(ring), measure(gravity, {}, 1), {.against = &gravity}).error, 1e-3);
  const Network sampled = applyOptions(ring, {.scaleDemands = 0.001});
  EXPECT_LT(estimate(sampled, measure(ring, {.hasTotals = false}, 1), {.against = &ring}).error, 1e-3);
}

TEST(Estimate, IsTheSameForAnyNumberOfThreads) {
  const Network truth = meshedRing(2, 10, 60, 5);
  const auto with = [&](int threads) {
    const Estimate found = estimate(bare(truth), measure(truth, {.noise = 0.01}, 1),
                                    {.failures = {FailureKind::Links}, .threads = threads});
    return std::pair(serialize(found.network), found.worstAtMost);
  };
  EXPECT_EQ(with(1), with(3));
}

TEST(VerifyEstimate, RejectsEachFalseClaim) {
  const Network truth = meshedRing(4, 6, 30, 2);
  const Counters counters = measure(truth, {}, 1);
  const Estimate honest = estimate(bare(truth), counters, {.failures = {FailureKind::Links}});
  const auto expectFault = [&](const std::string& cause, const std::function<void(Estimate&)>& corrupt) {
    Estimate corrupted = honest;
    corrupt(corrupted);
    EXPECT_THAT(verifyEstimate(corrupted, &counters).faults, ::testing::Contains(::testing::HasSubstr(cause)));
  };
  expectFault("\"worst_at_most\"", [](Estimate& e) { *e.worstAtMost *= 0.999; });
  expectFault("\"worst_at_most\"", [](Estimate& e) { e.tolerance = 0.1; });
  expectFault("prove only inf",
              [](Estimate& e) { std::erase_if(e.duals, [](const Dual& one) { return one.scenario.failure == 0; }); });
  expectFault("does not cover", [](Estimate& e) { e.duals.back().weights.front().second /= 2; });
  expectFault("the limit without", [](Estimate& e) { e.failures[1].atMost = 0.01; });
  expectFault("\"worst\"", [](Estimate& e) { e.worst *= 0.99; });
  expectFault("\"misfit\"", [](Estimate& e) { e.misfit += 0.01; });
  expectFault("explains counter 0", [](Estimate& e) { e.explained[0][1] += 1; });
  expectFault("not those that were measured", [](Estimate& e) { e.counters.all[0].loads[0].reset(); });
  expectFault("\"worst_at_most\"", [](Estimate& e) { e.unlimitedPeriods = {0}; });
  expectFault("its tolerance", [](Estimate& e) { e.tolerance = 0; });
  expectFault("failures are not all", [](Estimate& e) { e.fail = {FailureKind::Nodes}; });
}

}  // namespace
}  // namespace cglad::test
