#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "evaluation/setting.h"

namespace cglad::evaluation {

/// The flow on every link in every period, intact and after some failures. Flows add up, so after a change it takes
/// away what the traffic concerned did before, and adds what that does now.
class KeptFlows {
 public:
  /// The setting must outlive it.
  KeptFlows(const Setting& setting, std::span<const AbsentLinks> failures);

  /// Adds `factor` times what some traffic of a phase does in each scenario.
  void add(const SteeredTraffic& traffic, std::size_t phase, double factor);
  /// Moves the traffic that is not steered, once the link's metric in the setting differs from that in `before`.
  void followMetric(LinkIndex link, const igp::Topology& before);

  /// One for each resource.
  [[nodiscard]] std::vector<double> loads(const Scenario& scenario) const;

 private:
  class TargetFlows;

  /// Row 0 is the intact network. That of a failure holds what it adds to those flows.
  [[nodiscard]] std::span<double> row(std::size_t batch, std::size_t position);
  /// For each node, the rows in which the link is a next hop toward it, with either of its metrics.
  [[nodiscard]] std::vector<std::vector<std::size_t>> rowsThatUse(LinkIndex link, const igp::Topology& before,
                                                                  const Phase& phase) const;

  const Setting* setting_;
  std::vector<std::vector<LinkIndex>> absent_;  ///< For each row.
  std::vector<std::vector<double>> flows_;      ///< For each batch, its rows in turn.
};

}  // namespace cglad::evaluation
