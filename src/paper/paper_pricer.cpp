#include "paper/paper_pricer.h"

namespace cglad {

std::optional<Pricer::Labels> PaperPricer::search(std::size_t group, std::size_t worker,
                                                  std::span<const double> linkPrices, std::span<PathQuery> queries) {
  const std::span<const CommodityIndex> members = instance_.groups[group].members;
  std::vector<Label>& labels = labels_[worker];
  labels.assign(1, {});
  for (std::size_t m = 0; m < members.size(); ++m) {
    PathQuery& query = queries[m];
    if (query.priceToBeat <= 0) continue;
    LinkPath path;
    const PathProblem problem{instance_.commodities[members[m]], linkPrices, query.priceToBeat};
    const SearchOutcome outcome = subproblem_.findPath(problem, worker, path);
    if (outcome == SearchOutcome::GaveUp) return std::nullopt;
    if (outcome == SearchOutcome::None) continue;
    const LabelIndex last = appendPath(path, linkPrices, labels);
    if (labels[last].price < query.priceToBeat) query.found = last;
  }
  return labels;
}

}  // namespace cglad
