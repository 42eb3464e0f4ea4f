#include "report/estimate/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "base/numbers.h"
#include "base/text.h"
#include "model/counters.h"
#include "report/largest.h"
#include "report/simulation/findings.h"

namespace cglad {
namespace {

/// Below this, a misfit is only the estimate's own precision.
constexpr double kNoMisfit = 1e-3;

bool hasLimit(const Estimate& estimate) { return estimate.limit.has_value(); }
bool isWidened(const Estimate& estimate) { return estimate.tolerance > estimate.askedTolerance + (kNoMisfit / 10); }

std::string whatIsProved(const Estimate& estimate, const Names& names) {
  if (estimate.fail.empty())
    return "--fail links also proves how bad the worst failure can be, whatever the true matrix is.";
  if (!estimate.limit) return "";
  const std::string within = estimate.tolerance > kNoMisfit / 10 ? " within " + formatPeak(estimate.tolerance) : "";
  const std::string scope =
      estimate.unlimitedPeriods.empty()
          ? ""
          : fmt::format(" for {} of the {} periods",
                        formatCount(periodCount(estimate.counters) - estimate.unlimitedPeriods.size()),
                        formatCount(periodCount(estimate.counters)));
  return fmt::format("Proved{}: no traffic that fits the counters{} can peak above {}. That would be on {}{}.", scope,
                     within, formatPeak(*estimate.limit), names.resource(estimate.limitResource).quoted(),
                     whenItIs(estimate, estimate.limitScenario, names));
}

std::string howItFits(const Estimate& estimate) {
  const std::string counters = counted(estimate.counters.all.size(), "counter", "counters");
  if (estimate.misfit < kNoMisfit) return fmt::format("It explains the {} to within 0.1%.", counters);
  return fmt::format("It differs from the {} by at most {}.", counters, formatShare(estimate.misfit));
}

CounterReading readingOf(const Estimate& estimate, std::uint32_t k, std::size_t period) {
  return {k, period, estimate.counters.all[k].loads[period].value_or(0), estimate.explained[k][period]};
}

}  // namespace

std::string headline(const Estimate& estimate) {
  const std::string intact = "The estimated traffic peaks at " + formatPeak(estimate.value);
  return estimate.failures.empty()
             ? intact
             : fmt::format("{}, and at {} after the worst failure", intact, formatPeak(estimate.worst));
}

std::vector<std::string> explanationOf(const Estimate& estimate, const Names& names) {
  std::string trust = howItFits(estimate) + " Many matrices fit as well, so trust its peaks more than any one demand.";
  if (estimate.error) trust += fmt::format(" Its demands are {} off the true ones.", formatShare(*estimate.error));
  std::vector<std::string> parts{whatIsProved(estimate, names), trust};
  std::erase(parts, "");
  return parts;
}

std::vector<std::string> alertsOf(const Estimate& estimate) {
  std::vector<std::string> alerts;
  if (estimate.stopped) {
    alerts.emplace_back(hasLimit(estimate) ? "It was stopped, so the limit holds but may be higher than need be."
                                           : "It was stopped, so some periods may fit poorly, and nothing is proved.");
  }
  if (const std::vector<std::size_t>& periods = estimate.unlimitedPeriods; !periods.empty()) {
    const std::string first = periodName(estimate.network, periods.front());
    const std::string when = periods.size() > 1
                                 ? fmt::format(" in {} periods, first at {}", formatCount(periods.size()), first)
                                 : (first.empty() ? "" : " at " + first);
    alerts.push_back(
        fmt::format("Nothing limits the true peak{}, since some commodity passes no counter with a reading. "
                    "Add the missing counters, or the nodes' totals.",
                    when));
  }
  if (std::string warning = warningOfDisagreement(estimate); !warning.empty()) alerts.push_back(std::move(warning));
  return alerts;
}

std::string warningOfDisagreement(const Estimate& estimate) {
  const std::size_t count = disagreeingReadings(estimate).size();
  if (count == 0 || (estimate.stopped && !hasLimit(estimate))) return "";
  const std::string widened = fmt::format(" No traffic fits them all within {}, so the tolerance was widened to {}.",
                                          formatPeak(estimate.askedTolerance), formatPeak(estimate.tolerance));
  return fmt::format(
      "{} with the rest.{} Before you rely on the estimate, look there for a wrong metric, a missing link or a faulty "
      "counter.",
      counted(count, "counter disagrees", "counters disagree"), isWidened(estimate) ? widened : "");
}

std::string CounterReading::difference() const {
  const double share = measured > 0 ? (explained - measured) / measured : 0;
  return std::abs(share) < kNoMisfit ? "" : fmt::format("{:+.1f}%", 100 * share);
}

std::vector<CounterReading> busiestReadings(const Estimate& estimate) {
  std::vector<CounterReading> readings;
  for (std::uint32_t k = 0; k < estimate.counters.all.size(); ++k) {
    const std::vector<std::optional<double>>& loads = estimate.counters.all[k].loads;
    readings.push_back(
        readingOf(estimate, k, static_cast<std::size_t>(std::ranges::max_element(loads) - loads.begin())));
  }
  std::ranges::stable_sort(readings, std::greater(), &CounterReading::measured);
  return readings;
}

std::vector<CounterReading> disagreeingReadings(const Estimate& estimate) {
  std::vector<CounterReading> readings;
  // It is then proved that other traffic fits them all.
  if (estimate.worstAtMost && !isWidened(estimate)) return readings;
  for (std::uint32_t k = 0; k < estimate.counters.all.size(); ++k) {
    const Misfit misfit = misfitOf(estimate, k);
    if (misfit.share > std::max(estimate.askedTolerance, kNoMisfit / 10))
      readings.push_back(readingOf(estimate, k, misfit.period));
  }
  // In rates, since an idle link is easily off by a large share.
  std::ranges::stable_sort(readings, std::greater(),
                           [](const CounterReading& one) { return std::abs(one.explained - one.measured); });
  return readings;
}

std::vector<std::uint32_t> leastCertainFailures(const Estimate& estimate) {
  std::vector<std::uint32_t> order = indicesBelow(hasLimit(estimate) ? estimate.failures.size() : 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::uint32_t f) {
    const EstimatedFailure& failure = estimate.failures[f];
    const double atMost = failure.atMost.value_or(kUnlimited);
    return std::pair(!isOverloaded(failure.value) && isOverloaded(atMost), atMost - failure.value);
  });
  return order;
}

std::string_view outcomeOf(const Estimate& estimate, const EstimatedFailure& failure) {
  if (isOverloaded(failure.value)) return "likely overloads";
  if (isOverloaded(failure.atMost.value_or(kUnlimited))) return "may overload";
  // The limit rests on the links and metrics, which the counters then contradict.
  return isWidened(estimate) ? "in doubt" : "fits";
}

}  // namespace cglad
