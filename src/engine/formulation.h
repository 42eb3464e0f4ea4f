#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "engine/flows.h"
#include "engine/optimal_face.h"

namespace cglad {

/// What a solve runs on.
struct Context {
  const Instance& instance;
  const Workers& workers;
  const Deadline& deadline;
};

/// The terms that every formulation has.
struct Terms {
  std::vector<double> linkCosts;  ///< Infinite for a failed link.
  std::vector<double> demands;    ///< 0 for a commodity without a feasible path.
  std::vector<double> limits;
};

/// Every objective is a case of one linear program over paths, with at most one extra variable, the level t:
///
///     minimise    link costs x flow + worths x unserved flow + levelCost x t
///     subject to  flow + unserved flow = demands + t x demandGrowth     for each commodity
///                 load <= limits + t x limitGrowth                      for each resource
///
/// To add an objective, fill in these terms, and say what prices prove and what flows are worth.
class Formulation : public Terms {
 public:
  explicit Formulation(Terms terms) : Terms(std::move(terms)) {}
  virtual ~Formulation() = default;

  /// What `prices` prove, given each commodity's least price under them; where that is above its worth, the worth will
  /// do. It may rescale the prices to the form that the certificate takes.
  [[nodiscard]] virtual std::optional<double> bound(std::span<double> prices,
                                                    std::span<const double> leastPrices) const = 0;

  /// The value of the flows after `repair`, or nothing if they cannot be made feasible.
  [[nodiscard]] virtual std::optional<double> value(const Context& context, const Flows& flows,
                                                    std::span<const double> linkFlows) const = 0;

  /// Cuts routes that were copied from flows with these loads down to feasible ones.
  virtual void repair(const Context& /*context*/, Flows& /*flows*/, std::span<const double> /*loads*/) const {}

  /// Called after each solve of the master. True if it changed its terms, so that earlier bounds are void.
  virtual bool revise(Flows& /*flows*/) { return false; }

  [[nodiscard]] double worth(CommodityIndex commodity) const { return worths.empty() ? kUnlimited : worths[commodity]; }
  [[nodiscard]] double growth(CommodityIndex commodity) const {
    return demandGrowth.empty() ? 0 : demandGrowth[commodity];
  }
  [[nodiscard]] OptimalFace::Hold hold(ResourceIndex resource) const {
    return face == nullptr ? OptimalFace::Hold::None : face->hold(resource);
  }
  [[nodiscard]] double demandAt(CommodityIndex commodity, double atLevel) const {
    return demands[commodity] + (atLevel * growth(commodity));
  }
  [[nodiscard]] double limitAt(ResourceIndex resource, double atLevel) const {
    return limits[resource] + (limitGrowth.empty() ? 0 : atLevel * limitGrowth[resource]);
  }
  /// Whether some commodity has no demand, so that every resource it meets may fill.
  [[nodiscard]] bool isInsatiable() const { return std::ranges::find(demands, kUnlimited) != demands.end(); }
  /// Whether the master needs penalised overflow to start from flows that pass their limits.
  [[nodiscard]] bool mayOverflow() const { return levelCost == 0; }
  /// Whether there may be no feasible flows at all.
  [[nodiscard]] bool isRigid() const { return levelCost == 0 && worths.empty(); }

  bool maximises = false;            ///< The sense of `value`.
  std::vector<double> worths;        ///< Empty if all demands must be routed.
  std::vector<double> demandGrowth;  ///< Empty for none.
  std::vector<double> limitGrowth;   ///< Empty for none.
  /// Null if every feasible path is open. Balancing cannot keep to face.
  const OptimalFace* face = nullptr;
  double levelCost = 0;
  double levelFloor = 0;
  double levelCap = kUnlimited;
  /// Of the present flows. Demands that grow are routed at this level.
  double level = 0;
};

/// Loads within this of their limits count as feasible. Half the promised tolerance, to leave room for rounding.
inline constexpr double kOverloadTolerance = 5e-10;

/// A share of the greatest price that rounding alone may give to another.
inline constexpr double kPriceNoise = 2e-15;

/// The largest load / limit, over the resources that have a limit.
double peakRatio(std::span<const double> loads, std::span<const double> limits);

/// The present flows' load on each resource.
inline std::vector<double> loadsOf(const Context& context, const Flows& flows) {
  return context.instance.loads(linkFlows(context.instance, context.workers, flows));
}

/// The sum of a x b, where 0 x infinity is 0.
double dot(std::span<const double> a, std::span<const double> b);

}  // namespace cglad
