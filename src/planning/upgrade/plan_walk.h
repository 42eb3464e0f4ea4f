#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/random.h"
#include "planning/upgrade/bundles.h"
#include "planning/upgrade/oracle.h"

namespace cglad::upgrade {

/// Local search for whole modules, where branch and bound is too slow to find good plans. It is row weighting, as for
/// set covering. The walk stays cheaper than the best plan. It buys a step more for a cut that is broken, sells the
/// steps that are missed the least, and raises the weight of every cut that stays broken. When it breaks none, the
/// oracle either confirms the plan or adds cuts.
///
/// It has an oracle and a thread of its own.
class PlanWalk {
 public:
  PlanWalk(const Problem& problem, const Oracle& oracle, const Deadline& deadline, std::uint64_t seed);

  /// Looks for plans cheaper than `best`, for about so much of the oracle's work. It goes on from where it stood,
  /// unless `best` is cheaper than all that it has seen. The cuts must keep their places from call to call.
  void run(const Basket& best, std::span<const Cut> known, double work);

  /// What the last run found.
  std::optional<Oracle::Covering> plan;
  std::vector<Cut> newCuts;

 private:
  /// The bundles of an offer that are the cheapest for their capacity, rising. More are found as the walk climbs.
  struct Ladder {
    std::vector<Bundle> rungs;
    std::size_t place = 0;
    bool isComplete = false;
    std::size_t lastBought = 0;  ///< Steps, for not undoing them at once.
    std::size_t lastSold = 0;
  };
  /// A cut that the walk heeds, in units of about one step.
  struct Row {
    std::vector<Cut::Term> terms;
    double needed = 0;
    double slack = 0;
    double weight = 1;
    std::size_t lastBroken = 0;
  };

  void standAt(const Basket& basket);
  void climb(std::uint32_t offer);
  void moveTo(std::uint32_t offer, std::size_t place);
  void heed(const Cut& cut);
  void forgetIdleRows();
  bool consult(std::span<const Cut> known);
  void step();
  void buy();
  bool sell();
  [[nodiscard]] double work() const { return oracle_.work() + ownWork_; }

  const Problem& problem_;
  const Deadline& deadline_;
  Workers alone_{1};
  Oracle oracle_;
  Random random_;

  std::vector<Ladder> ladders_;
  Additions additions_;
  double cost_ = 0;
  double costToBeat_ = kUnlimited;
  std::vector<Row> rows_;
  std::vector<std::vector<std::pair<std::uint32_t, double>>> rowsOfOffers_;
  std::vector<std::uint32_t> broken_;
  std::vector<double> scores_;
  std::size_t steps_ = 0;
  double ownWork_ = 0;
};

}  // namespace cglad::upgrade
