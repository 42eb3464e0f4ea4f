// Answers that count on air which is not there, and dense meshes, whose sets are found as they are needed.
#include "cglad/cglad.h"
#include "model/radios/air.h"
#include "radios/plain_mesh.h"
#include "support/files.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

/// The network with the resources that another range would give it.
Network withAirOfRange(const Network& network, double range) {
  Network forged = radios::withInterferenceRange(network, range, {});
  const auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(forged));
  topology->interferenceRange = network.interferenceRange();
  NetworkAccess::topology(forged) = topology;
  return forged;
}

TEST(AirChecks, RejectRoutesThatOverfillASetWhichTheNetworkLacks) {
  const Network forged = withAirOfRange(rooftops(1, 30, 600).build(), 0);
  for (const Objective objective : {Objective::Throughput, Objective::Fair, Objective::Congestion}) {
    EXPECT_THAT(verify(solve(forged, {.objective = objective})).faults, Contains(HasSubstr("overfill the air")));
  }
  EXPECT_THAT(verifyTuning(tune(forged, {.maxChanges = 0})).faults, Contains(HasSubstr("share no resource")));
  const Plan plan = planUpgrade(applyOptions(forged, {.modules = {{}}}));
  EXPECT_THAT(verifyPlan(plan).faults, Contains(HasSubstr("share no resource")));
}

TEST(AirChecks, RejectABoundFromLinksThatDoNotConflict) {
  const Network forged = withAirOfRange(rooftops(1, 30, 100).build(), 900);
  EXPECT_THAT(verify(solve(forged)).faults, Contains(HasSubstr("do not all conflict")));
}

TEST(AirChecks, RejectRoutesForRadiosThatEachHaveAllTheAir) {
  const Network network = rooftops(2, 20, 400).build();
  Solution solution = solve(radios::withLinksApart(network));
  solution = {.network = network, .status = Status::Heuristic, .value = solution.value, .routing = solution.routing};
  EXPECT_THAT(verify(solution).faults, Contains(HasSubstr("is overloaded")));
}

TEST(AirChecks, RejectAFalseBoundOnChannels) {
  Tuning tuning = tune(rooftops(3, 20, 500).build(), {.change = {ChangeKind::Channels}, .channels = {"36", "40"}});
  ASSERT_EQ(tuning.status, Status::Optimal);
  ASSERT_GT(tuning.boundCells.size(), 1);
  EXPECT_TRUE(verifyTuning(tuning).accepted);
  tuning.channels.emplace_back("44");
  EXPECT_THAT(verifyTuning(tuning).faults, Contains(HasSubstr("can be given channels with a lower peak")));
  tuning.channels = {"36"};
  EXPECT_THAT(verifyTuning(tuning).faults, Contains(HasSubstr("which its question does not allow")));
}

/// Pairs of sites with a link each, where all hear all but that link 2i does not hear link 2i + 1. So each of the
/// 2^couples maximal sets has one link of each couple.
Network couples(std::size_t count) {
  NetworkBuilder builder;
  const auto site = [](const char* end, std::size_t link) { return end + std::to_string(link); };
  for (std::size_t l = 0; l < 2 * count; ++l) {
    Node node{site("a", l)};
    for (std::size_t other = 0; other < l - (l % 2); ++other) node.hears.push_back(site("a", other));
    builder.addNode(node);
    builder.addLink({.source = site("a", l), .target = site("b", l), .capacity = 100, .metric = 1, .channel = "1"});
  }
  for (std::size_t l = 0; l < 2 * count; ++l) {
    const bool isLarge = l % 2 == (l / 6) % 2;
    builder.addCommodity({.source = site("a", l), .target = site("b", l), .demand = isLarge ? 7.0 : 3.0});
  }
  return builder.build();
}

TEST(DenseMeshes, GetTheSetsThatTheyOverfill) {
  const Network network = couples(40);
  ASSERT_TRUE(radios::isDense(network));
  EXPECT_LT(network.resources().size(), 10);
  const Solution peak = solve(network, {.objective = Objective::Congestion});
  expectNear(*peak.value, 40 * 0.07);
  expectVerified(deserializeSolution(serialize(peak)));
  const Simulation simulation = simulate(network, {.failures = {FailureKind::Links}});
  expectNear(*simulation.value, 40 * 0.07);
  expectNear(*simulation.best, 40 * 0.07);
  expectNear(simulation.failures[0].value, (39 * 0.07) + 0.03);
  EXPECT_EQ(deserializeNetwork(serialize(simulation.network)).resources().size(), simulation.resources.size());
}

TEST(DenseMeshes, ShareTheAirWithProof) {
  for (const Objective objective : {Objective::Throughput, Objective::Fair}) {
    const Solution solution = solve(couples(20), {.objective = objective});
    EXPECT_EQ(solution.status, Status::Optimal);
    // Both links of each couple send 3 side by side, which leaves 40% of the time to the larger ones.
    expectNear(*solution.value, (40 * 3) + 40);
    expectVerified(solution);
  }
}

TEST(DenseMeshes, AreRefusedWhereAllSetsAreNeeded) {
  const Network network = applyOptions(couples(40), {.modules = {{}}});
  expectInputError([&] { (void)planUpgrade(network); }, "too many ways to list, which upgrade needs");
  expectInputError([&] { (void)tune(network); }, "which tune needs");
  expectInputError([&] { (void)analyseFailures(network, FailureKind::Links); }, "which failures needs");
}

}  // namespace
}  // namespace cglad::test
