#include <fmt/format.h>

#include "base/numbers.h"
#include "base/text.h"
#include "cglad/report.h"
#include "report/solution/insights.h"
#include "report/summary/layout.h"

namespace cglad {
namespace {

std::string_view whatHolds(const Verdict& verdict) {
  if (verdict.status == Status::Infeasible) return "the problem is proved infeasible";
  if (verdict.status == Status::Unbounded) return "the problem is proved unbounded";
  if (verdict.status == Status::Optimal) return "the routes are feasible and proved optimal";
  if (verdict.status == Status::Feasible) return "the routes are feasible and few enough; optimality is not claimed";
  return verdict.value ? "the routes are feasible; optimality is not claimed" : "it claims no more than it proves";
}

std::string recomputed(const Verdict& verdict) {
  const auto spell = verdict.objective == Objective::Congestion ? formatPeak : formatNumber;
  std::string text;
  if (verdict.value) text += ", value " + spell(*verdict.value);
  if (verdict.bound) text += ", bound " + spell(*verdict.bound);
  if (verdict.gap) text += fmt::format(", gap {:.2g}", *verdict.gap);
  if (verdict.lateRoutes > 0) text += fmt::format(", {}", counted(verdict.lateRoutes, "late route", "late routes"));
  return text.empty() ? text : fmt::format("Recomputed:{}\n", text.substr(1));
}

std::string_view whatHolds(const PlanVerdict& verdict) {
  if (verdict.status == Status::Infeasible) return "it is proved that no plan exists";
  if (verdict.status == Status::Optimal) return "every scenario fits, and it is proved that no plan costs less";
  if (verdict.claimedStatus == Status::Optimal)
    return "every scenario fits, at the stated cost; that it is the cheapest is not checked in full";
  return verdict.value ? "every scenario fits, at the stated cost" : "it claims no more than it proves";
}

std::string recomputed(const PlanVerdict& verdict) {
  std::string text;
  if (verdict.value) text += ", cost " + formatNumber(*verdict.value);
  if (verdict.priceBound) text += ", price bound " + formatNumber(*verdict.priceBound);
  if (verdict.peak) {
    text += fmt::format(", {} routed with a peak utilisation of {}",
                        counted(verdict.scenarioCount, "scenario", "scenarios"), formatPeak(*verdict.peak));
  }
  return text.empty() ? text : fmt::format("Recomputed:{}\n", text.substr(1));
}

std::string_view whatHolds(const TuningVerdict& verdict) {
  if (!verdict.value) return "it claims no more than it proves";
  if (verdict.status == Status::Optimal)
    return "the peaks are as stated, the guarantee holds, and no routing has a lower worst peak";
  return "the peaks are as stated, and the guarantee holds; optimality is not claimed";
}

std::string recomputed(const TuningVerdict& verdict) {
  if (!verdict.value || !verdict.today) return "";
  return fmt::format("Recomputed: {}, worst peak {} today and {} after {}, bound {}\n",
                     counted(verdict.scenarioCount, "scenario", "scenarios"), formatPeak(*verdict.today),
                     formatPeak(*verdict.value), counted(verdict.changeCount, "change", "changes"),
                     formatPeak(verdict.bound));
}

std::string_view whatHolds(const EstimateVerdict& verdict) {
  return verdict.worstAtMost ? "the loads and peaks are those of its traffic, and its limit is proved"
                             : "the loads and peaks are those of its traffic; it claims no limit for all periods";
}

std::string recomputed(const EstimateVerdict& verdict) {
  if (!verdict.worst || !verdict.misfit) return "";
  return fmt::format("Recomputed: {}, misfit {}, worst peak {}{}\n",
                     counted(verdict.scenarioCount, "scenario", "scenarios"), formatShare(*verdict.misfit),
                     formatPeak(*verdict.worst),
                     verdict.worstAtMost ? ", and at most " + formatPeak(*verdict.worstAtMost) : "");
}

template <class AnyVerdict>
std::string verdictText(const AnyVerdict& verdict) {
  std::string text = verdict.accepted ? fmt::format("Accepted: {}.\n", whatHolds(verdict)) : "REJECTED:\n";
  for (const std::string& fault : verdict.faults) text += fmt::format("  - {}\n", printable(fault));
  for (const std::string& remark : verdict.remarks) text += paragraph(printable(remark));
  return text + recomputed(verdict);
}

}  // namespace

std::string summary(const Verdict& verdict) {
  return fmt::format("{}Objective: {}, alpha {}\n", verdictText(verdict), toString(verdict.objective), verdict.alpha);
}

std::string summary(const PlanVerdict& verdict) { return verdictText(verdict); }

std::string summary(const TuningVerdict& verdict) { return verdictText(verdict); }

std::string summary(const EstimateVerdict& verdict) { return verdictText(verdict); }

}  // namespace cglad
