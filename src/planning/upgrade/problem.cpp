#include "planning/upgrade/problem.h"

#include <algorithm>

namespace cglad::upgrade {

Problem::Problem(const Network& given, const UpgradeOptions& question)
    : network(given),
      options(question),
      offers(listOffers(network, options.routing)),
      offerOf(network.resources().size(), kNotOnOffer) {
  double demand = 0;
  for (const Commodity& commodity : network.commodities()) demand += commodity.demand;
  // A path takes each link at most once.
  std::vector<double> greatestLoads(offerOf.size());
  for (const Link& link : network.links()) {
    for (const ResourceIndex r : link.resources) greatestLoads[r] += link.overhead * demand;
  }
  for (std::uint32_t o = 0; o < offers.size(); ++o) {
    const double largestModule = std::ranges::max(offers[o].modules, {}, &Module::capacity).capacity;
    double ample = largestModule;
    for (const ResourceIndex r : offers[o].resources) {
      offerOf[r] = o;
      ample = std::max(ample, 2 * greatestLoads[r] / options.alpha);
      hasCandidates = hasCandidates || network.resources()[r].capacity == 0;
    }
    most.push_back(offers[o].most ? *offers[o].most * largestModule : ample);
  }
}

double Problem::capacity(ResourceIndex resource, const Additions& additions) const {
  const double own = network.resources()[resource].capacity;
  if (own == kUnlimited) return 0;
  return offerOf[resource] == kNotOnOffer ? own : own + additions[offerOf[resource]];
}

std::vector<double> Problem::demands(std::size_t period) const {
  std::vector<double> found(network.commodities().size());
  for (CommodityIndex c = 0; c < found.size(); ++c) {
    found[c] = network.periods().empty() ? network.commodities()[c].demand : network.periodDemands(c)[period];
  }
  return found;
}

}  // namespace cglad::upgrade
