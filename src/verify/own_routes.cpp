#include "verify/own_routes.h"

#include <algorithm>

namespace cglad::checker {

double priceOfRoute(const Route& route, std::span<const double> linkPrices) {
  double price = 0;
  for (const LinkIndex l : route.links) price += linkPrices[l];
  return price;
}

std::vector<double> leastOwnPrices(const Routing& routing, std::span<const double> linkPrices,
                                   std::span<const CommodityIndex> commodities) {
  std::vector<double> prices(commodities.size(), kUnlimited);
  for (std::size_t i = 0; i < commodities.size(); ++i) {
    for (const Route& route : routing.routes(commodities[i]))
      prices[i] = std::min(prices[i], priceOfRoute(route, linkPrices));
  }
  return prices;
}

}  // namespace cglad::checker
