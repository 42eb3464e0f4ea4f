#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/numbers.h"
#include "model/counters.h"
#include "report/estimate/wording.h"
#include "report/html/excerpt.h"
#include "report/html/page.h"
#include "report/largest.h"
#include "report/simulation/findings.h"

namespace cglad::html {
namespace {

Heading estimateHeading(const Estimate& estimate, const Names& names) {
  Heading top{.headline = headline(estimate),
              .proof = fmt::format("{}", fmt::join(explanationOf(estimate, names), " ")),
              .warnings = alertsOf(estimate),
              .figures = {{"Peak", formatPeak(estimate.value), "with nothing failed"}},
              .seconds = estimate.seconds};
  if (!estimate.failures.empty()) top.figures.push_back({"Worst peak", formatPeak(estimate.worst), "by the estimate"});
  if (estimate.worstAtMost.value_or(kUnlimited) < kUnlimited)
    top.figures.push_back({"At most", formatPeak(*estimate.worstAtMost), "for any traffic that fits"});
  top.figures.push_back({"Counters", formatCount(estimate.counters.all.size()),
                         fmt::format("off by at most {:.1f}%", 100 * estimate.misfit)});
  return top;
}

void showReadings(Page& page, Tab tab, const std::vector<CounterReading>& readings, const Estimate& estimate,
                  const Names& names) {
  if (readings.empty()) return;
  const Network& network = estimate.network;
  const auto counterOf = [&](const CounterReading& one) -> const Counter& {
    return estimate.counters.all[one.counter];
  };
  const auto isOwn = [&](const Counter& counter) {
    return counter.links.size() == 1 && network.links()[counter.links.front()].source == counter.node;
  };
  page.add(TableOf(tab.table, firstOf(readings, kListedLinks))
               .add("counter", [&](const CounterReading& one) { return counterName(counterOf(one), names); })
               .add("link",
                    [&](const CounterReading& one) {
                      return isOwn(counterOf(one)) ? network.links()[counterOf(one).links.front()].id : Value();
                    })
               .add("measured", &CounterReading::measured)
               .add("explained", &CounterReading::explained)
               .add("difference", &CounterReading::difference)
               .add("at", [&](const CounterReading& one) { return periodName(network, one.period); }),
           readings.size());
  tab.columns = {{"counter", "Counter"},
                 {"measured", "Measured", Format::Rate},
                 {"explained", "Explained", Format::Rate},
                 {"difference", "Off by"},
                 {"at", "At"},
                 {"link", "", Format::Link}};
  page.show(tab);
}

void showUncertainFailures(Page& page, const Estimate& estimate, const Names& names) {
  const std::vector<std::uint32_t> order = leastCertainFailures(estimate);
  if (order.empty()) return;
  page.add(Rows("uncertain", firstOf(order, kListedFailures))
               .add("failure", [&](std::uint32_t f) { return describeFailure(estimate.failures[f], names); })
               .add("value", [&](std::uint32_t f) { return estimate.failures[f].value; })
               .add("at_most", [&](std::uint32_t f) { return estimate.failures[f].atMost; })
               .add("outcome", [&](std::uint32_t f) { return outcomeOf(estimate, estimate.failures[f]); }),
           order.size());
  page.show({.table = "uncertain",
             .title = "Least certain",
             .note = "Each failure's peak by the estimate, and what no traffic that fits the counters can pass.",
             .columns = {{"failure", "Failure"},
                         {"value", "Estimate", Format::Utilisation},
                         {"at_most", "At most", Format::Utilisation},
                         {"outcome", "Outcome"}},
             .isFirst = true});
}

}  // namespace

std::string estimatePage(const Estimate& estimate, const Simulation& simulated) {
  const Names names(estimate.network);
  Page page = simulationPage(simulated);
  page.setHeading(estimateHeading(estimate, names));
  showReadings(page,
               {.table = "disagreeing",
                .title = "Disagree",
                .note = "Look here for a wrong metric, a missing link or a faulty counter.",
                .isFirst = true},
               disagreeingReadings(estimate), estimate, names);
  showReadings(page,
               {.table = "readings",
                .title = "Counters",
                .note = "Each counter at its highest.",
                .plot = {.title = "Explained against measured loads", .columns = {"explained"}, .against = "measured"},
                .isFirst = true},
               busiestReadings(estimate), estimate, names);
  showUncertainFailures(page, estimate, names);
  return page.html();
}

}  // namespace cglad::html
