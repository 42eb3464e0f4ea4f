#include "cglad/cglad.h"
#include "model/radios/air.h"
#include "radios/plain_mesh.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

using ::testing::IsEmpty;

std::set<std::set<LinkIndex>> airtimeSetsOf(const Network& network) {
  std::map<ResourceIndex, std::set<LinkIndex>> users;
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    for (const ResourceIndex r : network.links()[l].resources) {
      if (network.resources()[r].kind == ResourceKind::Airtime) users[r].insert(l);
    }
  }
  std::set<std::set<LinkIndex>> sets;
  for (const auto& [resource, links] : users) EXPECT_TRUE(sets.insert(links).second);
  return sets;
}

/// Without the demands that could not be routed.
Mesh routableMesh(std::uint64_t seed) {
  Mesh mesh = randomMesh(seed);
  for (const Unroutable& one : findUnroutable(mesh.plainTwin(), 1)) mesh.commodities[one.commodity].demand = 0;
  return mesh;
}

TEST(Airtime, IsTheMaximalSetsOfConflictingLinks) {
  forEachSeed(60, [](std::uint64_t seed) {
    const Mesh mesh = randomMesh(seed, 12, 16);
    EXPECT_EQ(airtimeSetsOf(mesh.build()), mesh.conflictSets());
  });
}

TEST(Airtime, KeepsWhoHearsWhomWhenALinkGoesAndTheNetworkIsStored) {
  forEachSeed(40, [](std::uint64_t seed) {
    const Mesh mesh = randomMesh(3 * seed, 8, 10);
    const auto last = static_cast<LinkIndex>(mesh.links.size() - 5);
    std::vector<LinkIndex> removed;
    for (LinkIndex l = last; l < mesh.links.size(); ++l) removed.push_back(l);
    const Network rest = deserializeNetwork(serialize(mesh.build().with({.removedLinks = removed})));
    const std::set<std::set<LinkIndex>> sets = airtimeSetsOf(rest);
    for (LinkIndex a = 0; a < last; ++a) {
      for (LinkIndex b = 0; b < a; ++b) {
        const bool share =
            std::ranges::any_of(sets, [&](const auto& set) { return set.contains(a) && set.contains(b); });
        EXPECT_EQ(share, mesh.conflict(mesh.links[a], mesh.links[b])) << a << " and " << b;
      }
    }
  });
}

TEST(Meshes, HaveTheOptimumOverAllPathsToAndFromAnyMember) {
  forEachSeed(120, [](std::uint64_t seed) {
    const Objective objective = kObjectives.at((seed / 6) % 4);
    const Mesh mesh = mustRouteAll(objective) ? routableMesh(seed) : randomMesh(seed);
    const Network twin = mesh.plainTwin();
    const Truth truth = solveOverAllPaths(twin, objective);
    for (const Balancing balancing : {Balancing::Always, Balancing::Never}) {
      const Solution solution = solveWith(mesh.build(), {.objective = objective, .threads = 1}, balancing);
      ASSERT_EQ(solution.status, truth.status) << describe(solution.network);
      if (solution.value) expectNear(*solution.value, truth.value);
      EXPECT_EQ(solution.unroutable.size(), findUnroutable(twin, 1).size());
      expectVerified(solution);
      expectVerified(deserializeSolution(serialize(solution)));
    }
  });
}

TEST(Meshes, ProveNestedLevelsFewRoutesAndSegments) {
  forEachSeed(40, [](std::uint64_t seed) {
    const Network network = routableMesh(seed).build();
    const Solution nested = solveWith(network, {.objective = Objective::Fair, .threads = 1}, Balancing::Never, 1);
    expectSameAnswer(nested, solve(network, {.objective = Objective::Fair, .threads = 1}));
    expectVerified(nested);
    expectVerified(solve(network, {.objective = Objective::Congestion, .threads = 1, .maxRoutes = 1}));
    expectVerified(solve(network, {.threads = 1, .segments = 2}));
  });
}

/// Each node that has traffic divides it among the ways on which it has a shortest path left.
void forward(const Mesh& mesh, const std::vector<Path>& paths, std::size_t depth, double amount,
             std::vector<double>& flows) {  // NOLINT(misc-no-recursion)
  std::map<LinkIndex, std::vector<Path>> onward;
  for (const Path& path : paths) {
    if (path.size() == depth) return;
    onward[path[depth]].push_back(path);
  }
  for (const auto& [link, rest] : onward) {
    flows[link] += amount / static_cast<double>(onward.size());
    forward(mesh, rest, depth + 1, amount / static_cast<double>(onward.size()), flows);
  }
}

double plainPeak(const Mesh& mesh) {
  std::vector<double> flows(mesh.links.size());
  for (const CommoditySpec& commodity : mesh.commodities) {
    std::map<double, std::map<std::string, std::vector<Path>>> byMetricAndStart;
    for (const Path& path : mesh.paths(commodity)) {
      double metric = 0;
      for (const LinkIndex l : path) metric += *mesh.links[l].metric;
      byMetricAndStart[metric][path.empty() ? "" : mesh.links[path.front()].source].push_back(path);
    }
    if (byMetricAndStart.empty()) continue;
    const auto& nearest = byMetricAndStart.begin()->second;
    for (const auto& [start, paths] : nearest)
      forward(mesh, paths, 0, commodity.demand / static_cast<double>(nearest.size()), flows);
  }
  const auto share = [&](LinkIndex l) { return flows[l] * mesh.links[l].overhead / mesh.links[l].capacity; };
  double peak = 0;
  for (LinkIndex l = 0; l < flows.size(); ++l) peak = std::max(peak, share(l));
  for (const std::set<LinkIndex>& set : mesh.conflictSets()) {
    double sum = 0;
    for (const LinkIndex l : set) sum += share(l);
    peak = std::max(peak, sum);
  }
  return peak;
}

TEST(Meshes, AreForwardedToAndFromTheNearestMembers) {
  forEachSeed(100, [](std::uint64_t seed) {
    const Mesh mesh = randomMesh(seed);
    SCOPED_TRACE(describe(mesh.build()));
    expectNear(*simulate(mesh.build(), {.best = false, .threads = 1}).value, plainPeak(mesh));
  });
}

TEST(Meshes, FollowAnInstalledSolution) {
  forEachSeed(40, [](std::uint64_t seed) {
    const Network network = routableMesh(seed).build();
    const Solution best = solve(network, {.objective = Objective::Congestion, .threads = 1});
    if (best.routing.routeCount() == 0) return;
    const Simulation simulation = simulate(network, {.installed = &best, .best = false, .threads = 1});
    expectNear(*simulation.value, *best.value);
    for (const CommodityIndex c : simulation.late) EXPECT_EQ(network.commodities()[c].demand, 0);
  });
}

TEST(Meshes, AreTunedAndUpgradedToTheCheckersSatisfaction) {
  forEachSeed(24, [](std::uint64_t seed) {
    const Network network = applyOptions(routableMesh(seed).build(), {.modules = {{std::nullopt, 2}}});
    const Tuning tuning =
        tune(network, {.change = {ChangeKind::Policies, ChangeKind::Metrics}, .maxChanges = 3, .threads = 1});
    EXPECT_THAT(verifyTuning(tuning, 1).faults, IsEmpty()) << describe(network);
    const PlannedRouting routing = seed % 4 < 2 ? PlannedRouting::Igp : PlannedRouting::Best;
    const Plan plan = planUpgrade(network, {.survive = {FailureKind::Nodes}, .routing = routing, .threads = 1});
    EXPECT_THAT(verifyPlan(plan, 1).faults, IsEmpty()) << describe(network);
    if (!plan.value || routing == PlannedRouting::Best) return;
    const Network stored = deserializeNetwork(serialize(upgradedNetwork(plan)));
    EXPECT_LE(simulate(stored, {.failures = {FailureKind::Nodes}, .best = false, .threads = 1}).worst.value, 1 + 1e-9);
  });
}

/// Over all choices of channels for the cells that feed other sites, with at most so many off channel 36.
double leastPeak(Mesh mesh, const std::vector<std::string>& channels, std::size_t mostChanges) {
  std::set<std::string> feeders;
  for (const LinkSpec& link : mesh.links) feeders.insert(link.source);
  double least = kUnlimited;
  const auto choices = static_cast<std::size_t>(std::pow(channels.size(), feeders.size()));
  for (std::size_t choice = 0; choice < choices; ++choice) {
    std::size_t digits = choice;
    std::size_t changes = 0;
    for (const std::string& feeder : feeders) {
      const std::string& channel = channels[digits % channels.size()];
      digits /= channels.size();
      changes += channel == "36" ? 0 : 1;
      for (LinkSpec& link : mesh.links) link.channel = link.source == feeder ? channel : link.channel;
    }
    if (changes <= mostChanges) least = std::min(least, plainPeak(mesh));
  }
  return least;
}

TEST(Channels, AreTheBestOfAllChoices) {
  forEachSeed(12, [](std::uint64_t seed) {
    const Mesh mesh = rooftops(seed, 8, 300);
    const std::vector<std::string> channels =
        seed % 3 == 0 ? std::vector<std::string>{"40", "44"} : std::vector<std::string>{"36", "40"};
    const std::size_t mostChanges = seed % 3 == 1 ? 1 : 100;
    const Tuning tuning = tune(mesh.build(), {.change = {ChangeKind::Channels},
                                              .survive = std::vector<FailureKind>(),
                                              .maxChanges = mostChanges,
                                              .channels = channels,
                                              .threads = 1});
    expectNear(*tuning.value, leastPeak(mesh, channels, mostChanges));
    if (mostChanges > 1) expectNear(tuning.bound, *tuning.value);
    EXPECT_THAT(verifyTuning(tuning, 1).faults, IsEmpty());
    const Network stored = deserializeNetwork(serialize(tunedNetwork(tuning)));
    expectNear(*simulate(stored, {.best = false, .threads = 1}).value, *tuning.value);
  });
}

TEST(Channels, KeepTheGuaranteeAfterFailures) {
  forEachSeed(30, [](std::uint64_t seed) {
    const Network network = randomMesh(seed, 9, 13).build();
    const Tuning tuning = tune(network, {.change = {ChangeKind::Channels}, .channels = {"36,40", "44"}, .threads = 1});
    EXPECT_THAT(verifyTuning(tuning, 1).faults, IsEmpty()) << describe(network);
    EXPECT_LE(*tuning.value, tuning.today * (1 + 1e-9));
    EXPECT_TRUE(tuning.changes.empty() || tuning.changes.back().keepsGuarantee);
  });
}

}  // namespace
}  // namespace cglad::test
