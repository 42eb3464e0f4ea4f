#pragma once

#include <span>

#include "cglad/network.h"
#include "model/rules.h"

namespace cglad {

/// Sums of the same terms in another order differ by less than this factor, so a test that prunes is widened by it.
inline constexpr double kRoundingSlack = 1 + 1e-12;

/// Subproblem (5): the commodity's cheapest feasible path, if it costs less than `priceToBeat`.
struct PathProblem {
  Commodity commodity;
  std::span<const double> linkPrices;
  double priceToBeat = kUnlimited;
};

inline double pathDelay(const Network& network, std::span<const LinkIndex> path) {
  const std::span<const Link> links = network.links();
  double delay = 0;
  for (const LinkIndex link : path) delay += links[link].delay;
  return delay;
}

inline double pathPrice(std::span<const double> linkPrices, std::span<const LinkIndex> path) {
  double price = 0;
  for (const LinkIndex link : path) price += linkPrices[link];
  return price;
}

}  // namespace cglad
