#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "tuning/search/route_finder.h"

namespace cglad::tuning {

/// A commodity's new schedule, rated in all watched scenarios.
struct PolicyMove {
  CommodityIndex commodity = 0;
  Schedule schedule;
  Gain gain;
};

/// Finds moves of policies. Each function gives the best that it finds, even if that makes things worse.
class PolicyMoves {
 public:
  explicit PolicyMoves(Workbench& bench) : bench_(bench), finder_(bench) {}

  /// One that lowers the cell. With `mayExceed`, it may pass the limits on changes and segments.
  std::optional<PolicyMove> relieve(Cell cell, bool mayExceed);
  /// One that goes back to today's schedule.
  std::optional<PolicyMove> giveUpChange();
  /// One with which fewer segments come or go at the start of the period.
  std::optional<PolicyMove> giveUpSegments(std::size_t period);

 private:
  [[nodiscard]] bool loads(CommodityIndex commodity, LinkIndex link, std::uint32_t scenario) const;
  void listUsers(Cell cell, bool mayAddChange);
  /// The ways to bring a policy into the commodity's schedule at the period.
  [[nodiscard]] std::vector<Schedule> schedulesWith(CommodityIndex commodity, const Policy& policy, std::size_t period);
  void consider(CommodityIndex commodity, const Schedule& schedule, std::optional<Cell> toLower);

  Workbench& bench_;
  RouteFinder finder_;
  std::vector<CommodityIndex> users_;  ///< The largest first.
  std::optional<PolicyMove> best_;
};

}  // namespace cglad::tuning
