#include "model/periods.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <string>
#include <vector>

#include "base/text.h"

namespace cglad {
namespace {

std::string listed(std::span<const std::string> periods) {
  constexpr std::size_t kMostShown = 4;
  std::vector<std::string> shown;
  for (const std::string& name : periods.first(std::min(periods.size(), kMostShown))) shown.push_back(inQuotes(name));
  if (periods.size() > kMostShown) shown.emplace_back("...");
  return fmt::format("{}", fmt::join(shown, ", "));
}

}  // namespace

Network inPeriod(const Network& network, std::string_view name) {
  const std::span<const std::string> periods = network.periods();
  const auto period = static_cast<std::size_t>(std::ranges::find(periods, name) - periods.begin());
  const bool isNamed = period < periods.size();
  if (!isNamed && name != "max") {
    if (periods.empty()) throw InputError("the traffic has no periods; leave the option out");
    throw InputError(
        fmt::format("the traffic has no period {}; give max, or one of {}", inQuotes(name), listed(periods)));
  }
  Changes changes;
  changes.demands.reserve(network.commodities().size());
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    changes.demands.push_back(isNamed ? network.periodDemands(c)[period] : network.commodities()[c].demand);
  }
  return network.with(changes);
}

void checkOnePeriod(const Network& network) {
  if (network.periods().size() <= 1) return;
  throw InputError(
      fmt::format("the traffic has {} periods ({}); choose one with --period NAME, or take each commodity's greatest "
                  "demand with --period max",
                  network.periods().size(), listed(network.periods())));
}

}  // namespace cglad
