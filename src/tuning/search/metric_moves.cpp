#include "tuning/search/metric_moves.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/members.h"

namespace cglad::tuning {
namespace {

constexpr std::size_t kMostPieces = 12;
constexpr double kChanceOfAnyExit = 0.15;
constexpr double kChanceToLower = 0.35;
constexpr double kChanceToRaiseUpstream = 0.25;

// For spreading. At first the fullest link's metric rises by `kFirstPace` in a step, and at last by `kSlowing` of that.
constexpr double kSpreadNoise = 0.2;
constexpr double kStepsInMeanMetric = 300;
constexpr double kFirstPace = 0.3;
constexpr double kSlowing = 0.05;

/// Without the noise that sums leave, as in 1.2999999999999996. Paths that tie still do.
double tidied(double metric) {
  if (metric == std::floor(metric)) return metric;
  const double scale = std::pow(10.0, 11 - std::floor(std::log10(metric)));
  return std::round(metric * scale) / scale;
}

}  // namespace

bool MetricMoves::weighTargets(LinkIndex link, std::uint32_t scenario) {
  const Trial& trial = bench_.trial();
  const NodeIndex source = trial.topology().source(link);
  sentUpTo_.resize(trial.topology().nodeCount());
  double sent = 0;
  for (NodeIndex target = 0; target < sentUpTo_.size(); ++target) {
    const evaluation::ForwardingTable::View view = trial.table(scenario).toward(target);
    if (view.isNextHop[link] != 0) sent += std::max(0.0, trial.held(scenario, target, source)) / view.hopCounts[source];
    sentUpTo_[target] = sent;
  }
  bench_.ownWork += sentUpTo_.size() / 2;
  return sent > 0;
}

std::optional<LinkIndex> MetricMoves::drawUpstream(NodeIndex node, NodeIndex target, std::uint32_t scenario) {
  const Trial& trial = bench_.trial();
  const evaluation::ForwardingTable::View view = trial.table(scenario).toward(target);
  double left = bench_.random.unit() * trial.held(scenario, target, node);
  for (const igp::Arc& arc : trial.topology().in(node)) {
    if (view.isNextHop[arc.link] == 0) continue;
    left -= trial.held(scenario, target, arc.node) / view.hopCounts[arc.node];
    if (left < 0) return arc.link;
  }
  return std::nullopt;
}

void MetricMoves::listExits(LinkIndex link, std::uint32_t scenario) {
  const igp::Topology& topology = bench_.trial().topology();
  const evaluation::ForwardingTable& table = bench_.trial().table(scenario);
  const auto drawn = std::ranges::upper_bound(sentUpTo_, bench_.random.unit() * sentUpTo_.back());
  const auto target = static_cast<NodeIndex>(std::min(drawn, sentUpTo_.end() - 1) - sentUpTo_.begin());
  const std::size_t first = way_.size();
  for (std::optional<LinkIndex> taken = link; taken; taken = drawUpstream(topology.source(*taken), target, scenario)) {
    way_.push_back(*taken);
    const NodeIndex node = topology.source(*taken);
    for (const igp::Arc& arc : topology.out(node)) {
      ++bench_.ownWork;
      const double via = topology.metric(arc.link) + table.distance(arc.node, target);
      if (arc.link == *taken || table.isDown(arc.link) || !topology.mayTake(arc.link, target) || via == kUnlimited)
        continue;
      if (table.passes(arc.node, topology.source(link), target)) continue;
      const bool ties = table.toward(target).isNextHop[arc.link] != 0;
      double detour = ties ? 0 : via - table.distance(node, target);
      // A group's distance has part of a tie on top.
      if (const double step = bench_.question().metricRange.step; isGroup(topology.network().nodes()[node]))
        detour = std::round(detour / step) * step;
      exits_.push_back({arc.link, target, detour, first, way_.size()});
    }
  }
}

/// Of the links on one way from the exit, until that meets the paths of the full link again.
std::vector<MetricMove> MetricMoves::lowerings(const Exit& exit, double amount, LinkIndex full,
                                               std::uint32_t scenario) {
  const igp::Topology& topology = bench_.trial().topology();
  const evaluation::ForwardingTable& table = bench_.trial().table(scenario);
  const evaluation::ForwardingTable::View view = table.toward(exit.target);
  std::vector<MetricMove> moves;
  for (LinkIndex link = exit.link;;) {
    moves.push_back({link, topology.metric(link) - amount});
    const NodeIndex node = topology.target(link);
    if (node == exit.target || table.passes(topology.target(full), node, exit.target)) return moves;
    std::size_t skipped = bench_.random.below(view.hopCounts[node]);
    for (const igp::Arc& arc : topology.out(node)) {
      if (view.isNextHop[arc.link] != 0 && skipped-- == 0) link = arc.link;
    }
  }
}

std::optional<MetricMove> MetricMoves::relieve(Cell cell, bool mayAddChange) {
  Random& random = bench_.random;
  const igp::Topology& topology = bench_.trial().topology();
  const std::span<const LinkIndex> links = bench_.question().linksOfResources[cell.resource];
  const std::size_t first = random.below(links.size());
  std::size_t tried = 0;
  while (tried < links.size() && !weighTargets(links[(first + tried) % links.size()], cell.scenario)) ++tried;
  if (tried == links.size()) return std::nullopt;
  const LinkIndex full = links[(first + tried) % links.size()];

  // The more pieces of traffic it looks at, the smaller the least detour, and the less the move shifts.
  exits_.clear();
  way_.clear();
  for (std::size_t pieces = 1 + drawRank(random, kMostPieces); pieces > 0; --pieces) listExits(full, cell.scenario);
  if (exits_.empty()) return std::nullopt;
  std::swap(exits_.front(), exits_[random.below(exits_.size())]);
  const Exit exit = random.unit() < kChanceOfAnyExit ? exits_.front() : std::ranges::min(exits_, {}, &Exit::detour);
  const MetricRange& range = bench_.question().metricRange;
  const double amount = exit.detour + (exit.detour > 0 && random.below(2) == 0 ? 0 : range.step);

  std::vector<MetricMove> moves;
  const double kind = random.unit();
  if (kind < kChanceToLower || !mayAddChange) moves = lowerings(exit, amount, full, cell.scenario);
  // Raising a link on the way to the full one moves only the traffic that comes that way.
  for (std::size_t i = exit.firstOnWay; i < exit.endOnWay && (kind > 1 - kChanceToRaiseUpstream || !mayAddChange);
       ++i) {
    moves.push_back({way_[i], topology.metric(way_[i]) + amount});
  }
  const auto isBarred = [&](const MetricMove& move) {
    return move.metric < range.least || move.metric > range.greatest || topology.hops(move.link) == 0 ||
           bench_.hasMoved(ChangeKind::Metrics, move.link) || !(mayAddChange || bench_.draft.isChangedLink(move.link));
  };
  std::erase_if(moves, isBarred);
  const MetricMove move =
      moves.empty() ? MetricMove{full, topology.metric(full) + amount} : moves[random.below(moves.size())];
  return isBarred(move) ? std::nullopt : std::optional(MetricMove{move.link, tidied(move.metric)});
}

void spreadByMetrics(Workbench& bench, std::size_t steps, const Deadline& deadline) {
  const Question& question = bench.question();
  const MetricRange& range = question.metricRange;
  std::vector<double> weights = question.todaysMetrics;
  weights.resize(statedLinks(question.network).size());
  for (double& weight : weights) weight *= 1 + (kSpreadNoise * bench.random.unit());
  std::vector<double> metrics(question.todaysMetrics.size());
  std::vector<double> best;
  double bestPeak = kUnlimited;
  for (std::size_t step = 0; step < steps && !deadline.reached(); ++step) {
    // Fine enough for small moves later, with room to grow.
    const double mean = std::accumulate(weights.begin(), weights.end(), 0.0) / static_cast<double>(weights.size());
    const double scale =
        std::min(kStepsInMeanMetric * range.step / mean, range.greatest / 2 / std::ranges::max(weights));
    for (LinkIndex l = 0; l < weights.size(); ++l) {
      const double weight = (weights[l] + weights[question.partners[l]]) / 2;
      metrics[l] = tidied(std::max(1.0, std::round(weight * scale / range.step)) * range.step);
    }
    bench.draft.setMetrics(metrics);
    bench.hotSpots.measure(bench.trial(), bench.aim);
    const double peak = bench.hotSpots.strainAtRank(0);
    if (peak < bestPeak) best = metrics;
    bestPeak = std::min(bestPeak, peak);
    const double pace = kFirstPace * std::pow(kSlowing, static_cast<double>(step) / static_cast<double>(steps));
    for (LinkIndex l = 0; l < weights.size(); ++l) {
      double strain = 0;
      for (const Trial::Draw& draw : bench.trial().draws(l))
        strain = std::max(strain, bench.hotSpots.strain(draw.resource));
      weights[l] *= 1 + (pace * Power(3).of(strain / peak));
    }
  }
  if (!best.empty()) bench.draft.setMetrics(best);
}

}  // namespace cglad::tuning
