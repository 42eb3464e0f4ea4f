#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "cglad/error.h"
#include "evaluation/steered_traffic.h"
#include "igp/topology.h"
#include "igp/traffic.h"

namespace cglad::evaluation {

/// Loads that differ by less than this share are the same load, summed in different ways.
inline constexpr double kSameLoad = 1e-11;

inline bool exceeds(double load, double other) { return load > other * (1 + kSameLoad); }

/// Consecutive periods that go through the network together, each in a lane of an `igp::Flow`.
struct PeriodBatch {
  std::size_t first = 0;
  std::size_t lanes = 1;
};

/// The highest load of a resource so far, and the first period that has it.
struct PeakLoad {
  double load = 0;
  std::size_t period = 0;
};

/// What forwarding comes to in the intact network or after one failure, over all periods.
struct ScenarioResult {
  std::vector<PeakLoad> peaks;      ///< One for each resource.
  std::vector<double> periodPeaks;  ///< The highest utilisation in each period.
  /// Both rise. For a failure, they hold only what it adds to those of the intact network.
  std::vector<CommodityIndex> late;
  std::vector<CommodityIndex> cutOff;
};

/// A network arranged for simulating. Constant, so threads share it.
class Setting {
 public:
  /// Warns of links without a metric. The policies come by rising commodity, and must outlive it.
  Setting(const Network& given, const WarningHandler& warn, std::span<const Policy> policies = {});
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;

  /// Adds `factor` times the commodity's demands in the batch to the flows on its links.
  void addFlows(const Journey& journey, double factor, PeriodBatch batch, std::span<double> linkFlows) const;
  /// From the flows on the links to the loads of the resources, both with a lane for each period of the batch. Raises
  /// the result's `peaks` to the highest of those, and appends to its `periodPeaks`.
  void findLoads(std::span<const double> linkFlows, PeriodBatch batch, std::vector<double>& loads,
                 ScenarioResult& result) const;
  /// 0 for a resource of capacity 0, which carries nothing.
  [[nodiscard]] double utilisation(ResourceIndex resource, double load) const {
    return load > 0 ? load / capacities_[resource] : 0;
  }

  const Network network;
  const igp::Topology topology;
  /// For each class of rules, the links that its commodities must not use.
  const std::vector<std::vector<LinkIndex>> avoided;
  const SteeredTraffic steered;
  const igp::TrafficByTarget traffic;  ///< All that is not steered.
  /// They cover all periods in order, and none has more lanes than the first.
  std::vector<PeriodBatch> batches;

 private:
  struct Draw {
    LinkIndex link;
    ResourceIndex resource;
    double overhead;
  };

  std::vector<Draw> draws_;
  std::vector<double> capacities_;
};

}  // namespace cglad::evaluation
