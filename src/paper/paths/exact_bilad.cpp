#include "paper/paths/exact_bilad.h"

#include <queue>

namespace cglad {

SearchOutcome ExactBilad::find(const PathProblem& problem, const Deadline& deadline, LinkPath& path) {
  if (deadline.reached()) return SearchOutcome::GaveUp;
  DualSolution dual = bilad_.solve(problem);
  // No delay is below 0, so a tie with the price to beat is no improvement.
  MeasuredPath best = std::move(dual.best).value_or(MeasuredPath{.price = problem.priceToBeat, .delay = 0});
  if (dual.open && !listPaths(problem, *dual.open, deadline, best)) return SearchOutcome::GaveUp;
  path = std::move(best.links);
  return path.empty() ? SearchOutcome::None : SearchOutcome::Found;
}

// Prefixes are taken in order of the least weight that a path through them can have, so paths appear by rising weight.
bool ExactBilad::listPaths(const PathProblem& problem, Blend blend, const Deadline& deadline, MeasuredPath& best) {
  constexpr std::size_t kStepsBetweenClockReadings = 256;
  const Commodity& commodity = problem.commodity;
  for (const Prefix& prefix : prefixes_) extended_[prefix.node].clear();
  prefixes_.assign(1, {.node = commodity.source});
  using Entry = std::pair<double, std::size_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  queue.emplace(0, 0);

  for (std::size_t step = 1; !queue.empty() && queue.top().first <= blend.ceiling(best.price, commodity); ++step) {
    if (step % kStepsBetweenClockReadings == 0 && deadline.reached()) return false;
    const std::size_t index = queue.top().second;
    queue.pop();
    const Prefix prefix = prefixes_[index];
    if (!mayImprove(prefix, commodity, best)) continue;
    if (prefix.node == commodity.target) {
      if (prefix.delay <= delayLimit(commodity)) best = {linksOf(index), prefix.price, prefix.delay};
      continue;
    }
    extended_[prefix.node].emplace_back(prefix.price, prefix.delay);
    for (const Arc& arc : graph_.out[prefix.node]) {
      if (arc.node != commodity.target && graph_.transit[arc.node] == 0) continue;
      const Prefix next{prefix.price + problem.linkPrices[arc.link], prefix.delay + arc.delay, arc.node, arc.link,
                        index};
      const double weight = blend(next.price, next.delay) + bilad_.byBlend().lowerBound(next.node);
      if (weight > blend.ceiling(best.price, commodity) || !mayImprove(next, commodity, best)) continue;
      queue.emplace(weight, prefixes_.size());
      prefixes_.push_back(next);
    }
  }
  return true;
}

bool ExactBilad::mayImprove(const Prefix& prefix, const Commodity& commodity, const MeasuredPath& best) const {
  const double price = prefix.price + bilad_.byPrice().lowerBound(prefix.node);
  const double delay = prefix.delay + bilad_.byDelay().lowerBound(prefix.node);
  if (delay > delayLimit(commodity) * kRoundingSlack) return false;
  if (price > best.price || (price == best.price && delay >= best.delay)) return false;
  // A prefix that returns to a node is no better than it was there before, so this also keeps paths simple.
  return std::ranges::none_of(extended_[prefix.node], [&](const auto& earlier) {
    return earlier.first <= prefix.price && earlier.second <= prefix.delay;
  });
}

LinkPath ExactBilad::linksOf(std::size_t prefix) const {
  LinkPath links;
  for (; prefix != 0; prefix = prefixes_[prefix].parent) links.push_back(prefixes_[prefix].link);
  std::ranges::reverse(links);
  return links;
}

}  // namespace cglad
