#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "rounding/rerouter.h"

namespace cglad::rounding {

/// The routes that a negotiation may move: all, or on a large problem the largest and a sample of the rest.
Placement placeForNegotiation(const Goal& goal, const Flows& routes, Random& random);

/// Local search under `congestion` and `cost`, which moves whole routes. It is guided local search, known in chip
/// design as negotiated congestion: a load above its target pays a penalty, and the penalty of a resource rises for as
/// long as no route will leave it. In the end a large route moves after all, and pushes small ones out of its way.
///
/// Under `cost` the targets are the limits. Under `congestion` they lie between the best peak so far and the bound.
class Negotiation {
 public:
  /// The prices and the bound are those of the fractional optimum.
  Negotiation(const Goal& goal, Placement placement, std::span<const double> prices, double bound, std::uint64_t seed);

  /// Until it has gone on for too long without a gain. That is longer the greater the gap, and by this factor.
  void run(double persistence);

  /// Nothing if no routing has fitted.
  [[nodiscard]] std::optional<double> bestValue() const { return best_; }
  /// Takes the routing that the placement came from.
  [[nodiscard]] Flows bestRoutes(Flows routes) const;

 private:
  [[nodiscard]] bool minimisesPeak() const { return goal_.options.objective == Objective::Congestion; }
  [[nodiscard]] bool isOverloaded(ResourceIndex r) const { return tariffs()[r].load > tariffs()[r].target; }
  [[nodiscard]] const std::vector<Tariff>& tariffs() const { return placement_.tariffs; }
  [[nodiscard]] double gap() const;
  [[nodiscard]] bool hasLostPatience(double persistence) const;

  void setTariffs(std::span<const double> prices);
  void setTargets();
  void relieve(ResourceIndex resource);
  void economise();
  void easePenalties(double share);
  std::uint32_t pickUser(ResourceIndex resource);
  bool tryToMove(std::uint32_t parcel);
  void returnToBest();
  void review();
  void record(double value);

  const Goal& goal_;
  Placement placement_;
  double bound_;
  Random random_;
  Rerouter rerouter_;
  std::vector<double> leastPenalties_;
  std::vector<ResourceIndex> overloaded_;
  double cost_ = 0;
  double ambition_;  ///< The share of the gap that the targets would close.

  std::optional<double> best_;
  double leastOverload_ = kUnlimited;  ///< Until a routing has fitted.
  std::vector<LinkPath> bestLinks_;    ///< For each parcel. Empty until it first moves.
  std::vector<std::uint32_t> movedSinceBest_;
  std::vector<bool> hasMovedSinceBest_;

  std::size_t tries_ = 0;
  std::size_t raises_ = 0;
  std::size_t triesAtTarget_ = 0;  ///< When the targets were last set.
  struct Gain {
    std::size_t tries = 0;
    double work = 0;
    double gap = kUnlimited;
  } lastGain_;  ///< The last that was worth the name.
};

}  // namespace cglad::rounding
