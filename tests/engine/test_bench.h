#pragma once

#include "engine/flows.h"
#include "support/all_paths.h"
#include "support/solver_checks.h"

namespace cglad::test {

/// What the engine's parts need to run on a network, on one thread.
struct TestBench {
  explicit TestBench(const Network& network) : instance(network, workers, deadline) { addHierarchyToSome(instance); }

  /// A column without flow for every feasible path.
  [[nodiscard]] Flows allColumns() const {
    Flows flows;
    for (const Group& group : instance.groups) {
      ColumnPool& pool = flows.pools.emplace_back();
      for (const CommodityIndex c : group.members) {
        if (instance.commodities[c].demand == 0) continue;
        for (const Path& path : feasiblePaths(instance.network, instance.commodities[c])) {
          pool.columns.push_back({.commodity = c, .path = pool.tree.add(path)});
        }
      }
    }
    return flows;
  }

  const Workers workers{1};
  mutable std::atomic<bool> stop = false;
  const Deadline deadline{kUnlimited, &stop};
  Instance instance;
  const Context context{instance, workers, deadline};
};

}  // namespace cglad::test
