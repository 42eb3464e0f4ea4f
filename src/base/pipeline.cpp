#include "base/pipeline.h"

#include <condition_variable>
#include <mutex>
#include <optional>

namespace cglad {
namespace {

/// Lets the holders of numbered pieces go one after another.
class Turns {
 public:
  /// False if the stream was stopped instead.
  bool await(std::size_t piece) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return isStopped_ || current_ == piece; });
    return !isStopped_;
  }

  void pass() {
    const std::scoped_lock lock(mutex_);
    ++current_;
    changed_.notify_all();
  }

  void stop() {
    const std::scoped_lock lock(mutex_);
    isStopped_ = true;
    changed_.notify_all();
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t current_ = 0;
  bool isStopped_ = false;
};

}  // namespace

void Pipeline::run(const Workers& workers) const {
  std::mutex taking;
  std::size_t taken = 0;
  bool isOver = false;
  const auto next = [&](std::size_t worker) -> std::optional<std::size_t> {
    const std::scoped_lock lock(taking);
    if (isOver) return std::nullopt;
    // It stays so if `take` throws.
    isOver = true;
    if (!take(worker)) return std::nullopt;
    isOver = false;
    return taken++;
  };
  Turns turns;
  workers.forEach(workers.count(), [&](std::size_t /*item*/, std::size_t worker) {
    try {
      while (const std::optional<std::size_t> piece = next(worker)) {
        work(worker);
        if (!turns.await(*piece)) return;
        deliver(worker);
        turns.pass();
      }
    } catch (...) {
      turns.stop();
      throw;
    }
  });
}

}  // namespace cglad
