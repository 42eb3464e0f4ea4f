#pragma once

#include "engine/goal.h"

namespace cglad {

/// The most worth served, less the link costs. Link costs need every demand to be finite.
class ThroughputGoal : public Goal {
 public:
  ThroughputGoal(Terms terms, std::vector<double> commodityWorths);
  [[nodiscard]] std::optional<double> bound(std::span<double> prices, std::span<const double> dists) const override;
  [[nodiscard]] std::optional<double> value(const Context& context, const Flows& flows,
                                            std::span<const double> linkFlows) const override;
  void repair(const Context& context, Flows& flows, std::span<const double> loads) const override;
};

/// All demands at the least peak of load / limit, which is the level. The link costs are 0.
class CongestionGoal : public Goal {
 public:
  explicit CongestionGoal(Terms terms);
  [[nodiscard]] std::optional<double> bound(std::span<double> prices, std::span<const double> dists) const override;
  [[nodiscard]] std::optional<double> value(const Context& context, const Flows& flows,
                                            std::span<const double> linkFlows) const override;
};

/// All demands within the limits at the least cost.
class CostGoal : public Goal {
 public:
  using Goal::Goal;
  [[nodiscard]] std::optional<double> bound(std::span<double> prices, std::span<const double> dists) const override;
  [[nodiscard]] std::optional<double> value(const Context& context, const Flows& flows,
                                            std::span<const double> linkFlows) const override;
};

}  // namespace cglad
