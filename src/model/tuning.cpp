#include "model/tuning.h"

#include <array>

#include "base/text.h"
#include "model/radios/cells.h"

namespace cglad {
namespace {

constexpr std::array<std::string_view, 3> kChangeKinds{"policies", "metrics", "channels"};
constexpr std::array<std::string_view, 3> kStepWords{"policy", "metric", "channel"};

}  // namespace

std::string_view toString(ChangeKind kind) { return kChangeKinds.at(static_cast<std::size_t>(kind)); }

ChangeKind parseChangeKind(std::string_view word) {
  return static_cast<ChangeKind>(choose("kind of change", word, kChangeKinds));
}

std::string_view stepWord(ChangeKind kind) { return kStepWords.at(static_cast<std::size_t>(kind)); }

std::size_t countForcedChanges(const Tuning& tuning) {
  if (!changesChannels(tuning)) return 0;
  return static_cast<std::size_t>(std::ranges::count_if(radios::findCells(tuning.network), [&](const auto& cell) {
    return std::ranges::count(tuning.channels, tuning.network.links()[cell.front()].channel) == 0;
  }));
}

Network withChanges(const Network& network, std::span<const Change> changes) {
  Changes all;
  for (const Change& change : changes) {
    if (change.kind == ChangeKind::Policies) {
      all.policies.emplace_back(change.index, change.policies);
      continue;
    }
    if (change.kind == ChangeKind::Channels) {
      all.cellChannels.emplace_back(change.index, change.channel);
      continue;
    }
    all.linkMetrics.emplace_back(change.index, change.metric);
    if (change.reverse) all.linkMetrics.emplace_back(*change.reverse, change.metric);
  }
  return network.with(all);
}

}  // namespace cglad
