#include "model/periods.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/text.h"
#include "model/path_rules.h"
#include "model/rule_table.h"
#include "model/storage.h"

namespace cglad {
namespace {

constexpr std::string_view kMax = "max";
constexpr std::string_view kGreatestMax = "greatest:max";
constexpr std::string_view kNamePrefix = "name:";

std::string listed(std::span<const std::string> periods) {
  constexpr std::size_t kMostShown = 4;
  std::vector<std::string> shown;
  for (const std::string& name : periods.first(std::min(periods.size(), kMostShown))) {
    shown.push_back(inQuotes(name == kMax ? fmt::format("{}{}", kNamePrefix, name) : name));
  }
  if (periods.size() > kMostShown) shown.emplace_back("...");
  return fmt::format("{}", fmt::join(shown, ", "));
}

std::optional<std::size_t> findPeriod(const Network& network, std::string_view name) {
  const std::span<const std::string> periods = network.periods();
  const auto found = std::ranges::find(periods, name);
  return found == periods.end() ? std::nullopt : std::optional<std::size_t>(found - periods.begin());
}

Network withOneDemandEach(const Network& network, const auto& demandOf) {
  if (network.periods().empty()) return network;
  Changes changes;
  changes.demands.reserve(network.commodities().size());
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) changes.demands.push_back(demandOf(c));
  return asPartOf(network.with(changes), network);
}

}  // namespace

Network inPeriod(const Network& network, std::size_t period) {
  return withOneDemandEach(network, [&](CommodityIndex c) { return network.periodDemands(c)[period]; });
}

Network inPeriod(const Network& network, std::string_view word) {
  if (word == kMax || word == kGreatestMax) {
    return withOneDemandEach(network, [&](CommodityIndex c) { return network.commodities()[c].demand; });
  }
  if (word.starts_with(kNamePrefix)) {
    if (const auto period = findPeriod(network, word.substr(kNamePrefix.size()))) return inPeriod(network, *period);
  }
  if (const auto period = findPeriod(network, word)) return inPeriod(network, *period);
  if (network.periods().empty()) throw InputError("the traffic has no periods; leave the option out");
  throw InputError(
      fmt::format("the traffic has no period {}; give max, or one of {}", inQuotes(word), listed(network.periods())));
}

std::string unambiguousPeriod(const Network& network, const InputOptions& options) {
  if (options.period != kMax || !findPeriod(network, kMax)) return options.period;
  return options.maxMayNamePeriod ? fmt::format("{}{}", kNamePrefix, kMax) : std::string(kGreatestMax);
}

Network wholeTraffic(const Network& network) {
  if (!isNarrowed(network)) return network;
  Network whole = network;
  NetworkAccess::traffic(whole) = std::exchange(NetworkAccess::wholeTraffic(whole), nullptr);
  // Reading the file with these options would narrow it.
  NetworkAccess::recordInputOptions(whole, {});
  return whole;
}

bool isNarrowed(const Network& network) { return NetworkAccess::wholeTraffic(network) != nullptr; }

Network asPartOf(Network part, const Network& whole) {
  const Network all = wholeTraffic(whole);
  const auto& traffic = NetworkAccess::traffic(all);
  // Rules could come to name a tag that has gone with its links.
  NetworkAccess::wholeTraffic(part) =
      hasPathRules(all) ? withEditedRules(*traffic, [](PathRules& rules) { rules = {}; }) : traffic;
  return part;
}

void checkOnePeriod(const Network& network) {
  if (network.periods().size() <= 1) return;
  throw InputError(
      fmt::format("the traffic has {} periods ({}); choose one with --period NAME, or take each commodity's greatest "
                  "demand with --period max",
                  network.periods().size(), listed(network.periods())));
}

}  // namespace cglad
