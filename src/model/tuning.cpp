#include <array>

#include "base/text.h"
#include "cglad/tune.h"

namespace cglad {
namespace {

constexpr std::array<std::string_view, 2> kChangeKinds{"policies", "metrics"};

}  // namespace

std::string_view toString(ChangeKind kind) { return kChangeKinds.at(static_cast<std::size_t>(kind)); }

ChangeKind parseChangeKind(std::string_view word) {
  return static_cast<ChangeKind>(choose("kind of change", word, kChangeKinds));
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
