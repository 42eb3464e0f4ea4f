#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <limits>

namespace cglad {

/// A task's clock, and when it must stop: at a time limit or on a flag. Threads may share it.
class Deadline {
 public:
  explicit Deadline(double limitSeconds = std::numeric_limits<double>::infinity(),
                    const std::atomic<bool>* stop = nullptr)
      : limit_(limitSeconds), stop_(stop) {}

  [[nodiscard]] double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  [[nodiscard]] bool hasTimeLimit() const { return limit_ < std::numeric_limits<double>::infinity(); }
  [[nodiscard]] bool isInterrupted() const { return stop_ != nullptr && stop_->load(std::memory_order_relaxed); }
  [[nodiscard]] bool reached() const { return isInterrupted() || (hasTimeLimit() && elapsed() >= limit_); }
  [[nodiscard]] double secondsLeft() const { return std::max(0.0, limit_ - elapsed()); }
  /// On the same clock and flag, with the time limit so much later.
  [[nodiscard]] Deadline movedBy(double seconds) const {
    Deadline moved = *this;
    moved.limit_ += seconds;
    return moved;
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
  double limit_;
  const std::atomic<bool>* stop_;
};

}  // namespace cglad
