#include "tuning/question.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numeric>

#include "model/circuits.h"
#include "model/members.h"
#include "model/metrics.h"
#include "model/scenarios.h"
#include "model/segments.h"

namespace cglad::tuning {
namespace {

/// What OSPF allows. IS-IS allows more.
constexpr double kGreatestWholeMetric = 65535;

MetricRange rangeFor(std::span<const double> metrics) {
  if (metrics.empty()) return {};
  const auto [least, greatest] = std::ranges::minmax(metrics);
  if (std::ranges::all_of(metrics, [](double metric) { return metric == std::floor(metric); })) {
    return {.greatest = std::max(greatest, kGreatestWholeMetric)};
  }
  // A round number that is small beside the metrics, and large beside what makes their sums tie.
  const double step = std::pow(10.0, std::floor(std::log10(std::max(least / 10, greatest / 1e6))));
  return {step, std::min(step, least), std::max(greatest, kGreatestWholeMetric * step)};
}

std::vector<LinkIndex> partnersIn(const Network& network, bool symmetric) {
  std::vector<LinkIndex> partners(network.links().size());
  std::iota(partners.begin(), partners.end(), 0);
  if (!symmetric) return partners;
  for (const auto& [link, reverse] : findCircuits(network)) {
    if (reverse) std::swap(partners[link], partners[*reverse]);
  }
  return partners;
}

/// A policy for routers needs the waypoint's label, so where the network states labels only those nodes serve.
std::vector<NodeIndex> waypointsIn(const Network& network) {
  const bool hasLabels = std::ranges::any_of(network.nodes(), [](const Node& node) { return node.sid.has_value(); });
  std::vector<NodeIndex> waypoints;
  for (NodeIndex n = 0; n < network.nodes().size(); ++n) {
    const Node& node = network.nodes()[n];
    if (node.transit && (node.sid || !hasLabels)) waypoints.push_back(n);
  }
  return waypoints;
}

}  // namespace

Question::Question(const Tuning& asked)
    : network(asked.network),
      failures(asked.failures.begin(), asked.failures.end()),
      periods(periodCount(network)),
      changesPolicies(std::ranges::count(asked.change, ChangeKind::Policies) > 0),
      changesMetrics(std::ranges::count(asked.change, ChangeKind::Metrics) > 0),
      mostChanges(static_cast<std::size_t>(
          std::min(asked.maxChanges, static_cast<double>(network.commodities().size() + network.links().size())))),
      mostSegmentsApart(asked.perPeriod),
      target(asked.target),
      todaysMetrics(linkMetrics(network, {})),
      metricRange(rangeFor(std::span(todaysMetrics).first(statedLinks(network).size()))),
      partners(partnersIn(network, asked.symmetric)),
      waypoints(waypointsIn(network)),
      linksOfResources(network.resources().size(),
                       [&](auto add) {
                         for (LinkIndex l = 0; l < network.links().size(); ++l) {
                           for (const ResourceIndex r : network.links()[l].resources) add(r, l);
                         }
                       }),
      mostSegments_(static_cast<std::size_t>(asked.segments)),
      todaysSchedules_(network.commodities().size()) {
  const auto size = [&](CommodityIndex c) {
    return igp::amountSent(network.commodities()[c], network.commodities()[c].demand);
  };
  for (CommodityIndex c = 0; c < todaysSchedules_.size(); ++c) {
    if (network.hasPolicies()) todaysSchedules_[c] = Schedule(network.policies(c), periods);
    if (size(c) > 0 && (mostSegments(c) > 1 || !todaysSchedules_[c].isDirect())) largestFirst.push_back(c);
  }
  std::ranges::stable_sort(largestFirst, std::greater(), size);
}

std::size_t Question::mostSegments(CommodityIndex commodity) const {
  const Node& source = network.nodes()[network.commodities()[commodity].source];
  // A policy is one router's, and cannot choose where traffic enters.
  if (isGroup(source)) return 1;
  return std::min<std::size_t>(mostSegments_, source.maxSegments.value_or(UINT32_MAX));
}

bool Question::allows(CommodityIndex commodity, const Schedule& schedule) const {
  for (std::size_t period = 0; period < (schedule.isConstant() ? 1 : periods); ++period) {
    const Policy& policy = schedule.in(period);
    if (policy.size() > mostSegments(commodity) || std::ranges::count(policy, SegmentKind::Link, &Segment::kind) > 0)
      return false;
  }
  return true;
}

std::size_t Question::segmentsApart(CommodityIndex commodity, const Policy& one, const Policy& other) const {
  if (one == other) return 0;
  const Commodity& ends = network.commodities()[commodity];
  const auto pairsOf = [&](const Policy& policy) {
    std::vector<std::pair<NodeIndex, NodeIndex>> pairs;
    pairs.reserve(policy.size() + 1);
    for (const Segment segment : policy)
      pairs.emplace_back(pairs.empty() ? ends.source : pairs.back().second, endOf(network, segment));
    if (policy.empty()) pairs.emplace_back(ends.source, ends.target);
    return pairs;
  };
  const auto own = pairsOf(one);
  auto others = pairsOf(other);
  std::size_t gone = 0;
  for (const auto& pair : own) {
    const auto kept = std::ranges::find(others, pair);
    kept == others.end() ? (void)++gone : (void)others.erase(kept);
  }
  return gone + others.size();
}

Change metricChange(const Question& question, LinkIndex link, double metric) {
  const LinkIndex partner = question.partners[link];
  return {.kind = ChangeKind::Metrics,
          .index = link,
          .metric = metric,
          .reverse = partner == link ? std::nullopt : std::optional(partner)};
}

Change policyChange(CommodityIndex commodity, const Schedule& schedule) {
  return {.kind = ChangeKind::Policies, .index = commodity, .policies = schedule.asStated()};
}

}  // namespace cglad::tuning
