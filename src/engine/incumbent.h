#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "cglad/solution.h"
#include "engine/formulation.h"

namespace cglad {

/// When a solve has found out enough.
struct StopRule {
  double gap = kDefaultGap;
  /// A value at least as good as this settles the question, whatever the gap.
  std::optional<double> enoughValue;
  /// So does a bound which proves that the optimum is worse than this.
  std::optional<double> enoughBound;
};

/// Prices of the resources, with a lower bound on each commodity's least price under them.
struct KnownPrices {
  std::vector<double> prices;
  std::vector<double> leastPrices;
};

/// The best value and the best bound of one formulation so far. Any part of the solver may offer it flows or prices,
/// and it judges them by the formulation alone. The routes that have its value are each `ColumnPool::incumbent`, after
/// `repairRoutes`.
class Incumbent {
 public:
  using Listener = std::function<void(const Incumbent&)>;

  Incumbent(const Context& context, const Formulation& formulation, const StopRule& rule, Listener listener = {})
      : context_(context), formulation_(formulation), rule_(rule), listener_(std::move(listener)) {}

  /// Keeps the present flows, which put `onLinks` on the links, if they are the best so far. A vertex has fewer
  /// routes, so it wins a near tie.
  void offerFlows(Flows& flows, std::span<const double> onLinks, bool atVertex = false);
  void offerFlows(Flows& flows) { offerFlows(flows, linkFlows(context_, flows)); }
  /// See `Formulation::repair`. Once, when no more flows will be offered.
  void repairRoutes(Flows& flows) const;
  /// Keeps the prices if they prove at least as much as any before, and says whether they do.
  bool offerPrices(std::vector<double> prices, std::span<const double> leastPrices);
  /// From now on, whatever improves the bound is copied to `proof`, as it was offered.
  void copyProofsTo(KnownPrices& proof) { proof_ = &proof; }
  void forgetBound();
  /// The routes stay until any others are offered.
  void forgetValue() { value_.reset(); }
  void endRound() const;

  [[nodiscard]] std::optional<double> value() const { return value_; }
  [[nodiscard]] std::optional<double> bound() const;
  [[nodiscard]] std::optional<double> gap() const;
  /// Those that prove `bound`; empty if there is none.
  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }

  [[nodiscard]] double tolerance() const { return rule_.gap; }
  [[nodiscard]] bool isOptimal() const { return gap().value_or(kUnlimited) <= rule_.gap; }
  /// Whether it is optimal, or enough is known without that.
  [[nodiscard]] bool isSettled() const;
  /// Whether rounding has carried the value past the bound.
  [[nodiscard]] bool hasCrossed() const { return value_ && bound_ && isBetter(*value_, *bound_); }

 private:
  [[nodiscard]] bool isBetter(double a, double b) const { return formulation_.maximises ? a > b : a < b; }
  [[nodiscard]] bool winsAsVertex(double value) const;

  Context context_;
  const Formulation& formulation_;
  StopRule rule_;
  Listener listener_;
  std::optional<double> value_;
  std::vector<double> onLinks_;  ///< Of the flows that have that value.
  std::optional<double> bound_;
  std::vector<double> prices_;
  KnownPrices* proof_ = nullptr;
};

}  // namespace cglad
