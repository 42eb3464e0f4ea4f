#include "planning/upgrade/whole_master.h"

#include <algorithm>
#include <cmath>

namespace cglad::upgrade {
namespace {

/// A plan must be cheaper than the cutoff by this share, or the best one so far would be found again.
constexpr double kLeastSaving = 1e-9;
/// Coefficients within this of whole multiples of the smallest count as such. They are rounded with a margin to match.
constexpr double kNearlyWhole = 1e-7;
/// Smaller coefficients than this, where the greatest is 1, are raised to it. That keeps the cut true.
constexpr double kSmallestCoefficient = 1e-6;
/// Of the cuts that an answer breaks, so many of the worst count from then on.
constexpr std::size_t kMostNewlyWatched = 50;

/// The most that one module does for the cut.
double largestStep(const Problem& problem, const Cut& cut) {
  double step = 0;
  for (const Cut::Term& term : cut.terms) {
    for (const Module& module : problem.offers[term.offer].modules) step = std::max(step, term.worth * module.capacity);
  }
  return std::min(step, cut.shortfall);
}

/// The first `most` of the candidates by their slack, in modules.
void watchTightest(std::vector<std::pair<double, std::size_t>> candidates, std::size_t most,
                   std::vector<bool>& isWatched) {
  std::ranges::sort(candidates);
  candidates.resize(std::min(candidates.size(), most));
  for (const auto& [slack, k] : candidates) isWatched[k] = true;
}

}  // namespace

void WholeMaster::watchNear(std::span<const Cut> cuts, const Additions& additions, std::size_t most) {
  isWatched_.resize(cuts.size());
  std::vector<std::pair<double, std::size_t>> near;
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    const double slack = cuts[k].slack(additions) / largestStep(problem_, cuts[k]);
    if (!isWatched_[k] && slack < 1) near.emplace_back(slack, k);
  }
  watchTightest(std::move(near), most, isWatched_);
}

WholeMaster::Proposal WholeMaster::propose(std::span<const Cut> cuts, double cutoff, int mostNodes,
                                           const Deadline& deadline) {
  isWatched_.resize(cuts.size());
  margins_.resize(cuts.size());
  Proposal proposal;
  IntegerProgram program = build(cuts);
  program.cutoff = cutoff * (1 - kLeastSaving);
  program.gap = problem_.options.gap > kDefaultGap ? problem_.options.gap / 2 : 0;
  program.mostNodes = mostNodes;
  const IntegerAnswer answer = solve(program, deadline);
  work_ += answer.work;
  proposal.isComplete = answer.isComplete;
  if (answer.bound) proposal.bound = std::max(proposal.bound.value_or(0), *answer.bound);
  if (answer.isComplete && answer.values.empty()) proposal.bound = cutoff;
  if (answer.values.empty()) return proposal;
  Additions additions;
  auto count = answer.values.begin();
  for (const Offer& offer : problem_.offers) {
    additions.push_back(0);
    for (const Module& module : offer.modules) additions.back() += *count++ * module.capacity;
  }
  if (!watchBroken(cuts, additions)) proposal.additions = std::move(additions);
  return proposal;
}

bool WholeMaster::watchBroken(std::span<const Cut> cuts, const Additions& additions) {
  std::vector<std::pair<double, std::size_t>> broken;
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    if (!cuts[k].isBrokenBy(additions)) continue;
    const double step = largestStep(problem_, cuts[k]);
    if (isWatched_[k]) margins_[k] = std::max(2 * margins_[k], 2 * kIntegerRowTolerance * step);
    broken.emplace_back(cuts[k].slack(additions) / step, k);
  }
  watchTightest(broken, kMostNewlyWatched, isWatched_);
  return !broken.empty();
}

IntegerProgram WholeMaster::build(std::span<const Cut> cuts) const {
  IntegerProgram program;
  std::vector<int> firstColumns;
  for (std::size_t o = 0; o < problem_.offers.size(); ++o) {
    const Offer& offer = problem_.offers[o];
    firstColumns.push_back(static_cast<int>(program.costs.size()));
    const bool needsRow = offer.most && offer.modules.size() > 1;
    if (needsRow) program.rows.push_back({.upper = static_cast<double>(*offer.most)});
    for (const Module& module : offer.modules) {
      if (needsRow)
        program.entries.push_back(
            {static_cast<int>(program.rows.size()) - 1, static_cast<int>(program.costs.size()), 1});
      program.costs.push_back(module.cost);
      program.uppers.push_back(offer.most ? *offer.most : std::ceil(problem_.most[o] / module.capacity));
    }
  }
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    if (isWatched_[k]) addRow(cuts[k], margins_[k], firstColumns, program);
  }
  return program;
}

/// No module counts for more than the whole shortfall. Where all count for whole multiples of the smallest, as across a
/// cut-set, the shortfall is rounded up to the next.
void WholeMaster::addRow(const Cut& cut, double margin, std::span<const int> firstColumns,
                         IntegerProgram& program) const {
  double needed = cut.shortfall - Cut::kTolerance + margin;
  std::vector<BinaryProgram::Entry> entries;
  for (const Cut::Term& term : cut.terms) {
    int column = firstColumns[term.offer];
    for (const Module& module : problem_.offers[term.offer].modules) {
      entries.push_back(
          {static_cast<int>(program.rows.size()), column++, std::min(needed, term.worth * module.capacity)});
    }
  }
  const auto [smallest, largest] = std::ranges::minmax(entries, {}, &BinaryProgram::Entry::value);
  double excess = 0;  // The most by which rounding makes a coefficient smaller, as a share.
  bool areMultiples = largest.value * kSmallestCoefficient < smallest.value;
  for (const BinaryProgram::Entry& entry : entries) {
    const double multiple = entry.value / smallest.value;
    if (entry.value == needed) continue;
    areMultiples = areMultiples && std::abs(multiple - std::round(multiple)) <= kNearlyWhole;
    excess = std::max(excess, multiple / std::round(multiple) - 1);
  }
  const double unit = areMultiples ? smallest.value : largest.value;
  const double lower = areMultiples ? std::ceil(needed / unit / (1 + excess + kCancellation)) : needed / unit;
  for (BinaryProgram::Entry& entry : entries) {
    const double coefficient =
        areMultiples ? std::round(entry.value / unit) : std::max(entry.value / unit, kSmallestCoefficient);
    entry.value = entry.value == needed ? lower : coefficient;
    program.entries.push_back(entry);
  }
  program.rows.push_back({.lower = lower});
}

}  // namespace cglad::upgrade
