#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "planning/upgrade/conditions.h"
#include "planning/upgrade/scenario_check.h"

namespace cglad::upgrade {

/// Tells whether purchases fit every scenario. It remembers a few routings of each, and needs no solve where one of
/// them fits. The intact network is solved on an engine that lives on, and its failures on forks of that, side by side.
class Oracle {
 public:
  struct Report {
    bool fits = false;
    std::vector<Cut> cuts;  ///< If it does not fit. None if time ran out, or for numerical trouble.
  };

  /// The conditions must outlive it.
  Oracle(const Problem& problem, const Context& context, Conditions& conditions);
  /// An independent one that knows as much.
  Oracle(const Oracle& other, const Workers& workers);

  /// Must come first. Checks the most that can be bought, and finds out what each scenario excuses. A commodity that
  /// has a demand and no path with every link up ends it early, and is then in `unroutable`.
  Report checkMost(std::vector<CommodityIndex>& unroutable);

  /// It stops soon after a scenario does not fit. The intact network comes first, then the failures that did not fit
  /// last time, and then the rest. For the gap, see `ScenarioCheck::run`.
  Report check(const Additions& additions, double gap);

  /// The cut at the prices that the modules ask for a unit of capacity. For building from nothing, it is most of the
  /// bound.
  std::optional<Cut> cutAtUnitCosts();

  /// The cut at any prices of a scenario. Nothing if they prove nothing, or if time runs out.
  std::optional<Cut> cutAt(const ScenarioPrices& prices);

  struct Covering {
    Additions additions;
    std::vector<Scenario> neediest;  ///< For each offer.
  };
  /// What it takes to fit one known routing of every scenario: the one that costs least on top of `near`.
  [[nodiscard]] Covering cover(const Additions& near) const;

  [[nodiscard]] double work() const { return work_; }

 private:
  enum class Turn : std::uint8_t { Intact, Suspects, Others };
  enum class Excused : std::uint8_t { Known, ToFind };
  struct Record {
    Scenario scenario;
    std::vector<Needs> routings;  ///< The latest last. Each fits the most that can be bought.
    bool isSuspect = false;       ///< It did not fit when it was last solved.
    int timesFitted = 0;
    Flows lastFlows;  ///< Of a suspect, if memory allows: its next solve starts from them.
  };

  [[nodiscard]] bool standAt(const Additions& additions, std::size_t period);
  [[nodiscard]] Finding checkIntact(const Scenario& scenario, double gap);
  [[nodiscard]] bool spreadIntactTraffic();
  [[nodiscard]] bool isKnownToFit(const Record& record, const Additions& additions) const;
  [[nodiscard]] std::vector<double> unitPrices() const;
  [[nodiscard]] double extraCost(const Needs& needs, const Additions& near) const;
  void checkTurn(Turn turn, std::span<Record> ofPeriod, const Additions& additions, double gap, Report& report);
  void checkFailures(std::span<Record* const> records, double gap, Excused excused, Report& report);
  void takeIn(Record& record, Finding finding, Report& report);

  const Problem& problem_;
  Conditions& conditions_;
  Engine engine_;
  std::vector<Record> records_;        ///< Period by period: the intact network, and then each failure.
  std::optional<std::size_t> period_;  ///< Whose demands and planned outages the engine has.
  double work_ = 0;
};

}  // namespace cglad::upgrade
