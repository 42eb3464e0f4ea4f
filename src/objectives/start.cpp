#include "objectives/start.h"

#include <algorithm>

#include "model/members.h"
#include "model/rules.h"

namespace cglad {
namespace {

constexpr LinkIndex kGone = UINT32_MAX;

bool isPlausible(double amount) { return amount > 0 && amount < kLargestNumber * kLargestNumber; }

std::vector<LinkIndex> translateLinks(const Network& earlier, const Network& network) {
  std::vector<LinkIndex> links;
  for (const Link& link : earlier.links()) {
    const std::optional<LinkIndex> same = network.findLink(link.id);
    links.push_back(same && isUsable(network, network.links()[*same]) ? *same : kGone);
  }
  return links;
}

std::vector<double> translatePrices(const Instance& instance, const Solution& start) {
  if (start.prices.empty() || start.status == Status::Infeasible) return {};
  std::vector<double> prices(instance.resourceCount());
  const std::span<const Resource> earlier = start.network.resources();
  for (std::size_t r = 0; r < std::min(earlier.size(), start.prices.size()); ++r) {
    const std::optional<ResourceIndex> same = instance.network.findResource(earlier[r].kind, earlier[r].id);
    if (same && isPlausible(start.prices[r]) && instance.capacities[*same] > 0) prices[*same] = start.prices[r];
  }
  return prices;
}

/// Adds earlier routes to an empty tree. Only valid simple paths get in, so a shared beginning is checked once.
class RouteTranslator {
 public:
  RouteTranslator(const Network& network, std::span<const LinkIndex> links, NodeIndex source, PathTree& tree)
      : network_(network), links_(links), tree_(tree), ends_{{source, 0}} {}

  /// The empty path if the route is not a feasible one of the commodity.
  PathId translate(const Route& route, const Commodity& commodity) {
    PathId path = kEmptyPath;
    for (const LinkIndex earlier : route.links) {
      if (earlier >= links_.size() || links_[earlier] == kGone) return kEmptyPath;
      const PathId known = tree_.find(path, links_[earlier]);
      path = known != kEmptyPath ? known : extend(path, links_[earlier]);
      if (path == kEmptyPath) return kEmptyPath;
    }
    return ends_[path].node == commodity.target && ends_[path].delay <= delayLimit(commodity) ? path : kEmptyPath;
  }

 private:
  struct End {
    NodeIndex node;
    double delay;
  };

  PathId extend(PathId path, LinkIndex index) {
    const Link& link = network_.links()[index];
    if (link.source != ends_[path].node || link.target == ends_[kEmptyPath].node) return kEmptyPath;
    if (path != kEmptyPath && !mayFollow(network_, network_.links()[tree_.lastLink(path)], link)) return kEmptyPath;
    for (PathId before = path; before != kEmptyPath; before = tree_.parent(before)) {
      if (ends_[before].node == link.target) return kEmptyPath;
    }
    ends_.push_back({link.target, ends_[path].delay + link.delay});
    return tree_.extend(path, index);
  }

  const Network& network_;
  std::span<const LinkIndex> links_;
  PathTree& tree_;
  std::vector<End> ends_;
};

/// The same for routes of segments, which need not be simple.
class SegmentTranslator {
 public:
  SegmentTranslator(const Instance& instance, const Network& earlier, std::span<const LinkIndex> links, PathTree& tree)
      : instance_(instance), earlier_(earlier), links_(links), tree_(tree) {}

  PathId translate(const Route& route, CommodityIndex commodity) {
    const Commodity& ends = instance_.commodities[commodity];
    LinkPath path;
    NodeIndex node = ends.source;
    for (const Segment& segment : route.segments) {
      const LinkIndex link = virtualLinkOf(segment, node);
      if (link == kGone || (!path.empty() && instance_.graph.transit[node] == 0)) return kEmptyPath;
      path.push_back(link);
      node = instance_.segments->table.target(link);
    }
    const bool isRoute = node == ends.target && path.size() <= instance_.segments->most;
    return isRoute && instance_.segmentsKeepRules(commodity, path) ? tree_.add(path) : kEmptyPath;
  }

 private:
  [[nodiscard]] LinkIndex virtualLinkOf(const Segment& segment, NodeIndex from) const {
    const Network& network = instance_.network;
    if (segment.kind == SegmentKind::Link) {
      const LinkIndex link = segment.index < links_.size() ? links_[segment.index] : kGone;
      return link != kGone && network.links()[link].source == from ? link : kGone;
    }
    if (segment.index >= earlier_.nodes().size()) return kGone;
    const std::optional<NodeIndex> node = network.findNode(earlier_.nodes()[segment.index].id);
    return node && *node != from ? instance_.segments->table.nodeSegment(from, *node) : kGone;
  }

  const Instance& instance_;
  const Network& earlier_;
  std::span<const LinkIndex> links_;
  PathTree& tree_;
};

}  // namespace

void adoptStart(Engine& engine, const Solution& start, Objective objective) {
  const Context& context = engine.context();
  const Instance& instance = context.instance;
  const Network& earlier = start.network;
  if (start.objective == objective) engine.setStartPrices(translatePrices(instance, start));
  const std::vector<LinkIndex> links = translateLinks(earlier, instance.network);
  std::vector<ColumnPool>& pools = engine.flows().pools;
  pools.resize(instance.groups.size());
  context.workers.forEach(pools.size(), [&](std::size_t g, std::size_t /*worker*/) {
    if (context.deadline.reached()) return;
    const Group& group = instance.groups[g];
    std::vector<Column>& columns = pools[g].columns;
    columns.reserve(group.members.size());
    RouteTranslator paths(instance.network, links, group.source, pools[g].tree);
    SegmentTranslator segments(instance, earlier, links, pools[g].tree);
    for (const CommodityIndex c : group.members) {
      const std::string_view id = instance.network.commodityId(c);
      const bool inPlace = c < earlier.commodities().size() && earlier.commodityId(c) == id;
      const std::optional<CommodityIndex> same = inPlace ? c : earlier.findCommodity(id);
      const std::size_t first = columns.size();
      for (std::size_t i = 0; same && i < start.routing.routeCount(*same); ++i) {
        const Route route = start.routing.route(*same, i);
        const PathId path =
            instance.segments ? segments.translate(route, c) : paths.translate(route, instance.commodities[c]);
        const auto known = std::span(columns).subspan(first);
        if (path == kEmptyPath || std::ranges::find(known, path, &Column::path) != known.end()) continue;
        if (isPlausible(route.flow)) columns.push_back({.commodity = c, .path = path, .flow = route.flow});
      }
    }
  });
}

}  // namespace cglad
