#include "engine/engine.h"

#include <algorithm>
#include <map>

#include "base/random.h"
#include "cglad/study.h"
#include "engine/test_bench.h"
#include "objectives/congestion.h"
#include "support/path_lp.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

/// Makes random changes to an engine, and keeps its own account of them.
class History {
 public:
  History(const TestBench& bench, Balancing balancing, std::uint64_t seed)
      : bench_(bench), network_(bench.instance.network), random_(seed) {
    engine_.emplace(bench.context, balancing);
  }

  void change(bool mayRestrict) {
    const std::size_t kind = random_.below(mayRestrict ? 9 : 6);
    if (kind == 0) return changeCapacity();
    if (kind == 1) return changeDemands();
    if (kind == 2) return changeAbsentLinks();
    if (kind == 3)
      return engine_->measureLeastPrices(random_.unit() < 0.5 ? costsOf(bench_.instance) : std::vector<double>());
    if (kind == 4) return askAndBreakOff();
    if (kind == 5) {
      Engine fork = engine_->fork(bench_.workers);
      engine_.emplace(std::move(fork));
      return;
    }
    restrict();
  }

  void expectColdAnswer(Objective objective) {
    const SolveOptions options{.objective = objective, .threads = 1};
    Task task{*engine_, options};
    const Result warm = solveTask(task);
    const auto allows = [&](std::size_t c, const Path& path) { return this->allows(c, path); };
    const Truth truth = solveOverAllPaths(network_, objective, 1, allows);
    ASSERT_EQ(warm.status, truth.status) << describe(network_);
    if (truth.status != Status::Optimal) return;
    ++optima;
    expectNear(*warm.value, truth.value);
    if (warm.bound) expectNear(*warm.bound, truth.value);
    expectAllowedRoutes();
    if (engine_->fixed() == nullptr) {
      expectNear(*warm.value, *solveExactly(network_.with({.removedLinks = absent_}), options, Deadline()).value);
    }
    if (random_.unit() < 0.5) resumeFromIncumbent(engine_->flows());
  }

  int optima = 0;

 private:
  void changeCapacity() {
    const auto resource = static_cast<ResourceIndex>(random_.below(network_.resources().size()));
    const double capacity = random_.unit() < 0.25 ? 0 : 20 * random_.unit();
    network_ = network_.with({.capacities = {{resource, capacity}}});
    engine_->setCapacity(resource, capacity);
  }

  void changeDemands() {
    std::vector<double> demands;
    for (const Commodity& commodity : network_.commodities()) {
      const bool sends = random_.unit() < 0.8 && !feasiblePaths(network_, commodity).empty();
      demands.push_back(sends ? 2 * random_.unit() : 0);
    }
    network_ = network_.with({.demands = demands});
    engine_->setDemands(demands);
  }

  void changeAbsentLinks() {
    absent_.clear();
    for (LinkIndex link = 0; link < network_.links().size(); ++link) {
      if (random_.unit() < 0.07) absent_.push_back(link);
    }
    engine_->setAbsentLinks(absent_);
  }

  /// Leaves the engine in the middle of a solve.
  void askAndBreakOff() {
    bench_.stop = random_.unit() < 0.2;
    Question question{.onRound = [&](const Incumbent& /*best*/) { bench_.stop = true; }};
    if (random_.unit() < 0.5) question = {.stop = {.enoughValue = 0.5, .enoughBound = 0.5}};
    if (engine_->findFirstPaths()) engine_->solve(CongestionFormulation(engine_->terms(1)), question);
    bench_.stop = false;
  }

  /// Fixes some commodities to two of their paths, and frees the others.
  void restrict() {
    fixed_.clear();
    const std::vector<Group>& groups = bench_.instance.groups;
    Flows routes{std::vector<ColumnPool>(groups.size())};
    for (std::size_t g = 0; g < groups.size(); ++g) {
      for (const CommodityIndex c : groups[g].members) {
        std::vector<Path> paths = feasiblePaths(network_, network_.commodities()[c]);
        if (paths.empty() || random_.unit() < 0.7) continue;
        random_.shuffle(paths);
        paths.resize(std::min<std::size_t>(paths.size(), 2));
        ColumnPool& pool = routes.pools[g];
        for (const Path& path : paths) pool.columns.push_back({.commodity = c, .path = pool.tree.add(path)});
        fixed_[c] = paths;
      }
    }
    engine_->fix(fixed_.empty() ? Flows() : routes);
  }

  [[nodiscard]] bool allows(std::size_t c, const Path& path) const {
    if (std::ranges::find_first_of(path, absent_) != path.end()) return false;
    return !fixed_.contains(c) || std::ranges::count(fixed_.at(c), path) > 0;
  }

  void expectAllowedRoutes() const {
    for (const ColumnPool& pool : engine_->flows().pools) {
      for (const Column& route : pool.incumbent) EXPECT_TRUE(allows(route.commodity, pool.tree.links(route.path)));
    }
  }

  const TestBench& bench_;
  Network network_;
  Random random_;
  std::optional<Engine> engine_;
  std::vector<LinkIndex> absent_;
  std::map<std::size_t, std::vector<Path>> fixed_;
};

class LivingEngine : public ::testing::TestWithParam<Balancing> {};

TEST_P(LivingEngine, GivesTheColdAnswerAfterAnyChanges) {
  int optima = 0;
  forEachSeed(120, [&](std::uint64_t seed) {
    const TestBench bench(sketchFor(Objective::Cost, seed).build());
    History history(bench, GetParam(), seed);
    Random random(seed);
    // Fair shares are not served where only some commodities are fixed.
    const bool mayRestrict = seed % 2 == 0;
    Objective objective = Objective::Throughput;
    for (int step = 0; step < 10 && !HasFailure(); ++step) {
      SCOPED_TRACE(step);
      if (step == 0 || random.unit() < 0.3) objective = kObjectives.at(random.below(mayRestrict ? 3 : 4));
      history.expectColdAnswer(objective);
      for (std::size_t changes = 1 + random.below(3); changes > 0; --changes) history.change(mayRestrict);
    }
    optima += history.optima;
  });
  EXPECT_GT(optima, 600);
}

INSTANTIATE_TEST_SUITE_P(Engine, LivingEngine, ::testing::Values(Balancing::Never, Balancing::Always),
                         [](const auto& way) { return way.param == Balancing::Always ? "balanced" : "plain"; });

class EngineOnAMesh : public ::testing::Test {
 protected:
  Answer askForPeak(Engine& engine, const StopRule& rule) {
    rounds = 0;
    EXPECT_TRUE(engine.findFirstPaths());
    return engine.solve(CongestionFormulation(engine.terms(1)),
                        {.stop = rule, .onRound = [&](const Incumbent& /*best*/) { ++rounds; }});
  }

  const TestBench bench{
      generate({.kind = NetworkKind::Mesh, .nodes = 80, .commodities = 40, .stretch = 3, .demand = 1})};
  int rounds = 0;
};

TEST_F(EngineOnAMesh, StopsAsSoonAsTheQuestionIsSettled) {
  Engine whole(bench.context);
  const double peak = *askForPeak(whole, {}).value;
  const int roundsForOptimum = rounds;
  for (const double threshold : {0.5 * peak, 1.5 * peak}) {
    Engine engine(bench.context);
    const Answer answer = askForPeak(engine, {.enoughValue = threshold, .enoughBound = threshold});
    EXPECT_EQ(answer.outcome, Outcome::Settled);
    EXPECT_EQ(*answer.value <= threshold, peak <= threshold);
    EXPECT_EQ(*answer.bound > threshold, peak > threshold);
    EXPECT_LT(rounds, roundsForOptimum);
  }
}

TEST_F(EngineOnAMesh, NeedsNoRoundToAnswerTheSameQuestionAgain) {
  Engine engine(bench.context);
  const Answer first = askForPeak(engine, {});
  EXPECT_GT(rounds, 1);
  const Answer again = askForPeak(engine, {});
  EXPECT_EQ(again.outcome, Outcome::Optimal);
  expectNear(*again.value, *first.value);
  EXPECT_EQ(rounds, 0);
}

}  // namespace
}  // namespace cglad::test
