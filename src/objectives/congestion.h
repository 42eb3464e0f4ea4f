#pragma once

#include "objectives/task.h"

namespace cglad {

/// All demands at the least peak of load / limit, which is the level. The link costs are 0.
class CongestionFormulation : public Formulation {
 public:
  explicit CongestionFormulation(Terms given);

  [[nodiscard]] std::optional<double> bound(std::span<double> prices,
                                            std::span<const double> leastPrices) const override;
  [[nodiscard]] std::optional<double> value(const Context& context, const Flows& flows,
                                            std::span<const double> linkFlows) const override;
};

Result solveCongestion(Task& task);

/// As `minimiseDelayWithin`, for an optimal result of that and any lengths of the links.
void minimiseLengthAtPeak(Task& task, Result& result, std::span<const double> lengths);

}  // namespace cglad
