#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "evaluation/trial/forwarding_table.h"
#include "evaluation/trial/schedule.h"

namespace cglad::evaluation {

/// Follows one commodity through a table, segment by segment. If any segment cannot be followed, it takes the shortest
/// paths to its target. It serves one thread.
class PolicyTracer {
 public:
  struct Step {
    LinkIndex link;
    NodeIndex toward;  ///< Where its segment ends, or `kOverLink`.
    double share;
  };
  static constexpr NodeIndex kOverLink = UINT32_MAX;

  explicit PolicyTracer(const Network& network);

  /// Each step comes after those that lead to it. None if it is cut off. They hold until the next call.
  std::span<const Step> follow(const igp::Topology& topology, const ForwardingTable& table, CommodityIndex commodity,
                               const Policy& policy);
  /// Whether the worst of the paths just followed break the commodity's rules.
  [[nodiscard]] bool isLate(const igp::Topology& topology, CommodityIndex commodity);

  /// Whether it has any rule to break.
  [[nodiscard]] bool canBeLate(CommodityIndex commodity) const;
  [[nodiscard]] std::uint64_t work() const { return paths_.work; }

 private:
  struct Length {
    double delay = 0;
    std::uint32_t hops = 0;
  };

  [[nodiscard]] bool canFollow(const ForwardingTable& table, NodeIndex source, const Policy& policy) const;

  Network network_;
  std::vector<std::vector<LinkIndex>> avoided_;  ///< For each class of rules.
  PathTracer paths_;
  std::vector<Step> steps_;
  std::vector<std::size_t> segmentEnds_;  ///< Among the steps.
  std::vector<Length> soFar_;             ///< For each node. All 0 between calls.
};

}  // namespace cglad::evaluation
