#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <utility>

#include "cglad/builder.h"
#include "model/purchases/upgrades.h"

namespace cglad::io {

enum class Direction : std::uint8_t {
  Unstated,  ///< One way, unless the reader gives it its format's default.
  OneWay,
  TwoWay,
  TwoWayUnlessReversed,  ///< The ends are in no order, as under the headers Node A and Node B.
};

/// A link as a foreign file states it. What is absent here overrides `spec` once it has been filled in.
struct ImportedLink {
  std::size_t offset = 0;
  LinkSpec spec;
  std::optional<double> capacity;
  std::optional<double> delay;
  std::optional<double> distance;  ///< In km.
  std::optional<double> reverseCapacity;
  std::optional<double> reverseMetric;
  std::string circuit;  ///< A name that it shares with its reverse.
  Upgrades upgrades;
  Direction direction = Direction::Unstated;
  bool isDown = false;           ///< Or not built yet, or no longer there. The importer drops it.
  bool isKnownWireless = false;  ///< Its format says so, and not just a column called channel.
  bool isVirtual = false;        ///< Made up by the reader, so its delay says nothing about the others.

  [[nodiscard]] bool isLoop() const { return spec.source == spec.target; }
  /// Whether the file states numbers of their own for the way back.
  [[nodiscard]] bool statesWayBack() const { return reverseCapacity || reverseMetric; }
  /// Makes it lead the other way. Its label means nothing to the router at the other end.
  void turn() {
    std::swap(spec.source, spec.target);
    std::swap(spec.sourceAddress, spec.targetAddress);
    std::swap(spec.sourcePort, spec.targetPort);
    std::swap(spec.sourceRadio, spec.targetRadio);
    spec.sid.reset();
  }
  /// Settles the direction if nothing has yet. The first word on it holds.
  void offerDirection(std::optional<bool> isTwoWay) {
    if (isTwoWay && direction == Direction::Unstated) direction = *isTwoWay ? Direction::TwoWay : Direction::OneWay;
  }
  /// Call it after the link's own words on its direction, and before its format's.
  void setReverseCapacity(std::optional<double> stated) {
    if (!stated) return;
    // pgRouting writes -1 for a direction that does not exist.
    if (*stated >= 0 && capacity.value_or(0) < 0) {
      turn();
      capacity = std::exchange(*stated, -1);
    }
    offerDirection(*stated >= 0);
    if (*stated >= 0) reverseCapacity = stated;
  }
  /// Call it after that.
  void setReverseMetric(std::optional<double> stated) {
    if (stated) offerDirection(true);
    reverseMetric = stated;
  }
  /// Makes it lead one way.
  void dropWayBack() {
    direction = Direction::OneWay;
    reverseCapacity.reset();
    reverseMetric.reset();
  }
};

using ImportedLinks = std::deque<ImportedLink>;

}  // namespace cglad::io
