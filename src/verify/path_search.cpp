#include "verify/path_search.h"

#include <algorithm>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>

#include "model/rules.h"

namespace cglad::checker {
namespace {

/// Enough to make reading the clock negligible.
constexpr std::size_t kLabelsBetweenChecks = 4096;

struct Query {
  NodeIndex target;
  double delayLimit;
  double* price;  ///< Where the answer goes; `kUnlimited` until then.
};

struct Label {
  double price;
  double delay;
  NodeIndex node;

  bool operator>(const Label& other) const { return std::tie(price, delay) > std::tie(other.price, other.delay); }
};

}  // namespace

/// Answers one source's queries. Prices and delays are never negative, so the best walk is a simple path.
class PathSearch::FromSource {
 public:
  FromSource(const PathSearch& graph, std::span<const double> linkPrices, NodeIndex source, std::vector<Query> queries)
      : graph_(graph), linkPrices_(linkPrices), source_(source), open_(std::move(queries)) {}

  void answerAll() {
    answerByCheapestPaths();
    if (!open_.empty()) answerByLabels();
  }

 private:
  [[nodiscard]] std::size_t nodeCount() const { return graph_.transit_.size(); }

  [[nodiscard]] std::span<const Hop> hopsFrom(NodeIndex node) const {
    return node == source_ || graph_.transit_[node] ? graph_.outgoing_[node] : std::span<const Hop>();
  }

  [[nodiscard]] Label extended(const Label& label, const Hop& hop) const {
    return {label.price + linkPrices_[hop.link], label.delay + hop.delay, hop.node};
  }

  /// Dijkstra, which settles each query whose cheapest path is fast enough, or that has no path at all.
  void answerByCheapestPaths() {
    std::vector<Label> best(nodeCount(), {kUnlimited, kUnlimited, 0});
    std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
    queue.push(best[source_] = {0, 0, source_});
    for (const Query& query : open_) {
      while (!queue.empty() && best[query.target] > queue.top()) {
        const Label label = queue.top();
        queue.pop();
        if (label > best[label.node]) continue;
        for (const Hop& hop : hopsFrom(label.node)) {
          if (const Label next = extended(label, hop); best[hop.node] > next) queue.push(best[hop.node] = next);
        }
      }
      if (best[query.target].delay <= query.delayLimit) *query.price = best[query.target].price;
    }
    std::erase_if(open_, [&](const Query& query) { return *query.price == best[query.target].price; });
  }

  /// For each node, a delay such that a path which arrives with that or more is too late for every open query.
  [[nodiscard]] std::vector<double> tooLateAt() const {
    std::vector<double> tooLate(nodeCount(), -kUnlimited);
    std::priority_queue<std::pair<double, NodeIndex>> queue;
    const auto raise = [&](NodeIndex node, double delay) {
      if (delay > tooLate[node]) queue.emplace(tooLate[node] = delay, node);
    };
    // The margin outweighs the rounding that comes of subtracting delays here and adding them later.
    for (const Query& query : open_) raise(query.target, (query.delayLimit * (1 + 1e-6)) + 1e-300);
    while (!queue.empty()) {
      const auto [delay, node] = queue.top();
      queue.pop();
      if (delay < tooLate[node]) continue;
      for (const Hop& hop : graph_.incoming_[node]) {
        if (graph_.transit_[hop.node] && delay > hop.delay) raise(hop.node, delay - hop.delay);
      }
    }
    return tooLate;
  }

  /// Takes paths in order of price, keeping one only if it is faster than all the cheaper ones to its node.
  void answerByLabels() {
    std::vector<double> delayToBeat = tooLateAt();
    delayToBeat[source_] = kUnlimited;
    std::ranges::sort(open_, {}, [](const Query& query) { return std::pair(query.target, -query.delayLimit); });
    std::vector<std::size_t> loosestOpen(nodeCount(), open_.size());
    for (std::size_t i = open_.size(); i-- > 0;) loosestOpen[open_[i].target] = i;

    std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
    queue.push({0, 0, source_});
    std::size_t settled = 0;
    for (std::size_t answered = 0; answered < open_.size() && !queue.empty();) {
      const Label label = queue.top();
      queue.pop();
      if (label.delay >= delayToBeat[label.node]) continue;
      if (++settled % kLabelsBetweenChecks == 0 && graph_.deadline_.reached()) throw OutOfTime();
      delayToBeat[label.node] = label.delay;
      for (std::size_t& i = loosestOpen[label.node];
           i < open_.size() && open_[i].target == label.node && label.delay <= open_[i].delayLimit; ++i, ++answered) {
        *open_[i].price = label.price;
      }
      for (const Hop& hop : hopsFrom(label.node)) {
        if (const Label next = extended(label, hop); next.delay < delayToBeat[hop.node]) queue.push(next);
      }
    }
  }

  const PathSearch& graph_;
  std::span<const double> linkPrices_;
  NodeIndex source_;
  std::vector<Query> open_;
};

PathSearch::PathSearch(const Network& network, int threads, const Deadline& deadline)
    : network_(&network),
      outgoing_(network.nodes().size()),
      incoming_(network.nodes().size()),
      workers_(threads),
      deadline_(deadline) {
  for (const Node& node : network.nodes()) transit_.push_back(node.transit);
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    const Link& link = network.links()[l];
    if (!isUsable(network, link)) continue;
    outgoing_[link.source].push_back({link.target, l, link.delay});
    incoming_[link.target].push_back({link.source, l, link.delay});
  }
}

std::vector<double> PathSearch::leastPrices(std::span<const double> linkPrices,
                                            std::span<const CommodityIndex> commodities, DelayBounds bounds) const {
  std::vector<double> prices(commodities.size(), kUnlimited);
  std::vector<std::vector<Query>> bySource(transit_.size());
  const std::span<const Commodity> traffic = network_->commodities();
  for (std::size_t i = 0; i < commodities.size(); ++i) {
    const Commodity& commodity = traffic[commodities[i]];
    const double limit = bounds == DelayBounds::Keep ? delayLimit(commodity) : kUnlimited;
    bySource[commodity.source].push_back({commodity.target, limit, &prices[i]});
  }
  workers_.forEach(bySource.size(), [&](std::size_t source, std::size_t) {
    if (bySource[source].empty()) return;
    if (deadline_.reached()) throw OutOfTime();
    FromSource(*this, linkPrices, static_cast<NodeIndex>(source), std::move(bySource[source])).answerAll();
  });
  return prices;
}

}  // namespace cglad::checker
