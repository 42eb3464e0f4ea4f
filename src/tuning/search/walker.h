#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "tuning/search/climber.h"

namespace cglad::tuning {

/// Changes that have been judged in every scenario, and make no traffic late.
struct Judged {
  std::vector<Change> changes;
  std::shared_ptr<const Standing> standing;
  bool fits = true;  ///< Every peak is within its limit.
};

/// Less if `one` is the better: by how far it passes the limits, then by the utilisations above `floor`, and then by
/// the number of changes.
std::weak_ordering compareJudged(const Judged& one, const Judged& other, const Guarantee& guarantee, double floor);

/// The search climbs until the first, and finishes the round in hand until the second.
struct Deadlines {
  Deadline forClimbing;
  Deadline lastCall;
};

/// One go at improving on the best changes so far.
struct Walk {
  enum class Start : std::uint8_t {
    Today,   ///< From no changes.
    Spread,  ///< From metrics that spread the traffic.
    Best,    ///< From the best so far, shaken well.
    Polish,  ///< From the best so far, with little shaking.
  };

  Start start = Start::Today;
  std::uint64_t work = 0;
  std::size_t mostChanges = 0;
  std::size_t bytes = 0;  ///< For the scenarios that it watches.
};

/// The search of one thread. It climbs on a few scenarios, has the result judged in all, and watches those that it
/// overlooked.
class Walker {
 public:
  Walker(Draft draft, std::uint64_t seed) : bench_(std::move(draft), seed), climber_(bench_) {}
  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;

  /// Absent unless it finds better changes than `best`. It climbs until `deadline`, and judges until `lastCall`.
  std::optional<Judged> walk(const Walk& plan, const Judged& best, const Deadline& deadline, const Deadline& lastCall);

  [[nodiscard]] Workbench& bench() { return bench_; }
  /// After a deadline has cut its trial short, it is of no more use.
  [[nodiscard]] bool isSpoilt() const { return isSpoilt_; }

 private:
  void aimBelow(const Judged& best);
  [[nodiscard]] bool begin(const Walk& plan, const Judged& best, const Deadline& deadline);
  /// From that share of the way through the stages.
  void descend(double from, std::uint64_t work, const Deadline& deadline);
  [[nodiscard]] bool looksBetterThan(const Judged& best);
  /// After new scenarios have shown it to be late. False if that is not enough.
  [[nodiscard]] bool dropLatePolicies();

  Workbench bench_;
  Climber climber_;
  bool isSpoilt_ = false;
};

}  // namespace cglad::tuning
