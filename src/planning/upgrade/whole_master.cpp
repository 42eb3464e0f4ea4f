#include "planning/upgrade/whole_master.h"

#include <algorithm>
#include <cmath>

#include "planning/upgrade/cheapest_cover.h"

namespace cglad::upgrade {
namespace {

/// A plan must be cheaper than the cutoff by this share, or the best one so far would be found again.
constexpr double kLeastSaving = 1e-9;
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
  const double gap = problem_.options.gap > kDefaultGap ? problem_.options.gap / 2 : 0;
  const CoverSearch search{cutoff * (1 - kLeastSaving), gap, mostNodes, &deadline};
  const IntegerAnswer answer = cheapestCover(build(cuts), search);
  work_ += answer.work;
  Proposal proposal{.bound = answer.bound, .isComplete = answer.isComplete};
  if (answer.values.empty()) {
    if (answer.bound >= search.cutoff) proposal.bound = cutoff;
    proposal.isStuck = answer.isComplete;
    return proposal;
  }
  Additions additions;
  auto count = answer.values.begin();
  for (const Offer& offer : problem_.offers) {
    additions.push_back(0);
    for (const Module& module : offer.modules) additions.back() += *count++ * module.capacity;
  }
  std::vector<std::pair<double, std::size_t>> broken;
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    if (!cuts[k].isBrokenBy(additions)) continue;
    broken.emplace_back(cuts[k].slack(additions) / largestStep(problem_, cuts[k]), k);
    proposal.isStuck = proposal.isStuck || isWatched_[k];
  }
  if (broken.empty()) proposal.additions = std::move(additions);
  watchTightest(std::move(broken), kMostNewlyWatched, isWatched_);
  return proposal;
}

CoverProgram WholeMaster::build(std::span<const Cut> cuts) const {
  CoverProgram program;
  std::vector<int> firstColumns;
  for (std::size_t o = 0; o < problem_.offers.size(); ++o) {
    const Offer& offer = problem_.offers[o];
    firstColumns.push_back(static_cast<int>(program.columns.size()));
    std::vector<int> columns;
    for (const Module& module : offer.modules) {
      columns.push_back(static_cast<int>(program.columns.size()));
      program.columns.push_back(
          {module.cost, offer.most ? *offer.most : std::ceil(problem_.most[o] / module.capacity)});
    }
    if (offer.most && columns.size() > 1) program.limits.push_back({columns, static_cast<double>(*offer.most)});
  }
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    if (!isWatched_[k]) continue;
    // With a margin for the rounding of its sum, so that an answer never counts as breaking the cut.
    CoverProgram::Need need{.needed = cuts[k].shortfall - Cut::kTolerance + (2 * kCancellation * cuts[k].shortfall)};
    for (const Cut::Term& term : cuts[k].terms) {
      int column = firstColumns[term.offer];
      for (const Module& module : problem_.offers[term.offer].modules) {
        need.entries.push_back({0, column++, term.worth * module.capacity});
      }
    }
    program.needs.push_back(std::move(need));
  }
  return program;
}

}  // namespace cglad::upgrade
