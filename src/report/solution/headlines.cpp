#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "base/text.h"
#include "model/radios/air.h"
#include "report/clients.h"
#include "report/rates.h"
#include "report/solution/insights.h"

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
      formatValue(solution, *solution.bound), solution.maxRoutes ? ", however it splits" : "");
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

bool valueIsRate(const Solution& solution) {
  return valueName(solution) == "throughput" || solution.objective == Objective::Fair;
}

std::string formatValue(const Solution& solution, double value) {
  if (solution.objective == Objective::Congestion) return formatPeak(value);
  return valueIsRate(solution) ? formatRate(solution.network, value) : formatNumber(value);
}

std::string formatChange(const Solution& solution, double change) {
  if (solution.objective == Objective::Congestion) return formatNumber(100 * change) + " points";
  return formatValue(solution, change);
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
  std::string value =
      fmt::format("{} {}{}", valueName(solution), formatValue(solution, *solution.value),
                  solution.objective == Objective::Fair && solution.status == Status::Optimal ? ", shared fairly" : "");
  if (const std::optional<ClientRates> rates = clientRatesOf(solution)) {
    value =
        fmt::format("{} clients get {} each at the lowest, and {} at the median; {}", formatNumber(rates->clients),
                    formatRate(solution.network, rates->lowest), formatRate(solution.network, rates->median), value);
  }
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
    return fmt::format("One may still exist. Raise --max-routes, or give --time-limit to search longer.{}",
                       solution.objective == Objective::Cost
                           ? " --objective congestion shows how near so few routes come to fitting."
                           : "");
  }
  if (solution.status != Status::Infeasible || !solution.segments) return "";
  const bool mayHelp = solution.unroutable.empty() ||
                       std::ranges::count(solution.unroutable, Obstacle::Segments, &Unroutable::obstacle) > 0;
  return mayHelp ? "More --segments may help." : "";
}

std::string describeStep(const Solution& solution) {
  const double step = capacityStep(solution);
  if (solution.network.ratesHaveUnits()) return formatRate(solution.network, step) + " more";
  return step == 1 ? "one more unit" : formatNumber(step) + " more units";
}

bool gainIsPrice(const Solution& solution) {
  return solution.objective != Objective::Congestion && solution.alpha == 1 && !solution.network.ratesHaveUnits() &&
         radios::airOf(solution.network) == nullptr;
}

std::string priceMeaning(const Solution& solution) {
  if (solution.objective == Objective::Fair) {
    return fmt::format("{} holds some {}.", solution.maxRoutes ? "On these routes, each" : "Each",
                       servesClients(solution.network) ? "clients down to the rate of its level"
                                                       : "commodities down to its level of flow / weight");
  }
  if (!solution.bound) return "The higher its price, the more a resource stands in the way.";
  return fmt::format(
      "On any one of them, {} would {} the {} by at most {}.{}",
      describeStep(solution) + (radios::airOf(solution.network) ? ", or a tenth of a channel more," : ""),
      solution.objective == Objective::Throughput ? "raise" : "lower",
      solution.status == Status::Optimal ? valueName(solution) : "bound",
      gainIsPrice(solution) ? "the price" : "the gain",
      solution.maxRoutes && solution.value && solution.status != Status::Optimal
          ? " The prices are those of freely split routes, so a bottleneck need not be full here."
          : "");
}

}  // namespace cglad
