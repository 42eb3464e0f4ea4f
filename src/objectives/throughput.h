#pragma once

#include "objectives/task.h"

namespace cglad {

/// The most worth served, less the link costs. Link costs need every demand to be finite.
class ThroughputFormulation : public Formulation {
 public:
  ThroughputFormulation(Terms given, std::vector<double> worths);

  [[nodiscard]] std::optional<double> bound(std::span<double> prices,
                                            std::span<const double> leastPrices) const override;
  [[nodiscard]] std::optional<double> value(const Context& context, const Flows& flows,
                                            std::span<const double> linkFlows) const override;
  void repair(const Context& context, Flows& flows, std::span<const double> loads) const override;
};

Result solveThroughput(Task& task);

}  // namespace cglad
