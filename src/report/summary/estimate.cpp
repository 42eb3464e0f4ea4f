#include <fmt/format.h>

#include "base/numbers.h"
#include "base/text.h"
#include "cglad/report.h"
#include "model/counters.h"
#include "model/members.h"
#include "report/estimate/wording.h"
#include "report/largest.h"
#include "report/rates.h"
#include "report/simulation/findings.h"
#include "report/summary/layout.h"

namespace cglad {
namespace {

constexpr std::size_t kRowsOfReadings = 6;

std::string readingSection(const std::string& heading, const std::vector<CounterReading>& readings,
                           const Estimate& estimate, const Names& names) {
  const Network& network = estimate.network;
  TextTable table({"counter", ">measured", ">explained", ">off by", "at"});
  for (const CounterReading& reading : firstOf(readings, kRowsOfReadings)) {
    table.addRow({shortened(counterName(estimate.counters.all[reading.counter], names), 2 * kNameWidth),
                  formatRate(network, reading.measured), formatRate(network, reading.explained), reading.difference(),
                  periodName(network, reading.period)});
  }
  return section(heading, table, kRowsOfReadings, readings.size());
}

std::string uncertainSection(const Estimate& estimate, const Names& names) {
  const std::vector<std::uint32_t> order = leastCertainFailures(estimate);
  TextTable table({"failure", ">estimate", ">at most", "outcome"});
  for (const std::uint32_t f : firstOf(order, kRowsOfReadings)) {
    const EstimatedFailure& failure = estimate.failures[f];
    table.addRow({describeFailure(failure, names), formatShare(failure.value),
                  formatShare(failure.atMost.value_or(*estimate.limit)), std::string(outcomeOf(estimate, failure))});
  }
  const std::string_view scope = estimate.unlimitedPeriods.empty() ? "" : ", in the periods that have a limit";
  return section(fmt::format("The failures whose peak is least certain{}:", scope), table, kRowsOfReadings,
                 order.size());
}

}  // namespace

std::string summary(const Estimate& estimate) {
  const Network& network = estimate.network;
  const Names names(network);
  std::string text = paragraph(headline(estimate));
  for (const std::string& part : explanationOf(estimate, names)) text += paragraph(part);
  for (const std::string& alert : alertsOf(estimate)) text += "\n" + paragraph(alert);
  text += readingSection("The counters that disagree:", disagreeingReadings(estimate), estimate, names);
  text += readingSection("The busiest counters:", busiestReadings(estimate), estimate, names);
  const std::size_t periods = network.periods().size();
  return fmt::format(
      "{}{}\nTo plan with this traffic, write it with --apply network.json or -o traffic.csv.\n{}, {}, {}{}; {}.\n",
      text, uncertainSection(estimate, names), counted(network.nodes().size(), "node", "nodes"),
      counted(statedLinks(network).size(), "link", "links"),
      counted(network.commodities().size(), "commodity", "commodities"),
      periods > 1 ? ", " + counted(periods, "period", "periods") : "", formatSeconds(estimate.seconds));
}

}  // namespace cglad
