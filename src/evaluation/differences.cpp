#include "evaluation/differences.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <string>
#include <utility>

namespace cglad::evaluation {
namespace {

std::vector<std::uint32_t> withoutCounterpart(std::size_t count, const Counterparts& counterparts) {
  std::vector<bool> isKept(count);
  for (const auto& counterpart : counterparts) {
    if (counterpart) isKept[*counterpart] = true;
  }
  std::vector<std::uint32_t> gone;
  for (std::uint32_t i = 0; i < count; ++i) {
    if (!isKept[i]) gone.push_back(i);
  }
  return gone;
}

/// `differs` takes a position and that of its counterpart.
std::size_t countChanged(const Counterparts& counterparts, const auto& differs) {
  std::size_t count = 0;
  for (std::uint32_t i = 0; i < counterparts.size(); ++i)
    count += counterparts[i] && differs(i, *counterparts[i]) ? 1 : 0;
  return count;
}

/// What fails, in terms that both versions share. A circuit goes by its first link in `before`, since ids may shift.
using FailureKey = std::set<std::pair<FailureKind, std::string>>;

FailureKey keyOf(const Outage& failure, const Counterparts& linksInBefore) {
  FailureKey key;
  for (const Outage& part : failure.parts) key.merge(keyOf(part, linksInBefore));
  if (!failure.parts.empty()) return key;
  if (failure.kind != FailureKind::Links) return {{failure.kind, failure.failed}};
  std::set<LinkIndex> links;
  for (const LinkIndex link : failure.links) {
    if (linksInBefore[link]) links.insert(*linksInBefore[link]);
  }
  return {{failure.kind, links.empty() ? "new" : std::to_string(*links.begin())}};
}

Counterparts matchFailures(const Simulation& simulation, const Counterparts& links) {
  const Simulation& before = *simulation.before;
  Counterparts themselves(before.network.links().size());
  std::iota(themselves.begin(), themselves.end(), 0U);
  std::map<FailureKey, std::uint32_t> positions;
  for (std::uint32_t f = 0; f < before.failures.size(); ++f)
    positions.emplace(keyOf(before.failures[f], themselves), f);
  Counterparts counterparts;
  for (const Outage& failure : simulation.failures) {
    const auto found = positions.find(keyOf(failure, links));
    counterparts.push_back(found == positions.end() ? std::nullopt : std::optional(found->second));
  }
  return counterparts;
}

bool haveSamePolicies(const Network& after, CommodityIndex c, const Network& before, CommodityIndex old,
                      const Counterparts& links) {
  const auto isSame = [&](Segment now, Segment then) {
    if (now.kind != then.kind) return false;
    return now.kind == SegmentKind::Link ? links[now.index] == then.index
                                         : after.nodes()[now.index].id == before.nodes()[then.index].id;
  };
  return std::ranges::equal(
      after.policies(c), before.policies(old), [&](const PeriodPolicy& now, const PeriodPolicy& then) {
        return now.period == then.period && std::ranges::equal(now.segments, then.segments, isSame);
      });
}

}  // namespace

std::vector<Fate> fatesIn(const Simulation& simulation) {
  std::vector<Fate> fates(simulation.commodities.size());
  const auto raise = [&](const std::vector<CommodityIndex>& commodities, Fate fate) {
    for (const CommodityIndex c : commodities) fates[c] = std::max(fates[c], fate);
  };
  raise(simulation.late, Fate::Late);
  raise(simulation.cutOff, Fate::CutOff);
  for (const SimulatedFailure& failure : simulation.failures) {
    raise(failure.late, Fate::LateAfterFailure);
    raise(failure.cutOff, Fate::CutOffByFailure);
  }
  return fates;
}

Differences::Differences(const Simulation& simulation) {
  const Network& after = simulation.network;
  const Network& before = simulation.before->network;
  links = matchLinks(after, before, Matching::ByIdsOrEnds);
  resources = matchResources(after, before, links);
  commodities = matchCommodities(after, before, Matching::ByIdsOrEnds);
  failures = matchFailures(simulation, links);
  removedLinks = withoutCounterpart(before.links().size(), links);
  removedResources = withoutCounterpart(before.resources().size(), resources);
  removedCommodities = withoutCounterpart(before.commodities().size(), commodities);
  changedMetrics = countChanged(links, [&](LinkIndex l, LinkIndex old) {
    return after.links()[l].metric.value_or(1) != before.links()[old].metric.value_or(1);
  });
  changedOutages = countChanged(links, [&](LinkIndex l, LinkIndex old) {
    return !std::ranges::is_permutation(after.links()[l].down, before.links()[old].down);
  });
  changedDelaysOrOverheads = countChanged(links, [&](LinkIndex l, LinkIndex old) {
    return after.links()[l].delay != before.links()[old].delay ||
           after.links()[l].overhead != before.links()[old].overhead;
  });
  changedCapacities = countChanged(resources, [&](ResourceIndex r, ResourceIndex old) {
    return after.resources()[r].capacity != before.resources()[old].capacity;
  });
  changedDemands = countChanged(commodities, [&](CommodityIndex c, CommodityIndex old) {
    return after.commodities()[c].demand != before.commodities()[old].demand ||
           !std::ranges::equal(after.periodDemands(c), before.periodDemands(old));
  });
  changedPolicies = countChanged(commodities, [&](CommodityIndex c, CommodityIndex old) {
    return !haveSamePolicies(after, c, before, old, links);
  });
}

}  // namespace cglad::evaluation
