#include <array>

#include "cglad/tune.h"

namespace cglad {

std::string_view toString(ChangeKind kind) {
  constexpr std::array<std::string_view, 2> kWords{"policies", "metrics"};
  return kWords.at(static_cast<std::size_t>(kind));
}

Network withChanges(const Network& network, std::span<const Change> changes) {
  Changes all;
  for (const Change& change : changes) {
    if (change.kind == ChangeKind::Policies) {
      all.policies.emplace_back(change.index, change.policies);
      continue;
    }
    all.linkMetrics.emplace_back(change.index, change.metric);
    if (change.reverse) all.linkMetrics.emplace_back(*change.reverse, change.metric);
  }
  return network.with(all);
}

}  // namespace cglad
