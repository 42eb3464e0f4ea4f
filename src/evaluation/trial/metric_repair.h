#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "evaluation/trial/forwarding_table.h"
#include "evaluation/trial/journal.h"

namespace cglad::evaluation {

/// All that a change of a metric overwrites.
struct RepairJournals {
  Journal<double> numbers;
  Journal<std::uint8_t> flags;
  Journal<std::uint32_t> counts;
};

/// Brings a table, and the traffic on it, up to date after one link's metric has changed (dynamic shortest paths, after
/// Ramalingam and Reps). The work grows with the pairs of nodes whose distance changes. It serves one thread.
class MetricRepair {
 public:
  explicit MetricRepair(const igp::Topology& topology);

  struct Subject {
    ForwardingTable& table;
    /// What each node forwards toward each target, at `((target * nodes) + node) * lanes + lane`.
    std::span<double> held;
    std::size_t lanes;
  };
  /// The topology has the link's new metric already.
  void run(const igp::Topology& topology, LinkIndex link, double formerMetric, Subject subject,
           RepairJournals& journals);

  // What the last run found.
  [[nodiscard]] std::span<const LinkIndex> linksWithOtherFlow() const { return touchedLinks_; }
  [[nodiscard]] double flowChange(LinkIndex link, std::size_t lane) const {
    return flowChanges_[(link * lanes_) + lane];
  }
  /// Each target with a node whose next hops toward it have changed.
  [[nodiscard]] std::span<const std::pair<NodeIndex, NodeIndex>> rerouted() const { return rerouted_; }

  std::uint64_t work = 0;  ///< The nodes visited so far.

 private:
  [[nodiscard]] double distanceVia(const igp::Arc& arc) const;
  void suspect(NodeIndex node);
  void lengthen(LinkIndex link, double increase);
  void shorten(LinkIndex link);
  void spreadShorterDistances();
  void chooseNextHops(NodeIndex node);
  /// Sends `factor` times the amounts over one link.
  void send(const igp::Arc& arc, const double* amounts, double factor);
  void forwardArrivals();

  // Of the run and the target in hand.
  const igp::Topology* topology_ = nullptr;
  const ForwardingTable* table_ = nullptr;
  RepairJournals* journals_ = nullptr;
  std::size_t lanes_ = 1;
  NodeIndex target_ = 0;
  ForwardingTable::Access part_{};
  double* held_ = nullptr;

  std::vector<NodeIndex> suspects_;  ///< Their next hops may change.
  Stamps isSuspect_;
  std::vector<std::uint32_t> lostHops_;  ///< For each suspect, its next hops that have become longer.
  std::vector<igp::QueuedNode> longer_;  ///< With the distance that they would have without a new way.
  std::vector<NodeIndex> shorter_;       ///< Their neighbours have yet to learn of their distance.
  igp::NodeQueue receivers_;             ///< By negated distance, so the farthest comes first.
  std::vector<std::uint8_t> isReceiver_;
  std::vector<double> arrivals_;  ///< How much more each receiver gets, in each lane.

  std::vector<LinkIndex> touchedLinks_;
  Stamps isTouched_;
  std::vector<double> flowChanges_;
  std::vector<std::pair<NodeIndex, NodeIndex>> rerouted_;
};

}  // namespace cglad::evaluation
