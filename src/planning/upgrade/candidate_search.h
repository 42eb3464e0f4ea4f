#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <tuple>
#include <vector>

#include "planning/upgrade/bundles.h"
#include "planning/upgrade/forwarded.h"

namespace cglad::upgrade {

/// What comes of building one set of candidates. The set decides the shortest paths. No other purchase changes them, so
/// each offer is then a knapsack of its own.
struct Design {
  std::vector<bool> isBuilt;  ///< For each candidate.
  Forwarded forwarded;
  std::vector<Change> changes;  ///< Those that were made first.
  Basket basket;
  /// Commodities that stay cut off although all candidates would connect them, counted in each scenario.
  std::size_t stranded = 0;
  double excess = 0;                      ///< The sum of the shares by which resources stay too small.
  std::optional<ResourceIndex> tightest;  ///< The one with the greatest such share.

  [[nodiscard]] bool isPlan() const { return stranded == 0 && !tightest; }
  /// Less is better. More scenarios never lower it.
  [[nodiscard]] auto rank() const { return std::tuple(stranded, excess, basket.cost); }
};

/// Finds the best set of candidates to build. It starts from all and from none, and changes one candidate at a time or
/// swaps two. Then it tries every other set, if they are few enough.
class CandidateSearch {
 public:
  /// All must outlive it.
  CandidateSearch(const Problem& problem, const Plan& plan, const Workers& workers, const Deadline& deadline);

  /// Absent if the deadline comes before any design.
  std::optional<Design> run();
  /// After that: the design for a set after some changes, in all scenarios. Absent if the deadline comes first.
  std::optional<Design> designWith(const std::vector<bool>& isBuilt, std::span<const Change> changes,
                                   const Deadline& deadline);
  /// Positions among the offers, in the order of `Design::isBuilt`.
  [[nodiscard]] std::span<const std::size_t> candidates() const { return candidates_; }

  /// No set is better, nor any choice of modules for it.
  [[nodiscard]] bool isProved() const { return isComplete_ && areBundlesCheapest_; }
  /// Every set was tried.
  [[nodiscard]] bool isComplete() const { return isComplete_; }
  /// No single candidate can be dropped.
  [[nodiscard]] bool isSettled() const { return isSettled_; }

 private:
  using Set = std::vector<bool>;

  [[nodiscard]] bool mustEnd() const;
  std::optional<Design> designFor(const Set& isBuilt, std::span<const std::size_t> failures) {
    return designFor(isBuilt, {}, failures, deadline_);
  }
  std::optional<Design> designFor(const Set& isBuilt, std::span<const Change> changes,
                                  std::span<const std::size_t> failures, const Deadline& deadline);
  void buyFor(Design& design);
  /// True if it is the best so far.
  bool tryOut(const Set& isBuilt);
  void adopt(Design design);
  bool changeOne();
  bool swapTwo();
  void tryEverySet();

  const Problem& problem_;
  const Plan& plan_;
  const Workers& workers_;
  const Deadline& deadline_;
  std::vector<std::size_t> candidates_;  ///< Positions among the offers, the dearest first.
  // The strandings that remain with all candidates: in the intact network, and in all after each failure.
  std::optional<std::size_t> excusedWhenIntact_;
  std::vector<std::size_t> excusedCounts_;
  /// The failures that have decided a purchase. They alone show most sets to be no better.
  std::set<std::size_t> deciding_;
  std::set<Set> tried_;
  std::optional<Design> best_;
  double work_ = 0;
  int rounds_ = 0;
  bool isComplete_ = false;
  bool isSettled_ = false;
  bool areBundlesCheapest_ = true;
};

}  // namespace cglad::upgrade
