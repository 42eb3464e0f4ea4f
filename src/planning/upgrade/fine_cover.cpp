#include "planning/upgrade/fine_cover.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/tolerances.h"
#include "planning/upgrade/coarse_cover.h"
#include "planning/upgrade/cover_rows.h"

namespace cglad::upgrade {
namespace {

constexpr int kMostFineNodes = 2000;
/// What Cbc leaves of a count that should be whole.
constexpr double kCountNoise = 1e-7;

/// The columns are the differences from `centre`. One more, which is fixed, has the cost of that.
IntegerProgram around(const CoverProgram& given, std::span<const double> centre) {
  IntegerProgram program{.mostNodes = kMostFineNodes};
  for (std::size_t c = 0; c < centre.size(); ++c) {
    program.addColumn({given.columns[c].cost, given.columns[c].most - centre[c], -centre[c]});
  }
  program.addColumn({.cost = given.costOf(centre), .upper = 1, .lower = 1});
  for (const CoverProgram::Limit& limit : given.limits) {
    std::vector<CoverProgram::Entry> entries;
    double left = limit.most;
    for (const int c : limit.columns) {
      entries.push_back({0, c, 1});
      left -= centre[c];
    }
    program.addRow({.upper = left}, entries);
  }
  for (const CoverProgram::Need& need : given.needs) {
    const ScaledNeed row = scaleForWholeCounts(need);
    program.addRow({.lower = CoverProgram::Need{row.entries, row.lower}.missing(centre)}, row.entries);
  }
  return program;
}

/// Empty if that passes a limit, or misses a need.
std::vector<double> roundedUp(const CoverProgram& program, std::vector<double> counts,
                              std::span<const double> differences) {
  if (differences.empty()) return {};
  for (std::size_t c = 0; c < counts.size(); ++c) counts[c] += std::ceil(differences[c] - kCountNoise);
  for (const CoverProgram::Limit& limit : program.limits) {
    double count = 0;
    for (const int c : limit.columns) count += counts[c];
    if (count > limit.most) return {};
  }
  const auto isMissed = [&](const auto& need) { return need.missing(counts) > kCancellation * need.needed; };
  return std::ranges::any_of(program.needs, isMissed) ? std::vector<double>() : counts;
}

}  // namespace

IntegerAnswer solveFineCover(const CoverProgram& program, const CoverSearch& search) {
  const std::vector<bool> allFine(program.columns.size(), true);
  IntegerAnswer rough = CoarseCover(program, allFine).solve({kUnlimited, 0, kMostFineNodes, search.deadline});
  if (rough.values.empty()) return rough;
  std::vector<double> centre = std::move(rough.values);
  for (double& count : centre) count = std::max(0.0, std::floor(count));

  IntegerProgram shifted = around(program, centre);
  for (IntegerProgram::Column& column : shifted.columns) column.isWhole = false;
  IntegerAnswer answer = solve(shifted, *search.deadline);
  answer.work += rough.work;
  if (answer.values.empty()) return answer;
  answer.values = roundedUp(program, centre, answer.values);
  shifted.cutoff = answer.values.empty() ? kUnlimited : program.costOf(answer.values) * (1 - search.gap);
  if (answer.bound >= std::min(shifted.cutoff, search.cutoff)) return answer;

  for (IntegerProgram::Column& column : shifted.columns) column.isWhole = true;
  shifted.gap = search.gap;
  const IntegerAnswer whole = solve(shifted, *search.deadline);
  answer.work += whole.work;
  answer.bound = std::max(answer.bound, whole.bound);
  std::vector<double> counts = roundedUp(program, centre, whole.values);
  if (!counts.empty()) answer.values = std::move(counts);
  return answer;
}

}  // namespace cglad::upgrade
