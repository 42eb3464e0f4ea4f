#include <algorithm>

#include "cglad/study.h"
#include "paper/compare/claims.h"
#include "paper/compare/figures.h"
#include "paper/compare/tables.h"
#include "support/files.h"

namespace cglad::study {
namespace {

using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;

class Compare : public test::Files {
 protected:
  /// Returns the runs that were started.
  std::vector<std::string> run(std::size_t interruptAt = 1000) {
    std::vector<std::string> started;
    std::atomic<bool> stop = false;
    options.stop = &stop;
    options.onWarning = [&](const std::string& text) { warnings.push_back(text); };
    options.onProgress = [&](std::size_t done, std::size_t, const std::string& name) {
      started.push_back(name);
      stop = done == interruptAt;
    };
    result = compare(folder, options);
    return started;
  }

  CompareOptions options{
      .methods = {Method::Vilbas, Method::Cglad}, .groups = {4}, .seeds = 2, .timeLimit = kUnlimited};
  Comparison result;
};

TEST_F(Compare, ResumesAfterAnInterruptAndRepeatsNothing) {
  EXPECT_EQ(run(2).size(), 3);
  EXPECT_EQ(result.missingRuns, 2);
  EXPECT_THAT(result.tables, HasSubstr("[1/2]"));
  EXPECT_THAT(run(), ElementsAre("cglad on group 4 seed 2", "vilbas on group 4 seed 2"));
  EXPECT_EQ(result.missingRuns, 0);
  const std::string csv = test::contentOf(folder / "runs.csv");
  const std::string delays = test::contentOf(folder / "delays.svg");
  EXPECT_EQ(std::ranges::count(csv, '\n'), 5);
  EXPECT_THAT(run(), ElementsAre());
  EXPECT_EQ(test::contentOf(folder / "runs.csv"), csv);
  EXPECT_EQ(test::contentOf(folder / "delays.svg"), delays);
}

TEST_F(Compare, RepeatsOnlyTheRunThatACrashCutShort) {
  run();
  const std::string journal = test::contentOf(folder / "runs.journal");
  file("runs.journal", journal.substr(0, journal.size() - 5));
  EXPECT_THAT(run(), ElementsAre("vilbas on group 4 seed 2"));
  expectWarning("1 damaged line");
  EXPECT_THAT(run(), ElementsAre());
}

TEST_F(Compare, RunsAgainWhenTheNetworkOrTheLimitChanges) {
  options = {.methods = {Method::Cglad}, .networks = {{"mine", generate()}}, .timeLimit = 1e-12};
  EXPECT_EQ(run().size(), 1);
  EXPECT_THAT(result.tables, ContainsRegex("mine .* stopped"));
  EXPECT_EQ(run().size(), 0);
  options.timeLimit = kUnlimited;
  EXPECT_EQ(run().size(), 1);
  options.networks[0].second = options.networks[0].second.with({.capacities = {{0, 1}}});
  options.savedOnly = true;
  EXPECT_EQ(run().size(), 0);
  EXPECT_THAT(result.tables, ContainsRegex("mine .* not run"));
  options.savedOnly = false;
  EXPECT_EQ(run().size(), 1);
}

TEST_F(Compare, KeepsNamesAsText) {
  options = {.methods = {Method::Auto}, .networks = {{"=a|<b>\x1b", generate()}, {"empty", Network()}}};
  run();
  EXPECT_THAT(test::contentOf(folder / "runs.csv"), HasSubstr("'=a|<b>"));
  EXPECT_THAT(result.tables, HasSubstr("=a\\|\\<b>"));
  EXPECT_EQ(result.tables.find('\x1b'), std::string::npos);
}

TEST_F(Compare, RefusesBadOptions) {
  const auto refuses = [&](const CompareOptions& bad, const char* pattern) {
    test::expectInputError([&] { compare(folder, bad); }, pattern);
  };
  refuses({}, "nothing to compare");
  refuses({.methods = {}, .groups = {1}}, "no method");
  refuses({.groups = {1, 21}}, "no group 21");
  refuses({.groups = {1}, .seeds = 0}, "seeds is 0");
  refuses({.groups = {1}, .timeLimit = 0}, "time limit is 0");
  EXPECT_TRUE(std::filesystem::is_empty(folder));
  test::expectInputError([&] { compare(file("taken", ""), options); }, "taken: cannot make this folder");
}

Run ended(Status status, double value, double seconds) {
  return {.status = status, .value = value, .processorSeconds = seconds, .verified = true, .routes = 4};
}

/// Two problems of group 1, and one of group 18 that cgbb does not finish.
Results madeUp() {
  Results results{{Method::Cglad, Method::Cgbb, Method::Vilbas}, {{.group = 1}, {.group = 1}, {.group = 18}}};
  const auto set = [&](std::size_t problem, const Run& cglad, const Run& cgbb, const Run& vilbas) {
    results.problems[problem].runs = {{Method::Cglad, cglad}, {Method::Cgbb, cgbb}, {Method::Vilbas, vilbas}};
  };
  set(0, ended(Status::Optimal, 10, 1), ended(Status::Optimal, 10, 4), ended(Status::Heuristic, 5, 2));
  set(1, ended(Status::Optimal, 30, 3), ended(Status::Optimal, 30, 12), ended(Status::Heuristic, 30, 1));
  set(2, ended(Status::Optimal, 80, 40), ended(Status::Stopped, 70, 60), ended(Status::Heuristic, 20, 2));
  return results;
}

TEST(Profile, HasTheRatiosOfDolanAndMore) {
  Results results = madeUp();
  results.problems.push_back({.runs = {{Method::Cglad, ended(Status::Optimal, 1, 1)}}});
  const Profile time = performanceProfile(results, Metric::Time);
  EXPECT_EQ(time.problems, 3);
  EXPECT_THAT(time.ratios.at(Method::Cglad), ElementsAre(1, 3, 20));
  EXPECT_THAT(time.ratios.at(Method::Cgbb), ElementsAre(4, 12));
  EXPECT_THAT(performanceProfile(results, Metric::Throughput).ratios.at(Method::Vilbas), ElementsAre(1, 2, 4));
}

TEST(Tables, PutMeansBesideThePublishedOnes) {
  const std::string tables = tablesMarkdown(madeUp());
  EXPECT_THAT(tables, ContainsRegex(R"(group 1 .* 2.00 \(0.0780\) .* 8.00 \(1.78\) .* 1.50 \(0.0248\))"));
  EXPECT_THAT(tables, ContainsRegex(R"(group 18 .* 80.00 \(224.8\) .* stopped \(failed\))"));
}

TEST(Claims, AreJudgedByTheResults) {
  const auto verdicts = [](const Results& results) {
    std::vector<std::string> all;
    for (const Claim& claim : judgeClaims(results)) all.push_back(claim.verdict);
    return all;
  };
  Results results = madeUp();
  EXPECT_THAT(verdicts(results), ElementsAre("yes", "no", "in 1 of 2", "in 2 of 3", "yes", "yes", "no"));
  results.problems[0].runs[Method::Cgbb].value = 10.001;
  EXPECT_EQ(verdicts(results).front(), "in 1 of 2");
  results.problems[1].runs[Method::Vilbas].value = 31;
  EXPECT_EQ(verdicts(results).front(), "no");
}

TEST(DelayFigure, ShowsACommonBoundAndCountsLateRoutes) {
  Results results = madeUp();
  EXPECT_THAT(delayFigure(results), HasSubstr("against their bounds"));
  study::Run late = ended(Status::Heuristic, 1, 1);
  late.lateRoutes = 1;
  late.delayShares = {0.5, 1.5};
  results.problems.push_back({.fixedBound = true, .commonBound = 30, .runs = {{Method::Vilbas, late}}});
  EXPECT_THAT(delayFigure(results), testing::AllOf(HasSubstr("bound of 30 ms"), HasSubstr("1 of 4 late")));
}

}  // namespace
}  // namespace cglad::study
