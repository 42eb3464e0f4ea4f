#include "planning/upgrade/cheapest_cover.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/tolerances.h"
#include "planning/upgrade/coarse_cover.h"
#include "planning/upgrade/fine_cover.h"

namespace cglad::upgrade {
namespace {

/// A module is fine if more than this many of it may be of use.
constexpr double kMostCoarseCount = 1e4;
/// So many choices of the coarse modules are tried. Only those within the rounding of the fine ones are worth it.
constexpr int kMostCoarseChoices = 200;
/// Two levels, each with this gap, still close the default one.
constexpr double kGapOfLevel = kDefaultGap / 4;

/// No more of a module are of use than meet every need alone, or than the cutoff pays for.
std::vector<double> usefulCounts(const CoverProgram& program, double cutoff) {
  std::vector<double> counts(program.columns.size());
  for (const auto& [entries, needed] : program.needs) {
    for (const CoverProgram::Entry& entry : entries) {
      counts[entry.column] = std::max(counts[entry.column], std::ceil(needed / entry.value));
    }
  }
  for (std::size_t c = 0; c < counts.size(); ++c) {
    const auto [cost, most] = program.columns[c];
    counts[c] = std::min({counts[c], most, cost > 0 ? std::floor(cutoff / cost) : kUnlimited});
  }
  return counts;
}

/// Whether swapping the module for its worth in fine ones changes the cost by less than one of those. Each count of it
/// would then be a choice to try.
bool tiesWithFine(const CoverProgram& program, const CoverProgram::Entry& module, const CoverProgram::Entry& fine) {
  const double fineCost = program.columns[fine.column].cost;
  const double worth = module.value / fine.value;
  return worth < kMostCoarseCount && std::abs(program.columns[module.column].cost - (worth * fineCost)) <= fineCost;
}

/// Those that cost next to nothing, unless they dwarf another module in some need.
std::vector<bool> findSmallAndCheap(const CoverProgram& program, double cutoff) {
  std::vector<bool> found;
  found.reserve(program.columns.size());
  for (const CoverProgram::Column& column : program.columns) found.push_back(column.cost * kMostCoarseCount < cutoff);
  for (const CoverProgram::Need& need : program.needs) {
    const double least = std::ranges::min(need.entries, {}, &CoverProgram::Entry::value).value;
    for (const CoverProgram::Entry& entry : need.entries) {
      if (entry.value > kMostCoarseCount * least) found[entry.column] = false;
    }
  }
  return found;
}

/// Those of which very many are of use, and the small and cheap ones. Where one serves a need, so are the others that
/// do very little for it, and those that tie with it.
std::vector<bool> findFine(const CoverProgram& program, std::span<const double> useful, double cutoff) {
  std::vector<bool> isFine = findSmallAndCheap(program, cutoff);
  for (std::size_t c = 0; c < useful.size(); ++c) isFine[c] = isFine[c] || useful[c] > kMostCoarseCount;
  for (std::vector<bool> before; before != isFine;) {
    before = isFine;
    for (const CoverProgram::Need& need : program.needs) {
      for (const CoverProgram::Entry& fine : need.entries) {
        if (!before[fine.column]) continue;
        for (const CoverProgram::Entry& other : need.entries) {
          const bool ties = useful[fine.column] > kMostCoarseCount && tiesWithFine(program, other, fine);
          if (ties || other.value * kMostCoarseCount < need.needed) isFine[other.column] = true;
        }
      }
    }
  }
  return isFine;
}

/// What is left for the fine modules beside these counts of the coarse ones. Nothing if they cannot make it up.
std::optional<CoverProgram> restBeside(CoverProgram program, const std::vector<bool>& isFine,
                                       std::span<const double> coarseCounts) {
  for (std::size_t c = 0; c < isFine.size(); ++c) {
    if (!isFine[c]) program.columns[c] = {};
  }
  for (CoverProgram::Limit& limit : program.limits) {
    for (const int c : limit.columns) limit.most -= coarseCounts[c];
    std::erase_if(limit.columns, [&](int c) { return !isFine[c]; });
    if (limit.most < 0) return std::nullopt;
  }
  for (CoverProgram::Need& need : program.needs) {
    const double missing = need.missing(coarseCounts);
    need.needed = missing > kCancellation * need.needed ? missing : 0;
    std::erase_if(need.entries, [&](const CoverProgram::Entry& entry) { return !isFine[entry.column]; });
    if (need.needed > 0 && need.entries.empty()) return std::nullopt;
  }
  std::erase_if(program.limits, [](const CoverProgram::Limit& limit) { return limit.columns.empty(); });
  std::erase_if(program.needs, [](const CoverProgram::Need& need) { return need.needed == 0; });
  const std::vector<double> useful = usefulCounts(program, kUnlimited);
  for (std::size_t c = 0; c < useful.size(); ++c) program.columns[c].most = useful[c];
  return program;
}

/// Keeps the coarse counts, and finds whole ones for the fine modules.
IntegerAnswer makeWhole(const CoverProgram& program, const std::vector<bool>& isFine, std::vector<double> counts,
                        CoverSearch search) {
  for (std::size_t c = 0; c < counts.size(); ++c) counts[c] = isFine[c] ? 0 : counts[c];
  const double coarseCost = program.costOf(counts);
  const std::optional<CoverProgram> rest = restBeside(program, isFine, counts);
  if (!rest) return {.isComplete = true, .bound = kUnlimited};
  if (rest->needs.empty()) return {.isComplete = true, .values = std::move(counts), .bound = coarseCost};
  search.cutoff -= coarseCost;
  IntegerAnswer answer = solveFineCover(*rest, search);
  for (std::size_t c = 0; c < answer.values.size(); ++c) answer.values[c] += counts[c];
  if (answer.bound) *answer.bound += coarseCost;
  return answer;
}

IntegerAnswer solveInTwoLevels(const CoverProgram& program, const std::vector<bool>& isFine, CoverSearch search) {
  search.gap = std::max(search.gap / 2, kGapOfLevel);
  const double margin = std::exchange(search.gap, 0);
  CoarseCover coarse(program, isFine);
  IntegerAnswer best{.isComplete = true};
  double boundOfExcluded = kUnlimited;
  for (int choices = 0; choices < kMostCoarseChoices; ++choices) {
    const IntegerAnswer relaxed = coarse.solve(search);
    if (!relaxed.bound) return {};
    best.work += relaxed.work;
    best.bound = std::min(*relaxed.bound, boundOfExcluded);
    best.isComplete = relaxed.isComplete;
    if (relaxed.values.empty()) break;
    const IntegerAnswer whole =
        makeWhole(program, isFine, relaxed.values, {search.cutoff, margin, search.mostNodes, search.deadline});
    if (!whole.bound) return {};
    best.work += whole.work;
    boundOfExcluded = std::min(boundOfExcluded, *whole.bound);
    if (!whole.values.empty() && program.costOf(whole.values) < search.cutoff) {
      best.values = whole.values;
      search.cutoff = program.costOf(best.values) * (1 - margin);
    }
    if (!relaxed.isComplete || *relaxed.bound >= search.cutoff) break;
    coarse.exclude(relaxed.values);
  }
  return best;
}

}  // namespace

IntegerAnswer cheapestCover(CoverProgram program, CoverSearch search) {
  const std::vector<double> useful = usefulCounts(program, search.cutoff);
  const bool hasFine = std::ranges::max(useful) > kMostCoarseCount;
  for (std::size_t c = 0; c < useful.size(); ++c) {
    if (hasFine || program.columns[c].most > kMostCoarseCount) program.columns[c].most = useful[c];
  }
  if (hasFine) return solveInTwoLevels(program, findFine(program, useful, search.cutoff), search);
  const std::vector<bool> noneIsFine(useful.size());
  return CoarseCover(program, noneIsFine).solve(search);
}

}  // namespace cglad::upgrade
