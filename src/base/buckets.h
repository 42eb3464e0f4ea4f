#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace cglad {

/// Items sorted by a small whole key into one flat array, each key's in the order given: a counting sort.
template <typename Item, typename Offset = std::uint32_t>
class Buckets {
 public:
  Buckets() = default;

  /// `list(add)` must call `add(key, item)` for every item. It is called twice, to count and then to place them.
  template <typename List>
  Buckets(std::size_t keyCount, List list) : begin_(keyCount + 2) {
    // Counted two places on, so that the cursors of the placing end up as the beginnings.
    list([&](std::size_t key, const Item& /*item*/) { ++begin_[key + 2]; });
    std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
    items_.resize(begin_.back());
    list([&](std::size_t key, const Item& item) { items_[begin_[key + 1]++] = item; });
    begin_.pop_back();
  }

  [[nodiscard]] std::size_t keyCount() const { return begin_.size() - 1; }
  [[nodiscard]] std::size_t itemCount() const { return items_.size(); }
  /// Where the key's items begin among all.
  [[nodiscard]] std::size_t offset(std::size_t key) const { return begin_[key]; }
  [[nodiscard]] std::span<const Item> operator[](std::size_t key) const {
    return {items_.data() + begin_[key], items_.data() + begin_[key + 1]};
  }
  [[nodiscard]] std::span<Item> operator[](std::size_t key) {
    return {items_.data() + begin_[key], items_.data() + begin_[key + 1]};
  }

 private:
  std::vector<Offset> begin_{0};
  std::vector<Item> items_;
};

}  // namespace cglad
