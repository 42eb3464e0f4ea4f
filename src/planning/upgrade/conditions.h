#pragma once

#include <cstddef>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/upgrade.h"

namespace cglad::upgrade {

/// What a scenario is like under the best routing, whatever is bought. The lists rise.
struct Condition {
  std::vector<LinkIndex> absent;  ///< By its failure, and by the planned outages of its period.
  std::vector<CommodityIndex> late;
  std::vector<CommodityIndex> excused;  ///< The oracle finds these.
};

/// Those of all scenarios of a plan. Periods with the same planned outages share theirs.
class Conditions {
 public:
  /// Finds out who is late. Throws `DeadlineReached`.
  Conditions(const Plan& plan, const Workers& workers, const Deadline& deadline);

  [[nodiscard]] std::size_t failureCount() const { return byOutages_.front().size() - 1; }
  [[nodiscard]] Condition& of(const Scenario& scenario) {
    return byOutages_[outagesOfPeriod_[scenario.period]][scenario.failure ? *scenario.failure + 1 : 0];
  }
  [[nodiscard]] bool haveSameOutages(std::size_t period, std::size_t other) const {
    return outagesOfPeriod_[period] == outagesOfPeriod_[other];
  }
  /// Rising.
  [[nodiscard]] std::vector<CommodityIndex> everLate() const;

  /// Tells the plan who is late or excused in any period: in the intact network, and on top of that after each failure.
  void record(Plan& plan) const;

 private:
  /// For each set of planned outages, the intact network and then each failure.
  std::vector<std::vector<Condition>> byOutages_;
  std::vector<std::size_t> outagesOfPeriod_;
};

}  // namespace cglad::upgrade
