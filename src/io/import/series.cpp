#include "io/import/series.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <string>
#include <tuple>
#include <utility>

#include "io/import/own_key_text.h"
#include "model/checks.h"
#include "model/own_keys.h"
#include "model/policies.h"
#include "model/rules.h"

namespace cglad::io {
namespace {

constexpr Note kPairAgain{"took", "pair", "pairs",
                          " listed more than once in a period for several commodities, which add up"};
constexpr Note kBoundVaries{"took", "pair", "pairs",
                            " listed with another delay bound, weight or rule for a further commodity"};

}  // namespace

void Series::add(const SeriesEntry& stated) {
  const Element element("commodities", entries_.size(), stated.id);
  element.checkNumbers(stated.commodity);
  element.checkRoom(entries_.size(), kMostCommodities);
  if (!stated.policy.empty()) policies_[entries_.size()].assign(stated.policy.begin(), stated.policy.end());
  Entry& entry =
      entries_.emplace_back(Entry{stated.commodity, time_, kNoId, rules_.classOf(stated.rules), stated.isMissed});
  if (stated.id.empty()) return;
  const auto known = ids_.find(stated.id);
  entry.id = known ? *known : ids_.add(stated.id);
}

void Series::giveOwnKeys(const detail::OwnKeys& keys) {
  if (!keys.members.empty()) ownKeys_[entries_.size() - 1] = keys;
}

std::vector<Series::Group> Series::toldApart(std::span<const std::uint32_t> alike) const {
  std::set<std::uint32_t> periods;
  for (const std::uint32_t e : alike) periods.insert(entries_[e].period);
  if (periods.size() == alike.size()) return {Group(alike.begin(), alike.end())};

  // An id that never comes again numbers the row, and does not name a commodity.
  std::map<std::uint32_t, std::size_t> usesOfId;
  for (const std::uint32_t e : alike) ++usesOfId[entries_[e].id];
  using IdAndNumber = std::pair<std::uint32_t, std::uint32_t>;
  std::map<IdAndNumber, std::uint32_t> seenInPeriod;
  std::map<IdAndNumber, Group> byOccurrence;
  for (const std::uint32_t e : alike) {
    const std::uint32_t id = usesOfId[entries_[e].id] > 1 ? entries_[e].id : kNoId;
    byOccurrence[{id, seenInPeriod[{id, entries_[e].period}]++}].push_back(e);
  }
  std::vector<Group> groups;
  groups.reserve(byOccurrence.size());
  for (auto& [key, group] : byOccurrence) groups.push_back(std::move(group));
  return groups;
}

std::vector<Series::Group> Series::alikeEntries() const {
  const auto keyOf = [&](std::uint32_t e) {
    const Commodity& commodity = entries_[e].commodity;
    return std::tuple(commodity.source, commodity.target, commodity.maxDelay, commodity.weight, entries_[e].ruleClass);
  };
  std::vector<std::uint32_t> order(entries_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::uint32_t e) { return std::pair(keyOf(e), e); });
  std::vector<Group> all;
  for (const std::uint32_t e : order) {
    if (all.empty() || keyOf(all.back().front()) != keyOf(e)) all.emplace_back();
    all.back().push_back(e);
  }
  return all;
}

std::vector<Sample> Series::samples(std::span<const Group> alike) const {
  std::vector<Sample> samples(entries_.size());
  std::uint32_t count = 0;
  for (const Group& group : alike) {
    std::map<std::uint32_t, std::size_t> usesOfId;
    for (const std::uint32_t e : group) ++usesOfId[entries_[e].id];
    std::map<std::uint32_t, std::uint32_t> seriesOfId;
    for (const std::uint32_t e : group) {
      const Entry& entry = entries_[e];
      const auto [series, isNew] = seriesOfId.try_emplace(usesOfId[entry.id] > 1 ? entry.id : kNoId, count);
      if (isNew) ++count;
      samples[e] = {entry.period, series->second, entry.isMissed};
    }
  }
  return samples;
}

std::vector<Series::Group> Series::commodities(std::span<const Group> alike, Notes& notes) const {
  const auto endsOf = [&](const Group& group) {
    return std::pair(entries_[group.front()].commodity.source, entries_[group.front()].commodity.target);
  };
  std::vector<Group> all;
  for (std::size_t g = 0; g < alike.size(); ++g) {
    std::vector<Group> groups = toldApart(alike[g]);
    if (entries_[alike[g].front()].id == kNoId) {
      if (groups.size() > 1) notes.count(kPairAgain);
      if (g + 1 < alike.size() && endsOf(alike[g + 1]) == endsOf(alike[g])) notes.count(kBoundVaries);
    }
    std::ranges::move(groups, std::back_inserter(all));
  }
  std::ranges::sort(all, {}, [](const Group& group) { return group.front(); });
  return all;
}

void Series::addTo(NetworkBuilder& builder, Notes& notes) {
  std::vector<Group> alike = alikeEntries();
  const SettledPeriods periods = timeline_.settle(samples(alike), notes);
  for (std::size_t e = 0; e < entries_.size(); ++e) entries_[e].period = periods.ofSample[e];
  if (periods.areAligned) {
    // A series is blank at the moments at which the others were polled.
    for (Group& group : alike) std::erase_if(group, [&](std::uint32_t e) { return entries_[e].isMissed; });
    std::erase(alike, Group());
  }
  builder.setPeriods(periods.names);

  std::vector<bool> isIdTaken(ids_.size());
  std::vector<double> demands;
  for (const Group& group : commodities(alike, notes)) {
    demands.assign(periods.names.size(), 0);
    std::vector<PeriodPolicy> policies;
    detail::OwnKeys ownKeys;
    for (const std::uint32_t e : group) {
      demands[entries_[e].period] = entries_[e].commodity.demand;
      if (policies_.contains(e)) policies.push_back({entries_[e].period, policies_.at(e)});
      if (ownKeys_.contains(e)) ownKeys = mergedOwnKeys(ownKeys, ownKeys_.at(e));
    }
    if (auto lasting = lastingPolicy(policies, demands.size()); !lasting.empty()) policies = std::move(lasting);
    const Entry& first = entries_[group.front()];
    const bool keepsId = first.id != kNoId && !isIdTaken[first.id];
    if (keepsId) isIdTaken[first.id] = true;
    const NewElements added(builder);
    builder.addCommodityByIndex(first.commodity, keepsId ? ids_[first.id] : "", demands,
                                rules_.rulesOf(first.ruleClass), policies);
    added.give(ownKeys);
  }
}

}  // namespace cglad::io
