#include "planning/upgrade/candidate_search.h"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>

namespace cglad::upgrade {
namespace {

/// Where not every set is tried, and no time limit is set, the search ends after this much `forwardingWork`.
constexpr double kMostCandidateWork = 4e9;

double leastCostToBuild(const Offer& offer) { return std::ranges::min(offer.modules, {}, &Module::cost).cost; }

}  // namespace

CandidateSearch::CandidateSearch(const Problem& problem, const Plan& plan, const Workers& workers,
                                 const Deadline& deadline)
    : problem_(problem), plan_(plan), workers_(workers), deadline_(deadline) {
  for (std::size_t o = 0; o < problem.offers.size(); ++o) {
    if (problem.offers[o].isCandidate) candidates_.push_back(o);
  }
  std::ranges::stable_sort(candidates_, std::greater<>(),
                           [&](std::size_t o) { return leastCostToBuild(problem.offers[o]); });
}

std::optional<Design> CandidateSearch::run() {
  const Set all(candidates_.size(), true);
  if (deadline_.reached()) return std::nullopt;
  std::optional<Design> first = designFor(all, everyFailure(plan_));
  if (!first) return first;
  excusedWhenIntact_ = first->forwarded.intact.strandings;
  for (const Forwarded::Harmed& harmed : first->forwarded.afterFailures) {
    excusedCounts_.push_back(*excusedWhenIntact_ + harmed.strandings);
  }
  tried_.insert(all);
  adopt(std::move(*first));
  tryOut(Set(candidates_.size(), false));
  do {
    for (bool hasGained = true; hasGained;) hasGained = changeOne();
    isSettled_ = !mustEnd();
  } while (swapTwo());
  if (triesEverySet(plan_, candidates_.size())) tryEverySet();
  isSettled_ = isSettled_ || isComplete_;
  return std::move(best_);
}

bool CandidateSearch::mustEnd() const {
  const bool countsWork = !deadline_.hasTimeLimit() && !triesEverySet(plan_, candidates_.size());
  return deadline_.reached() || (countsWork && work_ > kMostCandidateWork);
}

std::optional<Design> CandidateSearch::designWith(const Set& isBuilt, std::span<const Change> changes,
                                                  const Deadline& deadline) {
  return designFor(isBuilt, changes, everyFailure(plan_), deadline);
}

std::optional<Design> CandidateSearch::designFor(const Set& isBuilt, std::span<const Change> changes,
                                                 std::span<const std::size_t> failures, const Deadline& deadline) {
  std::vector<Offer> built;
  for (std::size_t i = 0; i < isBuilt.size(); ++i) {
    if (isBuilt[i]) built.push_back(problem_.offers[candidates_[i]]);
  }
  work_ += static_cast<double>(1 + failures.size()) * forwardingWork(plan_.network);
  std::optional<Forwarded> forwarded =
      forward(withChanges(withCandidatesBuilt(plan_.network, built), changes), plan_, failures, workers_, deadline);
  if (!forwarded) return std::nullopt;
  Design design{isBuilt, std::move(*forwarded), {changes.begin(), changes.end()}};
  // Whoever is cut off with all candidates is so with any fewer, so the counts are enough.
  const std::size_t whenIntact = design.forwarded.intact.strandings;
  const std::size_t always = design.stranded = whenIntact - excusedWhenIntact_.value_or(whenIntact);
  for (std::size_t i = 0; i < failures.size() && excusedWhenIntact_; ++i) {
    const std::size_t more = whenIntact + design.forwarded.afterFailures[i].strandings - excusedCounts_[failures[i]];
    design.stranded += more;
    if (more > 0 && always == 0) deciding_.insert(failures[i]);
  }
  buyFor(design);
  return design;
}

void CandidateSearch::buyFor(Design& design) {
  Additions most = problem_.most;
  Additions needed(most.size());
  for (std::size_t i = 0; i < candidates_.size(); ++i) {
    // Even a link that carries nothing takes a module to build.
    if (design.isBuilt[i]) needed[candidates_[i]] = kSmallestNumber;
    if (!design.isBuilt[i]) most[candidates_[i]] = 0;
  }
  double greatestExcess = 0;
  for (ResourceIndex r = 0; r < problem_.offerOf.size(); ++r) {
    const Forwarded::Need& need = design.forwarded.needs[r];
    const double own = plan_.network.resources()[r].capacity;
    if (need.capacity <= kFits * own) continue;
    const double allowed = problem_.capacity(r, most);
    if (need.capacity > kFits * allowed) {
      const double excess = (need.capacity / allowed) - 1;
      design.excess += excess;
      if (excess > greatestExcess) design.tightest = r;
      greatestExcess = std::max(greatestExcess, excess);
    }
    if (problem_.offerOf[r] == Problem::kNotOnOffer) continue;
    double& addition = needed[problem_.offerOf[r]];
    addition = std::max(addition, std::min(allowed, plan_.fractional ? need.capacity : need.capacity / kFits) - own);
    addition = std::min(addition, most[problem_.offerOf[r]]);
  }
  design.basket = cheapestBasket(problem_, needed).value();
  areBundlesCheapest_ = areBundlesCheapest_ && std::ranges::all_of(design.basket.bundles, &Bundle::isCheapest);
}

bool CandidateSearch::tryOut(const Set& isBuilt) {
  if (mustEnd() || !tried_.insert(isBuilt).second) return false;
  // Of two that cost the same, the one that builds less is better, since modules may be free.
  const bool buildsLess =
      std::count(isBuilt.begin(), isBuilt.end(), true) < std::count(best_->isBuilt.begin(), best_->isBuilt.end(), true);
  const auto isBetter = [&](const auto& rank) { return buildsLess ? rank <= best_->rank() : rank < best_->rank(); };
  Design least;
  for (std::size_t i = 0; i < isBuilt.size(); ++i) {
    if (isBuilt[i]) least.basket.cost += leastCostToBuild(problem_.offers[candidates_[i]]);
  }
  if (!isBetter(least.rank())) return false;
  if (2 * deciding_.size() < plan_.failures.size()) {
    const std::optional<Design> partial = designFor(isBuilt, std::vector(deciding_.begin(), deciding_.end()));
    if (!partial || !isBetter(partial->rank())) return false;
  }
  std::optional<Design> design = designFor(isBuilt, everyFailure(plan_));
  if (!design || !isBetter(design->rank())) return false;
  adopt(std::move(*design));
  return true;
}

void CandidateSearch::adopt(Design design) {
  best_ = std::move(design);
  deciding_.clear();
  for (ResourceIndex r = 0; r < problem_.offerOf.size(); ++r) {
    const Forwarded::Need& need = best_->forwarded.needs[r];
    const bool decides = need.capacity > kFits * plan_.network.resources()[r].capacity;
    if (decides && need.scenario.failure) deciding_.insert(*need.scenario.failure);
  }
  if (problem_.options.onProgress && best_->isPlan()) {
    problem_.options.onProgress({deadline_.elapsed(), ++rounds_, best_->basket.cost});
  }
}

bool CandidateSearch::changeOne() {
  bool hasGained = false;
  for (std::size_t i = 0; i < candidates_.size() && !mustEnd(); ++i) {
    Set changed = best_->isBuilt;
    changed[i].flip();
    hasGained = tryOut(changed) || hasGained;
  }
  return hasGained;
}

bool CandidateSearch::swapTwo() {
  bool hasGained = false;
  for (std::size_t dropped = 0; dropped < candidates_.size() && !mustEnd(); ++dropped) {
    for (std::size_t added = 0; added < candidates_.size() && best_->isBuilt[dropped]; ++added) {
      if (best_->isBuilt[added]) continue;
      Set changed = best_->isBuilt;
      changed[dropped] = false;
      changed[added] = true;
      hasGained = tryOut(changed) || hasGained;
    }
  }
  return hasGained;
}

void CandidateSearch::tryEverySet() {
  if (candidates_.empty()) {
    isComplete_ = true;
    return;
  }
  Set isBuilt(candidates_.size());
  for (std::uint64_t bits = 0; bits >> candidates_.size() == 0 && !mustEnd(); ++bits) {
    for (std::size_t i = 0; i < isBuilt.size(); ++i) isBuilt[i] = ((bits >> i) & 1U) != 0;
    tryOut(isBuilt);
  }
  isComplete_ = !mustEnd();
}

}  // namespace cglad::upgrade
