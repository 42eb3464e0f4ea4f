#include "model/metrics.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>

#include "base/text.h"
#include "model/checks.h"
#include "model/members.h"
#include "model/naming/names.h"
#include "model/rules.h"
#include "model/storage.h"

namespace cglad {
namespace {

/// A metric must be above 0, so 0 counts as a thousandth of the least positive value.
std::vector<double> metricsFromMember(std::span<const Link> links, double Link::* member, std::string_view name) {
  double leastPositive = kUnlimited;
  for (const Link& link : links) {
    if (link.*member > 0) leastPositive = std::min(leastPositive, link.*member);
  }
  if (leastPositive == kUnlimited && !links.empty()) {
    throw InputError(fmt::format("no link has a {}; give the links one, or use --metric hops", name));
  }
  std::vector<double> metrics;
  metrics.reserve(links.size());
  for (const Link& link : links) metrics.push_back(link.*member > 0 ? link.*member : leastPositive / 1000);
  return metrics;
}

/// As OSPF's reference bandwidth. A link counts with the least capacity among its resources.
std::vector<double> metricsFromCapacity(const Network& network) {
  std::vector<double> capacities;
  double greatest = 0;
  for (const Link& link : statedLinks(network)) {
    const double capacity = capacityOf(network, link);
    if (capacity < kUnlimited) greatest = std::max(greatest, capacity);
    capacities.push_back(capacity);
  }
  std::vector<double> metrics;
  metrics.reserve(capacities.size());
  // A link of capacity 0 is absent, so its metric steers nothing.
  for (const double capacity : capacities) metrics.push_back(capacity > 0 ? std::max(1.0, greatest / capacity) : 1);
  return metrics;
}

std::vector<double> metricsFrom(const Network& network, std::string_view basis) {
  if (basis == "delay") return metricsFromMember(statedLinks(network), &Link::delay, basis);
  if (basis == "cost") return metricsFromMember(statedLinks(network), &Link::cost, basis);
  if (basis == "overhead") return metricsFromMember(statedLinks(network), &Link::overhead, basis);
  return basis == "capacity" ? metricsFromCapacity(network) : std::vector<double>(statedLinks(network).size(), 1);
}

}  // namespace

std::vector<double> linkMetrics(const Network& network, const WarningHandler& warn) {
  std::vector<double> metrics;
  metrics.reserve(network.links().size());
  for (const Link& link : network.links()) metrics.push_back(metricOf(link));
  const std::span<const Link> links = statedLinks(network);
  const auto lacksMetric = [](const Link& link) { return !link.metric; };
  const auto missing = static_cast<std::size_t>(std::ranges::count_if(links, lacksMetric));
  if (missing == 0 || !warn) return metrics;
  if (missing == links.size()) {
    warn("no link has a metric, so each has 1 and paths have the fewest hops; --metric chooses another measure");
  } else {
    const Link& first = *std::ranges::find_if(links, lacksMetric);
    warn(fmt::format("took a metric of 1 for {} without one: {}{}; give each its \"metric\", or use --metric",
                     counted(missing, "link", "links"), idWithEnds(network, first.id, first.source, first.target),
                     missing > 1 ? ", ..." : ""));
  }
  return metrics;
}

Network withMetricsFrom(const Network& network, std::string_view basis) {
  choose("metric", basis, kMetricBases);
  const std::vector<double> metrics = metricsFrom(network, basis);
  auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  for (std::size_t l = 0; l < metrics.size(); ++l) {
    Element("links", l, topology->links[l].id).checkPositive("metric", metrics[l]);
    topology->links[l].metric = metrics[l];
  }
  topology->hasReplacedMetrics = true;
  Network changed = network;
  NetworkAccess::topology(changed) = std::move(topology);
  return changed;
}

}  // namespace cglad
