#include "report/clients.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "igp/traffic.h"
#include "model/members.h"
#include "model/radios/air.h"
#include "model/rules.h"
#include "report/rates.h"

namespace cglad {

bool servesClients(const Network& network) {
  const std::optional<NodeIndex> internet = network.findNode(kInternet);
  const auto touchesInternet = [&](const Commodity& one) { return one.source == internet || one.target == internet; };
  return radios::airOf(network) != nullptr && !network.commodities().empty() &&
         std::ranges::all_of(network.commodities(), touchesInternet);
}

std::optional<ClientRates> clientRatesOf(const Solution& solution) {
  if (!solution.value || mustRouteAll(solution.objective) || !servesClients(solution.network)) return std::nullopt;
  const std::span<const Commodity> commodities = solution.network.commodities();
  const NodeIndex internet = solution.network.findNode(kInternet).value();
  std::vector<bool> isCutOff(commodities.size());
  for (const Unroutable& one : solution.unroutable) isCutOff[one.commodity] = true;
  // A client with a download and an upload is still one.
  const bool hasDownloads = std::ranges::count(commodities, internet, &Commodity::source) > 0;
  ClientRates found;
  std::vector<std::pair<double, CommodityIndex>> rates;
  double weights = 0;
  for (CommodityIndex c = 0; c < commodities.size(); ++c) {
    if (!hasDownloads || commodities[c].source == internet)
      (isCutOff[c] ? found.cutOff : found.clients) += commodities[c].weight;
    if (isCutOff[c]) continue;
    rates.emplace_back(solution.routing.flow(c) / commodities[c].weight, c);
    weights += commodities[c].weight;
  }
  if (rates.empty()) return std::nullopt;
  std::ranges::sort(rates);
  std::tie(found.lowest, found.worstServed) = rates.front();
  double below = 0;
  for (const auto& [rate, c] : rates) {
    if (2 * below < weights) found.median = rate;
    below += commodities[c].weight;
  }
  return found;
}

std::string whatClientsCouldHave(const Simulation& simulation) {
  const Network& network = simulation.network;
  if (!servesClients(network) || !network.periods().empty() || simulation.value.value_or(0) == 0) return "";
  const auto each = [](const Commodity& one) { return igp::amountSent(one, one.demand) / one.weight; };
  const auto [least, most] = std::ranges::minmax(network.commodities(), {}, each);
  if (relativeGap(each(least), each(most)) > kFeasibilityTolerance) return "";
  return fmt::format(
      "On today's routes, all clients could have {} each at once{}.",
      formatRate(network, each(least) / *simulation.value),
      simulation.best > 0 ? ", and on the best ones " + formatRate(network, each(least) / *simulation.best) : "");
}

}  // namespace cglad
