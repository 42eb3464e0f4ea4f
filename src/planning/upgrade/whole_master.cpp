#include "planning/upgrade/whole_master.h"

#include <algorithm>
#include <cmath>

#include "cglad/error.h"

namespace cglad::upgrade {
namespace {

/// A plan must be cheaper than the cutoff by this share, or the best one so far would be found again.
constexpr double kLeastSaving = 1e-9;
/// Coefficients within this of whole multiples of the smallest count as such. They are rounded with a margin to match.
constexpr double kNearlyWhole = 1e-7;
/// Smaller coefficients than this, where the greatest is 1, are raised to it. That keeps the cut true.
constexpr double kSmallestCoefficient = 1e-5;
/// Beside a near miss, a module is small if it does no more than this many times what is missing.
constexpr double kSmallBesideMiss = 1e3;
constexpr std::size_t kMostNearMisses = 300;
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

/// No module counts for more than the whole shortfall. Where all count for whole multiples of the smallest, as across a
/// cut-set, the shortfall is rounded up to the next.
void addRow(std::vector<BinaryProgram::Entry> entries, double needed, IntegerProgram& program) {
  for (BinaryProgram::Entry& entry : entries) {
    entry.row = static_cast<int>(program.rows.size());
    entry.value = std::min(entry.value, needed);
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

/// These counts break the cut by less than Cbc can see beside its large modules. Any plan that meets it has more of one
/// of those, which a new 0-1 column says, or else makes up the rest with the small ones, in a row of their own scale.
void addDisjunction(const std::vector<BinaryProgram::Entry>& entries, double needed, std::span<const double> counts,
                    IntegerProgram& program) {
  double missing = needed;
  for (const BinaryProgram::Entry& entry : entries) missing -= entry.value * counts[entry.column];
  std::vector<BinaryProgram::Entry> ways;
  double rest = missing;
  for (const BinaryProgram::Entry& entry : entries) {
    if (entry.value <= kSmallBesideMiss * missing) {
      ways.push_back(entry);
      rest += entry.value * counts[entry.column];
      continue;
    }
    const auto hasMore = static_cast<int>(program.costs.size());
    const auto row = static_cast<int>(program.rows.size());
    program.costs.push_back(0);
    program.uppers.push_back(1);
    program.rows.push_back({.lower = 0});
    program.entries.insert(program.entries.end(),
                           {{row, entry.column, 1}, {row, hasMore, -(counts[entry.column] + 1)}});
    ways.push_back({0, hasMore, kUnlimited});
  }
  // The sums above are exact only to the rounding of what is needed.
  addRow(std::move(ways), std::max(rest - (kCancellation * needed), kCancellation * needed), program);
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
  Proposal proposal;
  IntegerProgram program = build(cuts);
  program.cutoff = cutoff * (1 - kLeastSaving);
  program.gap = problem_.options.gap > kDefaultGap ? problem_.options.gap / 2 : 0;
  program.mostNodes = mostNodes;
  const IntegerAnswer answer = solve(program, deadline);
  work_ += answer.work;
  proposal.isComplete = answer.isComplete;
  proposal.bound = answer.bound;
  if (answer.isComplete && answer.values.empty()) proposal.bound = cutoff;
  if (answer.values.empty()) return proposal;
  Additions additions;
  auto count = answer.values.begin();
  for (const Offer& offer : problem_.offers) {
    additions.push_back(0);
    for (const Module& module : offer.modules) additions.back() += *count++ * module.capacity;
  }
  if (!watchBroken(cuts, additions, std::vector(answer.values.begin(), count)))
    proposal.additions = std::move(additions);
  return proposal;
}

bool WholeMaster::watchBroken(std::span<const Cut> cuts, const Additions& additions,
                              const std::vector<double>& counts) {
  std::vector<std::pair<double, std::size_t>> broken;
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    if (!cuts[k].isBrokenBy(additions)) continue;
    const double step = largestStep(problem_, cuts[k]);
    if (isWatched_[k]) exclude({k, counts});
    broken.emplace_back(cuts[k].slack(additions) / step, k);
  }
  watchTightest(broken, kMostNewlyWatched, isWatched_);
  return !broken.empty();
}

void WholeMaster::exclude(NearMiss miss) {
  if (std::ranges::find(nearMisses_, miss) != nearMisses_.end() || nearMisses_.size() == kMostNearMisses) {
    throw Error(
        "numerical trouble: plans miss the demands by too little to be told apart; narrow the range of the modules' "
        "capacities");
  }
  nearMisses_.push_back(std::move(miss));
}

/// What each module does for the cut. Their rows are not set.
std::vector<BinaryProgram::Entry> WholeMaster::entriesOf(const Cut& cut, std::span<const int> firstColumns) const {
  std::vector<BinaryProgram::Entry> entries;
  for (const Cut::Term& term : cut.terms) {
    int column = firstColumns[term.offer];
    for (const Module& module : problem_.offers[term.offer].modules)
      entries.push_back({0, column++, term.worth * module.capacity});
  }
  return entries;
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
    if (isWatched_[k]) addRow(entriesOf(cuts[k], firstColumns), cuts[k].shortfall - Cut::kTolerance, program);
  }
  for (const NearMiss& miss : nearMisses_) {
    addDisjunction(entriesOf(cuts[miss.cut], firstColumns), cuts[miss.cut].shortfall - Cut::kTolerance, miss.counts,
                   program);
  }
  return program;
}

}  // namespace cglad::upgrade
