#pragma once

#include <optional>
#include <vector>

#include "tuning/search/workbench.h"

namespace cglad::tuning {

struct MetricMove {
  LinkIndex link = 0;
  double metric = 0;
};

/// Draws moves of metrics. Only a metric at which some paths tie or change places makes a difference, so it raises a
/// full link's just until some traffic ties or leaves, or lowers that of another way until it ties or wins.
class MetricMoves {
 public:
  explicit MetricMoves(Workbench& bench) : bench_(bench) {}

  /// One that should lower the cell. Without `mayAddChange`, of a link that is changed already.
  std::optional<MetricMove> relieve(Cell cell, bool mayAddChange);

 private:
  /// A link by which traffic toward a target could go round the full one.
  struct Exit {
    LinkIndex link;
    NodeIndex target;
    double detour;           ///< How much longer that way is.
    std::size_t firstOnWay;  ///< Among `way_`, the links from its source to the full one.
    std::size_t endOnWay;
  };

  /// False if the link carries nothing.
  bool weighTargets(LinkIndex link, std::uint32_t scenario);
  /// Follows a random piece of the link's traffic back to where it starts.
  void listExits(LinkIndex link, std::uint32_t scenario);
  [[nodiscard]] std::optional<LinkIndex> drawUpstream(NodeIndex node, NodeIndex target, std::uint32_t scenario);
  [[nodiscard]] std::vector<MetricMove> lowerings(const Exit& exit, double amount, LinkIndex full,
                                                  std::uint32_t scenario);

  Workbench& bench_;
  std::vector<double> sentUpTo_;  ///< For each target, what the link carries to it and to all earlier ones.
  std::vector<Exit> exits_;
  std::vector<LinkIndex> way_;
};

/// A start for a search that may change every metric: raises those of all full links a little, again and again and ever
/// more gently. Among many small demands, that comes near the best in a few steps. Commits.
void spreadByMetrics(Workbench& bench, std::size_t steps, const Deadline& deadline);

}  // namespace cglad::tuning
