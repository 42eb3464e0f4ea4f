#include <fmt/format.h>
#include <fmt/ranges.h>

#include <memory>

#include "base/numbers.h"
#include "base/text.h"
#include "cglad/report.h"
#include "model/naming/changes.h"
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
  if (!tuning.bounds.empty()) top.figures.push_back({"Bound", formatPeak(tuning.bound), "for any routing"});
  return top;
}

/// Row 0 is today, so that the plot starts there.
Table stepRows(const Tuning& tuning, const Names& names) {
  const Network& network = tuning.network;
  const auto changeNames = std::make_shared<const ChangeNames>(network, tuning.changes);
  const auto ofStep = [&](auto get) {
    return [&tuning, get](std::size_t row) { return row == 0 ? Value() : Value(get(tuning.changes[row - 1])); };
  };
  const auto isMetric = [](const Change& change) { return change.kind == ChangeKind::Metrics; };
  return TableOf("steps", results::positionsBelow(tuning.changes.size() + 1))
      .add("step", [](std::size_t row) { return row == 0 ? "today" : fmt::format("{}", row); })
      .add("commodity", ofStep([&, isMetric](const Change& change) {
             return isMetric(change) ? Value() : network.commodityId(change.index);
           }))
      .add("link", ofStep([&, isMetric](const Change& change) {
             return isMetric(change) ? network.links()[change.index].id : Value();
           }))
      .add("today", ofStep([changeNames](const Change& change) { return changeNames->today(change); }))
      .add("new", ofStep([changeNames](const Change& change) {
             return changeNames->tuned(change) + (change.reverse ? ", both ways" : "");
           }))
      .add("worst", [&](std::size_t row) { return row == 0 ? tuning.today : tuning.changes[row - 1].worst; })
      .add("intact",
           [&](std::size_t row) {
             return tuning.failures.empty() ? Value()
                                            : (row == 0 ? tuning.todayIntact : tuning.changes[row - 1].intact);
           })
      .add("bound", [&](std::size_t /*row*/) { return tuning.bounds.empty() ? Value() : tuning.bound; })
      .add("relieves", ofStep([&](const Change& change) { return describeRelief(tuning, change, names); }))
      .add("remark",
           ofStep([&](const Change& change) { return isSafeStop(tuning, change) ? Value() : "do not stop here"; }));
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
  if (tuning.changes.empty()) return page.html();
  page.add(stepRows(tuning, names));
  page.show({.table = "steps",
             .title = "Changes",
             .columns = {{"step", "Step"},
                         {"commodity", "Policy of", Format::Commodity},
                         {"link", "Metric of", Format::Link},
                         {"today", "Today"},
                         {"new", "New"},
                         {"worst", tuning.failures.empty() ? "Peak" : "Worst peak", Format::Utilisation},
                         {"intact", "Nothing failed", Format::Utilisation},
                         {"bound", "Bound", Format::Utilisation},
                         {"relieves", "It relieves", Format::Prose},
                         {"remark", "Remark"}},
             .plot = {.title = "The peak after each change",
                      .columns = tuning.failures.empty() ? std::vector<std::string_view>{"worst", "bound"}
                                                         : std::vector<std::string_view>{"worst", "intact", "bound"}},
             .isFirst = true});
  return page.html();
}

}  // namespace cglad::html
