#include "cglad/solution.h"

#include <algorithm>
#include <array>

#include "base/text.h"
#include "cglad/error.h"
#include "cglad/failures.h"

namespace cglad {
namespace {

constexpr std::array<std::string_view, 4> kObjectives{"throughput", "congestion", "cost", "fair"};
constexpr std::array<std::string_view, 5> kMethods{"auto", "cglad", "cgbb", "cgdb", "vilbas"};
constexpr std::array<std::string_view, 7> kStatuses{"optimal", "heuristic", "infeasible", "unbounded",
                                                    "stopped", "unproved",  "feasible"};
constexpr std::array<std::string_view, 4> kFailureKinds{"links", "technologies", "nodes", "risks"};

}  // namespace

std::string_view toString(Objective objective) { return kObjectives.at(static_cast<std::size_t>(objective)); }
std::string_view toString(Method method) { return kMethods.at(static_cast<std::size_t>(method)); }
std::string_view toString(Status status) { return kStatuses.at(static_cast<std::size_t>(status)); }
std::string_view toString(FailureKind kind) { return kFailureKinds.at(static_cast<std::size_t>(kind)); }

Objective parseObjective(std::string_view word) {
  return static_cast<Objective>(choose("objective", word, kObjectives));
}
Method parseMethod(std::string_view word) { return static_cast<Method>(choose("method", word, kMethods)); }
Status parseStatus(std::string_view word) { return static_cast<Status>(choose("status", word, kStatuses)); }
FailureKind parseFailureKind(std::string_view word) {
  return static_cast<FailureKind>(choose("kind of failure", word, kFailureKinds));
}

void Routing::add(CommodityIndex commodity, const Route& route) {
  const std::size_t count = std::size_t{commodity} + 1;
  if (count < routesEnd_.size()) throw InputError("routes must be added in the order of their commodities");
  routesEnd_.resize(count, routes_.size());
  links_.insert(links_.end(), route.links.begin(), route.links.end());
  if (!route.segments.empty() || !segmentsEnd_.empty()) {
    segmentsEnd_.resize(routes_.size());
    segments_.insert(segments_.end(), route.segments.begin(), route.segments.end());
    segmentsEnd_.push_back(segments_.size());
  }
  routes_.push_back({route.flow, route.delay, links_.size()});
  routesEnd_.back() = routes_.size();
}

std::size_t Routing::routesBegin(CommodityIndex commodity) const {
  return commodity == 0 ? 0 : routesEnd_[commodity - 1];
}

std::size_t Routing::routeCount(CommodityIndex commodity) const {
  return commodity < routesEnd_.size() ? routesEnd_[commodity] - routesBegin(commodity) : 0;
}

Route Routing::route(CommodityIndex commodity, std::size_t position) const {
  const std::size_t index = routesBegin(commodity) + position;
  const Entry& entry = routes_[index];
  const std::size_t begin = index == 0 ? 0 : routes_[index - 1].linksEnd;
  Route found{entry.flow, entry.delay, std::span(links_).subspan(begin, entry.linksEnd - begin)};
  if (segmentsEnd_.empty()) return found;
  found.segments = std::span(segments_).first(segmentsEnd_[index]).subspan(index == 0 ? 0 : segmentsEnd_[index - 1]);
  return found;
}

std::vector<Route> Routing::routes(CommodityIndex commodity) const {
  std::vector<Route> all(routeCount(commodity));
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = route(commodity, i);
  return all;
}

double Routing::flow(CommodityIndex commodity) const {
  double sum = 0;
  for (std::size_t i = 0; i < routeCount(commodity); ++i) sum += routes_[routesBegin(commodity) + i].flow;
  return sum;
}

}  // namespace cglad
