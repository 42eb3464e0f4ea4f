#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/random.h"
#include "tuning/search/aim.h"
#include "tuning/search/draft.h"
#include "tuning/search/hot_spots.h"

namespace cglad::tuning {

/// All that the moves of one search share.
struct Workbench {
  Workbench(Draft start, std::uint64_t seed) : draft(std::move(start)), random(seed) {}

  [[nodiscard]] const Question& question() const { return draft.question(); }
  [[nodiscard]] Trial& trial() { return draft.trial(); }
  [[nodiscard]] double strain(Cell cell) const { return aim.strain(cell.scenario, draft.trial().utilisation(cell)); }
  /// About 10 ns each, and the same on every machine.
  [[nodiscard]] std::uint64_t work() const { return ownWork + draft.trial().work(); }

  /// A chain of moves does not touch again what it has moved.
  [[nodiscard]] bool hasMoved(ChangeKind kind, std::uint32_t index) const {
    return std::ranges::find(moved, std::pair(kind, index)) != moved.end();
  }

  Draft draft;
  Aim aim;
  HotSpots hotSpots;
  Random random;
  Power power{6};
  std::size_t mostChanges = 0;
  std::vector<std::pair<ChangeKind, std::uint32_t>> moved;
  std::uint64_t ownWork = 0;
};

}  // namespace cglad::tuning
