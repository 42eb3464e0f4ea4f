#pragma once

#include <map>
#include <vector>

#include "engine/exact_pricer.h"
#include "paths/path_tree.h"

namespace cglad {

/// The paths that one commodity may take, where that is not all its feasible ones.
struct Restriction {
  bool isFixed = false;
  std::vector<LinkPath> paths;  ///< If it is fixed, the only ones allowed. Otherwise the forbidden ones.

  [[nodiscard]] bool allows(const LinkPath& path) const;
};

using Restrictions = std::map<CommodityIndex, Restriction>;

/// Prices exactly over the feasible paths that the restrictions allow.
class RestrictedPricer : public Pricer {
 public:
  RestrictedPricer(const Context& context, const Restrictions& restrictions)
      : context_(context), restrictions_(restrictions), unrestricted_(context), workspaces_(context.workers.count()) {}

  [[nodiscard]] std::size_t startRound(std::span<const double> linkPrices) override {
    return unrestricted_.startRound(linkPrices);
  }
  void startBatch(std::span<const std::size_t> groups, std::size_t worker) override {
    unrestricted_.startBatch(groups, worker);
  }
  [[nodiscard]] std::optional<Labels> search(std::size_t group, std::size_t worker, std::span<const double> linkPrices,
                                             std::span<PathQuery> queries) override;

 private:
  struct alignas(kCacheLine) Workspace {
    TreeSearch treeSearch;
    std::vector<Label> labels;
    std::vector<double> detourPrices;
  };

  [[nodiscard]] bool searchAround(std::span<const LinkPath> forbidden, std::span<const double> linkPrices,
                                  PathQuery& query, Workspace& space) const;

  Context context_;
  const Restrictions& restrictions_;
  ExactPricer unrestricted_;
  std::vector<Workspace> workspaces_;
};

}  // namespace cglad
