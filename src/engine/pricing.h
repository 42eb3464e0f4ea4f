#pragma once

#include <functional>
#include <span>
#include <vector>

#include "engine/formulation.h"
#include "engine/pricer.h"

namespace cglad {

/// What a round of pricing found. A column's reduced cost is its price less its commodity's least price.
struct PricingResult {
  std::size_t added = 0;           ///< New columns.
  double excessCost = 0;           ///< The sum of flow x reduced cost. It is 0 once all flow is on cheapest paths.
  double spent = 0;                ///< The sum of flow x its column's price.
  double worstReducedCost = 0;     ///< Of the columns that carry flow.
  double dearestGrowingPrice = 0;  ///< The most that a growing commodity paid on its cheapest earlier column.
  double effort = 0;               ///< Labels and columns handled: a measure of time that is the same on every run.
  bool isPartial = false;          ///< Some groups were not searched, so the least prices prove nothing.
  bool gaveUp = false;             ///< Then the least prices are incomplete and prove nothing.

  PricingResult& operator+=(const PricingResult& other);
};

/// The pricing step: asks a `Pricer` for each commodity's cheapest path, adds that to the pool if it beats all the
/// columns there, and drops the columns that have long been idle.
class Pricing {
 public:
  /// Columns are never dropped. It is the most that `Column::idleRounds` holds.
  static constexpr unsigned kEndlessPatience = 31;

  Pricing(const Context& context, Pricer& pricer);

  void usePricer(Pricer& pricer) { pricer_ = &pricer; }
  [[nodiscard]] bool isExact() const { return pricer_->isExact(); }

  /// Lower bounds on the commodities' least prices, at any link prices that are to come. A commodity that has a column
  /// as cheap as that needs no search.
  void setFloors(std::span<const double> floors) { floors_ = floors; }

  /// See `MasterPolicy::newInAllGroups`. At first there is no limit.
  void limitNewColumns(std::size_t mostInGroup) { mostNewInGroup_ = mostInGroup; }

  /// One round at these link prices: calls `visit(group, worker)` for each of the groups, or for all, on all threads.
  /// `price` and `findPaths` are to be called from there, for that group and those prices.
  using Visit = std::function<void(std::size_t group, std::size_t worker)>;
  void forEachGroup(std::span<const std::size_t> groups, std::span<const double> linkPrices, const Visit& visit);
  void forEachGroup(std::span<const double> linkPrices, const Visit& visit);

  /// Prices every group, but searches no further once it has enough new columns; the next round then begins with the
  /// groups that were left. A column may stay idle for `patience` rounds.
  PricingResult priceAll(const Terms& terms, std::span<const double> linkPrices, Flows& flows, unsigned patience,
                         std::size_t enoughColumns = SIZE_MAX);
  /// Prices one group.
  PricingResult price(std::size_t group, std::size_t worker, const Terms& terms, std::span<const double> linkPrices,
                      ColumnPool& pool, unsigned patience);

  /// Leaves the columns alone, and calls `take(commodity, path, price)` with the cheapest path of each member that has
  /// one below `priceToBeat(commodity)`. The paths go into `tree`. False if it gave up.
  bool findPaths(std::size_t group, std::size_t worker, std::span<const double> linkPrices, PathTree& tree,
                 const std::function<double(CommodityIndex)>& priceToBeat,
                 const std::function<void(CommodityIndex, PathId, double)>& take);

  /// Each commodity's least price as last found, or its worth if that is less.
  [[nodiscard]] std::span<const double> leastPrices() const { return leastPrices_; }

 private:
  struct alignas(kCacheLine) Workspace {
    std::vector<PathQuery> queries;
    Pricer::Labels labels;
    std::vector<PathId> pathOfLabel;
    std::vector<LabelIndex> unnamed;
    std::vector<double> ownPrices;  ///< Of the links, for a group that avoids some.
    std::vector<double> pathPrices;
    std::vector<double> cheapestColumns;  ///< The price of each member's.
    std::vector<Column> kept;
    std::vector<std::pair<double, std::size_t>> gains;  ///< Of the members that have a new path.
    std::vector<bool> isPassedOver;

    /// Adds a label's path to the tree. Labels share their beginnings, so each is walked only once.
    PathId name(LabelIndex label, PathTree& tree);
  };

  PricingResult priceSome(std::span<const std::size_t> groups, const Terms& terms, std::span<const double> linkPrices,
                          Flows& flows, unsigned patience);
  PricingResult review(std::size_t group, std::size_t worker, const Terms& terms, std::span<const double> linkPrices,
                       ColumnPool& pool, unsigned patience);
  void poseQueries(const Group& group, const Terms& terms, const ColumnPool& pool, Workspace& space) const;
  PricingResult updateColumns(const Group& group, const Terms& terms, unsigned patience, Workspace& space,
                              ColumnPool& pool);
  void passOverWeakest(const Group& group, const ColumnPool& pool, Workspace& space) const;
  bool search(std::size_t group, std::size_t worker, std::span<const double> linkPrices);
  [[nodiscard]] bool isClearlyCheaper(double price, double other) const;

  Context context_;
  Pricer* pricer_;
  std::vector<Workspace> workspaces_;
  std::vector<double> leastPrices_;
  std::span<const double> floors_;
  double noise_ = 0;
  std::size_t mostNewInGroup_ = SIZE_MAX;
  std::size_t nextGroup_ = 0;
};

}  // namespace cglad
