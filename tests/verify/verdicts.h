#pragma once

#include <gmock/gmock.h>

#include <string>

#include "cglad/report.h"
#include "cglad/verify.h"
#include "support/worked_solutions.h"

namespace cglad::test {

/// The first two commodities of the small networks that are worked by hand.
inline constexpr CommodityIndex kP = 0;
inline constexpr CommodityIndex kQ = 1;

inline ::testing::AssertionResult accepted(const Solution& solution) {
  const Verdict verdict = verify(solution);
  return ::testing::AssertionResult(verdict.accepted) << summary(verdict);
}

inline ::testing::AssertionResult rejectedFor(const Solution& solution, const std::string& cause) {
  const Verdict verdict = verify(solution);
  const bool named = ::testing::Value(verdict.faults, ::testing::Contains(::testing::HasSubstr(cause)));
  return ::testing::AssertionResult(!verdict.accepted && named) << summary(verdict);
}

}  // namespace cglad::test
