#include "planning/upgrade/coarse_cover.h"

#include <algorithm>
#include <utility>

#include "cglad/error.h"
#include "engine/tolerances.h"
#include "planning/upgrade/cover_rows.h"

namespace cglad::upgrade {
namespace {

/// Smaller coefficients than this, where the greatest whole one is 1, are raised to it. That keeps the row true.
constexpr double kSmallestCoefficient = 1e-5;
/// Beside a near miss, a module is small if it does no more than this many times what is missing.
constexpr double kSmallBesideMiss = 1e3;
constexpr std::size_t kMostNearMisses = 300;
/// What this share of a fine column can cover costs next to nothing, and is left to whoever makes the counts whole.
constexpr double kNegligibleShare = 1e-6;

}  // namespace

CoarseCover::CoarseCover(const CoverProgram& program, const std::vector<bool>& isFine)
    : given_(program), isFine_(isFine) {
  for (std::size_t c = 0; c < program.columns.size(); ++c) {
    const auto [cost, most] = program.columns[c];
    program_.addColumn(isFine[c] ? IntegerProgram::Column{.cost = cost * most, .isWhole = false}
                                 : IntegerProgram::Column{cost, most});
  }
  for (const CoverProgram::Limit& limit : program.limits) addLimit(limit);
  for (const CoverProgram::Need& need : program.needs) addNeed(need);
}

IntegerAnswer CoarseCover::solve(const CoverSearch& search) {
  program_.cutoff = search.cutoff;
  program_.gap = search.gap;
  program_.mostNodes = search.mostNodes;
  for (double work = 0;;) {
    IntegerAnswer answer = cglad::solve(program_, *search.deadline);
    answer.work = work += answer.work;
    if (answer.values.empty()) return answer;
    answer.values.resize(given_.columns.size());
    for (std::size_t c = 0; c < answer.values.size(); ++c) answer.values[c] *= isFine_[c] ? given_.columns[c].most : 1;
    const std::size_t before = nearMisses_;
    for (const CoverProgram::Need& need : given_.needs) {
      if (misses(need, answer.values)) excludeNearMiss(need, answer.values);
    }
    if (nearMisses_ == before) return answer;
    if (nearMisses_ > kMostNearMisses) {
      throw Error("numerical trouble: plans miss the demands by too little to be told apart");
    }
  }
}

void CoarseCover::exclude(std::span<const double> counts) {
  std::vector<CoverProgram::Entry> ways;
  for (int c = 0; std::cmp_less(c, given_.columns.size()); ++c) {
    const double most = given_.columns[c].most;
    if (isFine(c)) continue;
    if (counts[c] < most) ways.push_back({0, counts[c] == 0 ? c : addSignOfMore(c, counts[c]), 1});
    if (counts[c] == 0) continue;
    const int hasFewer = program_.addColumn({});
    program_.addRow({.upper = most}, {{0, c, 1}, {0, hasFewer, most - counts[c] + 1}});
    ways.push_back({0, hasFewer, 1});
  }
  program_.addRow({.lower = 1}, ways);
}

bool CoarseCover::isFine(int column) const { return !program_.columns[column].isWhole; }

void CoarseCover::addNeed(CoverProgram::Need need) {
  ScaledNeed row{need.entries, 1};
  if (std::ranges::none_of(need.entries, [&](const auto& entry) { return isFine(entry.column); })) {
    if (!need.entries.empty()) row = scaleForWholeCounts(std::move(need));
  } else {
    for (CoverProgram::Entry& entry : row.entries) {
      const double countInColumn = isFine(entry.column) ? given_.columns[entry.column].most : 1;
      entry.value = std::min(entry.value / need.needed, 1.0) * countInColumn;
      if (entry.value * kNegligibleShare > 1) return;
    }
  }
  for (CoverProgram::Entry& entry : row.entries) entry.value = std::max(entry.value, kSmallestCoefficient);
  program_.addRow({.lower = row.lower}, row.entries);
}

void CoarseCover::addLimit(const CoverProgram::Limit& limit) {
  std::vector<CoverProgram::Entry> entries;
  entries.reserve(limit.columns.size());
  for (const int c : limit.columns) entries.push_back({0, c, isFine(c) ? given_.columns[c].most : 1});
  const double unit = std::ranges::max(entries, {}, &CoverProgram::Entry::value).value;
  for (CoverProgram::Entry& entry : entries) entry.value /= unit;
  std::erase_if(entries, [](const CoverProgram::Entry& entry) { return entry.value < kSmallestCoefficient; });
  program_.addRow({.upper = limit.most / unit}, entries);
}

int CoarseCover::addSignOfMore(int column, double count) {
  const int hasMore = program_.addColumn({});
  program_.addRow({.lower = 0}, {{0, column, 1}, {0, hasMore, -(count + 1)}});
  return hasMore;
}

/// Not if more of the fine modules would do.
bool CoarseCover::misses(const CoverProgram::Need& need, std::span<const double> counts) const {
  double missing = need.missing(counts);
  for (const CoverProgram::Entry& entry : need.entries) {
    if (isFine(entry.column)) missing -= entry.value * (given_.columns[entry.column].most - counts[entry.column]);
  }
  return missing > kCancellation * need.needed;
}

/// These counts miss the need by less than Cbc can see beside its large modules. Any answer that meets it has more of
/// one of those, or else makes up the rest with the small ones, in a row of their own scale.
void CoarseCover::excludeNearMiss(const CoverProgram::Need& need, std::span<const double> counts) {
  ++nearMisses_;
  const double missing = need.missing(counts);
  const double largest = std::ranges::max(need.entries, {}, &CoverProgram::Entry::value).value;
  // Where raised coefficients hid a wide miss, it is those modules that need a scale of their own.
  const double largestSmall = std::min(kSmallBesideMiss * missing, std::min(largest, need.needed) / kSmallBesideMiss);
  CoverProgram::Need rest{.needed = missing};
  for (const CoverProgram::Entry& entry : need.entries) {
    if (isFine(entry.column)) {
      rest.needed -= entry.value * (given_.columns[entry.column].most - counts[entry.column]);
    } else if (entry.value <= largestSmall) {
      rest.entries.push_back(entry);
      rest.needed += entry.value * counts[entry.column];
    } else {
      rest.entries.push_back({0, addSignOfMore(entry.column, counts[entry.column]), kUnlimited});
    }
  }
  // The sums above are exact only to the rounding of what is needed.
  rest.needed = std::max(rest.needed - (kCancellation * need.needed), kCancellation * need.needed);
  addNeed(std::move(rest));
}

}  // namespace cglad::upgrade
