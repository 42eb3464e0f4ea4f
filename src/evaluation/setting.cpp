#include "evaluation/setting.h"

#include <algorithm>

#include "model/metrics.h"
#include "model/path_rules.h"

namespace cglad::evaluation {
namespace {

/// Enough to spread the cost of finding the paths thinly. Memory grows with the lanes, and so not with the periods.
constexpr std::size_t kMostLanes = 32;

std::vector<PeriodBatch> evenBatches(std::size_t periods) {
  const std::size_t count = (periods + kMostLanes - 1) / kMostLanes;
  const std::size_t lanes = (periods + count - 1) / count;
  std::vector<PeriodBatch> batches;
  for (std::size_t first = 0; first < periods; first += lanes) {
    batches.push_back({first, std::min(lanes, periods - first)});
  }
  return batches;
}

std::vector<std::vector<LinkIndex>> avoidedByClass(const Network& network) {
  std::vector<std::vector<LinkIndex>> avoided;
  for (const PathRules& rules : ruleClasses(network)) avoided.push_back(avoidedLinks(network, rules));
  return avoided;
}

std::vector<CommodityIndex> commoditiesOf(std::span<const Policy> policies) {
  std::vector<CommodityIndex> commodities(policies.size());
  std::ranges::transform(policies, commodities.begin(), &Policy::commodity);
  return commodities;
}

}  // namespace

Setting::Setting(const Network& given, const WarningHandler& warn, std::span<const Policy> policies)
    : network(given),
      topology(given, linkMetrics(given, warn)),
      avoided(avoidedByClass(given)),
      steered(topology, policies, avoided),
      traffic(given, commoditiesOf(policies)),
      batches(evenBatches(igp::periodCount(given))) {
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    const Link& link = network.links()[l];
    for (const ResourceIndex resource : link.resources) draws_.push_back({l, resource, link.overhead});
  }
  for (const Resource& resource : network.resources()) capacities_.push_back(resource.capacity);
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
  loads.assign(peaks.size() * lanes, 0);
  for (const auto& [link, resource, overhead] : draws_) {
    for (std::size_t i = 0; i < lanes; ++i) loads[(resource * lanes) + i] += overhead * linkFlows[(link * lanes) + i];
  }
  for (ResourceIndex r = 0; r < peaks.size(); ++r) {
    for (std::size_t i = 0; i < lanes; ++i) {
      const double load = loads[(r * lanes) + i];
      if (exceeds(load, peaks[r].load)) peaks[r] = {load, batch.first + i};
      double& periodPeak = result.periodPeaks[batch.first + i];
      periodPeak = std::max(periodPeak, utilisation(r, load));
    }
  }
}

}  // namespace cglad::evaluation
