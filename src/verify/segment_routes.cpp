#include "verify/segment_routes.h"

#include <fmt/format.h>

#include <utility>

#include "base/text.h"
#include "model/rules.h"
#include "verify/exclusions.h"

namespace cglad::checker {
namespace {

/// Link segments are dealt with as they come. Node segments wait, so that all those to one node share their work.
class SegmentFollower {
 public:
  SegmentFollower(const Network& network, const NextHops& nextHops, std::span<long double> linkFlows)
      : network_(network),
        nextHops_(nextHops),
        linkFlows_(linkFlows),
        legsTo_(network.nodes().size()),
        linkHops_(hopsOfLinks(network)) {
    for (const Link& link : network.links()) linkDelays_.push_back(link.delay);
  }

  void add(CommodityIndex c, const Route& route) {
    courses_.emplace_back();
    courses_.back().whyBroken = walk(c, route);
  }

  std::vector<Course> finish() {
    for (NodeIndex target = 0; target < legsTo_.size(); ++target) {
      if (!legsTo_[target].empty()) followLegsTo(target);
    }
    return std::move(courses_);
  }

 private:
  /// A node segment of some route.
  struct Leg {
    NodeIndex from;
    CommodityIndex commodity;
    std::size_t course;
    double flow;
  };

  [[nodiscard]] std::string nodeName(NodeIndex node) const { return inQuotes(network_.nodes()[node].id); }

  /// Says why the segments do not join up, if they do not.
  std::string walk(CommodityIndex c, const Route& route) {
    const Commodity& commodity = network_.commodities()[c];
    Course& course = courses_.back();
    NodeIndex at = commodity.source;
    for (std::size_t i = 0; i < route.segments.size(); ++i) {
      if (i > 0 && !network_.nodes()[at].transit) {
        return fmt::format("passes through {}, which allows no transit", nodeName(at));
      }
      const auto [kind, index] = route.segments[i];
      if (kind == SegmentKind::Node) {
        legsTo_[index].push_back({at, c, courses_.size() - 1, route.flow});
        at = index;
        continue;
      }
      const Link& link = network_.links()[index];
      if (link.source != at) {
        return fmt::format("is broken: link {} does not start at {}", inQuotes(link.id), nodeName(at));
      }
      if (!isUsable(network_, link)) return fmt::format("uses link {}, which has no capacity", inQuotes(link.id));
      course.delay += link.delay;
      course.hops += hopsOf(link);
      if (avoidedNameOn(network_, link, network_.rules(c)) != nullptr) course.avoided = index;
      linkFlows_[index] += route.flow;
      at = link.target;
    }
    if (at == commodity.target) return {};
    return fmt::format("is broken: it ends at {}, not at {}", nodeName(at), nodeName(commodity.target));
  }

  void followLegsTo(NodeIndex target) {
    std::vector<double> delays(legsTo_.size());
    std::vector<double> hops(legsTo_.size());
    std::vector<long double> held(legsTo_.size());
    nextHops_.worstSums(target, linkDelays_, delays);
    nextHops_.worstSums(target, linkHops_, hops);
    for (const Leg& leg : legsTo_[target]) {
      Course& course = courses_[leg.course];
      if (hops[leg.from] == kUnlimited) {
        course.whyBroken = fmt::format("is broken: no path leads from {} to {}", nodeName(leg.from), nodeName(target));
        continue;
      }
      course.delay += delays[leg.from];
      course.hops += static_cast<std::size_t>(hops[leg.from]);
      held[leg.from] += leg.flow;
      const PathRules& rules = network_.rules(leg.commodity);
      if (rules.avoid.empty() || course.avoided) continue;
      course.avoided = firstAvoided(network_, nextHops_.linksBetween(leg.from, target), rules);
    }
    nextHops_.forward(target, held, linkFlows_);
  }

  const Network& network_;
  const NextHops& nextHops_;
  std::span<long double> linkFlows_;
  std::vector<std::vector<Leg>> legsTo_;
  std::vector<double> linkHops_;  ///< For each link.
  std::vector<double> linkDelays_;
  std::vector<Course> courses_;
};

}  // namespace

std::vector<Course> followSegments(const Solution& solution, const NextHops& nextHops,
                                   std::span<long double> linkFlows) {
  SegmentFollower follower(solution.network, nextHops, linkFlows);
  for (CommodityIndex c = 0; c < solution.network.commodities().size(); ++c) {
    for (std::size_t i = 0; i < solution.routing.routeCount(c); ++i) follower.add(c, solution.routing.route(c, i));
  }
  return follower.finish();
}

}  // namespace cglad::checker
