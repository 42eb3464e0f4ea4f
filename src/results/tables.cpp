#include "results/tables.h"

#include <algorithm>

#include "base/text.h"
#include "model/reach/least_delay.h"

namespace cglad {
namespace {

template <class Named>
const Named& findNamed(std::string_view what, const std::vector<Named>& all, std::string_view name) {
  std::vector<std::string_view> names(all.size());
  std::ranges::transform(all, names.begin(), &Named::name);
  return all[choose(what, name, names)];
}

}  // namespace

const Description::Table& Description::table(std::string_view name) const { return findNamed("table", tables, name); }

Description::Table Description::Table::select(const std::vector<std::string_view>& names) const {
  Table chosen{name, rowCount};
  for (const std::string_view wanted : names) chosen.columns.push_back(findNamed("column", columns, wanted));
  return chosen;
}

Description::Value::Record Description::Table::row(std::size_t position) const {
  Value::Record members;
  members.reserve(columns.size());
  for (const Column& column : columns) {
    const bool opensGroup = !column.group.empty() && (members.empty() || members.back().first != column.group);
    if (opensGroup) members.emplace_back(column.group, Value::Record());
    Value::Record& place = column.group.empty() ? members : std::get<Value::Record>(members.back().second.content);
    place.emplace_back(column.name, column.cell(position));
  }
  return members;
}

namespace results {

Value::List commodityIds(const Network& network, std::span<const CommodityIndex> commodities) {
  return listFrom(commodities, [&](CommodityIndex c) { return network.commodityId(c); });
}

Value::List linkIds(const Network& network, std::span<const LinkIndex> links) {
  return listFrom(links, [&](LinkIndex l) { return std::string_view(network.links()[l].id); });
}

Value::List wordsOf(std::span<const FailureKind> kinds) {
  return listFrom(kinds, [](FailureKind kind) { return toString(kind); });
}

Value::Record resourceKey(const Network& network, ResourceIndex resource) {
  return {{"kind", toString(network.resources()[resource].kind)}, {"id", network.resources()[resource].id}};
}

Value::List priceList(const Network& network, std::span<const std::pair<ResourceIndex, double>> prices) {
  return listFrom(prices, [&](const auto& price) {
    Value::Record members = resourceKey(network, price.first);
    members.emplace_back("price", price.second);
    return members;
  });
}

Value periodAt(std::span<const std::string> periods, std::size_t period) {
  return periods.empty() ? Value() : periods[period];
}

Table unroutableTable(const Network& network, std::span<const Unroutable> unroutable) {
  return TableOf("unroutable", unroutable)
      .add("id", [&](const Unroutable& one) { return network.commodityId(one.commodity); })
      .add("least_delay", &Unroutable::leastDelay)
      .add("fewest_hops", &Unroutable::fewestHops)
      .add("obstacle",
           [](const Unroutable& one) {
             return one.obstacle ? kObstacles.at(static_cast<std::size_t>(*one.obstacle)) : Value();
           })
      .add("reason", [&](const Unroutable& one) { return whyUnroutable(network, one); });
}

Table tooSmallTable(const Network& network, std::span<const ResourceIndex> resources) {
  return TableOf("too_small", resources).addResource(network, std::identity());
}

}  // namespace results
}  // namespace cglad
