#pragma once

#include <span>
#include <vector>

#include "cglad/network.h"

namespace cglad::checker {

/// The shortest paths from all nodes to one target.
struct ShortestPaths {
  std::vector<double> distances;  ///< For each node. `kUnlimited` if it has no path.
  /// The links among which nodes divide their traffic. Those of a node stand together, after those of all nearer nodes.
  std::vector<LinkIndex> nextHops;
};

/// The usable links with their metrics, as the checker reads them. The network must outlive it.
class MetricGraph {
 public:
  explicit MetricGraph(const Network& network, std::span<const LinkIndex> absentLinks = {});

  [[nodiscard]] ShortestPaths toward(NodeIndex target) const;

  [[nodiscard]] bool has(LinkIndex link) const { return metrics_[link] < kUnlimited; }
  /// False only if the paths would stay as they are.
  [[nodiscard]] bool mayChange(const ShortestPaths& paths, LinkIndex link, double newMetric) const;
  void setMetric(LinkIndex link, double metric) {
    if (has(link)) metrics_[link] = metric;
  }

 private:
  struct Edge {
    NodeIndex node;  ///< The link's other end.
    LinkIndex link;
  };

  std::span<const Link> links_;
  std::vector<double> metrics_;  ///< For each link. `kUnlimited` if it is absent.
  std::vector<bool> transit_;
  std::vector<bool> isGroup_;
  std::vector<std::vector<Edge>> outgoing_;
  std::vector<std::vector<Edge>> incoming_;
};

}  // namespace cglad::checker
