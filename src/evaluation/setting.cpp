#include "evaluation/setting.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "model/path_rules.h"
#include "model/rules.h"

namespace cglad::evaluation {
namespace {

/// Enough to spread the cost of finding the paths thinly. Memory grows with the lanes, and so not with the periods.
constexpr std::size_t kMostLanes = 32;

void addEvenBatches(const Phase& phase, std::size_t position, std::vector<PeriodBatch>& batches) {
  const std::size_t periods = phase.end - phase.first;
  const std::size_t count = (periods + kMostLanes - 1) / kMostLanes;
  const std::size_t lanes = (periods + count - 1) / count;
  for (std::size_t first = phase.first; first < phase.end; first += lanes) {
    batches.push_back({first, std::min(lanes, phase.end - first), position, first == phase.first});
  }
}

}  // namespace

Setting::Setting(const Network& given, Configuration configuration, Detail wanted)
    : network(given),
      detail(wanted),
      topology(given, std::move(configuration.metrics)),
      avoided(avoidedByClass(given)),
      traffic(given) {
  for (const ConfiguredPhase& phase : configuration.phases) {
    addEvenBatches(phase, phases.size(), batches);
    std::vector<bool> isSteered(network.commodities().size());
    for (const InstalledRoute& route : phase.routes) isSteered[route.commodity] = true;
    phases.push_back({Phase(phase), SteeredTraffic(topology, avoided, phase.down, phase.routes), std::move(isSteered)});
  }
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    const Link& link = network.links()[l];
    for (const ResourceIndex resource : link.resources)
      draws_.push_back({l, resource, loadPerFlow(network, link, resource)});
  }
  for (const Resource& resource : network.resources()) capacities_.push_back(resource.capacity);
}

void Setting::putDemands(NodeIndex target, PeriodBatch batch, igp::Flow& flow) const {
  const std::span<const Commodity> commodities = network.commodities();
  const std::vector<bool>& isSteered = phases[batch.phase].isSteered;
  const bool hasPeriods = !network.periods().empty();
  flow.clear(batch.lanes);
  for (const auto& [c, source] : traffic.to(target)) {
    if (isSteered[c]) continue;
    const double* const demands = hasPeriods ? &network.periodDemands(c)[batch.first] : &commodities[c].demand;
    const std::span<double> sent = flow.demandAt(source);
    for (std::size_t i = 0; i < batch.lanes; ++i) sent[i] += igp::amountSent(commodities[c], demands[i]);
  }
}

void Setting::addFlows(const Journey& journey, double factor, PeriodBatch batch, std::span<double> linkFlows) const {
  for (std::size_t i = 0; i < batch.lanes; ++i) {
    const double amount = factor * igp::amountSent(network, journey.commodity, batch.first + i);
    for (const auto& [link, share] : journey.shares) linkFlows[(link * batch.lanes) + i] += amount * share;
  }
}

void Setting::findLoads(std::span<const double> linkFlows, PeriodBatch batch, std::vector<double>& loads,
                        ScenarioResult& result) const {
  const std::size_t lanes = batch.lanes;
  std::vector<PeakLoad>& peaks = result.peaks;
  peaks.resize(capacities_.size());
  result.periodPeaks.resize(batch.first + lanes);
  if (detail == Detail::AllUtilisations) result.utilisations.resize(periodCount(network) * peaks.size());
  loads.assign(peaks.size() * lanes, 0);
  for (const auto& [link, resource, amount] : draws_) {
    for (std::size_t i = 0; i < lanes; ++i) loads[(resource * lanes) + i] += amount * linkFlows[(link * lanes) + i];
  }
  for (ResourceIndex r = 0; r < peaks.size(); ++r) {
    for (std::size_t i = 0; i < lanes; ++i) {
      const double load = loads[(r * lanes) + i];
      if (exceeds(load, peaks[r].load)) peaks[r] = {load, batch.first + i};
      const std::size_t period = batch.first + i;
      const double utilisation = capacities_[r] > 0 ? load / capacities_[r] : 0;
      result.periodPeaks[period] = std::max(result.periodPeaks[period], utilisation);
      if (detail == Detail::AllUtilisations) result.utilisations[(period * peaks.size()) + r] = utilisation;
    }
  }
}

SteeredTraffic Setting::follow(std::span<const CommodityIndex> commodities, std::size_t phase,
                               AbsentLinks failed) const {
  std::vector<InstalledRoute> routes;
  for (const CommodityIndex c : commodities) {
    const std::span<const InstalledRoute> own = phases[phase].steered.routesOf(c);
    std::ranges::copy(own, std::back_inserter(routes));
    if (own.empty()) routes.push_back(directRoute(network, c));
  }
  return {topology, avoided, phases[phase].downWith(failed), routes};
}

}  // namespace cglad::evaluation
