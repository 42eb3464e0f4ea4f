#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "model/radios/conflict_graph.h"

namespace cglad::radios {

/// Some of the places of a `Neighbourhood`, a bit each.
class Places {
 public:
  static constexpr std::size_t kNone = SIZE_MAX;
  static constexpr std::size_t kBits = 64;

  explicit Places(std::size_t size) : words((size + kBits - 1) / kBits) {}

  void add(std::size_t place) { words[place / kBits] |= std::uint64_t{1} << (place % kBits); }
  void remove(std::size_t place) { words[place / kBits] &= ~(std::uint64_t{1} << (place % kBits)); }
  [[nodiscard]] bool empty() const { return firstFrom(0) == kNone; }
  /// `kNone` if there is no more.
  [[nodiscard]] std::size_t firstFrom(std::size_t place) const {
    std::uint64_t wanted = ~std::uint64_t{0} << (place % kBits);
    for (std::size_t w = place / kBits; w < words.size(); ++w, wanted = ~std::uint64_t{0}) {
      if ((words[w] & wanted) != 0) return (w * kBits) + static_cast<std::size_t>(std::countr_zero(words[w] & wanted));
    }
    return kNone;
  }

  std::vector<std::uint64_t> words;
};

/// The conflicts among a few bundles, as rows of bits for the searches. Each bundle has a *place*, its position in the
/// list. There is a row for each spot and not for each bundle, which would be the square of that.
class Neighbourhood {
 public:
  Neighbourhood(const ConflictGraph& graph, std::vector<BundleIndex> bundles);

  [[nodiscard]] std::size_t size() const { return bundles_.size(); }
  [[nodiscard]] BundleIndex operator[](std::size_t place) const { return bundles_[place]; }
  [[nodiscard]] Places all() const;

  /// Both also remove the place itself.
  void keepConflicting(Places& places, std::size_t place) const {
    for (std::size_t w = 0; w < wordCount_; ++w) places.words[w] &= conflicts(place, w);
    places.remove(place);
  }
  void removeConflicting(Places& places, std::size_t place) const {
    for (std::size_t w = 0; w < wordCount_; ++w) places.words[w] &= ~conflicts(place, w);
  }
  /// How many of `places` do not conflict with this one.
  [[nodiscard]] std::size_t countFree(const Places& places, std::size_t place) const {
    std::size_t count = 0;
    for (std::size_t w = 0; w < wordCount_; ++w)
      count += static_cast<std::size_t>(std::popcount(places.words[w] & ~conflicts(place, w)));
    return count;
  }

 private:
  [[nodiscard]] std::uint64_t conflicts(std::size_t place, std::size_t word) const {
    return disturbed_[rows_[2 * place] + word] | disturbed_[rows_[(2 * place) + 1] + word];
  }

  std::vector<BundleIndex> bundles_;
  std::size_t wordCount_;
  std::vector<std::uint64_t> disturbed_;  ///< For each spot, the places with an end that it hears.
  std::vector<std::size_t> rows_;         ///< For each place, where those of its two ends begin.
};

}  // namespace cglad::radios
