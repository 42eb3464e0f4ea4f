#include <fmt/format.h>

#include <algorithm>

#include "base/text.h"
#include "report/insights.h"

namespace cglad {
namespace {

std::string whyInfeasible(const Solution& solution) {
  if (!solution.unroutable.empty()) {
    return fmt::format("Every demand must be routed, but {} no feasible path.",
                       counted(solution.unroutable.size(), "commodity has", "commodities have"));
  }
  return fmt::format(
      "The prices prove that the demands do not fit the capacities, however they are routed: {} too small.",
      counted(solution.tooSmall.size(), "resource is", "resources together are"));
}

std::string whatLevelsProve(const Solution& solution) {
  if (solution.status != Status::Optimal) {
    return fmt::format("The routes are feasible, but not proved fair: {} settled.",
                       counted(solution.levels.size(), "level is", "levels are"));
  }
  if (solution.levels.empty()) return "Every commodity that has a feasible path gets its whole demand.";
  const bool isNested = solution.levels.front().tie != 0;
  return fmt::format(
      "The prices of {} prove that no commodity can get more without taking from one that has no more for its weight "
      "(gap {:.2g}).",
      counted(solution.levels.size(), isNested ? "nested level" : "level", isNested ? "nested levels" : "levels"),
      solution.gap.value_or(0));
}

std::string whatBoundProves(const Solution& solution) {
  const std::string limit = fmt::format("The prices prove that no feasible routing has a {} {} {}", valueName(solution),
                                        solution.objective == Objective::Throughput ? "above" : "below",
                                        formatValue(solution.objective, *solution.bound));
  if (!solution.gap) return limit + ".";
  if (solution.lateRoutes > 0) {
    return fmt::format("{}. This one is {} {} that, and breaks delay bounds.", limit, formatShare(*solution.gap),
                       solution.value > solution.bound ? "above" : "below");
  }
  if (solution.status == Status::Optimal) return fmt::format("{} (gap {:.2g}).", limit, *solution.gap);
  return fmt::format("{}, so this one is within {} of the optimum.", limit, formatShare(*solution.gap));
}

}  // namespace

std::string_view valueName(const Solution& solution) {
  if (solution.objective == Objective::Congestion) return "peak utilisation";
  if (solution.objective == Objective::Cost) return "cost";
  if (solution.objective == Objective::Fair) return "total flow";
  const bool weighted =
      std::ranges::any_of(solution.network.commodities(), [](const Commodity& one) { return one.weight != 1; });
  return weighted ? "weighted throughput" : "throughput";
}

std::string formatValue(Objective objective, double value) {
  return objective == Objective::Congestion ? formatPeak(value) : formatNumber(value);
}

std::string formatChange(Objective objective, double change) {
  return objective == Objective::Congestion ? formatNumber(100 * change) + " points" : formatNumber(change);
}

std::string headline(const Solution& solution) {
  if (solution.status == Status::Infeasible) return "Infeasible: the demands cannot all be routed";
  if (solution.status == Status::Unbounded) return "Unbounded: nothing limits the flow";
  if (!solution.value) return "Stopped before any feasible routing was found";
  const std::string value =
      fmt::format("{} {}{}", valueName(solution), formatValue(solution.objective, *solution.value),
                  solution.objective == Objective::Fair && solution.status == Status::Optimal ? ", shared fairly" : "");
  if (solution.status == Status::Heuristic) return fmt::format("Heuristic ({}): {}", toString(solution.method), value);
  return (solution.status == Status::Optimal ? "Optimal: " : "Stopped early: ") + value;
}

std::string whatWasProved(const Solution& solution) {
  if (solution.status == Status::Infeasible) return whyInfeasible(solution);
  if (solution.status == Status::Unbounded) {
    return fmt::format("{} no demand, and a feasible path that uses no capacity.",
                       counted(solution.unbounded.size(), "commodity has", "commodities have"));
  }
  if (solution.objective == Objective::Fair && solution.value) return whatLevelsProve(solution);
  return solution.bound ? whatBoundProves(solution) : "Nothing is proved about the optimum.";
}

bool gainIsPrice(const Solution& solution) {
  return solution.objective != Objective::Congestion && solution.alpha == 1;
}

std::string priceMeaning(const Solution& solution, double units) {
  if (solution.objective == Objective::Fair) return "Each holds some commodities down to its level of flow / weight.";
  if (!solution.bound) return "The higher its price, the more a resource stands in the way.";
  return fmt::format("{} of capacity {} the {} by at most {}.",
                     units == 1 ? "One more unit" : fmt::format("Adding {} units", formatNumber(units)),
                     solution.objective == Objective::Throughput ? "raises" : "lowers",
                     solution.status == Status::Optimal ? valueName(solution) : "bound",
                     gainIsPrice(solution) ? "the price" : "the gain");
}

std::string_view elementName(FailureKind kind) {
  if (kind == FailureKind::Links) return "link";
  if (kind == FailureKind::Risks) return "risk group";
  return kind == FailureKind::Technologies ? "technology" : "node";
}

bool doesHarm(const FailureStudy& study, const Failure& failure) {
  if (!failure.cutOff.empty() || !failure.harm) return true;
  return *failure.harm > 2 * study.intact.gapTolerance * study.intact.value.value_or(0);
}

bool triedFailures(const FailureStudy& study) { return study.intact.status == Status::Optimal; }

std::optional<std::string> unprovedWarning(const FailureStudy& study) {
  const auto count = static_cast<std::size_t>(std::ranges::count(study.failures, Status::Unproved, &Failure::status));
  if (count == 0) return std::nullopt;
  return fmt::format("{} in numerical trouble. Where a value is shown, it can be reached but may not be the best.",
                     counted(count, "failure ends", "failures end"));
}

std::string headline(const FailureStudy& study, const Names& names) {
  if (!triedFailures(study)) return "No failure was tried, as the intact network has no optimum yet";
  const std::string_view element = elementName(study.kind);
  if (study.scenarioCount == 0) return fmt::format("The network has no {} to fail", element);
  const auto harms = [&](const Failure& failure) {
    return failure.status != Status::Unproved && doesHarm(study, failure);
  };
  const auto harmful = static_cast<std::size_t>(std::ranges::count_if(study.failures, harms));
  const auto unproved =
      static_cast<std::size_t>(std::ranges::count(study.failures, Status::Unproved, &Failure::status));
  std::string failures = counted(study.failures.size() - unproved, fmt::format("{} failure", element),
                                 fmt::format("{} failures", element));
  if (unproved > 0) failures += fmt::format(" (besides {} unproved)", unproved);
  if (harmful == 0) return fmt::format("Of {}, none does harm", failures);
  const Failure& worst = *std::ranges::find_if(study.failures, harms);
  return fmt::format("Of {}, {} harm; the worst is {}", failures, counted(harmful, "does", "do"),
                     names.failure(study.kind, worst.failed, worst.links).quoted());
}

}  // namespace cglad
