#include "io/import/series.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <string>
#include <tuple>
#include <utility>

#include "model/checks.h"
#include "model/rules.h"

namespace cglad::io {
namespace {

constexpr Note kPairAgain{"took", "pair", "pairs",
                          " listed more than once in a period for several commodities, which add up"};
constexpr Note kBoundVaries{"took", "pair", "pairs",
                            " listed with another delay bound, weight or rule for a further commodity"};

}  // namespace

void Series::enterPeriod(std::string_view name) {
  if (const auto known = periods_.find(name)) {
    period_ = *known;
    return;
  }
  Element("periods", periods_.size(), name).checkRoom(periods_.size(), kMostPeriods);
  period_ = periods_.add(name);
}

void Series::add(const Commodity& commodity, std::string_view id, const PathRules& rules,
                 std::span<const Segment> policy) {
  const Element element("commodities", entries_.size(), id);
  element.checkNumbers(commodity);
  element.checkRoom(entries_.size(), kMostCommodities);
  if (!policy.empty()) policies_[entries_.size()].assign(policy.begin(), policy.end());
  Entry& entry = entries_.emplace_back(Entry{commodity, period_, kNoId, rules_.classOf(rules)});
  if (id.empty()) return;
  const auto known = ids_.find(id);
  entry.id = known ? *known : ids_.add(id);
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

std::vector<Series::Group> Series::commodities(Notes& notes) const {
  const auto endsOf = [&](std::uint32_t e) {
    return std::pair(entries_[e].commodity.source, entries_[e].commodity.target);
  };
  const auto keyOf = [&](std::uint32_t e) {
    return std::tuple(endsOf(e), entries_[e].commodity.maxDelay, entries_[e].commodity.weight, entries_[e].ruleClass);
  };
  std::vector<std::uint32_t> order(entries_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::uint32_t e) { return std::pair(keyOf(e), e); });

  std::vector<Group> all;
  for (auto begin = order.begin(); begin != order.end();) {
    const auto end = std::find_if(begin, order.end(), [&](std::uint32_t e) { return keyOf(e) != keyOf(*begin); });
    std::vector<Group> groups = toldApart({begin, end});
    if (entries_[*begin].id == kNoId) {
      if (groups.size() > 1) notes.count(kPairAgain);
      if (end != order.end() && endsOf(*end) == endsOf(*begin)) notes.count(kBoundVaries);
    }
    std::ranges::move(groups, std::back_inserter(all));
    begin = end;
  }
  std::ranges::sort(all, {}, [](const Group& group) { return group.front(); });
  return all;
}

void Series::addTo(NetworkBuilder& builder, Notes& notes) const {
  std::vector<std::string> names;
  names.reserve(periods_.size());
  for (std::uint32_t period = 0; period < periods_.size(); ++period) names.emplace_back(periods_[period]);
  builder.setPeriods(std::move(names));

  std::vector<bool> isIdTaken(ids_.size());
  std::vector<double> demands;
  for (const Group& group : commodities(notes)) {
    demands.assign(periods_.size(), 0);
    std::vector<PeriodPolicy> policies;
    for (const std::uint32_t e : group) {
      demands[entries_[e].period] = entries_[e].commodity.demand;
      if (policies_.contains(e)) policies.push_back({entries_[e].period, policies_.at(e)});
    }
    const Entry& first = entries_[group.front()];
    const bool keepsId = first.id != kNoId && !isIdTaken[first.id];
    if (keepsId) isIdTaken[first.id] = true;
    builder.addCommodityByIndex(first.commodity, keepsId ? ids_[first.id] : "", demands,
                                rules_.rulesOf(first.ruleClass), policies);
  }
}

}  // namespace cglad::io
