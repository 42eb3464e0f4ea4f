#include "planning/upgrade/plan_walk.h"

#include <algorithm>

namespace cglad::upgrade {
namespace {

/// A ladder begins at most so many of the smallest modules below the plan.
constexpr double kDeepestFall = 100;
/// A broken cut costs its weight times this, and times the steps by which it falls short.
constexpr double kCostOfBreaking = 0.3;
/// Beyond so many rows, the half that has been met the longest is forgotten. The pool still has those cuts.
constexpr std::size_t kMostRows = 400;
/// So many broken cuts of the pool are heeded at a time.
constexpr std::size_t kMostRecalled = 10;
/// The oracle takes most of the time, and many rough cuts help more than a few exact ones.
constexpr double kGapForWalk = 1e-2;
/// A step is not undone for one to this many steps.
constexpr std::size_t kLongestTabu = 3;
/// When rows are forgotten, the others keep this share of their weights.
constexpr double kWeightKept = 0.5;
/// A term of a cut takes this share of the time that the oracle takes for a commodity or a link.
constexpr double kWorkForTerm = 0.01;

double shortageCost(double slack) { return slack < 0 ? kCostOfBreaking - slack : 0; }

}  // namespace

PlanWalk::PlanWalk(const Problem& problem, const Oracle& oracle, const Deadline& deadline, std::uint64_t seed)
    : problem_(problem),
      deadline_(deadline),
      oracle_(oracle, alone_),
      random_(seed),
      rowsOfOffers_(problem.offers.size()) {}

void PlanWalk::run(const Basket& best, std::span<const Cut> known, double work) {
  plan.reset();
  newCuts.clear();
  if (best.cost < costToBeat_) standAt(best);
  for (const double end = this->work() + work; this->work() < end && !deadline_.reached();) {
    while (cost_ >= costToBeat_ * (1 - kFeasibilityTolerance)) {
      if (!sell()) return;
    }
    broken_.clear();
    for (std::uint32_t k = 0; k < rows_.size(); ++k) {
      if (rows_[k].slack < 0) broken_.push_back(k);
    }
    if (!broken_.empty()) {
      step();
    } else if (!consult(known)) {
      return;
    }
  }
}

void PlanWalk::standAt(const Basket& basket) {
  ladders_.assign(problem_.offers.size(), {});
  additions_.clear();
  cost_ = 0;
  for (std::uint32_t o = 0; o < ladders_.size(); ++o) {
    const Offer& offer = problem_.offers[o];
    const double smallest = std::ranges::min(offer.modules, {}, &Module::capacity).capacity;
    Ladder& ladder = ladders_[o];
    ladder.rungs.push_back(
        *cheapestBundle(offer, basket.additions[o] - (kDeepestFall * smallest), /*fractional=*/false));
    for (climb(o); ladder.rungs[ladder.place].capacity < basket.additions[o] && ladder.place + 1 < ladder.rungs.size();
         climb(o)) {
      ++ladder.place;
    }
    additions_.push_back(ladder.rungs[ladder.place].capacity);
    cost_ += ladder.rungs[ladder.place].cost;
  }
  costToBeat_ = basket.cost;
  forgetIdleRows();
}

/// Finds the rung above the present one, if there is any.
void PlanWalk::climb(std::uint32_t offer) {
  Ladder& ladder = ladders_[offer];
  if (ladder.isComplete || ladder.place + 1 < ladder.rungs.size()) return;
  const Offer& offered = problem_.offers[offer];
  const double present = ladder.rungs.back().capacity;
  const double more = present + (kFeasibilityTolerance * (present + offered.modules.front().capacity));
  const std::optional<Bundle> next =
      present < problem_.most[offer] ? cheapestBundle(offered, more, /*fractional=*/false) : std::nullopt;
  ladder.isComplete = !next;
  if (next) ladder.rungs.push_back(*next);
}

void PlanWalk::moveTo(std::uint32_t offer, std::size_t place) {
  Ladder& ladder = ladders_[offer];
  const double change = ladder.rungs[place].capacity - additions_[offer];
  cost_ += ladder.rungs[place].cost - ladder.rungs[ladder.place].cost;
  additions_[offer] = ladder.rungs[place].capacity;
  ladder.place = place;
  climb(offer);
  for (const auto& [row, worth] : rowsOfOffers_[offer]) rows_[row].slack += worth * change;
}

void PlanWalk::heed(const Cut& cut) {
  double unit = 0;
  for (const Cut::Term& term : cut.terms) {
    unit = std::max(unit,
                    term.worth * std::ranges::min(problem_.offers[term.offer].modules, {}, &Module::capacity).capacity);
  }
  unit = std::min(unit, cut.shortfall);
  Row row{cut.terms, (cut.shortfall - Cut::kTolerance) / unit, (cut.slack(additions_) + Cut::kTolerance) / unit};
  row.lastBroken = steps_;
  for (Cut::Term& term : row.terms) {
    term.worth /= unit;
    rowsOfOffers_[term.offer].emplace_back(static_cast<std::uint32_t>(rows_.size()), term.worth);
  }
  rows_.push_back(std::move(row));
}

/// It also works the slacks out anew, so that rounding does not pile up.
void PlanWalk::forgetIdleRows() {
  std::ranges::stable_sort(rows_, std::greater<>(), &Row::lastBroken);
  rows_.resize(std::min(rows_.size(), kMostRows / 2));
  for (auto& list : rowsOfOffers_) list.clear();
  for (std::uint32_t k = 0; k < rows_.size(); ++k) {
    Row& row = rows_[k];
    row.slack = -row.needed;
    row.weight = std::max(1.0, row.weight * kWeightKept);
    for (const Cut::Term& term : row.terms) {
      row.slack += term.worth * additions_[term.offer];
      rowsOfOffers_[term.offer].emplace_back(k, term.worth);
    }
  }
}

/// For purchases that break no row: asks the pool, and then the oracle. False if it cannot go on.
bool PlanWalk::consult(std::span<const Cut> known) {
  if (rows_.size() > kMostRows) forgetIdleRows();
  const std::size_t rowsBefore = rows_.size();
  for (const std::span<const Cut> cuts : {known, std::span<const Cut>(newCuts)}) {
    for (std::size_t k = 0; k < cuts.size() && rows_.size() < rowsBefore + kMostRecalled; ++k) {
      ownWork_ += kWorkForTerm * static_cast<double>(cuts[k].terms.size());
      if (cuts[k].isBrokenBy(additions_)) heed(cuts[k]);
    }
  }
  if (rows_.size() > rowsBefore) return true;

  Oracle::Report report = oracle_.check(additions_, kGapForWalk);
  for (Cut& cut : report.cuts) {
    if (cut.terms.empty() || !cut.isBrokenBy(additions_)) continue;
    heed(cut);
    newCuts.push_back(std::move(cut));
  }
  if (!report.fits) return rows_.size() > rowsBefore;
  plan = oracle_.cover(additions_);
  costToBeat_ = std::min(cost_, cheapestBasket(problem_, plan->additions)->cost);
  return true;
}

void PlanWalk::step() {
  ++steps_;
  ownWork_ += kWorkForTerm * static_cast<double>(rows_.size() + ladders_.size());
  for (const std::uint32_t k : broken_) {
    rows_[k].weight += 1;
    rows_[k].lastBroken = steps_;
  }
  buy();
}

/// Of the offers in one broken cut, the one whose next rung mends the most for the money.
void PlanWalk::buy() {
  const std::size_t tabu = 1 + random_.below(kLongestTabu);
  scores_.assign(ladders_.size(), 0);
  for (const std::uint32_t k : broken_) {
    const Row& row = rows_[k];
    ownWork_ += kWorkForTerm * static_cast<double>(row.terms.size());
    for (const auto [offer, worth] : row.terms) {
      const Ladder& ladder = ladders_[offer];
      if (ladder.place + 1 == ladder.rungs.size()) continue;
      const double change = ladder.rungs[ladder.place + 1].capacity - additions_[offer];
      scores_[offer] += row.weight * (shortageCost(row.slack) - shortageCost(row.slack + (worth * change)));
    }
  }
  std::optional<std::pair<std::pair<bool, double>, std::uint32_t>> best;
  for (const Cut::Term& term : rows_[broken_[random_.below(broken_.size())]].terms) {
    const Ladder& ladder = ladders_[term.offer];
    if (ladder.place + 1 == ladder.rungs.size()) continue;
    const double cost = ladder.rungs[ladder.place + 1].cost - ladder.rungs[ladder.place].cost;
    const double merit = cost > 0 ? scores_[term.offer] / cost * (1 + (random_.unit() / 1000)) : kUnlimited;
    const std::pair rank(ladder.lastSold + tabu < steps_ || ladder.lastSold == 0, merit);
    if (!best || rank > best->first) best = {rank, term.offer};
  }
  if (!best) return;
  ladders_[best->second].lastBought = steps_;
  moveTo(best->second, ladders_[best->second].place + 1);
}

/// The rung that is missed the least for the money. False if there is none to sell.
bool PlanWalk::sell() {
  const std::size_t tabu = random_.below(kLongestTabu);
  std::optional<std::pair<std::pair<bool, double>, std::uint32_t>> best;
  for (std::uint32_t offer = 0; offer < ladders_.size(); ++offer) {
    const Ladder& ladder = ladders_[offer];
    if (ladder.place == 0 || ladder.rungs[ladder.place].cost <= ladder.rungs.front().cost) continue;
    const double saving = ladder.rungs[ladder.place].cost - ladder.rungs[ladder.place - 1].cost;
    const double change = additions_[offer] - ladder.rungs[ladder.place - 1].capacity;
    double loss = kCostOfBreaking * random_.unit() / 1000;
    for (const auto& [k, worth] : rowsOfOffers_[offer]) {
      const Row& row = rows_[k];
      loss += row.weight * (shortageCost(row.slack - (worth * change)) - shortageCost(row.slack));
    }
    ownWork_ += kWorkForTerm * static_cast<double>(1 + rowsOfOffers_[offer].size());
    const std::pair rank(ladder.lastBought + tabu >= steps_ && ladder.lastBought != 0,
                         saving > 0 ? loss / saving : kUnlimited);
    if (!best || rank < best->first) best = {rank, offer};
  }
  if (!best) return false;
  ladders_[best->second].lastSold = steps_;
  moveTo(best->second, ladders_[best->second].place - 1);
  return true;
}

}  // namespace cglad::upgrade
