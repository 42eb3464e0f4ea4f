#include "support/random_network.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <initializer_list>

#include "base/random.h"

namespace cglad::test {
namespace {

double among(Random& random, std::initializer_list<double> choices) {
  return choices.begin()[random.below(choices.size())];
}

LinkSpec randomLink(Random& random, const Sketch& sketch, std::size_t from, std::size_t to) {
  LinkSpec link{.id = fmt::format("e{}", sketch.links.size()),
                .source = sketch.nodes[from].id,
                .target = sketch.nodes[to].id,
                .delay = among(random, {0, 0.1, 0.2, 0.5, 1, 2, 4}),
                .overhead = among(random, {1, 1, 1.05, 2, 3.5}),
                .cost = among(random, {0, 1, 1, 3, 8}),
                .bidirectional = random.unit() < 0.25};
  for (const Resource& technology : sketch.technologies) {
    if (random.unit() < 0.25) link.technologies.push_back(technology.id);
  }
  if (random.unit() < (link.technologies.empty() ? 0.97 : 0.3))
    link.capacity = among(random, {0, 1, 4, 4, 9, 9, 20, 20});
  return link;
}

}  // namespace

Network Sketch::build() const {
  NetworkBuilder builder;
  for (const Node& node : nodes) builder.addNode(node);
  for (const Resource& technology : technologies) builder.addTechnology(technology.id, technology.capacity);
  for (const LinkSpec& link : links) builder.addLink(link);
  for (const CommoditySpec& commodity : commodities) builder.addCommodity(commodity);
  return builder.build();
}

Sketch randomSketch(std::uint64_t seed, Demands demands) {
  Random random(seed);
  Sketch sketch;
  const std::size_t nodes = 4 + random.below(4);
  const auto another = [&](std::size_t node) { return (node + 1 + random.below(nodes - 1)) % nodes; };
  for (std::size_t n = 0; n < nodes; ++n) {
    sketch.nodes.push_back({.id = fmt::format("n{}", n), .transit = random.unit() < 0.92});
  }
  for (std::size_t t = random.below(5); t > 0; --t) {
    sketch.technologies.push_back({.id = fmt::format("t{}", t), .capacity = 4 + (40 * random.unit())});
  }
  for (std::size_t l = 0; l < 3 * nodes; ++l) {
    const std::size_t from = l % nodes;
    sketch.links.push_back(randomLink(random, sketch, from, l < nodes ? (from + 1) % nodes : another(from)));
  }
  // Few sources give many commodities to each, which the solver searches for in another way.
  const std::size_t sources = random.unit() < 0.4 ? 2 : nodes;
  for (std::size_t c = 2 + random.below(sources == 2 ? 22 : 7); c > 0; --c) {
    const std::size_t from = random.below(sources);
    CommoditySpec commodity{.id = fmt::format("k{}", c),
                            .source = sketch.nodes[from].id,
                            .target = sketch.nodes[another(from)].id,
                            .maxDelay = among(random, {0.8, 2.3, 4, 5, 7, kUnlimited, kUnlimited}),
                            .weight = among(random, {1, 1, 0.5, 3})};
    if (demands == Demands::All || random.unit() < 0.6) commodity.demand = among(random, {0, 0.3, 0.3, 1, 1, 2.5});
    sketch.commodities.push_back(commodity);
  }
  return sketch;
}

std::string describe(const Network& network) {
  std::string text;
  for (const Node& node : network.nodes()) text += fmt::format("node {} transit {}\n", node.id, node.transit);
  for (const Resource& resource : network.resources()) {
    text += fmt::format("resource {} capacity {}\n", resource.id, resource.capacity);
  }
  for (const Link& link : network.links()) {
    text += fmt::format("link {}: {} -> {} delay {} overhead {} cost {} resources {}\n", link.id, link.source,
                        link.target, link.delay, link.overhead, link.cost, fmt::join(link.resources, " "));
  }
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    const Commodity& commodity = network.commodities()[c];
    text += fmt::format("commodity {}: {} -> {} demand {} max_delay {} weight {}\n", network.commodityId(c),
                        commodity.source, commodity.target, commodity.demand, commodity.maxDelay, commodity.weight);
  }
  return text;
}

}  // namespace cglad::test
