#pragma once

#include <vector>

#include "engine/fixed_pricer.h"
#include "engine/tolerances.h"
#include "objectives/fair/optimal_face.h"

namespace cglad {

/// Prices over the paths that are still open on an optimal face, as it stands at each search.
class FacePricer : public Pricer {
 public:
  FacePricer(const Context& context, const OptimalFace& face)
      : deadline_(context.deadline),
        face_(face),
        amongRoutes_(context, face.openRoutes(), nullptr),
        workspaces_(context.workers.count()) {}

  [[nodiscard]] std::optional<Labels> search(std::size_t group, std::size_t worker, std::span<const double> linkPrices,
                                             std::span<PathQuery> queries) override {
    if (!face_.openRoutes().pools.empty()) return amongRoutes_.search(group, worker, linkPrices, queries);
    FaceSearch& search = workspaces_[worker].search;
    if (!search.run(face_.graphOf(group), linkPrices, queries, deadline_)) return std::nullopt;
    return search.labels();
  }

  [[nodiscard]] double noise(std::span<const double> linkPrices) const override {
    return kPriceNoise * dearestOf(linkPrices);
  }

 private:
  struct alignas(kCacheLine) Workspace {
    FaceSearch search;
  };

  const Deadline& deadline_;
  const OptimalFace& face_;
  FixedPricer amongRoutes_;
  std::vector<Workspace> workspaces_;
};

}  // namespace cglad
