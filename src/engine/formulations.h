#pragma once

#include "engine/formulation.h"

namespace cglad {

/// The most worth served, less the link costs. Link costs need every demand to be finite.
class ThroughputFormulation : public Formulation {
 public:
  ThroughputFormulation(Terms terms, std::vector<double> commodityWorths);
  [[nodiscard]] std::optional<double> bound(std::span<double> prices,
                                            std::span<const double> leastPrices) const override;
  [[nodiscard]] std::optional<double> value(const Context& context, const Flows& flows,
                                            std::span<const double> linkFlows) const override;
  void repair(const Context& context, Flows& flows, std::span<const double> loads) const override;
};

/// All demands at the least peak of load / limit, which is the level. The link costs are 0.
class CongestionFormulation : public Formulation {
 public:
  explicit CongestionFormulation(Terms terms);
  [[nodiscard]] std::optional<double> bound(std::span<double> prices,
                                            std::span<const double> leastPrices) const override;
  [[nodiscard]] std::optional<double> value(const Context& context, const Flows& flows,
                                            std::span<const double> linkFlows) const override;
};

/// All demands within the limits at the least cost.
class CostFormulation : public Formulation {
 public:
  using Formulation::Formulation;
  [[nodiscard]] std::optional<double> bound(std::span<double> prices,
                                            std::span<const double> leastPrices) const override;
  [[nodiscard]] std::optional<double> value(const Context& context, const Flows& flows,
                                            std::span<const double> linkFlows) const override;
};

}  // namespace cglad
