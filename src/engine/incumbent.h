#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "cglad/solve.h"
#include "engine/formulation.h"

namespace cglad {

/// Values this close differ by rounding alone.
inline constexpr double kRounding = 1e-12;

/// The best value and the best bound of one formulation so far. The routes that have that value are each
/// `ColumnPool::best`.
class Incumbent {
 public:
  using Listener = std::function<void(const Incumbent&)>;

  Incumbent(const Context& context, const Formulation& formulation, double tolerance, Listener listener = {})
      : context_(context), formulation_(formulation), tolerance_(tolerance), listener_(std::move(listener)) {}

  /// Keeps the present flows, which put `onLinks` on the links, if they are the best so far. A vertex has fewer
  /// routes, so it wins a near tie.
  void offerFlows(Flows& flows, std::span<const double> onLinks, bool atVertex = false);
  void offerFlows(Flows& flows) { offerFlows(flows, linkFlows(context_.instance, context_.workers, flows)); }
  /// Keeps the prices if they prove more than any before, and returns what they prove.
  std::optional<double> offerPrices(std::vector<double> prices, std::span<const double> leastPrices);
  void forgetBound();
  /// The best routes stay until any others are offered.
  void forgetValue() { value_.reset(); }
  /// Where the formulation minimises, any value up to this closes the gap too.
  void settleFor(double value) { enough_ = value; }
  void tighten(double tolerance) { tolerance_ = std::min(tolerance_, tolerance); }
  void endRound() const;

  [[nodiscard]] std::optional<double> value() const { return value_; }
  [[nodiscard]] std::optional<double> bound() const;
  [[nodiscard]] std::optional<double> gap() const;
  [[nodiscard]] double tolerance() const { return tolerance_; }
  [[nodiscard]] bool closed() const {
    return gap().value_or(kUnlimited) <= tolerance_ || value_.value_or(kUnlimited) <= enough_;
  }
  /// Whether rounding has carried the value past the bound.
  [[nodiscard]] bool crossed() const { return value_ && bound_ && (*value_ > *bound_) == formulation_.maximises; }
  [[nodiscard]] bool isBest(double bound) const {
    return !bound_ || (formulation_.maximises ? bound <= *bound_ : bound >= *bound_);
  }
  /// Those that prove `bound`; empty if there is none.
  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }

 private:
  Context context_;
  const Formulation& formulation_;
  double tolerance_;
  double enough_ = -kUnlimited;
  Listener listener_;
  std::optional<double> value_;
  std::optional<double> bound_;
  std::vector<double> prices_;
};

}  // namespace cglad
