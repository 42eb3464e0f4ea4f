#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engine/flows.h"
#include "lp/linear_program.h"

namespace cglad {

/// How a resource's load must stand to its limit.
enum class RowSense : std::uint8_t {
  AtMost,
  Equal,    ///< So its price may be negative.
  Implied,  ///< Equal as a result of the other equations. An exact row for it would clash with theirs by rounding.
};

/// A link that is absent only because one of its resources has the capacity 0.
struct ClosedLink {
  LinkIndex link;
  double cost;  ///< If it were open.
};

/// The one linear program over paths that the engine solves. It has at most one extra variable, the level t:
///
///     minimise    link costs x flow + worths x unserved flow + levelCost x t
///     subject to  flow + unserved flow = demands + t x demandGrowth     for each commodity
///                 load <= limits + t x limitGrowth                      for each resource
///                 levelFloor <= t <= levelCap
///
/// The engine only reads these terms. The variables' values are in `Flows`.
struct Terms {
  std::vector<double> linkCosts;     ///< Infinite for an absent link. See `Instance::linkPrices`.
  std::vector<double> demands;       ///< 0 for a commodity without a feasible path.
  std::vector<double> limits;        ///< 0 for a resource that is unlimited or closed, and so needs no row.
  std::vector<double> worths;        ///< Empty if all demands must be routed.
  std::vector<double> demandGrowth;  ///< Empty for none.
  std::vector<double> limitGrowth;   ///< Empty for none.
  std::vector<RowSense> senses;      ///< Empty if all are `AtMost`.
  double levelCost = 0;
  double levelFloor = 0;
  double levelCap = kUnlimited;

  // What the terms leave out, and more capacity could bring in. It bears on the prices of closed resources alone.
  std::vector<ClosedLink> closedLinks;
  std::vector<CommodityIndex> cutOff;  ///< Those that have a demand and no feasible path, rising.

  [[nodiscard]] double worth(CommodityIndex commodity) const { return worths.empty() ? kUnlimited : worths[commodity]; }
  [[nodiscard]] double growth(CommodityIndex commodity) const { return demandsGrow() ? demandGrowth[commodity] : 0; }
  [[nodiscard]] RowSense sense(ResourceIndex resource) const {
    return senses.empty() ? RowSense::AtMost : senses[resource];
  }
  [[nodiscard]] double demandAt(CommodityIndex commodity, double level) const {
    return demands[commodity] + (level * growth(commodity));
  }
  [[nodiscard]] double limitAt(ResourceIndex resource, double level) const {
    return limits[resource] + (limitsGrow() ? level * limitGrowth[resource] : 0);
  }

  [[nodiscard]] bool hasLevel() const { return levelCost != 0; }
  [[nodiscard]] bool demandsGrow() const { return !demandGrowth.empty(); }
  [[nodiscard]] bool limitsGrow() const { return !limitGrowth.empty(); }
  /// Then any resource that such a commodity meets may fill.
  [[nodiscard]] bool hasUnlimitedDemand() const { return std::ranges::find(demands, kUnlimited) != demands.end(); }
  /// With no level to make room, the master needs overflow columns to start from flows that pass their limits.
  [[nodiscard]] bool mayOverflow() const { return !hasLevel(); }
  /// Neither the demands nor the limits give way.
  [[nodiscard]] bool mayBeInfeasible() const { return !hasLevel() && worths.empty(); }
};

/// How the master goes about a program. It bears on speed and precision, and never on what counts as optimal.
struct MasterPolicy {
  /// New columns leave the basis feasible, so the primal simplex goes on where it stopped.
  Simplex simplex = Simplex::Primal;
  bool keepsIdleColumns = false;
  /// Each group may add an equal share of this many columns in a round, or two: those that gain the most.
  std::size_t newInAllGroups = SIZE_MAX;
  /// A round searches no further groups once it has added this many, and then proves no bound.
  std::size_t enoughNewColumns = SIZE_MAX;
  /// A resource gets a row once it is this full. One without a row may be overloaded, which costs another solve.
  double watchedAbove = 0.9;
  /// A resource that is less full than this loses its row again.
  double releasedBelow = 0;
  /// The factor by which one solve may raise the level. Resources without a row cannot hold it back.
  double longestLevelStep = kUnlimited;
  /// The share of its limit in which a resource's row is measured. The simplex's tolerance shrinks with it.
  double rowUnit = 1;
  /// Whether prices must be right to `kPriceNoise`.
  bool needsFinePrices = false;
  /// Whether limits may give way to the loads that pass them by rounding, if the program is infeasible otherwise.
  bool mayRelaxLimits = false;
};

/// An objective as the engine sees it: terms and a policy, what prices prove, and what flows are worth. Value and bound
/// alone decide when a solve ends, so a formulation is right if these two are.
class Formulation {
 public:
  explicit Formulation(Terms given) : terms(std::move(given)) {}
  virtual ~Formulation() = default;

  /// What `prices` prove, given a lower bound on each commodity's least price under them; where that is above its
  /// worth, the worth will do. It may rescale the prices to the form that the certificate takes.
  [[nodiscard]] virtual std::optional<double> bound(std::span<double> prices,
                                                    std::span<const double> leastPrices) const = 0;

  /// The value of the flows after `repair`, or nothing if they cannot be made feasible.
  [[nodiscard]] virtual std::optional<double> value(const Context& context, const Flows& flows,
                                                    std::span<const double> linkFlows) const = 0;

  /// Cuts the incumbent routes, which have these loads, down to feasible ones.
  virtual void repair(const Context& /*context*/, Flows& /*flows*/, std::span<const double> /*loads*/) const {}

  Terms terms;
  MasterPolicy policy;
  bool maximises = false;  ///< The sense of `value` and `bound`.
};

}  // namespace cglad
