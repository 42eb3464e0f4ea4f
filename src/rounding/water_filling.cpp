#include "rounding/water_filling.h"

#include <algorithm>
#include <queue>

#include "engine/tolerances.h"

namespace cglad::rounding {
namespace {

/// Raises the level from one event to the next.
class Rise {
 public:
  Rise(const Goal& goal, const Placement& placement, WaterFilling& result)
      : goal_(goal), placement_(placement), result_(result), rows_(goal.limits.size()) {
    for (std::uint32_t p = 0; p < placement.parcels.size(); ++p) {
      const double demand = goal.engine.demand(placement.parcels[p].commodity);
      if (demand < kUnlimited) demandLevels_.emplace_back(demand / weightOf(p), p);
    }
    std::ranges::sort(demandLevels_, std::greater<>());
    for (ResourceIndex r = 0; r < rows_.size(); ++r) {
      recount(r);
      if (rows_[r].risingCount > 0) fillLevels_.emplace(fillLevel(r), r);
    }
  }

  void run() {
    while (!fillLevels_.empty() || !demandLevels_.empty()) {
      const bool demandIsNext =
          fillLevels_.empty() || (!demandLevels_.empty() && demandLevels_.back().first <= fillLevels_.top().first);
      if (demandIsNext) {
        const auto [level, parcel] = demandLevels_.back();
        demandLevels_.pop_back();
        if (isRising(parcel)) stop(parcel, level);
      } else {
        const auto [level, resource] = fillLevels_.top();
        fillLevels_.pop();
        visit(resource, level);
      }
    }
  }

 private:
  struct Row {
    long double stoppedLoad = 0;
    long double stake = 0;
    std::size_t risingCount = 0;
  };
  using Event = std::pair<double, std::uint32_t>;

  [[nodiscard]] double weightOf(std::uint32_t parcel) const {
    return goal_.context.instance.commodities[placement_.parcels[parcel].commodity].weight;
  }
  [[nodiscard]] bool isRising(std::uint32_t parcel) const { return result_.shares[parcel] == kUnlimited; }
  [[nodiscard]] double fillLevel(ResourceIndex r) const {
    return static_cast<double>((goal_.limits[r] - rows_[r].stoppedLoad) / rows_[r].stake);
  }

  void recount(ResourceIndex resource) {
    Row& row = rows_[resource] = {};
    for (const auto [parcel, amount] : placement_.users[resource]) {
      const long double stake = static_cast<long double>(amount) * weightOf(parcel);
      if (isRising(parcel)) {
        row.stake += stake;
        ++row.risingCount;
      } else {
        row.stoppedLoad += stake * result_.shares[parcel];
      }
    }
  }

  void stop(std::uint32_t parcel, double level) {
    result_.shares[parcel] = level;
    result_.order.push_back(parcel);
    for (const Use& use : placement_.parcels[parcel].route.uses) {
      Row& row = rows_[use.resource];
      const long double stake = static_cast<long double>(use.amount) * weightOf(parcel);
      row.stoppedLoad += stake * level;
      row.stake -= stake;
      --row.risingCount;
      // What is left of the stake may be mostly rounding.
      if (row.risingCount > 0 && row.stake < stake / 1000) recount(use.resource);
    }
  }

  /// Whoever has stopped since the resource was queued has left it more room, so it may have to queue again.
  void visit(ResourceIndex resource, double queuedAt) {
    if (rows_[resource].risingCount == 0) return;
    const double level = fillLevel(resource);
    if (level > queuedAt) return fillLevels_.emplace(level, resource);
    WaterFilling::Bottleneck full{resource, queuedAt, static_cast<double>(rows_[resource].stake)};
    for (const Placement::User& user : placement_.users[resource]) {
      if (isRising(user.parcel)) full.parcels.push_back(user.parcel);
    }
    for (const std::uint32_t parcel : full.parcels) stop(parcel, queuedAt);
    result_.bottlenecks.push_back(std::move(full));
  }

  const Goal& goal_;
  const Placement& placement_;
  WaterFilling& result_;
  std::vector<Row> rows_;
  std::vector<Event> demandLevels_;  ///< Falling.
  std::priority_queue<Event, std::vector<Event>, std::greater<>> fillLevels_;
};

}  // namespace

WaterFilling::WaterFilling(const Goal& goal, const Placement& placement)
    : shares(placement.parcels.size(), kUnlimited) {
  Rise(goal, placement, *this).run();
}

std::vector<Level> WaterFilling::levels(const Placement& placement) const {
  std::vector<Level> found;
  for (const Bottleneck& full : bottlenecks) {
    if (found.empty() || relativeGap(found.back().level, full.level) > kCancellation) found.push_back({full.level});
    found.back().prices.emplace_back(full.resource, 1 / full.stake);
    for (const std::uint32_t parcel : full.parcels)
      found.back().commodities.push_back(placement.parcels[parcel].commodity);
  }
  for (Level& level : found) {
    std::ranges::sort(level.commodities);
    std::ranges::sort(level.prices);
    for (auto& [resource, price] : level.prices) price /= static_cast<double>(level.prices.size());
  }
  return found;
}

}  // namespace cglad::rounding
