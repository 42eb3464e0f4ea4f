#include <fmt/format.h>

#include <algorithm>

#include "base/text.h"
#include "cglad/report.h"
#include "model/rules.h"
#include "report/insights.h"
#include "report/stranded_nodes.h"
#include "report/summary_layout.h"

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
  const bool worsens = failure.harm > study.intact.gapTolerance * study.intact.value.value_or(0);
  std::string_view state = overload ? "overload" : "";
  const bool isFeasible = failure.status == Status::Feasible;
  if (failure.status != Status::Optimal && !isFeasible) state = toString(failure.status);
  if (foundNoRouting(failure)) state = "no routing found";
  const bool showsBound = failure.bound && study.intact.maxRoutes;
  return {shortened(names.failure(study.kind, failure.failed, failure.links)),
          failure.value ? formatValue(objective, *failure.value) : "",
          showsBound ? formatValue(objective, *failure.bound) : "",
          worsens ? formatChange(objective, *failure.harm) : "",
          std::string(state),
          failure.cutOff.empty() ? "" : formatNumber(failure.cutOffFlow),
          describeCutOff(names, stranded, failure.cutOff)};
}

std::string harmTable(const FailureStudy& study, const Names& names) {
  std::vector<const Failure*> harmful;
  for (const Failure& failure : study.failures) {
    if (doesHarm(study, failure)) harmful.push_back(&failure);
  }
  if (harmful.empty()) return "";
  const auto cutsOff = [](const Failure* failure) { return !failure->cutOff.empty(); };
  const auto cutting = static_cast<std::size_t>(std::ranges::count_if(harmful, cutsOff));
  const bool cuttingComeFirst = mustRouteAll(study.intact.objective);
  const std::size_t rowsForOthers =
      cuttingComeFirst ? std::min(harmful.size() - cutting, kMostFailures - kMostCutting) : 0;

  TextTable table({std::string(elementName(study.kind)), fmt::format(">{}", valueName(study.intact)), ">bound", ">harm",
                   "", ">flow cut off", "commodities cut off"});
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
  const std::string_view ofCutOff =
      cuttingComeFirst ? " It counts only the commodities not cut off." : " It includes the flow that is cut off.";
  return fmt::format("\n{}\n{}", table.text(),
                     paragraph(fmt::format("Harm is how much worse the {} gets.{}", valueName(study.intact),
                                           cutting > 0 ? ofCutOff : "")));
}

}  // namespace

std::string summary(const FailureStudy& study) {
  const Names names(study.intact.network);
  std::string text = paragraph(headline(study, names));
  if (!triedFailures(study)) return fmt::format("{}\n{}", text, summary(study.intact));
  if (study.failures.size() < study.scenarioCount) {
    text += fmt::format("STOPPED EARLY: only {} of {} failures were solved, so a worse one may remain.\n",
                        fmt::group_digits(study.failures.size()), fmt::group_digits(study.scenarioCount));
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
  text += paragraph(fmt::format("Intact, the {} is {}{}{}; {} in all.", valueName(study.intact),
                                formatValue(study.intact.objective, study.intact.value.value_or(0)),
                                withLimits(study.intact), settled, formatSeconds(study.seconds)));
  const std::string notes = notesOnLimits(study);
  return text + harmTable(study, names) + (notes.empty() ? "" : paragraph(notes));
}

}  // namespace cglad
