#include "paper/paths/yen.h"

#include <set>
#include <utility>

#include "paper/paths/path_problem.h"

namespace cglad {

std::vector<LinkPath> Yen::fastestPaths(const Commodity& commodity, std::size_t count) {
  std::vector<LinkPath> found;
  std::set<std::tuple<double, std::size_t, LinkPath>> candidates;
  const auto deviateAfter = [&](std::span<const LinkIndex> root) {
    LinkPath path = deviation(commodity, root, found);
    const double delay = pathDelay(network_, path);
    const std::size_t hops = path.size();
    if (hops > 0 && delay <= delayLimit(commodity)) candidates.emplace(delay, hops, std::move(path));
  };
  deviateAfter({});
  while (found.size() < count && !candidates.empty()) {
    const std::span<const LinkIndex> latest = found.emplace_back(std::get<LinkPath>(*candidates.begin()));
    candidates.erase(candidates.begin());
    if (found.size() == count) break;
    for (std::size_t kept = 0; kept < latest.size(); ++kept) deviateAfter(latest.first(kept));
  }
  return found;
}

LinkPath Yen::deviation(const Commodity& commodity, std::span<const LinkIndex> root,
                        const std::vector<LinkPath>& found) {
  const std::span<const Link> links = network_.links();
  const NodeIndex spur = root.empty() ? commodity.source : links[root.back()].target;
  std::vector<LinkIndex> taken;
  for (const LinkPath& path : found) {
    if (path.size() > root.size() && std::equal(root.begin(), root.end(), path.begin())) {
      taken.push_back(path[root.size()]);
    }
  }
  const auto delayUnlessBarred = [&](const Arc& arc) {
    const bool barred = onRoot_[arc.node] != 0 || std::ranges::count(taken, arc.link) > 0;
    return barred ? kUnlimited : arc.delay;
  };
  for (const LinkIndex link : root) onRoot_[links[link].source] = 1;
  const double timeLeft = (delayLimit(commodity) * kRoundingSlack) - pathDelay(network_, root);
  LinkPath path = search_.find(spur, commodity.target, delayUnlessBarred, timeLeft);
  for (const LinkIndex link : root) onRoot_[links[link].source] = 0;
  if (!path.empty()) path.insert(path.begin(), root.begin(), root.end());
  return path;
}

}  // namespace cglad
