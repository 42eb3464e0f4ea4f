#include <fmt/format.h>

#include <algorithm>

#include "base/numbers.h"
#include "base/text.h"
#include "cglad/report.h"
#include "model/members.h"
#include "report/largest.h"
#include "report/simulation/findings.h"
#include "report/summary/layout.h"
#include "report/summary/steps.h"
#include "report/tuning/wording.h"

namespace cglad {
namespace {

constexpr std::size_t kRowsOfTunedFailures = 5;

std::string_view headingOfSteps(const Tuning& tuning) {
  if (tuning.changes.size() == 1) return "Make this change:";
  return warningOfUnsafeSteps(tuning).empty() ? "Make them in this order. You may stop after any step:"
                                              : "Make them in this order:";
}

std::string worsenedSection(const Tuning& tuning, const Names& names) {
  const std::vector<std::size_t> worsened = worsenedFailures(tuning);
  TextTable table({"failure", ">today", ">tuned"});
  for (const std::size_t f : firstOf(worsened, kRowsOfTunedFailures)) {
    const auto [today, tuned] = formatPeaksApart(tuning.failures[f].today, tuning.failures[f].value);
    table.addRow({describeFailure(tuning.failures[f], names), today, tuned});
  }
  return section(counted(worsened.size(), "failure peaks", "failures peak") + " higher than today:", table,
                 kRowsOfTunedFailures, worsened.size());
}

std::string hopelessSection(const Tuning& tuning, const Names& names) {
  const std::vector<std::size_t> hopeless = hopelessFailures(tuning);
  TextTable table({"failure", ">today", ">tuned", ">any routing"});
  for (const std::size_t f : firstOf(hopeless, kRowsOfTunedFailures)) {
    const TunedFailure& failure = tuning.failures[f];
    table.addRow({describeFailure(failure, names), formatShare(failure.today), formatShare(failure.value),
                  formatShare(*failure.bound)});
  }
  return section(fmt::format("No routing fits after {}:", counted(hopeless.size(), "failure", "failures")), table,
                 kRowsOfTunedFailures, hopeless.size());
}

}  // namespace

std::string summary(const Tuning& tuning) {
  const Network& network = tuning.network;
  std::string text = paragraph(headline(tuning));
  if (!tuning.value) return text;
  const Names names(network);
  for (const std::string& part : explanationOf(tuning, names)) text += paragraph(part);
  text += stepSection(tuning, names, headingOfSteps(tuning)) + worsenedSection(tuning, names) +
          hopelessSection(tuning, names) + "\n";
  if (const std::string advice = adviceOn(tuning); !advice.empty()) text += paragraph(advice);
  const std::size_t periods = network.periods().size();
  return text + fmt::format("{}, {}, {}, {}{}; {}.\n", counted(network.nodes().size(), "node", "nodes"),
                            counted(statedLinks(network).size(), "link", "links"),
                            counted(network.commodities().size(), "commodity", "commodities"),
                            periods > 1 ? counted(periods, "period", "periods") + ", " : "",
                            counted(tuning.failures.size(), "failure", "failures"), formatSeconds(tuning.seconds));
}

}  // namespace cglad
