#pragma once

#include <atomic>
#include <span>
#include <vector>

#include "engine/formulation.h"
#include "engine/pricing_rules.h"
#include "paths/tree_search.h"

namespace cglad {

/// What pricing found.
struct PricingResult {
  std::size_t added = 0;  ///< New columns.
  double excessCost = 0;  ///< The sum of flow x (its column's price - the least price).
  double spent = 0;       ///< The sum of flow x its column's price.
  double effort = 0;      ///< Labels and columns handled: a measure of time that is the same on every run.
  double excess = 0;      ///< The most by which an column in use is dearer than its least price.
  double stake = 0;       ///< The most that a growing commodity paid before, on its cheapest column.
  bool gaveUp = false;    ///< Then the least prices are incomplete and prove nothing.

  PricingResult& operator+=(const PricingResult& other);
};

/// Finds each commodity's cheapest feasible path, and gives it that column if it beats all that it has.
class Pricing {
 public:
  /// Columns are never dropped.
  static constexpr unsigned kEndlessPatience = 31;

  explicit Pricing(const Context& context);

  /// Takes paths from `rules` from now on; null returns to the exact searches.
  void follow(const PricingRules* rules) { rules_ = rules; }

  /// From now on, a path becomes an column if it saves more than this, whatever its own price.
  void ignoreSavings(double noise) { noise_ = noise; }

  /// Also drops the columns that have been idle for more than `patience` rounds.
  PricingResult price(std::size_t group, std::size_t worker, const Formulation& formulation,
                      std::span<const double> linkPrices, ColumnPool& pool, unsigned patience);
  PricingResult priceAll(const Formulation& formulation, std::span<const double> linkPrices, Flows& flows,
                         unsigned patience);

  /// Calls `take(commodity, path, price)` with the cheapest path of each member that has one below
  /// `priceToBeat(commodity)`. False if it gave up.
  bool findPaths(std::size_t group, std::size_t worker, std::span<const double> linkPrices, PathTree& tree,
                 const std::function<double(CommodityIndex)>& priceToBeat,
                 const std::function<void(CommodityIndex, PathId, double)>& take);

  /// Each commodity's least price as last found, or its worth if that is less.
  [[nodiscard]] std::span<const double> leastPrices() const { return leastPrices_; }

 private:
  struct alignas(64) Workspace {
    TreeSearch treeSearch;
    CorridorSearch corridorSearch;
    FaceSearch faceSearch;
    std::vector<PathQuery> queries;
    std::vector<Label> ruleLabels;
    std::span<const Label> labels;
    std::vector<PathId> pathOfLabel;
    std::vector<LabelIndex> unnamed;
    std::vector<double> pathPrices;
    std::vector<double> cheapest;
    std::vector<Column> columns;

    PathId name(LabelIndex label, PathTree& tree);
  };

  bool search(const Group& group, std::size_t worker, std::span<const double> linkPrices);
  bool searchFace(const FaceGraph& face, std::size_t worker, std::span<const double> linkPrices);
  bool askRules(const Group& group, std::size_t worker, std::span<const double> linkPrices);

  Context context_;
  const PricingRules* rules_ = nullptr;
  std::vector<Workspace> workspaces_;
  std::vector<double> leastPrices_;
  double noise_ = 0;
};

}  // namespace cglad
