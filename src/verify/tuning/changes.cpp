// Whether the changes are those that the question allows.
#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>
#include <utility>

#include "base/text.h"
#include "model/circuits.h"
#include "model/radios/cells.h"
#include "model/scenarios.h"
#include "model/segments.h"
#include "verify/tuning/tuning_checks.h"

namespace cglad::checker {
namespace {

constexpr double kGreatestOspfMetric = 65535;

/// The segments of a period as pairs of nodes, sorted. Shortest paths are one.
std::vector<std::pair<NodeIndex, NodeIndex>> nodePairsOf(const Network& network, CommodityIndex c, std::size_t period) {
  const Commodity& commodity = network.commodities()[c];
  std::vector<std::pair<NodeIndex, NodeIndex>> pairs;
  NodeIndex at = commodity.source;
  for (const Segment segment : network.policy(c, period)) {
    pairs.emplace_back(at, endOf(network, segment));
    at = pairs.back().second;
  }
  if (pairs.empty()) pairs.emplace_back(commodity.source, commodity.target);
  std::ranges::sort(pairs);
  return pairs;
}

class ChangeCheck {
 public:
  ChangeCheck(const Network& today, const Network& tuned, const ChangeLimits& limits, Findings& findings)
      : today_(today), tuned_(tuned), limits_(limits), findings_(findings), reverses_(today.links().size()) {
    for (const auto& [link, reverse] : findCircuits(today)) {
      reverses_[link] = reverse;
      if (reverse) reverses_[*reverse] = link;
    }
    for (const std::vector<LinkIndex>& cell : radios::findCells(today)) cells_.insert(cell.front());
    for (const Link& link : today.links()) {
      const double metric = link.metric.value_or(1);
      metricsAreWhole_ = metricsAreWhole_ && metric == std::floor(metric);
      greatestMetric_ = std::max(greatestMetric_, metric);
    }
  }

  void check(const Change& change, std::size_t step) {
    if (std::ranges::count(limits_.kinds, change.kind) == 0) {
      findings_.fault("step {} changes {}, which its question does not allow", step, toString(change.kind));
    }
    const bool isRepeated = !changed_.emplace(change.kind, change.index).second ||
                            (change.reverse && !changed_.emplace(change.kind, *change.reverse).second);
    if (isRepeated) findings_.fault("step {} changes what an earlier step has changed", step);
    if (change.kind == ChangeKind::Channels) return checkChannel(change, step);
    change.kind == ChangeKind::Metrics ? checkMetric(change, step) : checkPolicy(change, step);
  }

  void checkSegmentsBetweenPeriods(std::size_t most) {
    std::vector<std::size_t> moved(periodCount(tuned_));
    for (CommodityIndex c = 0; c < tuned_.commodities().size(); ++c) {
      for (std::size_t period = 1; !tuned_.policies(c).empty() && period < moved.size(); ++period) {
        std::vector<std::pair<NodeIndex, NodeIndex>> differing;
        std::ranges::set_symmetric_difference(nodePairsOf(tuned_, c, period - 1), nodePairsOf(tuned_, c, period),
                                              std::back_inserter(differing));
        moved[period] += differing.size();
      }
    }
    for (std::size_t period = 1; period < moved.size(); ++period) {
      if (moved[period] <= most) continue;
      findings_.fault("{} segments come or go at {}, but per_period is {}", moved[period],
                      inQuotes(tuned_.periods()[period]), most);
    }
  }

  void checkAllChannelsAreAllowed() {
    for (const LinkIndex cell : cells_) {
      const std::string& channel = tuned_.links()[cell].channel;
      if (std::ranges::count(limits_.channels, channel) > 0) continue;
      findings_.fault("{} ends on channel {}, which its question does not allow", linkName(today_, cell),
                      inQuotes(channel));
    }
  }

 private:
  void checkChannel(const Change& change, std::size_t step) {
    if (!cells_.contains(change.index)) findings_.fault("step {} must name its cell by the first of its links", step);
    if (today_.links()[change.index].channel == change.channel) findings_.fault("step {} changes nothing", step);
    if (change.relief) findings_.fault("step {} changes the resources, so it can name none that it relieves", step);
  }

  void checkMetric(const Change& change, std::size_t step) {
    const auto hasItToday = [&](LinkIndex l) { return today_.links()[l].metric.value_or(1) == change.metric; };
    if (hasItToday(change.index) && hasItToday(change.reverse.value_or(change.index))) {
      findings_.fault("step {} changes nothing", step);
    }
    if (change.reverse != (limits_.symmetric ? reverses_[change.index] : std::nullopt)) {
      findings_.fault("step {} must change {} {}", step, linkName(today_, change.index),
                      limits_.symmetric ? "with its own reverse, as the question is symmetric"
                                        : "alone, as the question is not symmetric");
    }
    if (metricsAreWhole_ && (change.metric != std::floor(change.metric) || change.metric > greatestMetric_)) {
      findings_.fault("step {} sets a metric of {}, but it must be whole and from 1 to {}", step, change.metric,
                      greatestMetric_);
    }
  }

  void checkPolicy(const Change& change, std::size_t step) {
    const CommodityIndex c = change.index;
    const std::span<const PeriodPolicy> policies = tuned_.policies(c);
    if (!std::ranges::equal(policies, change.policies)) {
      findings_.fault("the policy of step {} is not as a network would hold it", step);
    }
    if (std::ranges::equal(policies, today_.policies(c))) findings_.fault("step {} changes nothing", step);
    const Node& source = today_.nodes()[today_.commodities()[c].source];
    const std::size_t most = std::min<std::size_t>(limits_.segments, source.maxSegments.value_or(UINT32_MAX));
    for (const auto& [period, segments] : policies) {
      if (period && !limits_.perPeriod) {
        return findings_.fault("step {} gives {} a policy by period, but the question has no per_period", step,
                               commodityName(today_, c));
      }
      if (segments.size() > most) {
        return findings_.fault("step {} gives {} {} segments, but it may have {}", step, commodityName(today_, c),
                               segments.size(), most);
      }
      if (std::ranges::count(segments, SegmentKind::Link, &Segment::kind) > 0) {
        return findings_.fault("step {} gives {} a link segment", step, commodityName(today_, c));
      }
    }
  }

  const Network& today_;
  const Network& tuned_;
  const ChangeLimits& limits_;
  Findings& findings_;
  std::vector<std::optional<LinkIndex>> reverses_;  ///< For each link.
  std::set<LinkIndex> cells_;                       ///< Each by its first link.
  bool metricsAreWhole_ = true;
  double greatestMetric_ = kGreatestOspfMetric;
  std::set<std::pair<ChangeKind, std::uint32_t>> changed_;
};

}  // namespace

bool checkChanges(const Network& network, std::span<const Change> changes, const ChangeLimits& limits,
                  Findings& findings) {
  Network tuned;
  try {
    tuned = withChanges(network, changes);
  } catch (const InputError& refusal) {
    findings.fault("its changes cannot be made: {}", std::string_view(refusal.what()));
    return false;
  }
  if (!(static_cast<double>(changes.size()) <= limits.maxChanges)) {
    findings.fault("it has {}, but max_changes is {}", counted(changes.size(), "change", "changes"), limits.maxChanges);
  }
  ChangeCheck check(network, tuned, limits, findings);
  for (std::size_t i = 0; i < changes.size(); ++i) check.check(changes[i], i + 1);
  if (std::ranges::count(limits.kinds, ChangeKind::Channels) > 0) {
    if (limits.kinds.size() > 1) findings.fault("it changes channels, so it may change nothing else");
    check.checkAllChannelsAreAllowed();
  }
  if (limits.perPeriod) check.checkSegmentsBetweenPeriods(static_cast<std::size_t>(std::max(*limits.perPeriod, 0)));
  return true;
}

}  // namespace cglad::checker
