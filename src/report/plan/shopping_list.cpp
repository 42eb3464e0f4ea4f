#include "report/plan/shopping_list.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "base/numbers.h"
#include "model/purchases/offers.h"
#include "report/rates.h"

namespace cglad {

std::vector<Order> listOrders(const Plan& plan) {
  std::map<ResourceIndex, Order> byResource;
  for (const Purchase& purchase : plan.purchases) {
    Order& order = byResource[purchase.resource];
    order.resources = {purchase.resource};
    order.purchases.push_back(purchase);
    order.added += purchase.count * purchase.module.capacity;
    order.cost += purchase.count * purchase.module.cost;
  }
  // A purchase names only one direction of its circuit.
  for (const Offer& offer : listOffers(plan)) {
    const auto bought = byResource.find(offer.resources.front());
    if (bought != byResource.end()) bought->second.resources = offer.resources;
  }

  const auto isCandidate = [&](ResourceIndex r) { return plan.network.resources()[r].capacity == 0; };
  std::vector<Order> orders;
  for (auto& [resource, order] : byResource) {
    order.isNew = std::ranges::all_of(order.resources, isCandidate);
    std::ranges::stable_sort(order.purchases, std::greater<>(),
                             [](const Purchase& one) { return one.module.capacity; });
    orders.push_back(std::move(order));
  }
  std::ranges::stable_sort(orders, std::greater<>(), [](const Order& one) { return std::pair(one.isNew, one.cost); });
  return orders;
}

Name nameOf(const Order& order, const Names& names) {
  const ResourceIndex first = order.resources.front();
  if (names.network().resources()[first].kind == ResourceKind::Airtime) return names.conflictGroup(first);
  if (order.resources.size() == 1) return names.resource(first);
  return names.circuit(names.network().findLink(names.network().resources()[first].id).value());
}

std::string describeModules(const Order& order, const Network& network) {
  std::vector<std::string> terms;
  terms.reserve(order.purchases.size());
  for (const Purchase& one : order.purchases) {
    terms.push_back(
        fmt::format("{} × {}", formatNumber(one.count), formatCapacity(network, one.resource, one.module.capacity)));
  }
  return fmt::format("{}", fmt::join(terms, " + "));
}

std::string describeCapacity(const Order& order, const Network& network, double added) {
  const auto after = [&](ResourceIndex r) {
    return formatCapacity(network, r, network.resources()[r].capacity + added);
  };
  const std::string there = after(order.resources.front());
  const std::string back = after(order.resources.back());
  return there == back ? there : fmt::format("{} / {}", there, back);
}

}  // namespace cglad
