#include "paths/swept_search.h"

#include <algorithm>

#include "model/rules.h"

namespace cglad {
namespace {

/// A sweep's price differs from the same path's own by a few units in the last place. Within this it is no cheaper. If
/// rounding goes beyond it, the path is only traced in vain.
constexpr double kNoCheaper = 1 - 1e-15;
/// A link is tight if it adds at most this factor to the least price at its end. If rounding goes beyond it, tracing
/// fails and label setting takes over.
constexpr double kTight = 1 + 2e-15;
/// Along a path such errors could add up, so a traced one must be within this of the least price as a whole.
constexpr double kAsCheap = 1 + 4e-15;

/// A link of mean delay gets this share of the dearest link's price. That leaves the delays some six digits, and is
/// seldom enough to make a dearer path look cheaper.
constexpr double kPriceOfDelay = 1e-10;
/// And each link counts this share of the mean delay more, so that fewer hops win where delays tie too.
constexpr double kDelayOfHop = 1e-4;

constexpr LabelIndex kOnTrail = kNoLabel - 1;

}  // namespace

bool areMostlyFree(std::span<const double> linkPrices) {
  return 2 * static_cast<std::size_t>(std::ranges::count(linkPrices, 0)) > linkPrices.size();
}

std::vector<double> withTiesBroken(const Graph& graph, std::span<const double> linkPrices) {
  double totalDelay = 0;
  for (NodeIndex node = 0; node < graph.nodeCount(); ++node) {
    for (const Arc& arc : graph.out[node]) totalDelay += arc.delay;
  }
  const double meanDelay = totalDelay > 0 ? totalDelay / static_cast<double>(graph.out.arcCount()) : 1;
  const double dearest = dearestOf(linkPrices);
  const double priceOfMeanDelay = dearest > 0 ? kPriceOfDelay * dearest : 1;
  std::vector<double> prices(linkPrices.begin(), linkPrices.end());
  for (NodeIndex node = 0; node < graph.nodeCount(); ++node) {
    for (const Arc& arc : graph.out[node])
      prices[arc.link] += priceOfMeanDelay * ((arc.delay / meanDelay) + kDelayOfHop);
  }
  return prices;
}

bool SweptSearch::run(const Swept& swept, std::span<PathQuery> queries, const Deadline& deadline) {
  open_.clear();
  places_.clear();
  for (std::uint32_t q = 0; q < queries.size(); ++q) {
    PathQuery& query = queries[q];
    query.found = kNoLabel;
    if (swept.exact.sweep.leastPrice(swept.lane, query.target) >= kNoCheaper * query.priceToBeat) continue;
    open_.push_back(query);
    places_.push_back(q);
  }
  hasTraced_ = traceAll(swept);
  if (!hasTraced_ && !treeSearch_.run(swept.graph, swept.exact.linkPrices, swept.source, open_, deadline)) return false;
  for (std::size_t i = 0; i < open_.size(); ++i) queries[places_[i]].found = open_[i].found;
  return true;
}

/// False if some query needs label setting.
bool SweptSearch::traceAll(const Swept& swept) {
  for (const Label& label : traced_) labelAt_[label.node] = kNoLabel;
  if (labelAt_.size() < swept.graph.nodeCount()) labelAt_.resize(swept.graph.nodeCount(), kNoLabel);
  traced_.assign(1, {.node = swept.source, .parent = kNoLabel});
  labelAt_[swept.source] = 0;
  for (PathQuery& query : open_) {
    const LabelIndex found = trace(swept, query.target);
    if (found == kNoLabel) return false;
    const Label& label = traced_[found];
    if (label.price > kAsCheap * swept.exact.sweep.leastPrice(swept.lane, query.target)) return false;
    if (label.price >= query.priceToBeat) continue;
    if (!query.allows(label)) return false;
    query.found = found;
  }
  return true;
}

/// Searches backwards over tight links until it meets a path that is traced already. Mostly each node has just one
/// such link. Free links may form cycles, so it is a breadth-first search all the same, and its paths are simple.
LabelIndex SweptSearch::trace(const Swept& swept, NodeIndex target) {
  if (labelAt_[target] != kNoLabel) return labelAt_[target];
  trail_.assign(1, {.node = target});
  labelAt_[target] = kOnTrail;
  LabelIndex met = kNoLabel;
  for (std::uint32_t step = 0; step < trail_.size() && met == kNoLabel; ++step) {
    const NodeIndex node = trail_[step].node;
    const double most = kTight * swept.guide.sweep.leastPrice(swept.lane, node);
    for (const Arc& arc : swept.graph.in[node]) {
      if (swept.guide.sweep.leastPrice(swept.lane, arc.node) + swept.guide.linkPrices[arc.link] > most) continue;
      const bool mayPass = swept.graph.transit[arc.node] != 0 || arc.node == swept.source;
      if (!mayPass || labelAt_[arc.node] == kOnTrail) continue;
      trail_.push_back({arc.node, step, &arc});
      met = labelAt_[arc.node];
      if (met != kNoLabel) break;
      labelAt_[arc.node] = kOnTrail;
    }
  }
  for (const Step& step : trail_) {
    if (labelAt_[step.node] == kOnTrail) labelAt_[step.node] = kNoLabel;
  }
  if (met == kNoLabel) return kNoLabel;
  return labelSteps(met, static_cast<std::uint32_t>(trail_.size() - 1), swept.exact.linkPrices);
}

/// Extends the path `last` along the trail, from its step `first` to the target.
LabelIndex SweptSearch::labelSteps(LabelIndex last, std::uint32_t first, std::span<const double> linkPrices) {
  for (std::uint32_t step = first; step != 0; step = trail_[step].next) {
    const Arc& arc = *trail_[step].arc;
    const NodeIndex node = trail_[trail_[step].next].node;
    const Label before = traced_[last];
    traced_.push_back(
        {before.price + linkPrices[arc.link], before.delay + arc.delay, node, last, arc.link, before.hops + 1});
    last = static_cast<LabelIndex>(traced_.size() - 1);
    labelAt_[node] = last;
  }
  return last;
}

}  // namespace cglad
