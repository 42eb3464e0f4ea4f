#include <algorithm>
#include <utility>

#include "io/time/slots.h"

namespace cglad::io {
namespace {

/// Most systems poll at least this often, so times further apart are different polls.
constexpr double kWidestRound = 300;
/// No collector sums its flows over less.
constexpr double kNarrowestBin = 10;

/// From each sample of a series to its next, rising.
std::vector<double> stepsWithinSeries(const Slots& slots, std::span<const Sample> samples) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> seen;
  for (std::size_t s = 0; s < samples.size(); ++s) {
    if (!samples[s].isBlank) seen.emplace_back(samples[s].series, slots.ofSample[s]);
  }
  std::ranges::sort(seen);
  std::vector<double> steps;
  for (std::size_t s = 1; s < seen.size(); ++s) {
    if (seen[s].first == seen[s - 1].first && seen[s].second != seen[s - 1].second)
      steps.push_back(slots.all[seen[s].second].seconds - slots.all[seen[s - 1].second].seconds);
  }
  std::ranges::sort(steps);
  return steps;
}

}  // namespace

bool alignPolls(Slots& slots, std::span<const Sample> samples) {
  const auto gapBefore = [&](std::size_t slot) { return slots.all[slot].seconds - slots.all[slot - 1].seconds; };
  double leastGap = kWidestRound;
  for (std::size_t slot = 1; slot < slots.all.size(); ++slot) leastGap = std::min(leastGap, gapBefore(slot));
  if (leastGap == kWidestRound) return false;
  const std::vector<double> steps = stepsWithinSeries(slots, samples);
  // Sums of flows share their bins, though most pairs may be missing from most of them.
  if (!steps.empty() && steps.front() == leastGap && leastGap >= kNarrowestBin) return false;
  const double reach = steps.empty() ? kWidestRound : steps[steps.size() / 2] / 2;

  std::vector<Slots::Slot> rounds;
  std::vector<std::uint32_t> roundOf;
  for (std::size_t slot = 0; slot < slots.all.size(); ++slot) {
    if (slot == 0 || gapBefore(slot) > reach || gapBefore(slot) >= kWidestRound) rounds.push_back(slots.all[slot]);
    roundOf.push_back(static_cast<std::uint32_t>(rounds.size() - 1));
  }
  for (std::uint32_t& slot : slots.ofSample) slot = roundOf[slot];
  return std::exchange(slots.all, std::move(rounds)).size() > roundOf.back() + 1;
}

}  // namespace cglad::io
