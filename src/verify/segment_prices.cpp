// The Bellman-Ford method, with a segment for a step: round k finds the routes of k segments. Under a delay bound or a
// hop limit, a node keeps every route that no other beats in price, delay and hops at once.

#include "verify/segment_prices.h"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "model/rules.h"
#include "verify/exclusions.h"
#include "verify/path_search.h"

namespace cglad::checker {
namespace {

/// A number for each node segment: by its target, then by the node that it starts from. Empty if it is not needed.
using PairTable = std::vector<std::vector<double>>;

/// All segments, for the commodities that avoid the same things. One that they may not take has an unlimited price.
struct SegmentCosts {
  std::vector<double> linkPrices;
  std::vector<double> linkDelays;
  std::vector<double> linkHops;
  std::vector<std::vector<std::pair<LinkIndex, NodeIndex>>> linksInto;  ///< For each node, with their sources.
  PairTable prices;
  PairTable delays;
  PairTable hops;
};

/// One commodity's question.
struct Wish {
  NodeIndex target;
  double delayLimit;
  double hopLimit;
  double* price;  ///< Where the answer goes; `kUnlimited` until then.
};

/// A route from the source as far as `node`. What no wish limits stays 0.
struct Way {
  double price = 0;
  double delay = 0;
  double hops = 0;
  NodeIndex node = 0;
  int segments = 0;

  [[nodiscard]] bool isAsGoodAs(const Way& other) const {
    return price <= other.price && delay <= other.delay && hops <= other.hops;
  }
};

/// Answers the wishes of one source.
class SegmentRounds {
 public:
  SegmentRounds(const Network& network, const SegmentCosts& costs, NodeIndex source, std::span<const Wish> wishes)
      : nodes_(network.nodes()), costs_(costs), wishes_(wishes), kept_(nodes_.size()), newestAt_(nodes_.size()) {
    for (const Wish& wish : wishes) {
      countsDelay_ = countsDelay_ || wish.delayLimit < kUnlimited;
      countsHops_ = countsHops_ || wish.hopLimit < kUnlimited;
      loosestDelay_ = std::max(loosestDelay_, wish.delayLimit);
      loosestHops_ = std::max(loosestHops_, wish.hopLimit);
    }
    newest_ = newestAt_[source] = kept_[source] = {{.node = source}};
  }

  /// A route that comes to a point twice is beaten by its own beginning, so even unlimited rounds soon find nothing
  /// new.
  void run(int mostSegments, const Deadline& deadline) {
    for (int segments = 1; !newest_.empty(); ++segments) {
      if (deadline.reached()) throw OutOfTime();
      for (const Wish& wish : wishes_) answer(wish);
      if (segments == mostSegments) return;
      extendAll(segments);
    }
  }

 private:
  /// Calls `visit` with each of the newest ways, extended by a segment to `node`, if it then costs less than `ceiling`.
  /// `visit` may lower that.
  template <typename Visit>
  void forEachArrival(NodeIndex node, const double& ceiling, Visit visit) const {
    const std::span<const double> prices = costs_.prices[node];
    for (const Way& way : newest_) {
      if (way.price >= ceiling) break;
      const double price = way.price + prices[way.node];
      if (price >= ceiling) continue;
      visit(Way{price, countsDelay_ ? way.delay + costs_.delays[node][way.node] : 0,
                countsHops_ ? way.hops + costs_.hops[node][way.node] : 0, node, way.segments + 1});
    }
    for (const auto& [link, from] : costs_.linksInto[node]) {
      for (const Way& way : newestAt_[from]) {
        const double price = way.price + costs_.linkPrices[link];
        if (price >= ceiling) continue;
        visit(Way{price, countsDelay_ ? way.delay + costs_.linkDelays[link] : 0,
                  countsHops_ ? way.hops + costs_.linkHops[link] : 0, node, way.segments + 1});
      }
    }
  }

  void answer(const Wish& wish) const {
    double least = *wish.price;
    forEachArrival(wish.target, least, [&](const Way& way) {
      if (way.delay <= wish.delayLimit && way.hops <= wish.hopLimit) least = way.price;
    });
    *wish.price = least;
  }

  /// A way that is kept has no more segments than a later one, so it is never worse for that.
  void extendTo(NodeIndex node) {
    std::vector<Way>& kept = kept_[node];
    const bool onlyPriceCounts = !countsDelay_ && !countsHops_;
    double ceiling = onlyPriceCounts && !kept.empty() ? kept.front().price : kUnlimited;
    forEachArrival(node, ceiling, [&](const Way& way) {
      if (way.delay > loosestDelay_ || way.hops > loosestHops_) return;
      if (std::ranges::any_of(kept, [&](const Way& other) { return other.isAsGoodAs(way); })) return;
      std::erase_if(kept, [&](const Way& other) { return way.isAsGoodAs(other); });
      kept.push_back(way);
      if (onlyPriceCounts) ceiling = way.price;
    });
  }

  void extendAll(int segments) {
    for (NodeIndex node = 0; node < nodes_.size(); ++node) {
      if (nodes_[node].transit) extendTo(node);
    }
    newest_.clear();
    for (NodeIndex node = 0; node < nodes_.size(); ++node) {
      newestAt_[node].clear();
      for (const Way& way : kept_[node]) {
        if (way.segments != segments) continue;
        newestAt_[node].push_back(way);
        newest_.push_back(way);
      }
    }
    std::ranges::sort(newest_, {}, &Way::price);
  }

  std::span<const Node> nodes_;
  const SegmentCosts& costs_;
  std::span<const Wish> wishes_;
  bool countsDelay_ = false;
  bool countsHops_ = false;
  double loosestDelay_ = 0;
  double loosestHops_ = 0;
  std::vector<std::vector<Way>> kept_;  ///< For each node.
  std::vector<Way> newest_;             ///< Those that the last round kept, by rising price.
  std::vector<std::vector<Way>> newestAt_;
};

/// The wishes of the commodities that avoid the same things.
struct WishesBySource {
  const PathRules* rules = nullptr;
  std::map<NodeIndex, std::vector<Wish>> wishes;
};

}  // namespace

SegmentPrices::SegmentPrices(const Network& network, int mostSegments, int threads, const Deadline& deadline)
    : network_(&network),
      mostSegments_(mostSegments),
      workers_(threads),
      deadline_(deadline),
      nextHops_(network, workers_, deadline) {}

std::vector<double> SegmentPrices::leastPrices(std::span<const double> linkPrices,
                                               std::span<const CommodityIndex> commodities) const {
  const std::span<const Link> links = network_->links();
  const std::size_t nodeCount = network_->nodes().size();
  std::vector<double> least(commodities.size(), kUnlimited);
  std::map<std::vector<std::string>, WishesBySource> byAvoided;
  bool limitsDelay = false;
  bool limitsHops = false;
  for (std::size_t i = 0; i < commodities.size(); ++i) {
    const Commodity& commodity = network_->commodities()[commodities[i]];
    const PathRules& rules = network_->rules(commodities[i]);
    const double hopLimit = rules.maxHops == kAnyHops ? kUnlimited : rules.maxHops;
    WishesBySource& alike = byAvoided[rules.avoid];
    alike.rules = &rules;
    alike.wishes[commodity.source].push_back({commodity.target, delayLimit(commodity), hopLimit, &least[i]});
    limitsDelay = limitsDelay || commodity.maxDelay < kUnlimited;
    limitsHops = limitsHops || hopLimit < kUnlimited;
  }

  const auto tabulate = [&](auto sums, std::span<const double> linkValues, PairTable& table) {
    table.resize(nodeCount, std::vector<double>(nodeCount));
    workers_.forEach(nodeCount, [&](std::size_t target, std::size_t /*worker*/) {
      (nextHops_.*sums)(static_cast<NodeIndex>(target), linkValues, table[target]);
    });
  };
  SegmentCosts costs{.linkPrices = std::vector<double>(links.size()), .linkHops = hopsOfLinks(*network_)};
  costs.linksInto.resize(nodeCount);
  for (LinkIndex l = 0; l < links.size(); ++l) {
    costs.linkDelays.push_back(links[l].delay);
    if (isUsable(*network_, links[l])) costs.linksInto[links[l].target].emplace_back(l, links[l].source);
  }
  if (limitsDelay) tabulate(&NextHops::worstSums, costs.linkDelays, costs.delays);
  if (limitsHops) tabulate(&NextHops::worstSums, costs.linkHops, costs.hops);

  Exclusions exclusions(*network_);
  for (const auto& entry : byAvoided) {
    // One avoided link on any of a segment's paths makes their mean unlimited.
    const std::vector<bool>& isExcluded = exclusions.of(*entry.second.rules);
    for (LinkIndex l = 0; l < links.size(); ++l) costs.linkPrices[l] = isExcluded[l] ? kUnlimited : linkPrices[l];
    tabulate(&NextHops::meanSums, costs.linkPrices, costs.prices);
    std::vector<std::pair<NodeIndex, std::span<const Wish>>> sources;
    sources.reserve(entry.second.wishes.size());
    for (const auto& [source, wishes] : entry.second.wishes) sources.emplace_back(source, wishes);
    workers_.forEach(sources.size(), [&](std::size_t s, std::size_t /*worker*/) {
      SegmentRounds(*network_, costs, sources[s].first, sources[s].second).run(mostSegments_, deadline_);
    });
  }
  return least;
}

}  // namespace cglad::checker
