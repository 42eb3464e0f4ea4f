#include "paths/tree_search.h"

#include <utility>

namespace cglad {
namespace {

constexpr std::uint32_t kNobody = UINT32_MAX;

}  // namespace

struct TreeSearch::Guide {
  TreeSearch& owner;
  std::span<PathQuery> queries;
  std::size_t open = 0;
  double priceLimit = 0;
  double delayLimit = 0;
  bool bounded = false;
  std::uint32_t hopLimit = 0;
  bool countsHops = false;

  static double priceAhead(NodeIndex /*node*/) { return 0; }
  static double delayAhead(NodeIndex /*node*/) { return 0; }
  [[nodiscard]] bool admits(NodeIndex /*node*/, double price, double delay) const {
    return price < priceLimit && delay <= delayLimit;
  }

  /// A query ends with the first label at its target that is feasible or too dear.
  bool settle(LabelIndex index, const Label& label) {
    for (std::uint32_t* waiting = &owner.firstWaiting_[label.node]; *waiting != kNobody;) {
      PathQuery& query = queries[*waiting];
      if (label.price < query.priceToBeat) {
        if (!query.allows(label)) {
          waiting = &owner.nextWaiting_[*waiting];
          continue;
        }
        query.found = index;
      }
      *waiting = owner.nextWaiting_[*waiting];
      --open;
    }
    return open > 0;
  }
};

bool TreeSearch::run(const Graph& graph, std::span<const double> linkPrices, NodeIndex source,
                     std::span<PathQuery> queries, const Deadline& deadline) {
  if (firstWaiting_.size() < graph.nodeCount()) firstWaiting_.resize(graph.nodeCount(), kNobody);
  nextWaiting_.resize(queries.size());
  Guide guide{*this, queries};
  for (std::uint32_t q = 0; q < queries.size(); ++q) {
    PathQuery& query = queries[q];
    query.found = kNoLabel;
    if (query.priceToBeat <= 0) continue;
    nextWaiting_[q] = std::exchange(firstWaiting_[query.target], q);
    ++guide.open;
    guide.priceLimit = std::max(guide.priceLimit, query.priceToBeat);
    guide.delayLimit = std::max(guide.delayLimit, query.delayLimit);
    guide.bounded = guide.bounded || query.delayLimit < kUnlimited;
    guide.hopLimit = std::max(guide.hopLimit, query.hopLimit);
    guide.countsHops = guide.countsHops || query.hopLimit != kAnyHops;
  }
  if (guide.open == 0) {
    search_.clear();
    return true;
  }
  const bool finished = search_.run(graph, linkPrices, source, guide, deadline);
  if (guide.open > 0) {
    for (const PathQuery& query : queries) firstWaiting_[query.target] = kNobody;
  }
  return finished;
}

}  // namespace cglad
