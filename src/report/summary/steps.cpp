#include "report/summary/steps.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/numbers.h"
#include "base/text.h"
#include "model/naming/changes.h"
#include "report/largest.h"
#include "report/summary/layout.h"
#include "report/tuning/wording.h"

namespace cglad {

std::string stepSection(const Tuning& tuning, const Names& names, std::string_view heading) {
  constexpr std::size_t kRowsOfSteps = 20;
  const ChangeNames changeNames(tuning.network, tuning.changes, Names::kShortLabel);
  TextTable table({">step", "change", "", tuning.failures.empty() ? ">peak" : ">worst peak", "it relieves"});
  std::size_t step = 0;
  for (const Change& change : firstOf(tuning.changes, kRowsOfSteps)) {
    const std::string setting = describeSetting(change, changeNames);
    table.addRow({fmt::format("{}", ++step), shortened(changeNames.subject(change)), shortened(setting, 2 * kNameWidth),
                  formatShare(change.worst), describeRelief(tuning, change, names)});
  }
  if (step < tuning.changes.size()) {
    table.addNote(fmt::format("and {} more; -o changes.csv lists them all", formatCount(tuning.changes.size() - step)));
  }
  const std::string warning = warningOfUnsafeSteps(tuning);
  const auto has = [&](ChangeKind kind) { return std::ranges::count(tuning.changes, kind, &Change::kind) > 0; };
  if (has(ChangeKind::Metrics) && has(ChangeKind::Policies))
    table.addNote("The policies count on these metrics, and export writes no metrics.");
  return step == 0 ? "" : fmt::format("\n{}\n{}{}", heading, table.text(), warning.empty() ? "" : paragraph(warning));
}

}  // namespace cglad
