#include <gmock/gmock.h>

#include <functional>
#include <string>

#include "cglad/cglad.h"
#include "support/files.h"

namespace cglad::test {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

/// Three commodities overload s – t. The way by a has room for one, and that by b is too narrow and too slow.
Network threeWays(double maxDelay = kUnlimited) {
  NetworkBuilder builder;
  const auto join = [&](const std::string& a, const std::string& b, double capacity, double delay) {
    LinkSpec link{.id = a + b, .source = a, .target = b, .capacity = capacity, .delay = delay, .bidirectional = true};
    link.metric = 1;
    link.upgrades = {{10, 1}};
    builder.addLink(link);
  };
  join("s", "t", 10, 1);
  join("s", "a", 6, 1);
  join("a", "t", 6, 1);
  join("s", "b", 1, 9);
  join("b", "t", 1, 9);
  for (const char* id : {"p", "q", "r"})
    builder.addCommodity({.id = id, .source = "s", .target = "t", .demand = 4, .maxDelay = maxDelay});
  return builder.build();
}

Tuning tuneIntact(const Network& network) { return tune(network, {.survive = std::vector<FailureKind>()}); }

Change via(const Network& network, CommodityIndex commodity, const std::string& waypoint) {
  const std::vector<Segment> segments{{SegmentKind::Node, *network.findNode(waypoint)},
                                      {SegmentKind::Node, *network.findNode("t")}};
  return {ChangeKind::Policies, commodity, {{.segments = segments}}};
}

TEST(VerifyTuning, AcceptsTheTuningThatIsWorkedByHand) {
  const Tuning tuning = tuneIntact(threeWays());
  EXPECT_EQ(tuning.changes.size(), 1);
  EXPECT_DOUBLE_EQ(tuning.today, 1.2);
  EXPECT_DOUBLE_EQ(*tuning.value, 0.8);
  EXPECT_NEAR(tuning.bound, 12.0 / 17, 1e-4);
  EXPECT_EQ(tuning.status, Status::Feasible);
  EXPECT_TRUE(verifyTuning(tuning).accepted);
}

TEST(VerifyTuning, RejectsEachFalseClaim) {
  const auto expectFault = [](const std::string& cause, const std::function<void(Tuning&)>& corrupt) {
    Tuning tuning = tuneIntact(threeWays(5));
    corrupt(tuning);
    const TuningVerdict verdict = verifyTuning(tuning);
    EXPECT_FALSE(verdict.accepted) << cause;
    EXPECT_THAT(verdict.faults, Contains(HasSubstr(cause)));
  };
  expectFault("\"value\"", [](Tuning& t) { t.value = 0.79; });
  expectFault("\"today\"", [](Tuning& t) { t.today = 1.3; });
  expectFault("\"top\"", [](Tuning& t) { t.top[1] /= 2; });
  expectFault("\"overloaded\"", [](Tuning& t) { t.overloaded = 1; });
  expectFault("after step 1", [](Tuning& t) { t.changes[0].worst = 0.7; });
  expectFault("max_changes", [](Tuning& t) { t.maxChanges = 0; });
  expectFault("segments", [](Tuning& t) { t.segments = 1; });
  expectFault("does not allow", [](Tuning& t) { t.change = {ChangeKind::Metrics}; });
  expectFault("the peak rises", [](Tuning& t) { t.changes[0] = via(t.network, 0, "b"); });
  expectFault("becomes late", [](Tuning& t) { t.changes[0] = via(t.network, 0, "b"); });
  expectFault("prove", [](Tuning& t) { t.bound = t.bounds[0].bound = 0.8; });
  expectFault("optimal", [](Tuning& t) { t.status = Status::Optimal; });
  expectFault("failures are not all", [](Tuning& t) { t.survive = {FailureKind::Links}; });
}

TEST(VerifyTuning, RejectsAPlanWhoseChangesAreNotAsItSays) {
  const Plan plan = planUpgrade(threeWays(5), {.routing = PlannedRouting::Tuned});
  ASSERT_EQ(plan.value, 0);
  ASSERT_EQ(plan.changes.size(), 1);
  EXPECT_TRUE(verifyPlan(plan).accepted);
  const auto expectFault = [&](const std::string& cause, const std::function<void(Plan&)>& corrupt) {
    Plan corrupted = plan;
    corrupt(corrupted);
    EXPECT_THAT(verifyPlan(corrupted).faults, Contains(HasSubstr(cause)));
  };
  expectFault("overloaded", [](Plan& p) { p.changes.clear(); });
  expectFault("max_changes", [](Plan& p) { p.maxChanges = 0; });
  expectFault("its routing", [](Plan& p) { p.routing = PlannedRouting::Igp; });
  expectFault("late", [](Plan& p) { p.changes[0] = via(p.network, 0, "b"); });
  expectFault("after step 1", [](Plan& p) { p.changes[0].worst = 0.5; });
  expectFault("before its changes", [](Plan& p) { p.peakBeforeChanges = 1; });
}

using TuningFiles = Files;

TEST_F(TuningFiles, ReadBackAsTheyWereWritten) {
  const Network network = readNetwork(CGLAD_SOURCE_DIR "/examples/carrier.json");
  const Tuning tuning = tune(network, {.change = {ChangeKind::Policies, ChangeKind::Metrics}, .maxChanges = 4});
  writeTuning(tuning, folder / "first.json");
  const TuningFile read = readTuning(folder / "first.json", network);
  writeTuning(read.tuning, folder / "second.json");
  EXPECT_EQ(contentOf(folder / "first.json"), contentOf(folder / "second.json"));
  EXPECT_TRUE(verifyTuning(read).accepted);
  EXPECT_FALSE(verifyTuning(readTuning(folder / "first.json", threeWays())).accepted);
}

TEST_F(TuningFiles, OfVersion1StillOpen) {
  const Network network = readNetwork(kSamples / "three-ways-v1.json");
  const TuningVerdict verdict = verifyTuning(readTuning(kSamples / "tuning-v1.json", network));
  EXPECT_TRUE(verdict.accepted) << summary(verdict);
  EXPECT_EQ(verdict.changeCount, 1);
  const PlanFile plan = readPlan(kSamples / "tuned-plan-v2.json", network);
  EXPECT_TRUE(verifyPlan(plan).accepted);
  EXPECT_EQ(plan.plan.changes.size(), 1);
}

}  // namespace
}  // namespace cglad::test
