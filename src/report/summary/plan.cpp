#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/numbers.h"
#include "base/text.h"
#include "cglad/report.h"
#include "model/members.h"
#include "model/purchases/offers.h"
#include "model/purchases/planned_changes.h"
#include "model/reach/least_delay.h"
#include "report/largest.h"
#include "report/plan/shopping_list.h"
#include "report/plan/unprotected.h"
#include "report/plan/wording.h"
#include "report/rates.h"
#include "report/simulation/findings.h"
#include "report/solution/stranded_nodes.h"
#include "report/summary/layout.h"
#include "report/summary/steps.h"

namespace cglad {
namespace {

constexpr std::size_t kRowsOfOrders = 15;
constexpr std::size_t kRowsOfFaults = 8;

double costOf(std::span<const Order> orders) {
  double cost = 0;
  for (const Order& order : orders) cost += order.cost;
  return cost;
}

/// `3 links and 1 technology`.
std::string countedOrders(std::span<const Order> orders, const Network& network) {
  std::vector<std::string> kinds;
  const auto add = [&](ResourceKind kind, std::string_view singular, std::string_view plural) {
    const auto kindOf = [&](const Order& one) { return network.resources()[one.resources[0]].kind; };
    const auto count = static_cast<std::size_t>(std::ranges::count(orders, kind, kindOf));
    if (count > 0) kinds.push_back(counted(count, singular, plural));
  };
  add(ResourceKind::Link, "link", "links");
  add(ResourceKind::Technology, "technology", "technologies");
  add(ResourceKind::Airtime, "group of radios", "groups of radios");
  return listOf(kinds, kinds.size());
}

std::string orderSection(std::string_view verb, std::span<const Order> orders, const Plan& plan, const Names& names) {
  if (orders.empty()) return "";
  const std::size_t rows = std::min(orders.size(), kRowsOfOrders);
  TextTable table({"resource", "modules", ">capacity", "", ">cost", "needed"});
  for (const Order& order : orders.first(rows)) {
    table.addRow({shortened(nameOf(order, names)), describeModules(order, plan.network),
                  describeCapacity(order, plan.network, 0), "→ " + describeCapacity(order, plan.network, order.added),
                  formatNumber(order.cost), describeScenario(plan, order.neededFor(), names)});
  }
  if (rows < orders.size()) {
    table.addNote(fmt::format("and {} more, for {}; -o plan.csv lists them all", formatCount(orders.size() - rows),
                              formatNumber(costOf(orders.subspan(rows)))));
  }
  return fmt::format("\n{} {}, for {}:\n{}", verb, countedOrders(orders, plan.network), formatNumber(costOf(orders)),
                     table.text());
}

std::string shoppingSections(const Plan& plan, const Names& names) {
  const std::vector<Order> orders = listOrders(plan);
  const auto built = static_cast<std::size_t>(std::ranges::count(orders, true, &Order::isNew));
  return orderSection("Build", std::span(orders).first(built), plan, names) +
         orderSection("Upgrade", std::span(orders).subspan(built), plan, names);
}

std::string changeSection(const Plan& plan, const Names& names) {
  if (plan.changes.empty()) return "";
  return stepSection(changesAsTuning(plan), names,
                     plan.purchases.empty() ? "Make these changes, in this order:"
                                            : "Once that is installed, make these changes, in this order:");
}

std::string unprotectedSection(const Plan& plan, const Names& names) {
  const std::vector<Unprotected> losses = listUnprotected(plan);
  const StrandedNodes stranded(plan.network);
  TextTable table({"failure", ">demand", "commodities"});
  for (const Unprotected& loss : firstOf(losses, kRowsOfFaults)) {
    const SurvivedFailure& failure = plan.failures[loss.failure];
    table.addRow({describeFailure(failure, names), formatRate(plan.network, loss.demand),
                  describeCutOff(names, stranded, loss.commodities)});
  }
  const std::string heading =
      fmt::format("{} can protect the traffic that {} without a {}path:",
                  leftSomeCandidatesOut(plan) ? "Only a new link" : "No purchase",
                  counted(losses.size(), "failure leaves", "failures leave"), plan.version > 1 ? "" : "feasible ");
  return section(heading, table, kRowsOfFaults, losses.size());
}

std::string lateSection(const Plan& plan, const Names& names) {
  const std::vector<LateTraffic> all = listLate(plan);
  const StrandedNodes stranded(plan.network);
  TextTable table({"failure", ">demand", "commodities"});
  for (const LateTraffic& late : firstOf(all, kRowsOfFaults)) {
    const SurvivedFailure* failure = late.failure ? &plan.failures[*late.failure] : nullptr;
    table.addRow({failure != nullptr ? describeFailure(*failure, names) : "none", formatRate(plan.network, late.demand),
                  describeCutOff(names, stranded, late.commodities)});
  }
  return section("The plan has room for this traffic, but it is late:", table, kRowsOfFaults, all.size());
}

std::string tooSmallSection(const Plan& plan, const Names& names) {
  const std::vector<std::string> reasons = whyTooSmall(plan);
  TextTable table({"resource", ">capacity", "limit"});
  for (std::size_t row = 0; row < std::min(reasons.size(), kRowsOfFaults); ++row) {
    const ResourceIndex r = plan.tooSmall[row];
    table.addRow({shortened(names.resource(r)), formatOwnCapacity(plan.network, r), reasons[row]});
  }
  return section("Too small:", table, kRowsOfFaults, reasons.size());
}

std::string pathlessSection(const Plan& plan, const Names& names) {
  TextTable table({"commodity", "why"});
  for (const Unroutable& one : firstOf(plan.unroutable, kRowsOfFaults)) {
    table.addRow({shortened(names.commodity(one.commodity)), whyUnroutable(names, one)});
  }
  return section("Without a feasible path:", table, kRowsOfFaults, plan.unroutable.size());
}

std::string paragraphUnlessEmpty(const std::string& text) { return text.empty() ? "" : paragraph(text); }

}  // namespace

std::string summary(const Plan& plan) {
  const Network& network = plan.network;
  const Names names(network);
  std::string opening = paragraph(headline(plan));
  for (const std::string& part : explanationOf(plan, names)) opening += paragraph(part);
  if (const std::string warning = warningOfShortestPaths(plan, names); !warning.empty()) opening += paragraph(warning);
  const std::string tables = shoppingSections(plan, names) + changeSection(plan, names) + lateSection(plan, names) +
                             unprotectedSection(plan, names) + tooSmallSection(plan, names) +
                             pathlessSection(plan, names);
  return fmt::format("{}{}\n{}{}{}, {}, {}; {}.\n", opening, tables,
                     paragraphUnlessEmpty(plan.value ? noteOnFailedNodes(plan) : ""),
                     paragraphUnlessEmpty(adviceOn(plan)), counted(network.nodes().size(), "node", "nodes"),
                     counted(statedLinks(network).size(), "link", "links"),
                     counted(network.commodities().size(), "commodity", "commodities"), formatSeconds(plan.seconds));
}

}  // namespace cglad
