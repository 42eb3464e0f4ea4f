#pragma once

#include <span>
#include <vector>

#include "cglad/solution.h"
#include "engine/formulation.h"
#include "paths/face_graph.h"

namespace cglad {

/// A level's prices, with one for each resource, and the nonzero ones of such prices.
std::vector<double> densePrices(const Level& level, std::size_t resourceCount);
std::vector<std::pair<ResourceIndex, double>> sparsePrices(std::span<const double> prices);

/// The routings that keep all the levels so far. By complementary slackness, a routing keeps a level only if it fills
/// the resources that the level prices and takes the paths that are cheapest at those prices. Holding later levels to
/// that spares their prices from outweighing every other path, which takes a larger factor at each level.
class OptimalFace {
 public:
  /// Leaves everything open but the links of infinite cost. If routes are fixed, nothing else is open.
  OptimalFace(const Context& context, std::span<const double> linkCosts, std::span<const double> capacities,
              const Flows* fixed = nullptr);

  /// Adds a level, and drops the columns that it closes. False if time ran out.
  [[nodiscard]] bool narrow(const Level& level, Flows& flows);

  [[nodiscard]] const FaceGraph& graphOf(std::size_t group) const { return graphs_[group]; }
  /// Those of the fixed routes that are still open, in place of the graphs. No pools if none are fixed.
  [[nodiscard]] const Flows& openRoutes() const { return openRoutes_; }
  /// For each resource, whether it must stay full.
  [[nodiscard]] const std::vector<RowSense>& senses() const { return senses_; }

 private:
  void holdPriced(std::span<const double> prices, double tie);

  Context context_;
  std::span<const double> capacities_;
  std::vector<FaceGraph> graphs_;
  Flows openRoutes_;
  std::vector<RowSense> senses_;
};

}  // namespace cglad
