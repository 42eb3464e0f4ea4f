#include <gmock/gmock.h>

#include <algorithm>
#include <iterator>
#include <optional>
#include <vector>

#include "cglad/simulate.h"
#include "cglad/solve.h"
#include "igp/traffic.h"
#include "io/results/writers.h"
#include "model/scenarios.h"
#include "simulation/networks.h"
#include "simulation/plain_simulation.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

/// So a 0 must be exact.
void expectSame(double found, double wanted) {
  if (found != wanted) {
    EXPECT_NEAR(found, wanted, 1e-11 * wanted);
  }
}

void expectSame(const WorstCase& found, const WorstCase& wanted) {
  expectSame(found.value, wanted.value);
  EXPECT_EQ(found.failure, wanted.failure);
  EXPECT_EQ(found.period, wanted.period);
}

void raiseTo(WorstCase& worst, const WorstCase& other) {
  if (other.value > worst.value * (1 + 1e-11)) worst = other;
}

std::vector<FailureKind> kindsOf(const Network& network) {
  std::vector<FailureKind> kinds{FailureKind::Nodes, FailureKind::Links};
  if (std::ranges::any_of(network.links(), [](const Link& link) { return !link.risks.empty(); })) {
    kinds.push_back(FailureKind::Risks);
  }
  if (network.resources().front().kind == ResourceKind::Technology) kinds.push_back(FailureKind::Technologies);
  return kinds;
}

std::vector<CommodityIndex> without(const std::vector<CommodityIndex>& all, const std::vector<CommodityIndex>& some) {
  std::vector<CommodityIndex> rest;
  std::ranges::set_difference(all, some, std::back_inserter(rest));
  return rest;
}

/// The worst cases by the oracle, as it is given one scenario after another.
struct PlainWorst {
  explicit PlainWorst(const Network& given)
      : network(given), loads(given.resources().size()), delays(given.commodities().size()) {}

  /// Returns the scenario's peak in each period.
  std::vector<double> add(const PlainSimulation& plain, std::optional<std::size_t> failure) {
    std::vector<double> peaks(periodCount(network));
    for (std::size_t p = 0; p < peaks.size(); ++p) {
      for (ResourceIndex r = 0; r < loads.size(); ++r) {
        const double load = plain.load(r, p);
        raiseTo(loads[r], {{failure, p}, load});
        if (load > 0) peaks[p] = std::max(peaks[p], load / network.resources()[r].capacity);
      }
      raiseTo(peak, {{failure, p}, peaks[p]});
    }
    for (std::size_t c = 0; c < delays.size(); ++c) {
      if (!failure || plain.delays[c] < kUnlimited) raiseTo(delays[c], {{failure}, plain.delays[c]});
    }
    return peaks;
  }

  Network network;
  WorstCase peak;
  std::vector<WorstCase> loads;
  std::vector<WorstCase> delays;
};

void expectIntact(const Simulation& simulation, const PlainSimulation& intact, PlainWorst& worst) {
  const std::vector<double> peaks = worst.add(intact, std::nullopt);
  expectSame(*simulation.value, worst.peak.value);
  EXPECT_EQ(simulation.late, intact.late);
  EXPECT_EQ(simulation.cutOff, intact.cutOff);
  ASSERT_EQ(simulation.periods.size(), peaks.size());
  for (std::size_t p = 0; p < peaks.size(); ++p) expectSame(simulation.periods[p].value, peaks[p]);
  for (std::size_t r = 0; r < worst.loads.size(); ++r) {
    expectSame({{.period = simulation.resources[r].period}, simulation.resources[r].load}, worst.loads[r]);
  }
  for (std::size_t c = 0; c < intact.delays.size(); ++c) expectSame(simulation.commodities[c].delay, intact.delays[c]);
}

void expectFailure(const Simulation& simulation, std::size_t f, PlainWorst& worst) {
  const SimulatedFailure& failure = simulation.failures[f];
  SCOPED_TRACE(failure.failed);
  const PlainSimulation plain(simulation.network, failure.links);
  WorstCase peak;
  std::size_t period = 0;
  for (const double value : worst.add(plain, f)) raiseTo(peak, {{.period = period++}, value});
  expectSame({{.period = failure.period}, failure.value}, peak);
  EXPECT_EQ(failure.late, without(plain.late, simulation.late));
  EXPECT_EQ(failure.cutOff, without(plain.cutOff, simulation.cutOff));
  ASSERT_EQ(failure.fullest.has_value(), peak.value > 0);
  if (!failure.fullest) return;
  const double capacity = simulation.network.resources()[*failure.fullest].capacity;
  expectSame(plain.load(*failure.fullest, failure.period) / capacity, peak.value);
}

TEST(Simulation, EqualsAPlainRecomputationOfEachFailure) {
  std::size_t late = 0;
  std::size_t cutOff = 0;
  forEachSeed(120, [&](std::uint64_t seed) {
    const Network network = awkwardNetwork(seed);
    SCOPED_TRACE(describe(network));
    const Simulation simulation = simulate(network, {.failures = kindsOf(network), .best = false});
    PlainWorst worst(network);
    expectIntact(simulation, PlainSimulation(network, {}), worst);
    ASSERT_EQ(simulation.failures.size(), simulation.scenarioCount);
    for (std::size_t f = 0; f < simulation.failures.size(); ++f) {
      expectFailure(simulation, f, worst);
      late += simulation.failures[f].late.size();
      cutOff += simulation.failures[f].cutOff.size();
    }
    expectSame(simulation.worst, worst.peak);
    for (std::size_t r = 0; r < worst.loads.size(); ++r) expectSame(simulation.resources[r].worstLoad, worst.loads[r]);
    for (std::size_t c = 0; c < worst.delays.size(); ++c) {
      const SimulatedCommodity& commodity = simulation.commodities[c];
      expectSame({{commodity.worstFailure}, commodity.worstDelay}, worst.delays[c]);
    }
  });
  EXPECT_GT(late, 100U);
  EXPECT_GT(cutOff, 100U);
}

/// A cold solve of one period's traffic, less what is cut off.
Solution coldBest(const Simulation& simulation, std::size_t period) {
  Changes changes{.removedCommodities = simulation.cutOff};
  for (CommodityIndex c = 0; c < simulation.commodities.size(); ++c) {
    changes.demands.push_back(igp::amountSent(simulation.network, c, period));
  }
  return solve(simulation.network.with(changes), {.objective = Objective::Congestion});
}

TEST(Simulation, HasTheBestOfAColdSolveInEachPeriod) {
  std::size_t solved = 0;
  std::size_t infeasible = 0;
  forEachSeed(90, [&](std::uint64_t seed) {
    Sketch sketch = seed % 4 < 2 ? randomSketch(seed) : withRandomRules(randomSketch(seed), seed);
    if (seed % 3 != 0) {
      for (CommoditySpec& commodity : sketch.commodities) commodity.maxDelay *= 4;
    }
    // Enough commodities bring balancing in.
    for (std::size_t c = 0; seed % 5 == 4 && sketch.commodities.size() < 60; ++c) {
      sketch.commodities.push_back(sketch.commodities[c]);
      sketch.commodities.back().id.clear();
    }
    const Simulation simulation = simulate(withPeriods(sketch, (seed % 2) * 4, seed));
    SCOPED_TRACE(describe(simulation.network));
    std::optional<double> highest = 0;
    for (std::size_t p = 0; p < simulation.periods.size(); ++p) {
      const std::optional<double> cold = coldBest(simulation, p).value;
      ASSERT_EQ(simulation.periods[p].best.has_value(), cold.has_value()) << simulation.whyNoBest;
      if (cold) expectNear(*simulation.periods[p].best, *cold);
      highest = highest && cold ? std::max(highest, simulation.periods[p].best) : std::nullopt;
      ++(cold ? solved : infeasible);
    }
    EXPECT_EQ(simulation.best, highest);
    EXPECT_EQ(simulation.whyNoBest.empty(), highest.has_value());
  });
  EXPECT_GT(solved, 50U);
  EXPECT_GT(infeasible, 10U);
}

/// So large that its failures come in several waves, and its periods in two batches.
Network busyGrid() {
  Sketch sketch = grid(12);
  Random random(1);
  for (LinkSpec& link : sketch.links) link.delay = 0.1 * static_cast<double>(1 + random.below(3));
  for (std::size_t c = 0; c < 150; ++c) {
    const std::size_t target = random.below(12) * 11;
    const std::size_t source = (target + 1 + random.below(143)) % 144;
    sketch.commodities.push_back(
        {.source = std::to_string(source), .target = std::to_string(target), .demand = random.unit(), .maxDelay = 2});
  }
  return withPeriods(sketch, 60, 1);
}

TEST(Simulation, IsTheSameOnAnyNumberOfThreads) {
  const Network network = busyGrid();
  const auto fileFor = [&](int threads) {
    Simulation simulation = simulate(network, {.failures = kindsOf(network), .best = false, .threads = threads});
    simulation.seconds = 0;
    return io::Output::toString(
        [&](io::Output& out) { io::writeResultJson(out, cglad::describe(simulation), simulation.network); });
  };
  EXPECT_TRUE(fileFor(1) == fileFor(0));
}

TEST(Simulation, NamesTheFailuresOfLaterWavesRightly) {
  const Network network = busyGrid();
  const Simulation simulation = simulate(network, {.failures = {FailureKind::Links}, .best = false, .threads = 1});
  const auto after = [&](std::size_t f) {
    return simulate(network.with({.removedLinks = simulation.failures[f].links}), {.best = false});
  };
  std::size_t lastNamed = 0;
  for (std::size_t c = 0; c < simulation.commodities.size(); c += 5) {
    const SimulatedCommodity& commodity = simulation.commodities[c];
    if (!commodity.worstFailure) continue;
    const Simulation alone = after(*commodity.worstFailure);
    expectSame(commodity.worstDelay, alone.commodities[c].delay);
    expectSame(simulation.failures[*commodity.worstFailure].value, *alone.value);
    lastNamed = std::max(lastNamed, *commodity.worstFailure);
  }
  EXPECT_GT(lastNamed, 100U);
}

}  // namespace
}  // namespace cglad::test
