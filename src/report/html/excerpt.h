#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "cglad/failures.h"
#include "cglad/solution.h"
#include "evaluation/differences.h"
#include "model/naming/names.h"

namespace cglad::html {

// These keep a page to a few megabytes.
inline constexpr std::size_t kListedCommodities = 10'000;
inline constexpr std::size_t kListedLinks = 25'000;
inline constexpr std::size_t kListedFailures = 5'000;

/// Those of a network's nodes, links, resources or commodities that are on the page, which numbers them anew.
class Listing {
 public:
  explicit Listing(std::size_t total) : places_(total, kAbsent) {}

  void add(std::uint32_t index);
  /// For another version of the network: what is added from now on comes after all of `later`. What has a counterpart
  /// there keeps that one's place.
  void follow(const Listing& later, const Counterparts& ofLater);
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
  std::size_t firstPlace_ = 0;
};

/// What a page shows: everything if the network is small, and else what matters most. Whatever a listed commodity,
/// route or link refers to is listed too.
struct Excerpt {
  /// Lists the whole topology if it is small, and nothing else.
  explicit Excerpt(const Network& network);
  Excerpt(const Solution& solution, std::span<const Failure> worstFirst);
  /// Of the version before: the links and resources that are gone, and the nodes that only they need.
  Excerpt(const Network& before, const evaluation::Differences& differences, const Excerpt& later);

  /// The last step in making one.
  void listWhatIsReferredTo();

  Names names;
  std::vector<double> linkFlows;  ///< Of all links and all commodities.
  Listing nodes;
  Listing links;
  Listing resources;
  Listing commodities;  ///< Those at fault, then the worst served, worst first, then the others.
};

}  // namespace cglad::html
