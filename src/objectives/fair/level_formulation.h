#pragma once

#include <span>
#include <vector>

#include "engine/formulation.h"

namespace cglad {

/// Loads rise a long way in one solve, so resources are watched early, let go again once they have emptied, and the
/// level at most doubles before the unwatched ones are looked at. Each level magnifies the overloads and price errors
/// of those before, so rows are measured in hundredths and prices are refined. A few dozen detours move the bottleneck
/// elsewhere, so any further ones would be sought in vain.
inline constexpr MasterPolicy kPolicyFarFromLevel{.newInAllGroups = 200,
                                                  .enoughNewColumns = 100,
                                                  .watchedAbove = 0.7,
                                                  .releasedBelow = 0.6,
                                                  .longestLevelStep = 2,
                                                  .rowUnit = 0.01,
                                                  .needsFinePrices = true,
                                                  .mayRelaxLimits = true};

/// Where balancing does the long moves, the master has little left to do, and so its program is kept small.
inline constexpr MasterPolicy kPolicyNearLevel = [] {
  MasterPolicy policy = kPolicyFarFromLevel;
  policy.newInAllGroups = 0;
  policy.enoughNewColumns = SIZE_MAX;
  policy.watchedAbove = 0.97;
  policy.releasedBelow = 0.95;
  return policy;
}();

/// One level of max-min fairness after another: the highest level to which the growing commodities can rise beside the
/// fixed ones. A commodity is fixed once it reaches its demand or is blocked. The link costs are 0.
///
/// Its terms change with the level that the flows have reached, so it is tied to those flows.
class LevelFormulation : public Formulation {
 public:
  LevelFormulation(Terms given, std::vector<double> weights, Flows& flows);

  [[nodiscard]] std::optional<double> bound(std::span<double> prices,
                                            std::span<const double> leastPrices) const override;
  [[nodiscard]] std::optional<double> value(const Context& context, const Flows& flows,
                                            std::span<const double> linkFlows) const override;

  /// Fixes the commodities that have reached their demands, and says whether there were any. The master lets them grow
  /// past that, so its level is one that the true problem reaches too. Fixing all that passed and solving again leaps
  /// over any number of demands at once.
  bool fixSatisfied();
  /// Fixes these at the present level.
  void block(std::span<const CommodityIndex> commodities);
  /// Scales the growing commodities' flows.
  void moveTo(double level, const Context& context);

  /// What each commodity would get at this level, up to its demand.
  [[nodiscard]] std::vector<double> amountsAt(double level) const;
  /// The commodity's demand as stated.
  [[nodiscard]] double ceiling(CommodityIndex commodity) const { return ceilings_[commodity]; }

  /// The growing commodities whose share of the price is large enough for the level's bound to hold each alone, given
  /// how far the level is from that bound.
  [[nodiscard]] std::vector<CommodityIndex> heldByBound(std::span<const double> leastPrices, double gap) const;
  /// The least tie that nesting the present level at the prices of a bound needs. `leastPrices` may be off by a factor.
  [[nodiscard]] double tieNeeded(std::span<const double> prices, std::span<const double> leastPrices) const;
  /// The growing commodities that pay enough for a nested level with this tie to block them.
  [[nodiscard]] std::vector<CommodityIndex> paying(std::span<const double> leastPrices, double tie) const;

  [[nodiscard]] bool finished() const { return level() >= terms.levelCap; }

 private:
  [[nodiscard]] double level() const { return flows_->level; }
  /// Of the growing commodities.
  [[nodiscard]] double meanWeight() const;
  /// The level may go from where it is to where the last growing commodity has its demand.
  void resetLevelRange();

  Flows* flows_;
  std::vector<double> ceilings_;  ///< The demands as stated.
};

}  // namespace cglad
