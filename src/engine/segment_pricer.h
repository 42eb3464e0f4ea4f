#pragma once

#include <vector>

#include "engine/pricer.h"
#include "engine/segment_search.h"

namespace cglad {

/// Prices exactly over the feasible routes of segments, for an instance that has them.
class SegmentPricer : public Pricer {
 public:
  explicit SegmentPricer(const Context& context) : context_(context), workspaces_(context.workers.count()) {}

  [[nodiscard]] std::optional<Labels> search(std::size_t group, std::size_t worker, std::span<const double> linkPrices,
                                             std::span<PathQuery> queries) override {
    SegmentSearch& search = workspaces_[worker].search;
    if (!search.run(context_, context_.instance.groups[group], linkPrices, queries)) return std::nullopt;
    return search.labels();
  }

 private:
  struct alignas(kCacheLine) Workspace {
    SegmentSearch search;
  };

  Context context_;
  std::vector<Workspace> workspaces_;
};

}  // namespace cglad
