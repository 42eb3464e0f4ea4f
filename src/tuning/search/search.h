#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "tuning/search/walker.h"

namespace cglad::tuning {

/// The whole search: walkers side by side, round by round, each going on from the best that any has found. Without a
/// time limit there are always as many, so that the result does not depend on the threads.
class Search {
 public:
  /// The question, the guarantee and the workers must outlive it.
  Search(const Question& question, const Guarantee& guarantee, Judged start, const Workers& workers,
         const Deadlines& deadlines, std::uint64_t seed = 0);

  /// Until the rounds bring no more, or under a time limit until then. Calls `onRound` after each.
  void run(const std::function<void()>& onRound);
  /// Whether the best has improved.
  bool runRound(std::uint64_t work);

  [[nodiscard]] const Judged& best() const { return best_; }
  /// What a round should take to be worth starting.
  [[nodiscard]] std::uint64_t usualWork() const;
  /// With the scenarios that mattered, for what comes after the search. Null if the deadline spoilt them all.
  [[nodiscard]] Workbench* bench();

 private:
  [[nodiscard]] Walk planFor(std::size_t walker, std::uint64_t work) const;
  [[nodiscard]] bool meetsTarget() const { return best_.fits && !isAbove(best_.standing->worst(), floor_); }
  /// True if the best is then known to be the best of all.
  bool enumerate();

  const Question& question_;
  const Guarantee& guarantee_;
  const Workers& workers_;
  Deadline deadline_;
  Deadline lastCall_;
  Judged best_;
  double floor_;
  std::vector<std::unique_ptr<Walker>> walkers_;
  std::size_t round_ = 0;
};

}  // namespace cglad::tuning
