#include "model/reach/least_delay.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>

#include "base/numbers.h"
#include "base/text.h"
#include "model/path_rules.h"
#include "model/reach/shortest_paths.h"
#include "model/rules.h"

namespace cglad {
namespace {

std::vector<CommodityIndex> everyCommodity(const Network& network) {
  std::vector<CommodityIndex> all(network.commodities().size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::string avoidedNames(const PathRules& rules) {
  constexpr std::size_t kMostShown = 4;
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(rules.avoid.size(), kMostShown); ++i) shown.push_back(inQuotes(rules.avoid[i]));
  if (rules.avoid.size() > kMostShown) shown.emplace_back("...");
  return fmt::format("{}", fmt::join(shown, ", "));
}

std::string whyNotTogether(const Commodity& commodity, const PathRules& rules, const std::string& shownBound) {
  std::vector<std::string> kept;
  if (commodity.maxDelay < kUnlimited) kept.push_back("its delay bound of " + shownBound);
  if (rules.maxHops != kAnyHops) kept.push_back("its limit of " + counted(rules.maxHops, "hop", "hops"));
  const std::string avoiding = rules.avoid.empty() ? "" : " that avoids " + avoidedNames(rules);
  return fmt::format("no path{} keeps {}{}", avoiding, kept.size() > 1 ? "both " : "", fmt::join(kept, " and "));
}

bool keepsDelayBound(const Commodity& commodity, double delay) {
  return delay < kUnlimited && delay <= delayLimit(commodity);
}

constexpr std::size_t kMostUnroutableNamed = 5;

/// `explained` are the first of `count`, or all.
std::string describeFirstOf(const Network& network, std::span<const Unroutable> explained, std::size_t count) {
  const Names names(network);
  std::vector<std::string> named;
  for (const Unroutable& one : explained.first(std::min(count, kMostUnroutableNamed))) {
    named.push_back(fmt::format("{} ({})", names.commodity(one.commodity).quoted(), whyUnroutable(names, one)));
  }
  if (count > named.size()) named.push_back(fmt::format("and {} more", formatCount(count - named.size())));
  const bool someHavePaths = std::ranges::count(explained, Obstacle::Segments, &Unroutable::obstacle) > 0;
  return fmt::format("{} no feasible {}: {}", counted(count, "commodity has", "commodities have"),
                     someHavePaths ? "route" : "path", fmt::join(named, ", "));
}

}  // namespace

std::vector<double> leastDelays(const Network& network, int threads, const Deadline& deadline) {
  return shortestLengths(network, everyCommodity(network), PathLength::Delay, RulesKept::None, threads, deadline);
}

std::vector<CommodityIndex> unroutableCommodities(const Network& network, int threads, const Deadline& deadline) {
  std::vector<CommodityIndex> commodities = everyCommodity(network);
  const std::vector<double> least =
      shortestLengths(network, commodities, PathLength::Delay, RulesKept::All, threads, deadline);
  std::erase_if(commodities, [&](CommodityIndex c) { return keepsDelayBound(network.commodities()[c], least[c]); });
  return commodities;
}

std::vector<Unroutable> findUnroutable(const Network& network, int threads) {
  return explainUnroutable(network, unroutableCommodities(network, threads, Deadline()), threads);
}

std::vector<Unroutable> explainUnroutable(const Network& network, std::span<const CommodityIndex> commodities,
                                          int threads, const Deadline& deadline) {
  const auto least = [&](PathLength length, RulesKept kept) {
    return shortestLengths(network, commodities, length, kept, threads, deadline);
  };
  const auto avoidsAny = [&](CommodityIndex c) { return !network.rules(c).avoid.empty(); };
  const std::vector<double> delays = least(PathLength::Delay, RulesKept::None);
  const std::vector<double> hops = least(PathLength::Hops, RulesKept::None);
  const std::vector<double> hopsAvoiding =
      std::ranges::any_of(commodities, avoidsAny) ? least(PathLength::Hops, RulesKept::Exclusions) : hops;
  const auto obstacleOf = [&](std::size_t i) {
    if (delays[i] == kUnlimited) return Obstacle::CutOff;
    if (delays[i] > delayLimit(network.commodities()[commodities[i]])) return Obstacle::DelayBound;
    if (hops[i] > network.rules(commodities[i]).maxHops) return Obstacle::HopLimit;
    return hopsAvoiding[i] == kUnlimited ? Obstacle::Exclusions : Obstacle::Combination;
  };
  std::vector<Unroutable> explained;
  explained.reserve(commodities.size());
  for (std::size_t i = 0; i < commodities.size(); ++i) {
    explained.push_back({commodities[i], delays[i], obstacleOf(i)});
    if (hops[i] < kUnlimited) explained.back().fewestHops = static_cast<std::uint32_t>(hops[i]);
  }
  return explained;
}

void blameSegments(const Network& network, std::span<Unroutable> unroutable, int threads, const Deadline& deadline) {
  std::vector<CommodityIndex> commodities;
  for (const Unroutable& one : unroutable) commodities.push_back(one.commodity);
  const std::vector<double> least =
      shortestLengths(network, commodities, PathLength::Delay, RulesKept::All, threads, deadline);
  for (std::size_t i = 0; i < least.size(); ++i) {
    const bool hasPath = keepsDelayBound(network.commodities()[commodities[i]], least[i]);
    if (hasPath) unroutable[i].obstacle = Obstacle::Segments;
  }
}

std::string whyUnroutable(const Network& network, const Unroutable& unroutable) {
  const Commodity& commodity = network.commodities()[unroutable.commodity];
  const PathRules& rules = network.rules(unroutable.commodity);
  if (unroutable.obstacle == Obstacle::HopLimit && unroutable.fewestHops) {
    return fmt::format("it needs {} hops, above its limit of {}", *unroutable.fewestHops, rules.maxHops);
  }
  if (unroutable.obstacle == Obstacle::Segments) return "every route of so few segments breaks its rules";
  if (unroutable.obstacle == Obstacle::Exclusions) return "every path touches what it avoids: " + avoidedNames(rules);
  if (unroutable.obstacle == Obstacle::Combination) {
    return whyNotTogether(commodity, rules, fmt::format("{:.10g}", commodity.maxDelay));
  }
  if (unroutable.leastDelay == kUnlimited) {
    return fmt::format("{} is cut off from {}", inQuotes(network.nodes()[commodity.target].id),
                       inQuotes(network.nodes()[commodity.source].id));
  }
  return fmt::format("its least delay is {:.10g}, above its bound of {:.10g}", unroutable.leastDelay,
                     commodity.maxDelay);
}

std::string whyUnroutable(const Names& names, const Unroutable& unroutable) {
  const Commodity& commodity = names.network().commodities()[unroutable.commodity];
  if (unroutable.leastDelay == kUnlimited) {
    return fmt::format("{} is cut off from {}", names.node(commodity.target), names.node(commodity.source));
  }
  if (unroutable.obstacle == Obstacle::Combination) {
    return whyNotTogether(commodity, names.network().rules(unroutable.commodity), formatNumber(commodity.maxDelay));
  }
  if (unroutable.leastDelay <= commodity.maxDelay) return whyUnroutable(names.network(), unroutable);
  const auto [least, bound] = formatApart(unroutable.leastDelay, commodity.maxDelay);
  return fmt::format("its least delay is {}, above its bound of {}", least, bound);
}

std::string describeUnroutable(const Network& network, std::span<const Unroutable> unroutable) {
  return describeFirstOf(network, unroutable, unroutable.size());
}

std::string describeUnroutable(const Network& network, std::span<const CommodityIndex> commodities, int threads) {
  const auto first = commodities.first(std::min(commodities.size(), kMostUnroutableNamed));
  return describeFirstOf(network, explainUnroutable(network, first, threads), commodities.size());
}

}  // namespace cglad
