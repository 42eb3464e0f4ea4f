#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <vector>

#include "base/parallel.h"
#include "cglad/study.h"
#include "model/rules.h"
#include "paper/generate/topologies.h"
#include "paper/paths/lightest_tree.h"

namespace cglad {
namespace {

constexpr double kDefaultStretch = 1.4;

/// The options, checked and with their defaults filled in.
struct Recipe {
  std::size_t nodes = 0;
  std::size_t links = 0;
  std::size_t commodities = 0;
  std::size_t technologies = 0;
  double stretch = kUnlimited;
  double maxDelay = kUnlimited;
  double demand = kUnlimited;
};

std::size_t checkedCount(std::string_view what, std::size_t count, std::size_t least, std::size_t most) {
  if (count >= least && count <= most) return count;
  throw InputError(fmt::format("cannot generate {} {}; choose from {} to {}", count, what, least, most));
}

double checkedLimit(std::string_view what, double number, double least) {
  if (number == kUnlimited || (number >= least && number <= kLargestNumber)) return number;
  throw InputError(fmt::format("the {} is {}; choose from {} to 1e15", what, number, least));
}

Recipe recipeOf(const GenerateOptions& options) {
  const bool mesh = options.kind == NetworkKind::Mesh;
  const std::size_t nodes = checkedCount("nodes", options.nodes, 2, kMostNodes);
  const auto mostLinks = static_cast<std::size_t>(std::min<std::uint64_t>(nodes * (nodes - 1ULL), kMostLinks));
  const std::size_t links = checkedCount(fmt::format("links {} {} nodes", mesh ? "in a mesh of" : "between", nodes),
                                         options.links.value_or(std::min((mesh ? 6 : 5) * nodes, mostLinks)),
                                         mesh ? 2 * (nodes - 1) : 1, mostLinks);
  if (mesh && links % 2 != 0) {
    throw InputError(
        fmt::format("cannot generate {} links in a mesh, where each has its reverse; choose an even number", links));
  }
  if (mesh && options.technologies) {
    throw InputError("a mesh has one technology, its radio, for each node; leave out the number of technologies");
  }
  const std::size_t usual = std::max<std::size_t>(8, nodes / 16);
  return {nodes,
          links,
          checkedCount("commodities", options.commodities.value_or(usual), 1, kMostCommodities),
          mesh ? nodes : checkedCount("technologies", options.technologies.value_or(usual), 1, kMostLinks),
          checkedLimit("stretch", options.stretch.value_or(options.maxDelay ? kUnlimited : kDefaultStretch), 1),
          checkedLimit("delay bound", options.maxDelay.value_or(kUnlimited), 0),
          checkedLimit("demand", options.demand, 0)};
}

/// The nodes that some other reaches in time.
std::vector<NodeIndex> possibleTargets(const Graph& graph, double maxDelay) {
  std::vector<NodeIndex> targets;
  for (NodeIndex node = 0; node < graph.nodeCount(); ++node) {
    if (std::ranges::any_of(graph.in[node], [&](const Arc& arc) { return arc.delay <= maxDelay; })) {
      targets.push_back(node);
    }
  }
  if (targets.empty()) {
    throw InputError(fmt::format("no link is as fast as the delay bound of {}; raise the bound", maxDelay));
  }
  return targets;
}

/// A random target for each, then a random source among those that reach it in time.
std::vector<Commodity> drawCommodities(const Graph& graph, const Recipe& recipe, Random& random) {
  struct Draw {
    std::size_t commodity;
    double source;
  };
  const std::vector<NodeIndex> targets = possibleTargets(graph, recipe.maxDelay);
  std::vector<std::vector<Draw>> draws(targets.size());
  for (std::size_t c = 0; c < recipe.commodities; ++c) {
    const std::size_t target = random.below(targets.size());
    draws[target].push_back({c, random.unit()});
  }
  std::vector<Commodity> commodities(recipe.commodities);
  const Workers workers(0);
  std::vector<LightestTree> trees(workers.count(), LightestTree(graph, graph.in));
  workers.forEach(targets.size(), [&](std::size_t t, std::size_t worker) {
    if (draws[t].empty()) return;
    LightestTree& tree = trees[worker];
    tree.restart(targets[t], recipe.maxDelay);
    while (!tree.finished()) tree.settleNext(kByDelay, [](NodeIndex) {});
    const std::span<const NodeIndex> sources = tree.reached().subspan(1);
    for (const Draw& draw : draws[t]) {
      const NodeIndex source = sources[static_cast<std::size_t>(draw.source * static_cast<double>(sources.size()))];
      // Delays are whole hundredths, so rounding cannot take a bound below the least delay.
      const double bound = std::min(recipe.maxDelay, rounded(recipe.stretch * tree.key(source).weight, 100));
      commodities[draw.commodity] = {source, targets[t], recipe.demand, bound};
    }
  });
  return commodities;
}

}  // namespace

Network generate(const GenerateOptions& options) {
  const Recipe recipe = recipeOf(options);
  // With the sizes in the seed, the problems of one group are not parts of the next group's.
  constexpr std::uint64_t kPrime = 1'000'000'007;
  Random random((((options.seed * kPrime) + recipe.nodes) * kPrime) + recipe.links);
  const bool mesh = options.kind == NetworkKind::Mesh;
  NetworkBuilder builder;
  if (mesh) {
    addMeshTopology(builder, random, recipe.nodes, recipe.links);
  } else {
    addRandomTopology(builder, random, recipe.nodes, recipe.links, recipe.technologies);
  }
  const Network topology = builder.build();
  builder = NetworkBuilder(topology);
  builder.setDescription(fmt::format("A random {} of {} nodes and {} links, seed {}", mesh ? "mesh" : "network",
                                     recipe.nodes, recipe.links, options.seed));
  for (const Commodity& commodity : drawCommodities(Graph(topology), recipe, random)) {
    builder.addCommodityByIndex(commodity);
  }
  return builder.build();
}

}  // namespace cglad
