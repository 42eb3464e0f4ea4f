#include "verify/path_search.h"

#include <algorithm>
#include <functional>
#include <map>
#include <queue>
#include <tuple>
#include <utility>

#include "model/members.h"
#include "model/rules.h"
#include "verify/exclusions.h"
#include "verify/fronts.h"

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
  std::uint32_t hops = 0;

  bool operator>(const Label& other) const {
    return std::tie(price, delay, hops) > std::tie(other.price, other.delay, other.hops);
  }
};

/// The queries that one search answers.
struct Group {
  NodeIndex source = 0;
  const PathRules* rules = nullptr;
  std::vector<Query> queries;
};

}  // namespace

/// Answers one group's queries. Prices and delays are never negative, so the best walk is a simple path.
class PathSearch::FromSource {
 public:
  FromSource(const PathSearch& graph, std::span<const double> linkPrices, Group& group,
             const std::vector<bool>& isExcluded, std::uint32_t maxHops)
      : graph_(graph),
        linkPrices_(linkPrices),
        isExcluded_(isExcluded),
        maxHops_(maxHops),
        source_(group.source),
        open_(std::move(group.queries)) {}

  void answerAll() {
    answerByCheapestPaths();
    if (!open_.empty()) answerByLabels();
  }

 private:
  [[nodiscard]] std::size_t nodeCount() const { return graph_.transit_.size(); }
  [[nodiscard]] bool limitsHops() const { return maxHops_ < nodeCount(); }

  [[nodiscard]] std::span<const Hop> hopsFrom(NodeIndex node) const {
    if (node == source_ || graph_.transit_[node]) return graph_.outgoing_[node];
    const std::span<const Hop> toGroups = graph_.toGroups_[node];
    const bool isStart = std::ranges::find(toGroups, source_, &Hop::node) != toGroups.end();
    return isStart ? graph_.outgoing_[node] : toGroups;
  }

  [[nodiscard]] Label extended(const Label& label, const Hop& hop) const {
    return {label.price + linkPrices_[hop.link], label.delay + hop.delay, hop.node, label.hops + hop.count};
  }

  /// Dijkstra, which settles each query whose cheapest path is fast and short enough, or that has no path at all.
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
          if (isExcluded_[hop.link]) continue;
          if (const Label next = extended(label, hop); best[hop.node] > next) queue.push(best[hop.node] = next);
        }
      }
      const Label& cheapest = best[query.target];
      if (cheapest.delay <= query.delayLimit && cheapest.hops <= maxHops_) *query.price = cheapest.price;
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
        const bool mayPass = graph_.transit_[hop.node] || !graph_.toGroups_[hop.node].empty();
        if (mayPass && delay > hop.delay) raise(hop.node, delay - hop.delay);
      }
    }
    return tooLate;
  }

  /// For each node, a number of hops such that a path which arrives with that many or more reaches no open query.
  [[nodiscard]] std::vector<std::uint32_t> tooLongAt() const {
    std::vector<std::uint32_t> tooLong(nodeCount(), limitsHops() ? 0 : kAnyHops);
    if (!limitsHops()) return tooLong;
    std::queue<NodeIndex> queue;
    const auto raise = [&](NodeIndex node, std::uint32_t hops) {
      if (hops <= tooLong[node]) return;
      tooLong[node] = hops;
      queue.push(node);
    };
    for (const Query& query : open_) raise(query.target, maxHops_ + 1);
    for (; !queue.empty(); queue.pop()) {
      for (const Hop& hop : graph_.incoming_[queue.front()]) raise(hop.node, tooLong[queue.front()] - hop.count);
    }
    return tooLong;
  }

  /// Takes paths in order of price, keeping one only if no cheaper one to its node is as fast and as short.
  void answerByLabels() {
    const std::vector<double> tooLate = tooLateAt();
    const std::vector<std::uint32_t> tooLong = tooLongAt();
    const bool limitsDelay =
        std::ranges::any_of(open_, [](const Query& query) { return query.delayLimit < kUnlimited; });
    Fronts fronts(nodeCount(), limitsHops());
    std::ranges::sort(open_, {}, [](const Query& query) { return std::pair(query.target, -query.delayLimit); });
    std::vector<std::size_t> loosestOpen(nodeCount(), open_.size());
    for (std::size_t i = open_.size(); i-- > 0;) loosestOpen[open_[i].target] = i;

    std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
    queue.push({0, 0, source_});
    std::size_t settled = 0;
    for (std::size_t answered = 0; answered < open_.size() && !queue.empty();) {
      const Label label = queue.top();
      queue.pop();
      if (fronts.beats(label.node, label.delay, label.hops)) continue;
      if (++settled % kLabelsBetweenChecks == 0 && graph_.deadline_.reached()) throw OutOfTime();
      fronts.keep(label.node, label.delay, label.hops);
      for (std::size_t& i = loosestOpen[label.node];
           i < open_.size() && open_[i].target == label.node && label.delay <= open_[i].delayLimit; ++i, ++answered) {
        *open_[i].price = label.price;
      }
      for (const Hop& hop : hopsFrom(label.node)) {
        Label next = extended(label, hop);
        if (!limitsDelay) next.delay = 0;
        const bool mayArrive =
            !isExcluded_[hop.link] && next.delay < tooLate[hop.node] && next.hops < tooLong[hop.node];
        if (mayArrive && !fronts.beats(hop.node, next.delay, next.hops)) queue.push(next);
      }
    }
  }

  const PathSearch& graph_;
  std::span<const double> linkPrices_;
  const std::vector<bool>& isExcluded_;
  std::uint32_t maxHops_;
  NodeIndex source_;
  std::vector<Query> open_;
};

PathSearch::PathSearch(const Network& network, int threads, const Deadline& deadline)
    : network_(&network),
      outgoing_(network.nodes().size()),
      incoming_(network.nodes().size()),
      toGroups_(network.nodes().size()),
      workers_(threads),
      deadline_(deadline) {
  for (const Node& node : network.nodes()) transit_.push_back(node.transit);
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    const Link& link = network.links()[l];
    if (!isUsable(network, link)) continue;
    outgoing_[link.source].push_back({link.target, l, link.delay, hopsOf(link)});
    incoming_[link.target].push_back({link.source, l, link.delay, hopsOf(link)});
    if (link.isMembership && isGroup(network.nodes()[link.target]))
      toGroups_[link.source].push_back(outgoing_[link.source].back());
  }
}

std::vector<double> PathSearch::leastPrices(std::span<const double> linkPrices,
                                            std::span<const CommodityIndex> commodities, Keeping keeping) const {
  std::vector<double> prices(commodities.size(), kUnlimited);
  const PathRules none;
  // Equal rules have one address. Groups with the same ones follow each other, and so share their exclusions.
  std::map<std::pair<const PathRules*, NodeIndex>, Group> byRulesAndSource;
  Group* group = nullptr;
  for (std::size_t i = 0; i < commodities.size(); ++i) {
    const Commodity& commodity = network_->commodities()[commodities[i]];
    const PathRules* rules = keeping == Keeping::Nothing ? &none : &network_->rules(commodities[i]);
    if (group == nullptr || group->rules != rules || group->source != commodity.source) {
      group = &byRulesAndSource.try_emplace({rules, commodity.source}, Group{commodity.source, rules}).first->second;
    }
    const double limit = keeping == Keeping::All ? delayLimit(commodity) : kUnlimited;
    group->queries.push_back({commodity.target, limit, &prices[i]});
  }
  std::vector<Group*> groups;
  groups.reserve(byRulesAndSource.size());
  for (auto& entry : byRulesAndSource) groups.push_back(&entry.second);

  std::vector<Exclusions> exclusions(workers_.count(), Exclusions(*network_));
  workers_.forEach(groups.size(), [&](std::size_t g, std::size_t worker) {
    if (deadline_.reached()) throw OutOfTime();
    const PathRules& rules = *groups[g]->rules;
    const std::uint32_t maxHops = keeping == Keeping::All ? rules.maxHops : kAnyHops;
    FromSource(*this, linkPrices, *groups[g], exclusions[worker].of(rules), maxHops).answerAll();
  });
  return prices;
}

}  // namespace cglad::checker
