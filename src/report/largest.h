#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace cglad {

inline std::vector<std::uint32_t> indicesBelow(std::size_t count) {
  std::vector<std::uint32_t> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

/// Up to `most` items from the front.
template <typename T>
std::span<const T> firstOf(const std::vector<T>& items, std::size_t most) {
  return std::span(items).first(std::min(items.size(), most));
}

/// Up to `most` of the indices, largest first, and in their own order where equal.
template <typename Size>
std::vector<std::uint32_t> largest(std::vector<std::uint32_t> indices, std::size_t most, Size size) {
  const auto end = indices.begin() + static_cast<std::ptrdiff_t>(std::min(most, indices.size()));
  std::ranges::partial_sort(indices, end, {}, [&](std::uint32_t index) { return std::pair(-size(index), index); });
  indices.erase(end, indices.end());
  return indices;
}

}  // namespace cglad
