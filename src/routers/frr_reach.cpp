#include "routers/frr_reach.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <utility>

#include "base/buckets.h"
#include "igp/detour.h"
#include "igp/link_shares.h"
#include "igp/worst_paths.h"
#include "model/metrics.h"
#include "model/scenarios.h"
#include "model/segments.h"
#include "model/storage.h"
#include "routers/refusals.h"

namespace cglad::routers {
namespace {

/// A stretch of a commodity's way that follows the shortest paths.
struct Stretch {
  CommodityIndex commodity = 0;
  NodeIndex from = 0;
};

enum class Plain : std::uint8_t { LeftOut, Included };

/// By the node at which they end. Plain commodities are those without a policy.
Buckets<Stretch> stretchesByEnd(const Network& network, InstalledPolicies policies, Plain plain) {
  return {network.nodes().size(), [&](auto add) {
            for (CommodityIndex c = 0; c < policies.size(); ++c) {
              const Commodity& commodity = network.commodities()[c];
              if (policies[c].empty() && plain == Plain::Included) add(commodity.target, {c, commodity.source});
              NodeIndex at = commodity.source;
              for (const Segment segment : policies[c]) {
                if (segment.kind == SegmentKind::Node) add(segment.index, {c, at});
                at = endOf(network, segment);
              }
            }
          }};
}

struct Passage {
  CommodityIndex commodity;
  NodeIndex node;
  std::optional<LinkIndex> failed;
};

/// Finds a stretch that leaves a marked node, other than at its start.
class PassageFinder {
 public:
  PassageFinder(const Network& network, const std::vector<bool>& isMarked)
      : isMarked_(isMarked),
        topology_(network, linkMetrics(network, {})),
        graph_(topology_),
        detour_(topology_),
        paths_(topology_) {}

  /// In the intact network, and after each of these failures.
  std::optional<Passage> find(const Buckets<Stretch>& stretches, std::span<const Outage> failures) {
    for (NodeIndex end = 0; end < stretches.keyCount(); ++end) {
      if (stretches[end].empty()) continue;
      aimAt(end);
      if (const auto passage = firstPassage(stretches[end], graph_)) return passage;
      for (const Outage& failure : failures) {
        detour_.fail(failure.links);
        if (paths_.follow(detour_).empty()) continue;
        if (const auto passage = firstPassage(stretches[end], detour_)) {
          return Passage{passage->commodity, passage->node, failure.links.front()};
        }
      }
    }
    return std::nullopt;
  }

 private:
  void aimAt(NodeIndex end) {
    std::vector<LinkIndex> entering;
    for (NodeIndex node = 0; node < isMarked_.size(); ++node) {
      if (!isMarked_[node] || node == end) continue;
      for (const igp::Arc& arc : topology_.in(node)) entering.push_back(arc.link);
    }
    graph_.build(end);
    paths_.measure(graph_, std::array{std::span<const LinkIndex>(entering)});
    detour_.startFrom(graph_);
  }

  [[nodiscard]] std::optional<Passage> firstPassage(std::span<const Stretch> stretches,
                                                    const igp::Forwarding& forwarding) const {
    for (const Stretch& stretch : stretches) {
      if (!forwarding.reaches(stretch.from) || !paths_.touches(stretch.from, 0)) continue;
      for (const igp::LinkShare& part : igp::linkShares(forwarding, stretch.from)) {
        const NodeIndex node = topology_.source(part.link);
        if (isMarked_[node] && node != stretch.from) return Passage{stretch.commodity, node};
      }
    }
    return std::nullopt;
  }

  const std::vector<bool>& isMarked_;
  igp::Topology topology_;
  igp::ForwardingGraph graph_;
  igp::Detour detour_;
  igp::WorstPaths paths_;
};

std::vector<bool> nodesWithoutLabels(const Network& network) {
  std::vector<bool> lacksLabels;
  for (const Node& node : network.nodes()) lacksLabels.push_back(!node.sid);
  for (const Link& link : network.links()) {
    if (link.sid) lacksLabels[link.source] = false;
  }
  return lacksLabels;
}

}  // namespace

void checkLabelsAreUnderstood(const Network& network, InstalledPolicies policies, const ExportOptions& options) {
  const std::vector<bool> lacksLabels = nodesWithoutLabels(network);
  if (std::count(lacksLabels.begin(), lacksLabels.end(), true) == 0) return;
  const auto describe = [&](const Passage& passage) {
    return fmt::format("{}the labels of {} would pass {}, which has no sid and so no segment routing",
                       passage.failed ? fmt::format("without {}, ", linkInMessage(network, *passage.failed)) : "",
                       commodityInMessage(network, passage.commodity), nodeInMessage(network, passage.node));
  };
  constexpr std::string_view kRemedy = "turn it on there and give the node its \"sid\"";
  const auto refuse = [&](const Passage& passage) {
    throw InputError(fmt::format("{}; {}", describe(passage), kRemedy));
  };
  for (CommodityIndex c = 0; c < policies.size(); ++c) {
    NodeIndex at = network.commodities()[c].source;
    for (const Segment segment : policies[c]) {
      if (lacksLabels[at]) refuse({c, at});
      at = endOf(network, segment);
    }
  }
  const Buckets<Stretch> stretches = stretchesByEnd(network, policies, Plain::LeftOut);
  PassageFinder finder(network, lacksLabels);
  if (const std::optional<Passage> passage = finder.find(stretches, {})) refuse(*passage);
  const std::vector<Outage> failures = listFailures(network, std::array{FailureKind::Links});
  if (const std::optional<Passage> passage = finder.find(stretches, failures)) {
    refuseUnlessForced(describe(*passage), kRemedy, options);
  }
}

void checkTransitIsNotCountedOn(const Network& network, InstalledPolicies policies, const ExportOptions& options) {
  if (std::ranges::all_of(network.nodes(), &Node::transit)) return;
  std::vector<bool> isEndNode;
  auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  for (Node& node : topology->nodes) isEndNode.push_back(!std::exchange(node.transit, true));
  Network asRoutersSeeIt = network;
  NetworkAccess::topology(asRoutersSeeIt) = std::move(topology);
  const std::optional<Passage> passage =
      PassageFinder(asRoutersSeeIt, isEndNode).find(stretchesByEnd(network, policies, Plain::Included), {});
  if (!passage) return;
  refuseUnlessForced(
      fmt::format("the route of {} counts on {} having \"transit\": false, but routers that do not know "
                  "of that would send it through there",
                  commodityInMessage(network, passage->commodity), nodeInMessage(network, passage->node)),
      "unless it has set its overload bit, raise the metrics of its links on the routers and in the network", options);
}

}  // namespace cglad::routers
