#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "rounding/goal.h"
#include "rounding/route_meter.h"

namespace cglad::rounding {

/// A route, with what a unit of flow takes and costs on it.
struct MeasuredRoute {
  LinkPath links;
  std::vector<Use> uses;
  double cost = 0;

  /// Works out the rest from `links`.
  void measure(const Goal& goal, RouteMeter& meter);
};

/// The flow of one route, which a local search moves as a whole.
struct Parcel {
  CommodityIndex commodity = 0;
  std::uint32_t group = 0;
  std::uint32_t column = 0;  ///< Its place in that group's pool.
  double flow = 0;
  MeasuredRoute route;
};

/// A resource's load, and what a local search charges for adding to it.
struct Tariff {
  double load = 0;
  double target = kUnlimited;
  double price = 0;    ///< For each unit.
  double penalty = 0;  ///< On top, for each unit above the target.

  [[nodiscard]] double charge(double added) const {
    return (price * added) + (penalty * std::min(added, std::max(0.0, load + added - target)));
  }
};

/// A routing laid out for local search: some of its routes as parcels, and the loads of all.
class Placement {
 public:
  struct User {
    std::uint32_t parcel;
    double amount;  ///< Of the resource, for each unit of its flow.
  };

  /// The routes for which `isMovable(pool, route)` become parcels, in their order.
  Placement(const Goal& goal, const Flows& routes,
            const std::function<bool(const ColumnPool&, const Column&)>& isMovable);

  /// Takes the parcel's flow off the loads, or puts it on.
  void lift(const Parcel& parcel) { addLoads(parcel, -parcel.flow); }
  void drop(const Parcel& parcel) { addLoads(parcel, parcel.flow); }
  /// Exchanges the route of a parcel that is lifted.
  void swapRoute(std::uint32_t parcel, MeasuredRoute& route);

  /// What this flow would pay on the route, on top of the present loads.
  [[nodiscard]] double charge(const MeasuredRoute& route, double flow) const;

  /// Lists the `users`, which are then kept up to date.
  void listUsers();
  /// Gives the parcel this path, and its flow, in the routing that it came from. Call `mergeEqualRoutes` afterwards.
  static void writeBack(const Parcel& parcel, const LinkPath& links, Flows& routes);

  double cost = 0;  ///< Of the routing as it was given.
  std::vector<Parcel> parcels;
  std::vector<Tariff> tariffs;           ///< One for each resource.
  std::vector<std::vector<User>> users;  ///< Of each resource, in no order.

 private:
  void addLoads(const Parcel& parcel, double flow) {
    for (const Use& use : parcel.route.uses) tariffs[use.resource].load += use.amount * flow;
  }
};

}  // namespace cglad::rounding
