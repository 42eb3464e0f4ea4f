#include "lp/linear_program.h"

#include <gtest/gtest.h>

#include <cmath>

#include "base/random.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

/// Maximise 3x + 5y with x <= 4, 2y <= 12 and 3x + 2y <= 18. The optimum is (2, 6), at the prices 1.5 and 1.
LinearProgram textbookProgram() {
  LinearProgram program;
  program.addRow({12});
  program.addRow({18});
  program.addEntry(1, 3);
  program.addColumn({.cost = -3, .upper = 4});
  program.addEntry(0, 2);
  program.addEntry(1, 2);
  program.addColumn({.cost = -5, .upper = kUnlimited});
  return program;
}

TEST(LinearProgram, EachSimplexFindsTheValuesPricesAndBasis) {
  for (const Simplex simplex : {Simplex::Primal, Simplex::Dual, Simplex::FromValues}) {
    LinearProgram program = textbookProgram();
    program.columns[0].value = 1;
    ASSERT_EQ(solve(program, simplex, Deadline()), LpStatus::Optimal);
    EXPECT_NEAR(program.columns[0].value, 2, 1e-12);
    EXPECT_NEAR(program.columns[1].value, 6, 1e-12);
    EXPECT_NEAR(program.rows[0].price, 1.5, 1e-12);
    EXPECT_NEAR(program.rows[1].price, 1, 1e-12);
    EXPECT_EQ(program.columns[0].status, BasisStatus::Basic);
    EXPECT_EQ(program.rows[0].status, BasisStatus::AtUpper);
  }
}

TEST(LinearProgram, AnAnswerIsAStartThatNeedsNoStep) {
  LinearProgram program = textbookProgram();
  ASSERT_EQ(solve(program, Simplex::Primal, Deadline()), LpStatus::Optimal);
  EXPECT_GT(program.iterations, 0);
  ASSERT_EQ(solve(program, Simplex::Primal, Deadline()), LpStatus::Optimal);
  EXPECT_EQ(program.iterations, 0);
}

TEST(LinearProgram, AnEquationMayHaveANegativePrice) {
  LinearProgram program;
  program.addRow({.upper = 2, .isEquation = true});
  program.addEntry(0, 1);
  program.addColumn({.cost = 3, .upper = kUnlimited});
  ASSERT_EQ(solve(program, Simplex::Primal, Deadline()), LpStatus::Optimal);
  EXPECT_NEAR(program.columns[0].value, 2, 1e-12);
  EXPECT_NEAR(program.rows[0].price, -3, 1e-12);
}

TEST(LinearProgram, WhatWouldCrashTheLibraryIsAnsweredWithoutIt) {
  LinearProgram empty;
  empty.addRow({1});
  EXPECT_EQ(solve(empty, Simplex::Primal, Deadline()), LpStatus::Optimal);
  empty.addColumn({.cost = -1, .upper = 7});
  ASSERT_EQ(solve(empty, Simplex::Primal, Deadline()), LpStatus::Optimal);
  EXPECT_EQ(empty.columns[0].value, 7);
  for (const double cost : {std::nan(""), 1e26}) {
    LinearProgram program = textbookProgram();
    program.columns[0].cost = cost;
    EXPECT_EQ(solve(program, Simplex::Primal, Deadline()), LpStatus::Failed);
  }
}

TEST(LinearProgram, HavingNoOptimumIsAFailure) {
  LinearProgram infeasible = textbookProgram();
  infeasible.rows[0].upper = -1;
  EXPECT_EQ(solve(infeasible, Simplex::Primal, Deadline()), LpStatus::Failed);
  LinearProgram unbounded = textbookProgram();
  unbounded.addEntry(0, -1);
  unbounded.addColumn({.cost = -1, .upper = kUnlimited});
  EXPECT_EQ(solve(unbounded, Simplex::Primal, Deadline()), LpStatus::Failed);
}

LinearProgram randomPacking(std::uint64_t seed) {
  Random random(seed);
  LinearProgram program{.needsFinePrices = seed % 2 == 0};
  for (int r = 0; r < 12; ++r) program.addRow({1 + random.unit()});
  for (int c = 0; c < 30; ++c) {
    for (int r = 0; r < 12; ++r) {
      if (random.unit() < 0.3) program.addEntry(r, random.unit());
    }
    program.addColumn({.cost = -random.unit(), .upper = 2 * random.unit()});
  }
  return program;
}

TEST(LinearProgram, StopsAtTheDeadlineOrWhenItsWorkIsUsedUp) {
  LinearProgram program = randomPacking(1);
  EXPECT_EQ(solve(program, Simplex::Primal, Deadline(0)), LpStatus::Stopped);
  program.workLeft = 0;
  EXPECT_EQ(solve(program, Simplex::Primal, Deadline()), LpStatus::Stopped);
}

TEST(LinearProgram, AnswersAreFeasibleAndTheirPricesProveThem) {
  forEachSeed(60, [](std::uint64_t seed) {
    LinearProgram program = randomPacking(seed);
    ASSERT_EQ(solve(program, static_cast<Simplex>(seed % 3), Deadline()), LpStatus::Optimal);
    std::vector<double> activities(program.rows.size());
    double value = 0;
    double bound = 0;
    for (std::size_t c = 0; c < program.columns.size(); ++c) {
      const auto& column = program.columns[c];
      double reducedCost = column.cost;
      for (int e = program.columnStarts[c]; e < program.columnStarts[c + 1]; ++e) {
        activities[program.entryRows[e]] += program.entryValues[e] * column.value;
        reducedCost += program.entryValues[e] * program.rows[program.entryRows[e]].price;
      }
      value += column.cost * column.value;
      bound += std::min(0.0, reducedCost) * column.upper;
    }
    for (std::size_t r = 0; r < activities.size(); ++r) {
      EXPECT_LE(activities[r], program.rows[r].upper + 1e-10);
      EXPECT_GE(program.rows[r].price, 0);
      bound -= program.rows[r].price * program.rows[r].upper;
    }
    EXPECT_NEAR(value, bound, 1e-9);
  });
}

}  // namespace
}  // namespace cglad::test
