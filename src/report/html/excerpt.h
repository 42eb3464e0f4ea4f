#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "cglad/failures.h"
#include "cglad/solution.h"
#include "model/names.h"

namespace cglad::html {

/// Those of a network's nodes, links, resources or commodities that are on the page, which numbers them anew.
class Listing {
 public:
  explicit Listing(std::size_t total) : places_(total, kAbsent) {}

  void add(std::uint32_t index);
  [[nodiscard]] bool has(std::uint32_t index) const { return places_[index] != kAbsent; }
  [[nodiscard]] std::uint32_t placeOf(std::uint32_t index) const { return places_[index]; }
  /// Passes over those that are not listed.
  [[nodiscard]] std::vector<std::uint32_t> placesOf(std::span<const std::uint32_t> indices) const;
  [[nodiscard]] std::span<const std::uint32_t> indices() const { return indices_; }
  [[nodiscard]] std::size_t size() const { return indices_.size(); }

 private:
  static constexpr std::uint32_t kAbsent = ~std::uint32_t{0};
  std::vector<std::uint32_t> places_;
  std::vector<std::uint32_t> indices_;
};

/// What a page shows: everything if the network is small, and else what matters most. Whatever a listed commodity,
/// route or link refers to is listed too.
struct Excerpt {
  Excerpt(const Solution& solution, std::span<const Failure> worstFirst);

  Names names;
  std::vector<double> linkFlows;  ///< Of all links and all commodities.
  Listing nodes;
  Listing links;
  Listing resources;
  Listing commodities;  ///< Those at fault, then the worst served, worst first, then the others.
};

/// Up to `most` of the indices, largest first, and in their own order where equal.
template <typename Size>
std::vector<std::uint32_t> largest(std::vector<std::uint32_t> indices, std::size_t most, Size size) {
  const auto end = indices.begin() + static_cast<std::ptrdiff_t>(std::min(most, indices.size()));
  std::ranges::partial_sort(indices, end, {}, [&](std::uint32_t index) { return std::pair(-size(index), index); });
  indices.erase(end, indices.end());
  return indices;
}

}  // namespace cglad::html
