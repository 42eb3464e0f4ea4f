#pragma once

#include <vector>

#include "engine/instance.h"
#include "engine/pricer.h"
#include "paths/tree_search.h"

namespace cglad {

/// Prices over all feasible paths: by one search for a whole group, or within the corridor of a group of one.
class ExactPricer : public Pricer {
 public:
  explicit ExactPricer(const Context& context) : context_(context), workspaces_(context.workers.count()) {}

  [[nodiscard]] std::optional<Labels> search(std::size_t group, std::size_t worker, std::span<const double> linkPrices,
                                             std::span<PathQuery> queries) override;

 private:
  struct alignas(kCacheLine) Workspace {
    TreeSearch treeSearch;
    CorridorSearch corridorSearch;
  };

  Context context_;
  std::vector<Workspace> workspaces_;
};

}  // namespace cglad
