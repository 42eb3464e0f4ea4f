#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "cglad/tune.h"
#include "verify/metric_graph.h"
#include "verify/tuning/traffic.h"

namespace cglad::checker {

/// The periods from `first` up to, but without, `end`.
struct PeriodRange {
  std::size_t first = 0;
  std::size_t end = 1;

  [[nodiscard]] std::size_t size() const { return end - first; }
  [[nodiscard]] bool contains(std::size_t period) const { return period >= first && period < end; }
};

/// The checker's own forwarding while changes are made one by one, in some periods that lack the same links. It starts
/// from today. A new policy forwards its commodity again, and a new metric the traffic to each node whose shortest
/// paths it may change. What it is given must outlive it.
class Replay {
 public:
  Replay(const Network& network, const SentTraffic& traffic, std::span<const LinkIndex> absentLinks,
         PeriodRange periods);

  void make(const Change& change);
  /// Quicker for many. It forwards all traffic anew, so no rounding is left of what was taken away.
  void makeAll(std::span<const Change> changes);

  [[nodiscard]] double flow(LinkIndex link, std::size_t period) const {
    return flows_[(link * periods_.size()) + period - periods_.first];
  }
  /// One for each resource of `state`, which is the network or one with other channels.
  [[nodiscard]] std::vector<double> utilisations(const Network& state, std::size_t period) const;
  /// The commodities that are late where they are not today, each with one such period.
  [[nodiscard]] const std::map<CommodityIndex, std::size_t>& madeLate() const { return madeLate_; }

 private:
  /// A commodity's traffic on its way from a node, in some periods.
  struct Leg {
    CommodityIndex commodity;
    NodeIndex from;
    PeriodRange periods;
  };
  struct Destination {
    std::optional<ShortestPaths> paths;  ///< Found on first use, like the next.
    /// By measure, for each node: the greatest sum over its paths.
    std::map<std::size_t, std::vector<double>> worstSums;
    std::vector<Leg> legs;
  };
  struct Ends {
    NodeIndex source;
    NodeIndex target;
  };
  enum class Sign : std::int8_t { Remove = -1, Add = 1 };

  const ShortestPaths& pathsTo(NodeIndex end);
  bool canFollow(NodeIndex source, std::span<const Segment> segments);
  /// Calls `visit(periods, segments)` for each policy in use, or for the one segment of shortest paths.
  template <class Visit>
  void forEachWay(CommodityIndex commodity, const Visit& visit);
  template <class Visit>
  void forEachLeg(CommodityIndex commodity, const Visit& visit);

  void forward(NodeIndex end, std::span<const Leg> legs, Sign sign);
  void carryOver(LinkIndex link, const Leg& leg, Sign sign);
  void forwardAll();
  void steer(CommodityIndex commodity, Sign sign);
  [[nodiscard]] std::vector<NodeIndex> setMetric(const Change& change);

  double worstSum(NodeIndex source, std::span<const Segment> segments, std::size_t measure);
  template <class Visit>
  void forEachLatePeriod(std::size_t ruled, const Visit& visit);
  void findMadeLate(std::size_t ruled);

  const Network& network_;
  const SentTraffic& traffic_;
  PeriodRange periods_;
  MetricGraph graph_;
  std::vector<Ends> ends_;                               ///< For each link.
  std::vector<std::span<const PeriodPolicy>> policies_;  ///< For each commodity.
  std::vector<Destination> destinations_;                ///< For each node.
  std::vector<double> flows_;                            ///< For each link, one for each period.
  std::vector<double> held_;                             ///< A workspace: for each node, one for each period.
  std::vector<bool> isLateToday_;                        ///< For each ruled commodity, one for each period.
  std::map<CommodityIndex, std::size_t> madeLate_;
};

}  // namespace cglad::checker
