#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "planning/upgrade/cover_program.h"

namespace cglad::upgrade {

/// A `CoverProgram` with whole counts of its *coarse* modules, and any amount of its *fine* ones: those of which so
/// many may be needed that Cbc could not count them beside the others. Without fine modules it is the program itself,
/// and otherwise a relaxation.
class CoarseCover {
 public:
  /// Both must outlive it.
  CoarseCover(const CoverProgram& program, const std::vector<bool>& isFine);

  /// The values are counts. Throws `Error` for numerical trouble.
  IntegerAnswer solve(const CoverSearch& search);

  /// Later answers differ from these counts in some coarse module.
  void exclude(std::span<const double> counts);

 private:
  void addNeed(CoverProgram::Need need);
  void addLimit(const CoverProgram::Limit& limit);
  /// A new 0-1 column that can be 1 only if the count is above the given one.
  int addSignOfMore(int column, double count);
  [[nodiscard]] bool isFine(int column) const;
  [[nodiscard]] bool misses(const CoverProgram::Need& need, std::span<const double> counts) const;
  void excludeNearMiss(const CoverProgram::Need& need, std::span<const double> counts);

  const CoverProgram& given_;
  const std::vector<bool>& isFine_;
  /// A fine module's column is the share that is bought of the most that can be of use.
  IntegerProgram program_;
  std::size_t nearMisses_ = 0;
};

}  // namespace cglad::upgrade
