#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/network.h"

namespace cglad::checker {

/// For nested levels: the feasible paths that have been the cheapest at every level's prices so far.
///
/// The commodities with one source and the same rules have a graph of them, in which a node of the network appears once
/// for each amount that the way there has paid. The network must outlive it.
class OpenPaths {
 public:
  /// At first, all the feasible paths of these commodities.
  OpenPaths(const Network& network, std::span<const CommodityIndex> commodities, int threads,
            const Deadline& deadline = Deadline());

  /// Returns the least price of an open path for each of the commodities, in their order, and then closes the paths
  /// that cost over `tie` more. Link prices may be negative. The price is `kUnlimited` where it is above the
  /// commodity's ceiling, and `-kUnlimited` where a cycle of negative price leaves none least. Throws `OutOfTime`.
  std::vector<double> narrow(std::span<const double> linkPrices, std::span<const double> ceilings, double tie);

 private:
  class Narrowing;
  using Place = std::uint32_t;
  struct Step {
    Place from;
    Place to;
    LinkIndex link;
  };
  struct Trip {
    std::size_t commodity;  ///< Its position among those given.
    Place end;
    double delayLimit;
  };
  struct Web {
    Place start = 0;
    std::size_t placeCount = 0;
    std::vector<Step> steps;  ///< Empty until the first narrowing, to save memory.
    std::vector<Trip> trips;
    const PathRules* rules = nullptr;
  };

  [[nodiscard]] std::vector<Step> firstSteps(const Web& web, const std::vector<bool>& isExcluded) const;

  const Network* network_;
  std::vector<double> hops_;
  std::vector<double> delays_;
  std::vector<Web> webs_;
  bool isFresh_ = true;
  Workers workers_;
  Deadline deadline_;
};

}  // namespace cglad::checker
