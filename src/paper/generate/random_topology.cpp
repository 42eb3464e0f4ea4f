#include <unordered_set>
#include <vector>

#include "paper/generate/topologies.h"

namespace cglad {
namespace {

/// The paper's mix: 75% short local links, 20% longer ones and 5% continental.
double drawDelay(Random& random) {
  const double share = random.unit();
  if (share < 0.75) return drawBetween(random, 1, 10);
  return share < 0.95 ? drawBetween(random, 10, 20) : drawBetween(random, 20, 30);
}

std::string technologyName(std::size_t technology) { return fmt::format("t{}", technology); }

}  // namespace

void addRandomTopology(NetworkBuilder& builder, Random& random, std::size_t nodes, std::size_t links,
                       std::size_t technologies) {
  for (std::size_t n = 0; n < nodes; ++n) builder.addNode({.id = nodeName(n)});
  std::vector<double> overheads;
  for (std::size_t t = 0; t < technologies; ++t) {
    builder.addTechnology(technologyName(t), drawBetween(random, 10, 20));
    overheads.push_back(drawBetween(random, 1, 1.1, 1000));
  }
  std::unordered_set<std::uint64_t> linked;
  while (linked.size() < links) {
    const std::size_t source = random.below(nodes);
    const std::size_t target = random.below(nodes);
    if (source == target || !linked.insert((std::uint64_t{source} * nodes) + target).second) continue;
    const std::size_t technology = random.below(technologies);
    builder.addLink({.source = nodeName(source),
                     .target = nodeName(target),
                     .technologies = {technologyName(technology)},
                     .delay = drawDelay(random),
                     .overhead = overheads[technology]});
  }
}

}  // namespace cglad
