#include "support/random_network.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <initializer_list>
#include <span>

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
  for (const Resource& technology : technologies) {
    builder.addTechnology(technology.id, technology.capacity, technology.upgrades, technology.maxUpgrades);
  }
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

Sketch withRandomRules(Sketch sketch, std::uint64_t seed) {
  Random random(~seed);
  std::vector<std::string> names{sketch.nodes[random.below(sketch.nodes.size())].id};
  for (const Resource& technology : sketch.technologies) names.push_back(technology.id);
  for (LinkSpec& link : sketch.links) {
    link.metric = among(random, {1, 1, 2, 3});
    if (random.unit() < 0.3) names.push_back(link.tags.emplace_back(fmt::format("tag{}", random.below(3))));
    if (random.unit() < 0.3) names.push_back(link.risks.emplace_back(fmt::format("duct{}", random.below(3))));
  }
  std::vector<PathRules> choices(2 + random.below(4));
  for (PathRules& rules : std::span(choices).subspan(1)) {
    if (random.unit() < 0.7) rules.maxHops = static_cast<std::uint32_t>(among(random, {1, 2, 2, 3, 3, 4}));
    while (random.unit() < 0.4) rules.avoid.push_back(names[random.below(names.size())]);
  }
  for (CommoditySpec& commodity : sketch.commodities) {
    const PathRules& rules = choices[random.below(choices.size())];
    commodity.maxHops = rules.maxHops;
    commodity.avoid = rules.avoid;
  }
  return sketch;
}

std::string describe(const Network& network) {
  std::string text;
  for (const Node& node : network.nodes()) text += fmt::format("node {} transit {}\n", node.id, node.transit);
  for (const Resource& resource : network.resources()) {
    text += fmt::format("resource {} capacity {}", resource.id, resource.capacity);
    for (const Module& offer : resource.upgrades) text += fmt::format(" module {}:{}", offer.capacity, offer.cost);
    if (resource.maxUpgrades) text += fmt::format(" max_upgrades {}", *resource.maxUpgrades);
    text += '\n';
  }
  for (const Link& link : network.links()) {
    text += fmt::format("link {}: {} -> {} delay {} overhead {} cost {} resources {}", link.id, link.source,
                        link.target, link.delay, link.overhead, link.cost, fmt::join(link.resources, " "));
    if (link.metric) text += fmt::format(" metric {}", *link.metric);
    for (const std::string& risk : link.risks) text += " risk " + risk;
    for (const std::string& tag : link.tags) text += " tag " + tag;
    text += '\n';
  }
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    const Commodity& commodity = network.commodities()[c];
    text += fmt::format("commodity {}: {} -> {} demand {} max_delay {} weight {}", network.commodityId(c),
                        commodity.source, commodity.target, commodity.demand, commodity.maxDelay, commodity.weight);
    if (network.rules(c).maxHops != kAnyHops) text += fmt::format(" max_hops {}", network.rules(c).maxHops);
    for (const std::string& name : network.rules(c).avoid) text += " avoid " + name;
    text += '\n';
  }
  return text;
}

}  // namespace cglad::test
