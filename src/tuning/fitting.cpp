#include "tuning/fitting.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "tuning/finish/steps.h"
#include "tuning/search/search.h"

namespace cglad::tuning {
namespace {

/// Null if the deadline comes first.
std::shared_ptr<const Standing> sharedStanding(std::span<const Change> changes, const Question& question,
                                               const Workers& workers, const Deadline& deadline) {
  std::optional<Standing> standing = Standing::after(changes, question, workers, deadline);
  return standing ? std::make_shared<const Standing>(std::move(*standing)) : nullptr;
}

}  // namespace

std::vector<Change> changesToFit(Tuning asked, double alpha, std::span<const Change> start, std::uint64_t seed,
                                 const Workers& workers, const Deadline& deadline) {
  constexpr int kRounds = 2;
  asked.target = std::max(alpha, asked.intactAlpha);
  const Question question(asked);
  const auto today = sharedStanding({}, question, workers, deadline);
  Judged first{{start.begin(), start.end()},
               start.empty() ? today : sharedStanding(start, question, workers, deadline)};
  if (!today || !first.standing) return first.changes;
  const Guarantee guarantee = Guarantee::ofFitting(question, today, asked.intactAlpha, alpha);
  first.fits = guarantee.fits(*first.standing);
  Search search(question, guarantee, std::move(first), workers, {deadline, deadline}, seed);
  for (int round = 0; round < kRounds && !search.best().fits && !deadline.reached(); ++round) {
    if (!search.runRound(search.usualWork() / 2)) break;
  }
  return search.best().changes;
}

Tuning fewestThatFit(Tuning asked, double alpha, std::span<const Change> start, const Workers& workers,
                     const Deadline& deadline) {
  constexpr int kMostRounds = 12;
  constexpr int kMostIdleRounds = 2;
  asked.target = std::max(alpha, asked.intactAlpha);
  const Question question(asked);
  const auto today = sharedStanding({}, question, workers, Deadline());
  const Guarantee guarantee = Guarantee::ofFitting(question, today, asked.intactAlpha, alpha);
  Search search(question, guarantee,
                {{start.begin(), start.end()}, sharedStanding(start, question, workers, Deadline())}, workers,
                {deadline, deadline});
  for (int round = 0, idle = 0; round < kMostRounds && idle < kMostIdleRounds && !deadline.reached(); ++round) {
    idle = search.runRound(search.usualWork() / 2) ? 0 : idle + 1;
  }
  asked.today = today->worst();
  asked.changes = search.best().changes;
  // On the way there, nothing that works with the purchases alone should break.
  const Guarantee onTheWay = Guarantee::ofToday(question, today, asked.intactAlpha);
  std::optional<Workbench> bench;
  if (Workbench* searched = search.bench()) {
    searched->draft.adopt({});
    bench.emplace(Draft(question, onTheWay, Trial(searched->trial())), 1);
    bench->aim.set(onTheWay, bench->trial().scenarios(), 0, today->worst());
  }
  putInSteps(asked.changes, question, onTheWay, bench ? &*bench : nullptr, workers,
             deadline.movedBy(deadline.elapsed() / 50));
  return asked;
}

}  // namespace cglad::tuning
