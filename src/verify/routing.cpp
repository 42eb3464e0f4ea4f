#include <algorithm>
#include <cmath>
#include <utility>

#include "base/numbers.h"
#include "base/text.h"
#include "model/members.h"
#include "model/rules.h"
#include "verify/checks.h"
#include "verify/exclusions.h"
#include "verify/segment_routes.h"

namespace cglad::checker {
namespace {

class RoutingCheck {
 public:
  RoutingCheck(const Solution& solution, const NextHops* nextHops, Findings& findings)
      : solution_(solution),
        network_(solution.network),
        links_(network_.links()),
        findings_(findings),
        lastVisit_(network_.nodes().size()),
        linkFlows_(links_.size()) {
    for (const Link& link : links_) usable_.push_back(isUsable(network_, link));
    if (nextHops != nullptr) courses_ = followSegments(solution, *nextHops, linkFlows_);
  }

  Usage run() {
    for (CommodityIndex c = 0; c < network_.commodities().size(); ++c) checkCommodity(c);
    usage_.loads.resize(network_.resources().size());
    for (LinkIndex l = 0; l < links_.size(); ++l) {
      for (const ResourceIndex r : links_[l].resources)
        usage_.loads[r] += loadPerFlow(network_, links_[l], r) * linkFlows_[l];
    }
    for (ResourceIndex r = 0; r < usage_.loads.size(); ++r) checkLoad(r);
    usage_.value = static_cast<double>(value());
    usage_.linkFlows = std::move(linkFlows_);
    return std::move(usage_);
  }

 private:
  /// Says what keeps the links from being a simple path that the commodity may take, if anything.
  std::string whyNoPath(const Commodity& commodity, std::span<const LinkIndex> path) {
    const std::span<const Node> nodes = network_.nodes();
    NodeIndex at = commodity.source;
    lastVisit_[at] = ++visit_;
    const Link* before = nullptr;
    for (const LinkIndex l : path) {
      const Link& link = links_[l];
      if (link.source != at) {
        return fmt::format("is broken: link {} does not start at {}", inQuotes(link.id), inQuotes(nodes[at].id));
      }
      if (before != nullptr && !mayFollow(network_, *before, link)) {
        return fmt::format("passes through {}, which allows no transit", inQuotes(nodes[at].id));
      }
      if (!usable_[l]) return fmt::format("uses link {}, which has no capacity", inQuotes(link.id));
      before = &link;
      at = link.target;
      if (std::exchange(lastVisit_[at], visit_) == visit_)
        return fmt::format("visits {} twice", inQuotes(nodes[at].id));
    }
    if (at == commodity.target) return {};
    return fmt::format("is broken: it ends at {}, not at {}", inQuotes(nodes[at].id),
                       inQuotes(nodes[commodity.target].id));
  }

  /// Also adds its flow to its links.
  Course followLinks(CommodityIndex c, const Route& route) {
    Course course{.whyBroken = whyNoPath(network_.commodities()[c], route.links),
                  .avoided = firstAvoided(network_, route.links, network_.rules(c))};
    for (const LinkIndex l : route.links) {
      course.delay += links_[l].delay;
      course.hops += hopsOf(links_[l]);
      linkFlows_[l] += route.flow;
    }
    return course;
  }

  void checkRoute(CommodityIndex c, std::size_t position, const Route& route, const Course& course) {
    const Commodity& commodity = network_.commodities()[c];
    const PathRules& rules = network_.rules(c);
    const auto name = [&] { return fmt::format("route {} of {}", position + 1, commodityName(network_, c)); };
    if (!course.whyBroken.empty()) findings_.fault("{} {}", name(), course.whyBroken);
    if (solution_.segments && std::cmp_greater(route.segments.size(), *solution_.segments)) {
      findings_.fault("{} has {} segments, above the limit of {}", name(), route.segments.size(), *solution_.segments);
    }
    if (course.hops > rules.maxHops) {
      findings_.fault("{} has {} hops, above the limit of {}", name(), course.hops, rules.maxHops);
    }
    if (course.avoided) {
      const Link& link = links_[*course.avoided];
      findings_.fault("{} must avoid {}, but touches it on link {}", name(),
                      inQuotes(*avoidedNameOn(network_, link, rules)), inQuotes(link.id));
    }
    if (!(route.flow >= 0 && std::isfinite(route.flow))) findings_.fault("{} has the flow {}", name(), route.flow);
    // Segments that do not join up have no delay.
    if (solution_.segments && !course.whyBroken.empty()) return;
    if (!agrees(route.delay, course.delay)) {
      findings_.fault("{} states a delay of {}, but has {}", name(), route.delay, course.delay);
    }
    if (course.delay > delayLimit(commodity)) {
      ++usage_.lateRoutes;
      const auto [taken, bound] = formatApart(course.delay, commodity.maxDelay);
      findings_.fault("{} is late: its delay is {}, above the bound of {}", name(), taken, bound);
    }
  }

  void checkRoutesOf(CommodityIndex c) {
    const std::size_t count = solution_.routing.routeCount(c);
    if (solution_.maxRoutes && std::cmp_greater(count, *solution_.maxRoutes)) {
      findings_.fault("{} has {} routes, above the limit of {}", commodityName(network_, c), count,
                      *solution_.maxRoutes);
    }
    for (std::size_t i = 0; i < count; ++i) {
      const Route route = solution_.routing.route(c, i);
      checkRoute(c, i, route, solution_.segments ? std::move(courses_[routesChecked_++]) : followLinks(c, route));
    }
  }

  void checkCommodity(CommodityIndex c) {
    checkRoutesOf(c);
    const double flow = usage_.flows.emplace_back(solution_.routing.flow(c));
    const double demand = network_.commodities()[c].demand;
    if (flow > demand * (1 + kFeasibilityTolerance)) {
      const auto [gets, wants] = formatApart(flow, demand);
      findings_.fault("{} gets {}, above its demand of {}", commodityName(network_, c), gets, wants);
    } else if (routesAllDemands(solution_.objective) && flow < demand * (1 - kFeasibilityTolerance)) {
      const auto [gets, wants] = formatApart(flow, demand);
      findings_.fault("{} gets {}, short of its demand of {}", commodityName(network_, c), gets, wants);
    }
  }

  void checkLoad(ResourceIndex r) {
    const auto load = static_cast<double>(usage_.loads[r]);
    const double capacity = network_.resources()[r].capacity;
    if (solution_.objective != Objective::Congestion && load > capacity * (solution_.alpha + kFeasibilityTolerance)) {
      const auto [used, allowed] = formatApart(load, solution_.alpha * capacity);
      findings_.fault("{} is overloaded: its load is {}, above the {} allowed", resourceName(network_, r), used,
                      allowed);
    }
    if (!solution_.loads.empty() && !agrees(solution_.loads[r], load)) {
      findings_.fault("{} states a load of {}, but the routes give it {}", resourceName(network_, r),
                      solution_.loads[r], load);
    }
  }

  [[nodiscard]] Sum value() const {
    Sum value = 0;
    if (solution_.objective == Objective::Congestion) {
      for (ResourceIndex r = 0; r < usage_.loads.size(); ++r) {
        const double capacity = network_.resources()[r].capacity;
        if (capacity > 0) value = std::max(value, usage_.loads[r] / capacity);
      }
    } else if (solution_.objective == Objective::Cost) {
      for (LinkIndex l = 0; l < links_.size(); ++l) value += links_[l].cost * linkFlows_[l];
    } else {
      for (CommodityIndex c = 0; c < usage_.flows.size(); ++c) {
        value += usage_.flows[c] * (solution_.objective == Objective::Fair ? 1 : network_.commodities()[c].weight);
      }
    }
    return value;
  }

  const Solution& solution_;
  const Network& network_;
  std::span<const Link> links_;
  Findings& findings_;
  std::vector<bool> usable_;
  std::vector<std::size_t> lastVisit_;
  std::size_t visit_ = 0;
  std::vector<Sum> linkFlows_;
  std::vector<Course> courses_;  ///< Of all routes, if they have segments.
  std::size_t routesChecked_ = 0;
  Usage usage_;
};

}  // namespace

Usage checkRouting(const Solution& solution, const RouteSearch& search, Findings& findings) {
  return RoutingCheck(solution, search.nextHops(), findings).run();
}

}  // namespace cglad::checker
