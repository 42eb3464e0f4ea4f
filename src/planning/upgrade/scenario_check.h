#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/engine.h"
#include "planning/upgrade/cuts.h"

namespace cglad::upgrade {

/// A routing of one scenario, by all that matters to purchases: the capacities that it needs beyond the network's own.
struct Needs {
  std::vector<std::pair<ResourceIndex, double>> capacities;  ///< Each in all, and not as an addition.

  [[nodiscard]] bool fit(const Problem& problem, const Additions& additions) const;
};

struct Finding {
  bool fits = false;
  std::vector<Cut> cuts;       ///< If it does not fit.
  std::optional<Needs> needs;  ///< Of the best routing that it found, whether that fits or not.
  double work = 0;  ///< Commodities and links, for each round: a measure of time that is the same on every run.
};

/// Tells whether one scenario fits, on an engine that has its capacities, demands and absent links.
class ScenarioCheck {
 public:
  ScenarioCheck(const Problem& problem, Engine& engine, Scenario scenario, std::span<const LinkIndex> absentLinks)
      : problem_(problem), engine_(engine), scenario_(scenario), absentLinks_(absentLinks) {}

  /// Needs the engine's first paths. A peak that does not fit is solved to this gap: a small one gives the simple
  /// prices of a vertex, and a wide one is quicker.
  Finding run(std::span<const CommodityIndex> excused, double gap);

  /// For any prices. Nothing if they prove nothing, or if time runs out.
  std::optional<Cut> cutAt(std::vector<double> prices);

 private:
  void checkPeak(double gap);
  Answer solvePeak(const Formulation& peak, double gap);
  [[nodiscard]] Needs needsOfRoutes() const;
  void cutOffStranded(std::span<const CommodityIndex> stranded);
  [[nodiscard]] std::vector<bool> reachedFrom(NodeIndex node, const Adjacency& arcs) const;
  [[nodiscard]] double workForRound() const;

  const Problem& problem_;
  Engine& engine_;
  Scenario scenario_;
  std::span<const LinkIndex> absentLinks_;
  Finding finding_;
};

}  // namespace cglad::upgrade
