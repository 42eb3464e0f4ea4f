#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace cglad {

/// Workspaces are aligned to this many bytes, so that no two threads write to one line of the processor's cache.
inline constexpr std::size_t kCacheLine = 64;

/// The threads of one task; the only code that sees the thread library.
class Workers {
 public:
  /// 0 for all cores. Never more than there are cores.
  explicit Workers(int threads);
  ~Workers();

  [[nodiscard]] std::size_t count() const { return count_; }

  /// Calls `body(item, worker)` for each item below `items`, in no fixed order. Calls that overlap in time differ in
  /// `worker`, which is below `count()`, so it can pick a workspace. An exception reaches the caller.
  void forEach(std::size_t items, const std::function<void(std::size_t item, std::size_t worker)>& body) const;

 private:
  struct Arena;
  std::size_t count_;
  std::unique_ptr<Arena> arena_;
};

}  // namespace cglad
