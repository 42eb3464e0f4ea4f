#include "paper/fingerprint.h"

#include <bit>

namespace cglad {

std::uint64_t fingerprint(const Network& network) {
  std::uint64_t hash = 0;
  const auto mixOne = [&](double number) {
    hash = (hash + std::bit_cast<std::uint64_t>(number) + 1) * 0x9E3779B97F4A7C15;
    hash ^= hash >> 32U;
  };
  const auto mix = [&](auto... numbers) { (mixOne(static_cast<double>(numbers)), ...); };
  mix(network.nodes().size(), network.resources().size(), network.links().size());
  for (const Node& node : network.nodes()) mix(node.transit);
  for (const Resource& resource : network.resources()) mix(resource.capacity);
  for (const Link& link : network.links()) {
    mix(link.source, link.target, link.delay, link.overhead, link.resources.size());
    if (!link.channel.empty()) mix(link.rate);
    for (const ResourceIndex resource : link.resources) mix(resource);
  }
  for (const Commodity& c : network.commodities()) mix(c.source, c.target, c.demand, c.maxDelay, c.weight);
  return hash;
}

}  // namespace cglad
