#include "verify/tuning/traffic.h"

#include <map>
#include <string>

#include "model/rules.h"
#include "model/scenarios.h"
#include "verify/exclusions.h"

namespace cglad::checker {

SentTraffic::SentTraffic(const Network& network) : periods_(periodCount(network)), measures_(2) {
  for (const Link& link : network.links()) {
    measures_[kDelay].push_back(link.delay);
    measures_[kHops].push_back(hopsOf(link));
  }
  std::map<std::vector<std::string>, std::size_t> measureOfNames;
  const auto measureOf = [&](const PathRules& rules) {
    const auto [known, isNew] = measureOfNames.try_emplace(rules.avoid, measures_.size());
    if (isNew) {
      std::vector<double>& counts = measures_.emplace_back();
      for (const Link& link : network.links()) counts.push_back(avoidedNameOn(network, link, rules) != nullptr ? 1 : 0);
    }
    return known->second;
  };
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    const Commodity& commodity = network.commodities()[c];
    for (const double demand : network.periods().empty() ? std::span(&commodity.demand, 1) : network.periodDemands(c)) {
      sent_.push_back(demand < kUnlimited ? demand : commodity.weight);
    }
    const PathRules& rules = network.rules(c);
    if (commodity.maxDelay == kUnlimited && rules == PathRules()) continue;
    ruled_.push_back({c, delayLimit(commodity), rules.maxHops == kAnyHops ? kUnlimited : rules.maxHops,
                      rules.avoid.empty() ? std::nullopt : std::optional(measureOf(rules))});
  }
}

}  // namespace cglad::checker
