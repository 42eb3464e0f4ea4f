#pragma once

#include <gmock/gmock.h>

#include <array>
#include <cmath>
#include <cstdlib>

#include "cglad/verify.h"
#include "model/reach/least_delay.h"
#include "model/rules.h"
#include "objectives/solver.h"
#include "support/random_network.h"

namespace cglad::test {

inline constexpr std::array kObjectives{Objective::Throughput, Objective::Congestion, Objective::Cost, Objective::Fair};

/// Stops at the first seed that fails, and names it. CGLAD_SEED_FACTOR asks for a longer run.
template <typename Check>
void forEachSeed(std::uint64_t count, Check check) {
  if (const char* factor = std::getenv("CGLAD_SEED_FACTOR")) count *= std::stoull(factor);
  for (std::uint64_t seed = 0; seed < count && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(::testing::Message() << "seed " << seed);
    EXPECT_NO_THROW(check(seed));
  }
}

/// Where all demands must be routed, most seeds are rid of the commodities that would make it infeasible at once.
inline Sketch sketchFor(Objective objective, std::uint64_t seed, bool withRules = false) {
  Sketch sketch = randomSketch(seed, mustRouteAll(objective) ? Demands::All : Demands::Some);
  if (withRules) sketch = withRandomRules(std::move(sketch), seed);
  if (!mustRouteAll(objective) || seed % 10 == 0) return sketch;
  for (const Unroutable& unroutable : findUnroutable(sketch.build(), 1))
    sketch.commodities[unroutable.commodity].demand = 0;
  return sketch;
}

/// Test networks are too small to get a hierarchy by themselves, so about half of them are given one.
inline void addHierarchyToSome(Instance& instance) {
  if (instance.commodities.size() % 2 == 0)
    instance.hierarchy = Hierarchy::build(instance.graph, 1'000'000, Deadline());
}

/// With balancing forced on or off, and from this attempt on.
inline Solution solveWith(const Network& network, const SolveOptions& options, Balancing balancing,
                          std::size_t attempt = 0) {
  const Workers workers(options.threads);
  const Deadline deadline;
  Instance instance(network, workers, deadline);
  addHierarchyToSome(instance);
  Engine engine({instance, workers, deadline}, balancing);
  Task task{.engine = engine, .options = options, .attempt = attempt};
  return solveToSolution(task);
}

inline void expectNear(double actual, double expected) { EXPECT_NEAR(actual, expected, 1e-9 + (1e-6 * expected)); }

inline void expectSameAnswer(const Solution& actual, const Solution& expected) {
  ASSERT_EQ(actual.status, expected.status) << describe(actual.network);
  if (expected.value) expectNear(*actual.value, *expected.value);
}

inline void expectVerified(const Solution& solution) {
  EXPECT_THAT(verify(solution, 1).faults, ::testing::IsEmpty()) << describe(solution.network);
}

inline double totalDelay(const Solution& solution) {
  double total = 0;
  for (CommodityIndex c = 0; c < solution.network.commodities().size(); ++c) {
    for (const Route& route : solution.routing.routes(c)) total += route.flow * route.delay;
  }
  return total;
}

}  // namespace cglad::test
