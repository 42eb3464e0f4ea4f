#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cglad/solution.h"
#include "engine/flows.h"
#include "paths/face_graph.h"

namespace cglad {

struct Context;

/// What the levels of a fair solve leave open. A routing keeps a level only if it fills the resources that the level
/// prices and takes the paths that are cheapest at those prices. Holding later levels to that spares their prices from
/// outweighing every other path, which takes a larger factor at each level.
class OptimalFace {
 public:
  enum class Hold : std::uint8_t {
    None,
    Full,     ///< Its load stays at its limit, so its price may be negative.
    Implied,  ///< Full as a result of the others' being so. A row for it would clash with theirs by rounding.
  };

  /// Leaves everything open but the links of infinite cost.
  OptimalFace(const Context& context, std::span<const double> linkCosts);

  /// Adds a level, and drops the columns that it closes. False if time ran out.
  [[nodiscard]] bool narrow(const Context& context, const Level& level, Flows& flows);

  [[nodiscard]] const FaceGraph& graphOf(std::size_t group) const { return graphs_[group]; }
  [[nodiscard]] Hold hold(ResourceIndex resource) const { return holds_[resource]; }

 private:
  void holdPriced(const Instance& instance, std::span<const double> prices, double tie);

  std::vector<FaceGraph> graphs_;
  std::vector<Hold> holds_;
};

}  // namespace cglad
