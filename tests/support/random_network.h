#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cglad/builder.h"

namespace cglad::test {

/// A network in a form that a test can reorder or rescale before building it.
struct Sketch {
  std::vector<Node> nodes;
  std::vector<Resource> technologies;
  std::vector<LinkSpec> links;
  std::vector<CommoditySpec> commodities;

  [[nodiscard]] Network build() const;
};

enum class Demands : std::uint8_t { Some, All };

/// Small enough to enumerate every path, with all that is awkward: parallel links, zero delays and capacities, links
/// on several technologies or none, closed nodes, and bounds that some commodities cannot meet.
Sketch randomSketch(std::uint64_t seed, Demands demands = Demands::Some);

/// Gives the links metrics, tags and risks, and most commodities a hop limit, something to avoid, or both. The rules
/// come from a short list, so that some commodities of a source share them.
Sketch withRandomRules(Sketch sketch, std::uint64_t seed);

/// The whole network as text, for the message of a failed test.
std::string describe(const Network& network);

}  // namespace cglad::test
