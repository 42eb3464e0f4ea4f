#include "rounding/placement.h"

#include "engine/sums.h"

namespace cglad::rounding {

void MeasuredRoute::measure(const Goal& goal, RouteMeter& meter) {
  meter.measure(links, uses);
  cost = 0;
  for (const LinkIndex link : links) cost += goal.virtualCosts[link];
}

Placement::Placement(const Goal& goal, const Flows& routes,
                     const std::function<bool(const ColumnPool&, const Column&)>& isMovable) {
  const std::vector<double> onLinks = linkFlows(goal.context, routes);
  cost = dot(goal.linkCosts, onLinks);
  for (const double load : goal.context.instance.loads(onLinks)) tariffs.push_back({.load = load});
  for (std::uint32_t g = 0; g < routes.pools.size(); ++g) {
    const ColumnPool& pool = routes.pools[g];
    for (std::uint32_t place = 0; place < pool.columns.size(); ++place) {
      const Column& route = pool.columns[place];
      if (isMovable(pool, route)) parcels.push_back({route.commodity, g, place, route.flow});
    }
  }
  constexpr std::size_t kParcelsInBatch = 256;
  std::vector<RouteMeter> meters(goal.context.workers.count(), RouteMeter(goal.context.instance));
  goal.context.workers.forEach((parcels.size() / kParcelsInBatch) + 1, [&](std::size_t batch, std::size_t worker) {
    const std::span<Parcel> rest = std::span(parcels).subspan(batch * kParcelsInBatch);
    for (Parcel& parcel : rest.first(std::min(rest.size(), kParcelsInBatch))) {
      const ColumnPool& pool = routes.pools[parcel.group];
      parcel.route.links = pool.tree.links(pool.columns[parcel.column].path);
      parcel.route.measure(goal, meters[worker]);
    }
  });
}

void Placement::listUsers() {
  users.assign(tariffs.size(), {});
  for (std::uint32_t p = 0; p < parcels.size(); ++p) {
    for (const Use& use : parcels[p].route.uses) users[use.resource].push_back({p, use.amount});
  }
}

void Placement::swapRoute(std::uint32_t parcel, MeasuredRoute& route) {
  std::swap(parcels[parcel].route, route);
  if (users.empty()) return;
  for (const Use& use : route.uses) {
    std::vector<User>& list = users[use.resource];
    *std::ranges::find(list, parcel, &User::parcel) = list.back();
    list.pop_back();
  }
  for (const Use& use : parcels[parcel].route.uses) users[use.resource].push_back({parcel, use.amount});
}

double Placement::charge(const MeasuredRoute& route, double flow) const {
  double sum = route.cost * flow;
  for (const Use& use : route.uses) sum += tariffs[use.resource].charge(use.amount * flow);
  return sum;
}

void Placement::writeBack(const Parcel& parcel, const LinkPath& links, Flows& routes) {
  ColumnPool& pool = routes.pools[parcel.group];
  pool.columns[parcel.column].path = pool.tree.add(links);
  pool.columns[parcel.column].flow = parcel.flow;
}

}  // namespace cglad::rounding
