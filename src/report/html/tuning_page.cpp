#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/numbers.h"
#include "base/text.h"
#include "cglad/report.h"
#include "model/tuning.h"
#include "report/html/page.h"
#include "report/simulation/findings.h"
#include "report/tuning/wording.h"

namespace cglad::html {
namespace {

Heading tuningHeading(const Tuning& tuning, const Names& names) {
  Heading top{.headline = headline(tuning),
              .proof = fmt::format("{}", fmt::join(explanationOf(tuning, names), " ")),
              .variant = adviceOn(tuning),
              .seconds = tuning.seconds};
  if (const std::string warning = warningOfUnsafeSteps(tuning); !warning.empty()) top.warnings.push_back(warning);
  top.figures = {{"Changes", formatCount(tuning.changes.size()), "in the order to make them"},
                 {tuning.failures.empty() ? "Peak" : "Worst peak", formatPeak(*tuning.value),
                  "today " + formatPeak(tuning.today)}};
  if (!tuning.failures.empty())
    top.figures.push_back(
        {"With nothing failed", formatPeak(tuning.intact), "today " + formatPeak(tuning.todayIntact)});
  if (tuning.bound > 0)
    top.figures.push_back(
        {"Bound", formatPeak(tuning.bound), changesChannels(tuning) ? "on these channels" : "for any routing"});
  return top;
}

Table hopelessRows(const Tuning& tuning, const Names& names) {
  return TableOf("hopeless", hopelessFailures(tuning))
      .add("failure", [&](std::size_t f) { return describeFailure(tuning.failures[f], names); })
      .add("today", [&](std::size_t f) { return tuning.failures[f].today; })
      .add("value", [&](std::size_t f) { return tuning.failures[f].value; })
      .add("bound", [&](std::size_t f) { return tuning.failures[f].bound; });
}

}  // namespace

std::string tuningPage(const Tuning& tuning, const Simulation& tuned) {
  const Names names(tuning.network);
  Page page = simulationPage(tuned);
  page.setHeading(tuningHeading(tuning, names));
  if (!hopelessFailures(tuning).empty()) {
    page.add(hopelessRows(tuning, names));
    page.show({.table = "hopeless",
               .title = "Needs capacity",
               .note = "After these failures, no routing at all fits.",
               .columns = {{"failure", "Failure"},
                           {"today", "Today", Format::Utilisation},
                           {"value", "Tuned", Format::Utilisation},
                           {"bound", "Any routing", Format::Utilisation}}});
  }
  showSteps(page, tuning, true);
  return page.html();
}

}  // namespace cglad::html
