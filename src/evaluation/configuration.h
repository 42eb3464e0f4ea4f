#pragma once

#include <span>
#include <vector>

#include "cglad/error.h"
#include "cglad/simulate.h"
#include "model/scenarios.h"

namespace cglad::evaluation {

struct ConfiguredPhase : Phase {
  std::vector<InstalledRoute> routes;  ///< By rising commodity. The others take the shortest paths.
};

/// What the routers are set to.
struct Configuration {
  std::vector<double> metrics;  ///< One for each link.
  std::vector<ConfiguredPhase> phases;
};

/// The network's own metrics and policies. The `installed` routes come by rising commodity, and take the place of their
/// commodities' policies. Warns of links without a metric.
Configuration configurationOf(const Network& network, std::span<const InstalledRoute> installed = {},
                              const WarningHandler& warn = {});

/// The network's metrics, with these routes alone.
Configuration withoutPolicies(const Network& network, std::span<const InstalledRoute> installed = {});

/// Plain shortest-path forwarding, as a route.
InstalledRoute directRoute(const Network& network, CommodityIndex commodity);

/// A solution's routes as they would be installed, by rising commodity. Split routes keep their shares.
std::vector<InstalledRoute> routesOf(const Solution& solution);

/// The routes in another version of their network, without the commodities that it lacks. A commodity that has lost a
/// link or a node of its routes gets the direct one, as a router would do.
std::vector<InstalledRoute> carriedOver(std::span<const InstalledRoute> routes, const Network& from, const Network& to);

}  // namespace cglad::evaluation
