#pragma once

#include <memory>
#include <vector>

#include "engine/flows.h"
#include "engine/pricer.h"

namespace cglad {

/// Puts the columns of `routes` in place of those that their commodities have in the pool.
void replaceColumns(const Group& group, const ColumnPool& routes, ColumnPool& pool);

/// Prices exactly where some commodities are fixed: those that have columns in `fixed` may take only the paths of
/// these. The others may take all that another pricer knows.
class FixedPricer : public Pricer {
 public:
  /// `fixed` must outlive it, and counts as it stands at each search. Without `others`, no other commodity has a path.
  FixedPricer(const Context& context, const Flows& fixed, std::unique_ptr<Pricer> others)
      : context_(context), fixed_(fixed), others_(std::move(others)), workspaces_(context.workers.count()) {}

  [[nodiscard]] std::size_t startRound(std::span<const double> linkPrices) override {
    return others_ ? others_->startRound(linkPrices) : 1;
  }
  void startBatch(std::span<const std::size_t> groups, std::size_t worker) override {
    if (others_) others_->startBatch(groups, worker);
  }
  [[nodiscard]] std::optional<Labels> search(std::size_t group, std::size_t worker, std::span<const double> linkPrices,
                                             std::span<PathQuery> queries) override;

 private:
  struct alignas(kCacheLine) Workspace {
    std::vector<PathQuery> open;
    std::vector<Label> labels;
    std::vector<double> pathPrices;
  };

  [[nodiscard]] bool searchForOthers(std::size_t group, std::size_t worker, std::span<const double> linkPrices,
                                     std::span<PathQuery> queries);

  Context context_;
  const Flows& fixed_;
  std::unique_ptr<Pricer> others_;
  std::vector<Workspace> workspaces_;
};

}  // namespace cglad
