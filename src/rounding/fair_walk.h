#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "rounding/rerouter.h"
#include "rounding/water_filling.h"

namespace cglad::rounding {

/// Whether the first of two lists of rising shares is the higher where they first differ by more than rounding.
bool isFairer(std::span<const double> shares, std::span<const double> others);

/// Iterated local search for single routes under `fair`. A step asks where one commodity could have as high a share or
/// a higher one, without taking from any that has less, and keeps that route if the shares are then fairer. When steps
/// have long failed, it throws a few commodities onto other routes, and comes back unless that leads to something
/// better.
class FairWalk {
 public:
  /// Each commodity has one route at most.
  FairWalk(const Goal& goal, const Flows& routes);

  /// Until it has gone on for too long without a gain, or if it `persists`, until the deadline.
  void run(bool persists);
  /// Puts the fairest routes and their flows into the routing that was given, and returns their levels.
  std::vector<Level> writeBest(Flows& routes);

 private:
  [[nodiscard]] double weightOf(const Parcel& parcel) const;
  [[nodiscard]] static std::vector<double> risingShares(const WaterFilling& filling);
  [[nodiscard]] double work() const { return rerouter_.work() + fillingWork_; }

  bool step();
  void kick();
  void setTariffs(double level);
  void move(std::uint32_t parcel);
  void returnToBest();

  const Goal& goal_;
  Placement placement_;
  Rerouter rerouter_;
  Random random_{1};
  WaterFilling filling_;
  std::vector<double> bestShares_;
  std::vector<std::pair<std::uint32_t, MeasuredRoute>> undo_;  ///< The moves since the best, with the routes before.
  double useCount_ = 0;
  double fillingWork_ = 0;
};

}  // namespace cglad::rounding
