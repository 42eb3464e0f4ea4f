#include "tuning/search/search.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/members.h"
#include "tuning/search/enumeration.h"
#include "tuning/search/watch.h"

namespace cglad::tuning {
namespace {

constexpr std::size_t kFewestWalkers = 2;
constexpr double kWorkForSize = 5000;
// Without a time limit.
constexpr std::size_t kMostRounds = 8;
constexpr std::size_t kMostIdleRounds = 3;
// Likewise once the target is met. Those rounds only save changes, and are short if they succeed.
constexpr std::size_t kMostRoundsAtTarget = 40;
constexpr std::size_t kMostIdleRoundsAtTarget = 10;

/// Whether the highest utilisations have fallen by so much that another round is worth its time.
bool isRealProgress(const Judged& now, const Judged& before, double floor) {
  constexpr double kWorthwhile = 1e-3;
  if (before.standing->worst() <= floor) return now.changes.size() < before.changes.size();
  return now.standing->worst() < before.standing->worst() * (1 - kWorthwhile);
}

}  // namespace

Search::Search(const Question& question, const Guarantee& guarantee, Judged start, const Workers& workers,
               const Deadlines& deadlines, std::uint64_t seed)
    : question_(question),
      guarantee_(guarantee),
      workers_(workers),
      deadline_(deadlines.forClimbing),
      lastCall_(deadlines.lastCall),
      best_(std::move(start)),
      floor_(floorFor(question.target, best_.standing->worst())) {
  Trial trial = question.blankTrial();
  if (!trial.watch(scenariosToStartWith(question, *best_.standing), workers, deadline_)) return;
  const std::size_t bytesForWalker =
      trial.situationCount() * Trial::bytesForSituation(question.network, question.trialMetrics(), question.periods);
  const std::size_t fitting = question.changesMetrics ? kMostBytesWatched / (2 * bytesForWalker) : SIZE_MAX;
  const std::size_t count = std::max(kFewestWalkers, deadline_.hasTimeLimit() ? std::min(workers.count(), fitting) : 0);
  for (std::size_t w = 0; w < count; ++w)
    walkers_.push_back(std::make_unique<Walker>(Draft(question, guarantee, Trial(trial)), (seed * count) + w + 1));
}

std::uint64_t Search::usualWork() const {
  const auto nodes = static_cast<double>(question_.network.nodes().size());
  const auto links = static_cast<double>(question_.network.links().size());
  const double size = nodes * std::sqrt(links) * (question_.failures.empty() ? 1 : 2);
  return static_cast<std::uint64_t>(kWorkForSize * size);
}

Walk Search::planFor(std::size_t walker, std::uint64_t work) const {
  Walk plan{.work = work, .mostChanges = question_.mostChanges, .bytes = kMostBytesWatched / walkers_.size()};
  const std::size_t turn = round_ + walker;
  const bool maySpread = question_.changesMetrics && question_.mostChanges >= statedLinks(question_.network).size() &&
                         !guarantee_.concernsLateness();
  if (const std::size_t count = best_.changes.size(); meetsTarget() && count > 0)
    plan.mostChanges = count - 1 - (walker % 2 == 1 ? count / 12 : 0);
  if (round_ == 0 && best_.changes.empty()) {
    plan.start = maySpread && walker % 2 == 1 ? Walk::Start::Spread : Walk::Start::Today;
  } else if (walker % 2 == 0) {
    plan.start = turn % 2 == 0 ? Walk::Start::Best : Walk::Start::Polish;
  } else if (turn % 2 == 0) {
    plan.start = maySpread && !meetsTarget() && turn % 4 == 0 ? Walk::Start::Spread : Walk::Start::Today;
  } else {
    plan.start = Walk::Start::Best;
  }
  return plan;
}

bool Search::runRound(std::uint64_t work) {
  std::vector<std::optional<Judged>> found(walkers_.size());
  workers_.forEach(walkers_.size(), [&](std::size_t w, std::size_t /*worker*/) {
    Walk plan = planFor(w, work);
    // On small networks, many quick fresh starts find what slow cooling misses.
    const bool isSplit = plan.start == Walk::Start::Today && (round_ / 2) % 2 == 0;
    const std::uint64_t walks = isSplit ? std::max<std::uint64_t>(1, work / usualWork()) : 1;
    plan.work /= walks;
    for (std::uint64_t walk = 0; walk < walks && !deadline_.reached(); ++walk) {
      std::optional<Judged> better = walkers_[w]->walk(plan, found[w] ? *found[w] : best_, deadline_, lastCall_);
      if (better) found[w] = std::move(better);
    }
  });
  ++round_;
  bool hasImproved = false;
  for (std::optional<Judged>& one : found) {
    if (!one || !std::is_lt(compareJudged(*one, best_, guarantee_, floor_))) continue;
    best_ = std::move(*one);
    hasImproved = true;
  }
  return hasImproved;
}

bool Search::enumerate() {
  Workbench* const first = bench();
  std::optional<std::vector<Change>> changes =
      first != nullptr ? bestOfAllPolicies(*first, best_.changes, deadline_) : std::nullopt;
  std::optional<Standing> standing = changes ? Standing::after(*changes, question_, workers_, lastCall_) : std::nullopt;
  if (!standing || !guarantee_.brokenBy(*standing).empty()) return false;
  best_ = {std::move(*changes), std::make_shared<const Standing>(std::move(*standing))};
  return true;
}

void Search::run(const std::function<void()>& onRound) {
  std::uint64_t work = usualWork();
  for (std::size_t idleRounds = 0; bench() != nullptr && !deadline_.reached();) {
    if (question_.mostChanges == 0 || (meetsTarget() && best_.changes.empty())) return;
    const Judged before = best_;
    const double began = deadline_.elapsed();
    runRound(work);
    if (round_ == 1 && enumerate()) return;
    onRound();
    idleRounds = isRealProgress(best_, before, floor_) ? 0 : idleRounds + 1;
    if (!deadline_.hasTimeLimit()) {
      if (idleRounds >= (meetsTarget() ? kMostIdleRoundsAtTarget : kMostIdleRounds)) return;
      if (round_ >= (meetsTarget() ? kMostRoundsAtTarget : kMostRounds)) return;
      continue;
    }
    // Slower cooling finds more, as long as there is time for several rounds.
    const double roundsLeft = deadline_.secondsLeft() / (deadline_.elapsed() - began);
    const double factor = roundsLeft > 12 ? 1.3 : (roundsLeft < 1.5 ? std::max(0.1, 0.9 * roundsLeft) : 1);
    work = std::max<std::uint64_t>(usualWork() / 8, static_cast<std::uint64_t>(factor * static_cast<double>(work)));
  }
}

Workbench* Search::bench() {
  const auto found = std::ranges::find_if(walkers_, [](const auto& walker) { return !walker->isSpoilt(); });
  return found == walkers_.end() ? nullptr : &(*found)->bench();
}

}  // namespace cglad::tuning
