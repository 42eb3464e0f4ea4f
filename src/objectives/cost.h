#pragma once

#include "objectives/task.h"

namespace cglad {

/// All demands within the limits at the least cost.
class CostFormulation : public Formulation {
 public:
  using Formulation::Formulation;

  [[nodiscard]] std::optional<double> bound(std::span<double> prices,
                                            std::span<const double> leastPrices) const override;
  [[nodiscard]] std::optional<double> value(const Context& context, const Flows& flows,
                                            std::span<const double> linkFlows) const override;
};

Result solveCost(Task& task);

}  // namespace cglad
