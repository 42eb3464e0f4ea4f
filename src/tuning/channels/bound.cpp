#include "tuning/channels/bound.h"

#include <algorithm>
#include <optional>

#include "tuning/channels/puzzle.h"

namespace cglad::tuning::channels {
namespace {

constexpr std::size_t kPlacesTried = 3;
constexpr std::size_t kMostCellsInProof = 200;
constexpr std::size_t kMostStepsInProof = 30'000;
constexpr int kBisections = 10;
/// Half of what the checker allows for rounding.
constexpr double kJustBelow = 1 - 1e-9;

/// Some cells that cannot all stay below `sum`.
std::optional<std::vector<CellIndex>> refute(const Contests& contests, std::span<const CellIndex> seeds, double sum,
                                             std::size_t effort, const Deadline& deadline) {
  for (std::size_t count = contests.channelCount + 1; count <= kMostCellsInProof && !deadline.reached(); count *= 2) {
    Puzzle puzzle(contests, cellsAround(contests, seeds, count, nullptr),
                  [&](std::uint32_t /*contest*/, Channel /*channel*/) { return sum * kJustBelow; });
    const Puzzle::Answer answer = puzzle.solve(effort * kMostStepsInProof);
    if (answer == Puzzle::Answer::No) return puzzle.culprits();
    if (count >= contests.cells.size()) break;
  }
  return std::nullopt;
}

}  // namespace

ChannelBound findChannelBound(const Contests& contests, const Assignment& assignment, std::size_t effort,
                              const Deadline& deadline) {
  ChannelBound bound;
  for (const Contest& contest : contests.all) {
    for (const auto& [cell, airtime] : contest.parts) {
      if (airtime > bound.sum) bound = {airtime, {cell}};
    }
  }
  const std::vector<std::vector<CellIndex>> places = assignment.hottest(kPlacesTried);
  const auto raiseTo = [&](double sum) {
    for (const std::vector<CellIndex>& seeds : places) {
      if (bound.sum >= sum) break;
      if (std::optional<std::vector<CellIndex>> cells = refute(contests, seeds, sum, effort, deadline))
        bound = {sum, *cells};
    }
    return bound.sum >= sum;
  };
  double unproved = assignment.peak();
  if (unproved <= contests.wiredWorst || raiseTo(unproved)) return bound;
  for (int i = 0; i < kBisections; ++i) {
    const double middle = (std::max(bound.sum, contests.wiredWorst) + unproved) / 2;
    if (!raiseTo(middle)) unproved = middle;
  }
  return bound;
}

}  // namespace cglad::tuning::channels
