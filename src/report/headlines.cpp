#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "base/text.h"
#include "report/insights.h"

namespace cglad {
namespace {

std::string countedSegments(const Solution& solution) {
  return *solution.segments == 1 ? "one segment" : fmt::format("up to {} segments", *solution.segments);
}

/// With segments, the prices prove nothing of other routes.
std::string overWhichRoutes(const Solution& solution) {
  return solution.segments ? " over routes of " + countedSegments(solution) : "";
}

std::string whyInfeasible(const Solution& solution) {
  if (!solution.unroutable.empty()) {
    return fmt::format("Every demand must be routed, but {} no feasible {}.",
                       counted(solution.unroutable.size(), "commodity has", "commodities have"), wayName(solution));
  }
  return fmt::format(
      "The prices prove that the demands do not fit the capacities, however they are {}{}: {} too small.",
      solution.segments ? "split" : "routed", overWhichRoutes(solution),
      counted(solution.tooSmall.size(), "resource is", "resources together are"));
}

std::string whatLevelsProve(const Solution& solution) {
  if (solution.status == Status::Feasible && !solution.levels.empty()) {
    return fmt::format(
        "The prices of {} prove the shares fair over these routes only. Other routes may be fairer, and no gap is "
        "known.",
        counted(solution.levels.size(), "level", "levels"));
  }
  if (solution.status != Status::Optimal && solution.status != Status::Feasible) {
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
  const std::string limit = fmt::format(
      "The prices prove that no {}routing{} has a {} {} {}{}", solution.segments ? "" : "feasible ",
      overWhichRoutes(solution), valueName(solution), solution.objective == Objective::Throughput ? "above" : "below",
      formatValue(solution.objective, *solution.bound), solution.maxRoutes ? ", however it splits" : "");
  if (!solution.gap) return limit + ".";
  if (solution.lateRoutes > 0) {
    return fmt::format("{}. This one is {} {} that, and breaks delay bounds.", limit, formatShare(*solution.gap),
                       solution.value > solution.bound ? "above" : "below");
  }
  if (solution.status == Status::Optimal) return fmt::format("{} (gap {:.2g}).", limit, *solution.gap);
  if (solution.status == Status::Feasible) {
    return fmt::format("{}. Against that, this one loses at most {}.", limit, formatShare(*solution.gap));
  }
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

std::string_view wayName(const Solution& solution) { return solution.segments ? "route" : "path"; }

std::string withLimits(const Solution& solution) {
  if (!solution.maxRoutes) return solution.segments ? ", with routes of " + countedSegments(solution) : "";
  return fmt::format(", with {} each{}",
                     *solution.maxRoutes == 1 ? "one route" : fmt::format("up to {} routes", *solution.maxRoutes),
                     solution.segments ? " of " + countedSegments(solution) : "");
}

std::string headline(const Solution& solution) {
  if (solution.status == Status::Infeasible) return "Infeasible: the demands cannot all be routed";
  if (solution.status == Status::Unbounded) return "Unbounded: nothing limits the flow";
  if (!solution.value && solution.maxRoutes && solution.bound)
    return "Stopped: no routing with so few routes was found";
  if (!solution.value && solution.status != Status::Stopped) return "No routes are given";
  if (!solution.value) return "Stopped before any feasible routing was found";
  const std::string value =
      fmt::format("{} {}{}", valueName(solution), formatValue(solution.objective, *solution.value),
                  solution.objective == Objective::Fair && solution.status == Status::Optimal ? ", shared fairly" : "");
  if (solution.status == Status::Heuristic && solution.method == Method::Auto)
    return "Routes of another tool: " + value;
  if (solution.status == Status::Heuristic) return fmt::format("Heuristic ({}): {}", toString(solution.method), value);
  if (solution.status == Status::Feasible) return "Feasible: " + value + withLimits(solution);
  return (solution.status == Status::Optimal ? "Optimal: " : "Stopped early: ") + value + withLimits(solution);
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

std::string remedyForLimits(const Solution& solution) {
  if (solution.value) return "";
  if (solution.status == Status::Stopped && solution.maxRoutes && solution.bound) {
    return fmt::format("One may still exist. Raise --max-routes, or search longer with --time-limit.{}",
                       solution.objective == Objective::Cost
                           ? " --objective congestion shows how near so few routes come to fitting."
                           : "");
  }
  if (solution.status != Status::Infeasible || !solution.segments) return "";
  const bool mayHelp = solution.unroutable.empty() ||
                       std::ranges::count(solution.unroutable, Obstacle::Segments, &Unroutable::obstacle) > 0;
  return mayHelp ? "More --segments may help." : "";
}

bool gainIsPrice(const Solution& solution) {
  return solution.objective != Objective::Congestion && solution.alpha == 1;
}

std::string priceMeaning(const Solution& solution, double units) {
  if (solution.objective == Objective::Fair) {
    return fmt::format("{} holds some commodities down to its level of flow / weight.",
                       solution.maxRoutes ? "On these routes, each" : "Each");
  }
  if (!solution.bound) return "The higher its price, the more a resource stands in the way.";
  return fmt::format("{} of capacity {} the {} by at most {}.{}",
                     units == 1 ? "One more unit" : fmt::format("Adding {} units", formatNumber(units)),
                     solution.objective == Objective::Throughput ? "raises" : "lowers",
                     solution.status == Status::Optimal ? valueName(solution) : "bound",
                     gainIsPrice(solution) ? "the price" : "the gain",
                     solution.maxRoutes && solution.value && solution.status != Status::Optimal
                         ? " The prices are those of freely split routes, so a bottleneck need not be full here."
                         : "");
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

bool triedFailures(const FailureStudy& study) {
  return study.intact.status == Status::Optimal || study.intact.status == Status::Feasible;
}

bool foundNoRouting(const Failure& failure) { return failure.status == Status::Stopped && !failure.value; }

std::string notesOnLimits(const FailureStudy& study) {
  const Solution& intact = study.intact;
  if (!intact.maxRoutes && !intact.segments) return "";
  const auto count = [&](auto test) { return static_cast<std::size_t>(std::ranges::count_if(study.failures, test)); };
  const std::size_t unrouted = count(foundNoRouting);
  const std::size_t better = count([](const Failure& one) { return one.cutOff.empty() && one.harm.value_or(0) < 0; });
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
    return fmt::format("No failure was tried, as the intact network has no {} yet",
                       study.intact.maxRoutes && !study.intact.value ? "routing" : "optimum");
  }
  const std::string_view element = elementName(study.kind);
  if (study.scenarioCount == 0) return fmt::format("The network has no {} to fail", element);
  const auto harms = [&](const Failure& failure) {
    return failure.status != Status::Unproved && !foundNoRouting(failure) && doesHarm(study, failure);
  };
  const auto harmful = static_cast<std::size_t>(std::ranges::count_if(study.failures, harms));
  const auto unproved =
      static_cast<std::size_t>(std::ranges::count(study.failures, Status::Unproved, &Failure::status));
  const auto unrouted = static_cast<std::size_t>(std::ranges::count_if(study.failures, foundNoRouting));
  std::string failures = counted(study.failures.size() - unproved - unrouted, fmt::format("{} failure", element),
                                 fmt::format("{} failures", element));
  if (unproved > 0) failures += fmt::format(" (besides {} unproved)", unproved);
  if (unrouted > 0) failures += fmt::format(" (besides {} with no routing found)", unrouted);
  if (harmful == 0) return fmt::format("Of {}, none does harm", failures);
  const Failure& worst = *std::ranges::find_if(study.failures, harms);
  return fmt::format("Of {}, {} harm; the worst is {}", failures, counted(harmful, "does", "do"),
                     names.failure(study.kind, worst.failed, worst.links).quoted());
}

}  // namespace cglad
