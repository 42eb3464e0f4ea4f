#pragma once

#include <optional>

#include "paper/paths/lightest_path.h"
#include "paper/paths/path_problem.h"

namespace cglad {

struct MeasuredPath {
  LinkPath links;
  double price = 0;
  double delay = 0;
};

/// The weighting cos θ × price + sin θ × delay.
struct Blend {
  double perPrice = 1;
  double perDelay = 0;

  [[nodiscard]] double operator()(double price, double delay) const { return (perPrice * price) + (perDelay * delay); }
  /// No feasible path that costs at most `price` is heavier.
  [[nodiscard]] double ceiling(double price, const Commodity& commodity) const {
    return (*this)(price, delayLimit(commodity)) * kRoundingSlack;
  }
};

struct DualSolution {
  /// No feasible path is cheaper. It is the optimum of the Lagrangian dual, or `priceToBeat` if that is less.
  double bound = 0;
  /// The cheapest feasible path met on the way, if it beats `priceToBeat`.
  std::optional<MeasuredPath> best;
  /// The dual optimal weighting, if a duality gap may be left.
  std::optional<Blend> open;
};

/// Our reading of Kou et al., IEEE/ACM Transactions on Networking, 2020, which the paper only cites.
/// BiLAD: the Lagrangian dual of subproblem (5), by bisection on the angle θ. One thread's workspace.
class Bilad {
 public:
  Bilad(const Network& network, const Graph& graph)
      : network_(network), byPrice_(graph), byDelay_(graph), byBlend_(graph) {}

  DualSolution solve(const PathProblem& problem);

  /// Lower bounds on the way to the target, after a solve that left a gap open.
  [[nodiscard]] const LightestPath& byPrice() const { return byPrice_; }
  [[nodiscard]] const LightestPath& byDelay() const { return byDelay_; }
  [[nodiscard]] const LightestPath& byBlend() const { return byBlend_; }

 private:
  std::optional<MeasuredPath> lightest(LightestPath& search, const PathProblem& problem, Blend blend,
                                       double cutoff) const;
  DualSolution bisect(const PathProblem& problem, MeasuredPath late, MeasuredPath timely);

  const Network& network_;
  LightestPath byPrice_;
  LightestPath byDelay_;
  LightestPath byBlend_;
};

}  // namespace cglad
