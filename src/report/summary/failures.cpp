#include <fmt/format.h>

#include <algorithm>

#include "base/text.h"
#include "cglad/report.h"
#include "model/rules.h"
#include "report/failures/study_findings.h"
#include "report/rates.h"
#include "report/solution/insights.h"
#include "report/solution/stranded_nodes.h"
#include "report/summary/layout.h"

namespace cglad {
namespace {

constexpr std::size_t kMostFailures = 15;
/// Where failures that cut traffic off rank first, they get only so many rows, and leave the rest to the others.
constexpr std::size_t kMostCutting = 7;

std::vector<std::string> rowOf(const FailureStudy& study, const Failure& failure, const Names& names,
                               const StrandedNodes& stranded) {
  const Objective objective = study.intact.objective;
  const bool overload = objective == Objective::Congestion && failure.value > 1 + kDefaultGap;
  // With traffic cut off, the value of the rest may even improve, which is no gain to show.
  const bool worsens = failure.harm > study.intact.gapTolerance * failure.intactValue;
  std::string_view state = overload ? "overload" : "";
  const bool isFeasible = failure.status == Status::Feasible;
  if (failure.status != Status::Optimal && !isFeasible) state = toString(failure.status);
  if (foundNoRouting(failure)) state = "no routing found";
  const bool showsBound = failure.bound && study.intact.maxRoutes;
  std::string harm = worsens ? formatChange(study.intact, *failure.harm) : "";
  if (failure.weightLost) harm = *failure.weightLost > 0 ? formatNumber(*failure.weightLost) : "";
  return {study.kinds.size() > 1 ? std::string(elementName(failure.kind)) : "",
          shortened(names.failure(failure)),
          periodName(study, failure.period),
          failure.value ? formatValue(study.intact, *failure.value) : "",
          failure.lowestShare ? formatRate(study.intact.network, *failure.lowestShare) : "",
          showsBound ? formatValue(study.intact, *failure.bound) : "",
          harm,
          std::string(state),
          failure.cutOff.empty() ? "" : formatRate(study.intact.network, failure.cutOffFlow),
          describeCutOff(names, stranded, failure.cutOff),
          describeCutOff(names, stranded, failure.late)};
}

std::string harmTable(const FailureStudy& study, const Names& names) {
  std::vector<const Failure*> harmful;
  const std::vector<Failure> all = worstOfEach(study);
  for (const Failure& failure : all) {
    if (doesHarm(study, failure)) harmful.push_back(&failure);
  }
  if (harmful.empty()) return "";
  const auto cutsOff = [](const Failure* failure) { return !failure->cutOff.empty(); };
  const auto cutting = static_cast<std::size_t>(std::ranges::count_if(harmful, cutsOff));
  const bool cuttingComeFirst = mustRouteAll(study.intact.objective);
  const std::size_t rowsForOthers =
      cuttingComeFirst ? std::min(harmful.size() - cutting, kMostFailures - kMostCutting) : 0;

  TextTable table({"", std::string(elementName(study)), "at", fmt::format(">{}", valueName(study.intact)),
                   ">lowest share", ">bound", ">harm", "", ">flow cut off", "commodities cut off", "carried late"});
  const StrandedNodes stranded(study.intact.network);
  std::size_t rows = 0;
  std::size_t cuttingRows = 0;
  for (const Failure* failure : harmful) {
    if (rows == kMostFailures) break;
    if (cutsOff(failure) && cuttingRows == kMostFailures - rowsForOthers) continue;
    table.addRow(rowOf(study, *failure, names, stranded));
    ++rows;
    if (cutsOff(failure)) ++cuttingRows;
  }
  if (rows < harmful.size()) {
    const std::string alsoCutting =
        cutting > cuttingRows ? fmt::format(", of which {} traffic off", counted(cutting - cuttingRows, "cuts", "cut"))
                              : "";
    table.addNote(
        fmt::format("and {} more{}; -o failures.csv lists them all", formatCount(harmful.size() - rows), alsoCutting));
  }
  std::string meaning = meaningOfHarm(study);
  if (cutting > 0 && study.intact.objective != Objective::Fair) {
    meaning +=
        cuttingComeFirst ? " It counts only the commodities not cut off." : " It includes the flow that is cut off.";
  }
  const auto overloads = [](const Failure& one) { return one.value > 1 + kDefaultGap; };
  const auto overloading = static_cast<std::size_t>(std::ranges::count_if(all, overloads));
  if (study.intact.objective == Objective::Congestion && overloading > 0 && rows < harmful.size()) {
    meaning += fmt::format(" In all, {} an overload.", counted(overloading, "failure leaves", "failures leave"));
  }
  const auto late =
      static_cast<std::size_t>(std::ranges::count_if(all, [](const Failure& one) { return !one.late.empty(); }));
  if (late > 0) {
    meaning += fmt::format(
        " After {}, some traffic has no path that keeps its rules. Routers still forward it, so it is carried late.",
        counted(late, "failure", "failures"));
  }
  return fmt::format("\n{}\n{}", table.text(), paragraph(meaning));
}

}  // namespace

std::string summary(const FailureStudy& study) {
  const Names names(study.intact.network);
  std::string text = paragraph(headline(study, names));
  if (!triedFailures(study)) return fmt::format("{}\n{}", text, summary(study.intact));
  if (study.failures.size() < study.scenarioCount) {
    text += paragraph(fmt::format("STOPPED EARLY: only {} of {} failures were solved{}, so a worse one may remain.",
                                  formatCount(study.failures.size()), formatCount(study.scenarioCount),
                                  howScenariosCount(study)));
  }
  if (const std::optional<std::string> unproved = unprovedWarning(study))
    text += paragraph("NOT ALL PROVED. " + *unproved);
  const auto skipped = static_cast<std::size_t>(std::ranges::count(study.failures, true, &Failure::provedByIntact));
  const std::string ofSkipped = counted(skipped, "failure", "failures");
  std::string settled;
  if (skipped > 0) {
    settled = study.intact.status == Status::Optimal ? fmt::format(". Its prices settled {} without a solve", ofSkipped)
                                                     : fmt::format(". Its routes are untouched by {}", ofSkipped);
  }
  text += paragraph(fmt::format("{}, the {} is {}{}{}; {} in all.", whenIntact(study), valueName(study.intact),
                                formatValue(study.intact, study.intact.value.value_or(0)), withLimits(study.intact),
                                settled, formatSeconds(study.seconds)));
  const std::string notes = notesOnLimits(study);
  return text + harmTable(study, names) + (notes.empty() ? "" : paragraph(notes));
}

}  // namespace cglad
