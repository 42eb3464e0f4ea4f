#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "evaluation/configuration.h"
#include "evaluation/results.h"
#include "evaluation/steered_traffic.h"
#include "igp/flow.h"
#include "igp/topology.h"
#include "igp/traffic.h"

namespace cglad::evaluation {

struct SteeredPhase : Phase {
  SteeredTraffic steered;
  std::vector<bool> isSteered;  ///< For each commodity.
};

/// Consecutive periods of one phase that go through the network together, each in a lane of an `igp::Flow`.
struct PeriodBatch {
  std::size_t first = 0;
  std::size_t lanes = 1;
  std::size_t phase = 0;
  bool opensPhase = true;  ///< The paths are the same throughout a phase, so only this batch need judge them.
};

/// A network and its configuration, arranged for the evaluator's work. Threads may share it.
class Setting {
 public:
  Setting(const Network& given, Configuration configuration, Detail wanted);
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;

  /// Makes what the commodities that are not steered send to the target the demands of `flow`.
  void putDemands(NodeIndex target, PeriodBatch batch, igp::Flow& flow) const;
  /// Adds `factor` times the commodity's demands in the batch to the flows on its links.
  void addFlows(const Journey& journey, double factor, PeriodBatch batch, std::span<double> linkFlows) const;
  /// From the flows on the links to the loads of the resources, both with a lane for each period of the batch. Raises
  /// the result's `peaks` to the highest of those, and appends to its `periodPeaks`.
  void findLoads(std::span<const double> linkFlows, PeriodBatch batch, std::vector<double>& loads,
                 ScenarioResult& result) const;
  /// Follows these commodities one by one, whether they are steered or not. They rise.
  [[nodiscard]] SteeredTraffic follow(std::span<const CommodityIndex> commodities, std::size_t phase,
                                      AbsentLinks failed) const;

  const Network network;
  const Detail detail;
  const igp::Topology topology;
  /// For each class of rules, the links that its commodities must not use.
  const std::vector<std::vector<LinkIndex>> avoided;
  const igp::TrafficByTarget traffic;
  std::vector<SteeredPhase> phases;
  std::vector<PeriodBatch> batches;  ///< They cover all periods, in order.

 private:
  struct Draw {
    LinkIndex link;
    ResourceIndex resource;
    double amount;
  };

  std::vector<Draw> draws_;
  std::vector<double> capacities_;
};

}  // namespace cglad::evaluation
