#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "cglad/error.h"
#include "igp/topology.h"
#include "igp/traffic.h"

namespace cglad::simulation {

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

/// A network arranged for simulating. Constant, so threads share it.
class Setting {
 public:
  /// Warns of links without a metric.
  Setting(const Network& given, const WarningHandler& warn);

  /// From the flows on the links to the loads of the resources, both with a lane for each period of the batch. Raises
  /// `peaks`, one for each resource, to the highest of those.
  void findLoads(std::span<const double> linkFlows, PeriodBatch batch, std::vector<double>& loads,
                 std::span<PeakLoad> peaks) const;
  /// 0 for a resource of capacity 0, which carries nothing.
  [[nodiscard]] double utilisation(ResourceIndex resource, double load) const {
    return load > 0 ? load / capacities_[resource] : 0;
  }

  const Network network;
  const igp::Topology topology;
  const igp::TrafficByTarget traffic;
  /// They cover all periods in order, and none has more lanes than the first.
  std::vector<PeriodBatch> batches;
  /// For each class of rules, the links that its commodities must not use.
  std::vector<std::vector<LinkIndex>> avoided;

 private:
  struct Draw {
    LinkIndex link;
    ResourceIndex resource;
    double overhead;
  };

  std::vector<Draw> draws_;
  std::vector<double> capacities_;
};

}  // namespace cglad::simulation
