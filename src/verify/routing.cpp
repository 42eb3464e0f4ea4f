#include <algorithm>
#include <cmath>
#include <utility>

#include "base/numbers.h"
#include "base/text.h"
#include "model/rules.h"
#include "verify/checks.h"
#include "verify/exclusions.h"

namespace cglad::checker {
namespace {

class RoutingCheck {
 public:
  RoutingCheck(const Solution& solution, Findings& findings)
      : solution_(solution),
        network_(solution.network),
        links_(network_.links()),
        findings_(findings),
        lastVisit_(network_.nodes().size()),
        linkFlows_(links_.size()) {
    for (const Link& link : links_) usable_.push_back(isUsable(network_, link));
  }

  Usage run() {
    for (CommodityIndex c = 0; c < network_.commodities().size(); ++c) checkCommodity(c);
    usage_.loads.resize(network_.resources().size());
    for (LinkIndex l = 0; l < links_.size(); ++l) {
      for (const ResourceIndex r : links_[l].resources) usage_.loads[r] += links_[l].overhead * linkFlows_[l];
    }
    for (ResourceIndex r = 0; r < usage_.loads.size(); ++r) checkLoad(r);
    usage_.value = static_cast<double>(value());
    return std::move(usage_);
  }

 private:
  /// Says what keeps the links from being a simple path that the commodity may take, if anything.
  std::string whyNoPath(const Commodity& commodity, std::span<const LinkIndex> path) {
    const std::span<const Node> nodes = network_.nodes();
    NodeIndex at = commodity.source;
    lastVisit_[at] = ++visit_;
    for (const LinkIndex l : path) {
      const Link& link = links_[l];
      if (link.source != at) {
        return fmt::format("is broken: link {} does not start at {}", inQuotes(link.id), inQuotes(nodes[at].id));
      }
      if (at != commodity.source && !nodes[at].transit) {
        return fmt::format("passes through {}, which allows no transit", inQuotes(nodes[at].id));
      }
      if (!usable_[l]) return fmt::format("uses link {}, which has no capacity", inQuotes(link.id));
      at = link.target;
      if (std::exchange(lastVisit_[at], visit_) == visit_)
        return fmt::format("visits {} twice", inQuotes(nodes[at].id));
    }
    if (at == commodity.target) return {};
    return fmt::format("is broken: it ends at {}, not at {}", inQuotes(nodes[at].id),
                       inQuotes(nodes[commodity.target].id));
  }

  /// Says which of the commodity's hop limit and exclusions the path breaks, if any.
  [[nodiscard]] std::string whyAgainstRules(const PathRules& rules, std::span<const LinkIndex> path) const {
    if (path.size() > rules.maxHops)
      return fmt::format("has {} hops, above the limit of {}", path.size(), rules.maxHops);
    if (rules.avoid.empty()) return {};
    for (const LinkIndex l : path) {
      if (const std::string* name = avoidedNameOn(network_, links_[l], rules)) {
        return fmt::format("must avoid {}, but touches it on link {}", inQuotes(*name), inQuotes(links_[l].id));
      }
    }
    return {};
  }

  void checkRoute(CommodityIndex c, std::size_t position, const Route& route) {
    const Commodity& commodity = network_.commodities()[c];
    const auto name = [&] { return fmt::format("route {} of {}", position + 1, commodityName(network_, c)); };
    if (const std::string why = whyNoPath(commodity, route.links); !why.empty()) findings_.fault("{} {}", name(), why);
    if (const std::string why = whyAgainstRules(network_.rules(c), route.links); !why.empty())
      findings_.fault("{} {}", name(), why);
    if (!(route.flow >= 0 && std::isfinite(route.flow))) findings_.fault("{} has the flow {}", name(), route.flow);
    double delay = 0;
    for (const LinkIndex l : route.links) {
      delay += links_[l].delay;
      linkFlows_[l] += route.flow;
    }
    if (!agrees(route.delay, delay)) findings_.fault("{} states a delay of {}, but has {}", name(), route.delay, delay);
    if (delay > delayLimit(commodity)) {
      ++usage_.lateRoutes;
      const auto [taken, bound] = formatApart(delay, commodity.maxDelay);
      findings_.fault("{} is late: its delay is {}, above the bound of {}", name(), taken, bound);
    }
  }

  void checkCommodity(CommodityIndex c) {
    for (std::size_t i = 0; i < solution_.routing.routeCount(c); ++i) checkRoute(c, i, solution_.routing.route(c, i));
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
  Usage usage_;
};

}  // namespace

Usage checkRouting(const Solution& solution, Findings& findings) { return RoutingCheck(solution, findings).run(); }

}  // namespace cglad::checker
