#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "cglad/report.h"
#include "model/rules.h"
#include "report/insights.h"
#include "report/summary_layout.h"

namespace cglad {
namespace {

constexpr std::size_t kMostFailures = 15;
constexpr std::size_t kMostNamed = 3;

std::string describeCutOff(const Network& network, std::span<const CommodityIndex> cutOff) {
  std::vector<std::string> names;
  for (const CommodityIndex c : cutOff.first(std::min(cutOff.size(), kMostNamed))) {
    names.push_back(shortened(network.commodityId(c), kNameWidth));
  }
  if (cutOff.size() <= kMostNamed) return fmt::format("{}", fmt::join(names, ", "));
  return fmt::format("{} and {} more", fmt::join(names, ", "), fmt::group_digits(cutOff.size() - kMostNamed));
}

std::vector<std::string> rowOf(const Solution& intact, const Failure& failure) {
  const auto shown = [&](const std::optional<double>& value) {
    return value ? formatValue(intact.objective, *value) : "";
  };
  const bool overload = intact.objective == Objective::Congestion && failure.value > 1 + kDefaultGap;
  const bool harmless = failure.harm && std::abs(*failure.harm) <= intact.gapTolerance * intact.value.value_or(0);
  std::string_view state = overload ? "overload" : "";
  if (failure.status != Status::Optimal) state = toString(failure.status);
  return {shortened(failure.failed, kNameWidth),
          shown(failure.value),
          shown(harmless ? 0 : failure.harm),
          std::string(state),
          failure.cutOff.empty() ? "" : formatNumber(failure.cutOffFlow),
          describeCutOff(intact.network, failure.cutOff)};
}

std::string harmTable(const FailureStudy& study) {
  TextTable table({std::string(elementName(study.kind)), fmt::format(">{}", valueName(study.intact)), ">harm", "",
                   ">flow cut off", "commodities cut off"});
  std::size_t harmful = 0;
  bool cutsOff = false;
  for (const Failure& failure : study.failures) {
    if (!doesHarm(study, failure) || ++harmful > kMostFailures) continue;
    table.addRow(rowOf(study.intact, failure));
    cutsOff = cutsOff || !failure.cutOff.empty();
  }
  if (harmful == 0) return "";
  if (harmful > kMostFailures) {
    table.addNote(
        fmt::format("and {} more; -o failures.csv lists them all", fmt::group_digits(harmful - kMostFailures)));
  }
  const std::string_view ofCutOff = mustRouteAll(study.intact.objective)
                                        ? " It counts only the commodities not cut off."
                                        : " It includes the flow that is cut off.";
  return fmt::format("\n{}\n{}", table.text(),
                     paragraph(fmt::format("Harm is how much worse the {} gets.{}", valueName(study.intact),
                                           cutsOff ? ofCutOff : "")));
}

}  // namespace

std::string summary(const FailureStudy& study) {
  std::string text = paragraph(headline(study));
  if (!triedFailures(study)) return fmt::format("{}\n{}", text, summary(study.intact));
  if (study.failures.size() < study.scenarioCount) {
    text += fmt::format("STOPPED EARLY: only {} of {} failures were solved, so a worse one may remain.\n",
                        fmt::group_digits(study.failures.size()), fmt::group_digits(study.scenarioCount));
  }
  if (const std::optional<std::string> unproved = unprovedWarning(study))
    text += paragraph("NOT ALL PROVED. " + *unproved);
  const auto skipped = static_cast<std::size_t>(std::ranges::count(study.failures, true, &Failure::provedByIntact));
  const std::string settled =
      skipped > 0 ? fmt::format(". Its prices settled {} without a solve", counted(skipped, "failure", "failures"))
                  : "";
  text += paragraph(fmt::format("Intact, the {} is {}{}; {} in all.", valueName(study.intact),
                                formatValue(study.intact.objective, study.intact.value.value_or(0)), settled,
                                formatSeconds(study.seconds)));
  return text + harmTable(study);
}

}  // namespace cglad
