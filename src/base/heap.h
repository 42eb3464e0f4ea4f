#pragma once

#include <cstddef>
#include <vector>

namespace cglad {

/// A min-heap on `Entry::key()`. It sinks the hole to a leaf without branching on the keys, which are unpredictable,
/// and so is markedly faster than `std::priority_queue` in a path search.
template <typename Entry>
class Heap {
 public:
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] const Entry& top() const { return entries_.front(); }
  void clear() { entries_.clear(); }

  void push(const Entry entry) {
    entries_.emplace_back();
    rise(entries_.size() - 1, entry);
  }

  Entry pop() {
    const Entry least = entries_.front();
    const std::size_t last = entries_.size() - 1;
    std::size_t hole = 0;
    for (std::size_t child = 1; child < last; child = (2 * hole) + 1) {
      child += static_cast<std::size_t>(entries_[child + 1].key() < entries_[child].key());
      entries_[hole] = entries_[child];
      hole = child;
    }
    if (hole != last) rise(hole, entries_[last]);
    entries_.pop_back();
    return least;
  }

 private:
  void rise(std::size_t hole, const Entry entry) {
    for (; hole > 0 && entry.key() < entries_[(hole - 1) / 2].key(); hole = (hole - 1) / 2) {
      entries_[hole] = entries_[(hole - 1) / 2];
    }
    entries_[hole] = entry;
  }

  std::vector<Entry> entries_;
};

}  // namespace cglad
