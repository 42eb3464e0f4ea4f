#include "io/import/traffic.h"

#include <array>
#include <utility>

#include "io/traffic_options.h"
#include "model/building/draft.h"
#include "model/own_keys.h"
#include "model/policies.h"

namespace cglad::io {
namespace {

constexpr Note kRenamed{"numbered", "commodity", "commodities", " whose name was taken"};

}  // namespace

TrafficImporter::TrafficImporter(const Source& source, Reading& reading, const NodeFinder& nodes)
    : source_(source), reading_(reading), nodes_(nodes), avoidedNames_(nodes), builder_(nodes.network()) {}

NodeIndex TrafficImporter::node(std::size_t offset, std::string_view name) {
  return source_.at(offset, [&] { return nodes_.find(name, reading_.notes); });
}

std::vector<std::string> TrafficImporter::avoided(std::size_t offset, std::vector<std::string> names) {
  for (std::string& name : names) {
    try {
      name = avoidedNames_.find(name, reading_.notes);
    } catch (const InputError& error) {
      source_.refuse(offset, std::string("avoid: ") + error.what());
    }
  }
  return names;
}

void TrafficImporter::setPeriods(std::size_t offset, std::vector<std::string> names) {
  source_.at(offset, [&] { builder_.setPeriods(std::move(names)); });
}

void TrafficImporter::enterPeriod(std::size_t offset, std::string_view name) {
  source_.at(offset, [&] { series_.enterPeriod(name); });
}

void TrafficImporter::add(std::size_t offset, const Commodity& commodity, std::string_view id,
                          std::span<const double> periodDemands, const PathRules& rules) {
  source_.at(offset, [&] {
    series_.hasPeriods() ? series_.add({commodity, id, rules})
                         : builder_.addCommodityByIndex(commodity, id, periodDemands, rules);
  });
}

std::string_view TrafficImporter::claim(std::string_view name) {
  if (name.empty() || series_.hasPeriods()) return name;
  if (names_.find(name)) {
    reading_.notes.count(kRenamed, name);
    return {};
  }
  names_.add(name);
  return name;
}

void TrafficImporter::addNamed(std::size_t offset, const Commodity& commodity, std::string_view name,
                               std::span<const double> periodDemands, const PathRules& rules) {
  add(offset, commodity, claim(name), periodDemands, rules);
}

void TrafficImporter::addRow(std::size_t offset, const TrafficRow& row) {
  const std::string_view id = row.isIdUnique ? row.id : claim(row.id);
  source_.at(offset, [&] {
    std::vector<PeriodPolicy> policies;
    if (!row.policy.empty()) {
      const detail::Draft& draft = NetworkAccess::draft(builder_);
      const Element element("commodities", draft.commoditiesStated, id);
      const std::array stated{PolicySpec{"", {row.policy.begin(), row.policy.end()}}};
      policies =
          checkedPolicies(element, draft.topology, 0, row.commodity, findPolicies(element, draft.topology, {}, stated));
    }
    if (!series_.hasPeriods()) return builder_.addCommodityByIndex(row.commodity, id, {}, row.rules, policies);
    const std::span<const Segment> policy = policies.empty() ? std::span<Segment>() : policies.front().segments;
    series_.add({row.commodity, id, row.rules, policy, row.isMissed});
  });
}

void TrafficImporter::addStated(std::size_t offset, CommoditySpec& commodity, const detail::OwnKeys& ownKeys) {
  const NodeIndex source = node(offset, commodity.source);
  const NodeIndex target = node(offset, commodity.target);
  commodity.avoid = avoided(offset, std::move(commodity.avoid));
  const NewElements added(builder_);
  source_.at(offset, [&] { addCommodityBetween(builder_, source, target, commodity); });
  added.give(ownKeys);
}

Network TrafficImporter::build() {
  if (series_.hasPeriods()) source_.inFile([&] { series_.addTo(builder_, reading_.notes); });
  Network network = source_.inFile([&] { return builder_.build(reading_.notes.asDropped()); });
  const std::size_t count = network.commodities().size();
  if (expectsBothWays_ && !reading_.options.mirrorDemands && count > 0 &&
      commoditiesWithoutReverse(network).size() == count) {
    reading_.notes.warn(
        "took the traffic to flow one way, as each pair is listed; if it flows both ways, give --mirror-demands");
  }
  return network;
}

}  // namespace cglad::io
