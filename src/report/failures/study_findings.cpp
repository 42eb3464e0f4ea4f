#include "report/failures/study_findings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "base/text.h"
#include "report/solution/insights.h"
#include "report/summary/layout.h"

namespace cglad {

std::vector<Failure> worstOfEach(const FailureStudy& study) {
  // The ranking puts the period with the most flow cut off first, which would hide an overload in another.
  const auto strain = [&](const Failure& one) {
    const double figure =
        study.intact.objective == Objective::Congestion ? one.value.value_or(0) : one.harm.value_or(0);
    return std::tuple(one.status == Status::Infeasible, !one.value, one.weightLost.value_or(figure));
  };
  std::map<std::pair<FailureKind, std::string_view>, std::size_t> places;
  std::vector<Failure> worst;
  for (const Failure& failure : study.failures) {
    const auto [place, isNew] = places.try_emplace({failure.kind, failure.failed}, worst.size());
    if (isNew) worst.push_back(failure);
    if (strain(failure) > strain(worst[place->second])) worst[place->second] = failure;
  }
  return worst;
}

std::string_view howScenariosCount(const FailureStudy& study) {
  return study.periods.size() > 1 ? " (each counts once for each period)" : "";
}

std::string_view elementName(const FailureStudy& study) {
  return study.kinds.size() == 1 ? elementName(study.kinds.front()) : "element";
}

std::string periodName(const FailureStudy& study, std::size_t period) {
  return study.periods.size() > 1 ? shortened(study.periods[period], kNameWidth) : "";
}

std::string whenIntact(const FailureStudy& study) {
  const std::string period = periodName(study, study.intactPeriod);
  return period.empty() ? "Intact" : "Intact and at its busiest, at " + period;
}

std::string meaningOfHarm(const FailureStudy& study) {
  const std::string_view ofPeriods = study.periods.size() > 1 ? " Each failure is shown in its worst period." : "";
  if (study.intact.objective != Objective::Fair) {
    return fmt::format("Harm is how much worse the {} gets.{}", valueName(study.intact), ofPeriods);
  }
  return fmt::format(
      "Harm is the weight, such as clients, whose service is lost: one that is cut off counts in full, and one whose "
      "share is halved counts half. What a share had above the median does not count.{}",
      ofPeriods);
}

bool doesHarm(const FailureStudy& study, const Failure& failure) {
  if (!failure.cutOff.empty() || !failure.late.empty() || failure.weightLost > 0 || !failure.harm) return true;
  return *failure.harm > 2 * study.intact.gapTolerance * failure.intactValue;
}

bool triedFailures(const FailureStudy& study) {
  return study.intact.status == Status::Optimal || study.intact.status == Status::Feasible;
}

bool foundNoRouting(const Failure& failure) { return failure.status == Status::Stopped && !failure.value; }

std::string notesOnLimits(const FailureStudy& study) {
  const Solution& intact = study.intact;
  if (!intact.maxRoutes && !intact.segments) return "";
  const auto count = [&](auto test) { return static_cast<std::size_t>(std::ranges::count_if(study.failures, test)); };
  const std::size_t unrouted = count(foundNoRouting);
  const std::size_t better =
      count([](const Failure& one) { return one.cutOff.empty() && one.late.empty() && one.harm.value_or(0) < 0; });
  std::vector<std::string> notes;
  if (intact.status == Status::Feasible ||
      count([](const Failure& one) { return one.status == Status::Feasible; }) > 0) {
    notes.emplace_back("Each value is the best that the search found, so a small harm may not be real.");
  }
  if (unrouted > 0) {
    notes.push_back(fmt::format("After {}, no routing with so few routes was found, though one may exist.",
                                counted(unrouted, "failure", "failures")));
  }
  if (better > 0) {
    notes.push_back(fmt::format("After {}, the {} is better than intact{}.", counted(better, "failure", "failures"),
                                valueName(intact),
                                intact.segments ? "; the shortest paths that remain can make new segments" : ""));
  }
  return fmt::format("{}", fmt::join(notes, " "));
}

std::optional<std::string> unprovedWarning(const FailureStudy& study) {
  const auto count = static_cast<std::size_t>(std::ranges::count(study.failures, Status::Unproved, &Failure::status));
  if (count == 0) return std::nullopt;
  return fmt::format("{} in numerical trouble. Where a value is shown, it can be reached but may not be the best.",
                     counted(count, "failure ends", "failures end"));
}

std::string headline(const FailureStudy& study, const Names& names) {
  if (!triedFailures(study)) {
    const std::string period = periodName(study, study.intactPeriod);
    return fmt::format("No failure was tried, as the intact network has no {} yet{}",
                       study.intact.maxRoutes && !study.intact.value ? "routing" : "optimum",
                       period.empty() ? "" : " at " + period);
  }
  const auto harms = [&](const Failure& failure) {
    return failure.status != Status::Unproved && !foundNoRouting(failure) && doesHarm(study, failure);
  };
  const std::vector<Failure> all = worstOfEach(study);
  const auto harmful = static_cast<std::size_t>(std::ranges::count_if(all, harms));
  const auto unproved = static_cast<std::size_t>(std::ranges::count(all, Status::Unproved, &Failure::status));
  const auto unrouted = static_cast<std::size_t>(std::ranges::count_if(all, foundNoRouting));
  const std::string one = study.kinds.size() == 1 ? fmt::format("{} failure", elementName(study)) : "failure";
  std::string failures = counted(all.size() - unproved - unrouted, one, one + 's');
  if (unproved > 0) failures += fmt::format(" (besides {} unproved)", unproved);
  if (unrouted > 0) failures += fmt::format(" (besides {} with no routing found)", unrouted);
  if (harmful == 0) return fmt::format("Of {}, none does harm", failures);
  const Failure& worst = *std::ranges::find_if(all, harms);
  const std::string period = periodName(study, worst.period);
  return fmt::format("Of {}, {} harm; the worst is {}{}", failures, counted(harmful, "does", "do"),
                     names.failure(worst).quoted(), period.empty() ? "" : ", at " + period);
}

}  // namespace cglad
