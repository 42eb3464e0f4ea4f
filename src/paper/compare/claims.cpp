#include "paper/compare/claims.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/text.h"
#include "model/rules.h"

namespace cglad::study {
namespace {

constexpr double kOrderOfMagnitude = 10;
/// From this group on, the paper's branch and bound ran out of memory.
constexpr int kFirstGroupTooLarge = 18;

template <typename Holds>
std::string verdictOn(const std::vector<double>& cases, const Holds& holds) {
  const auto count = static_cast<std::size_t>(std::ranges::count_if(cases, holds));
  if (count == cases.size()) return "yes";
  return count == 0 ? "no" : fmt::format("in {} of {}", count, cases.size());
}

std::string problemCount(std::size_t count) { return counted(count, "problem", "problems"); }

std::optional<Claim> exactMethodsAgree(const Results& results) {
  std::vector<double> differences;
  for (const Problem* problem : results.compared()) {
    const std::optional<double> optimum = problem->optimum();
    double difference = 0;
    int exact = 0;
    for (const auto& [method, run] : problem->runs) {
      if (run.status == Status::Optimal) {
        ++exact;
        difference = std::max(difference, run.verified ? relativeGap(*run.value, *optimum) : 1);
      } else if (run.verified && optimum && run.value > optimum) {
        difference = std::max(difference, relativeGap(*run.value, *optimum));
      }
    }
    if (exact > 1) differences.push_back(difference);
  }
  if (differences.empty()) return std::nullopt;
  return Claim{
      "The exact methods agree, and none beats them",
      fmt::format("differences up to {:.1g} on {}", std::ranges::max(differences), problemCount(differences.size())),
      verdictOn(differences, [](double difference) { return difference <= kSameValue; })};
}

/// The time of `slow` over that of `fast` in each row, on the problems that both solved.
std::vector<double> timeRatios(const Results& results, Method slow, Method fast) {
  std::vector<double> ratios;
  for (const Problems& row : results.rows()) {
    double slowTime = 0;
    double fastTime = 0;
    for (const Problem* problem : row) {
      if (problem->solvedBy(slow) == nullptr || problem->solvedBy(fast) == nullptr) continue;
      slowTime += problem->solvedBy(slow)->processorSeconds;
      fastTime += problem->solvedBy(fast)->processorSeconds;
    }
    if (fastTime > 0) ratios.push_back(slowTime / fastTime);
  }
  return ratios;
}

std::string timesAsLong(Method method, const std::vector<double>& ratios) {
  const auto [least, most] = std::ranges::minmax(ratios);
  if (ratios.size() == 1) return fmt::format("{} takes {:.1f} times as long", toString(method), least);
  return fmt::format("{} takes {:.1f} to {:.1f} times as long, by row", toString(method), least, most);
}

std::optional<Claim> cgladIsFarFaster(const Results& results, Method rival) {
  const std::vector<double> ratios = timeRatios(results, rival, Method::Cglad);
  if (ratios.empty()) return std::nullopt;
  return Claim{fmt::format("cglad is at least 10 times as fast as {}", toString(rival)), timesAsLong(rival, ratios),
               verdictOn(ratios, [](double ratio) { return ratio >= kOrderOfMagnitude; })};
}

std::optional<Claim> cgladKeepsUp(const Results& results) {
  const std::vector<double> ratios = timeRatios(results, Method::Cglad, Method::Vilbas);
  if (ratios.empty()) return std::nullopt;
  return Claim{"cglad keeps up with vilbas (within 10 times)", timesAsLong(Method::Cglad, ratios),
               verdictOn(ratios, [](double ratio) { return ratio <= kOrderOfMagnitude; })};
}

std::optional<Claim> missesTheOptimum(const Results& results, Method heuristic) {
  std::vector<double> shares;
  for (const Problem* problem : results.compared()) {
    const Run* run = problem->solvedBy(heuristic);
    if (run != nullptr && problem->optimum() > 0) shares.push_back(*run->value / *problem->optimum());
  }
  if (shares.empty()) return std::nullopt;
  const auto [least, most] = std::ranges::minmax(shares);
  const double mean = std::accumulate(shares.begin(), shares.end(), 0.0) / static_cast<double>(shares.size());
  return Claim{fmt::format("{} falls short of the optimum", toString(heuristic)),
               fmt::format("{:.2f}% to {:.2f}% of it, {:.2f}% on average", 100 * least, 100 * most, 100 * mean),
               verdictOn(shares, [](double share) { return share < 1 - kSameValue; })};
}

std::optional<Claim> failsWhenLarge(const Results& results, Method method) {
  std::vector<double> solved;
  for (const Problem* problem : results.compared()) {
    if (problem->group < kFirstGroupTooLarge || !problem->runs.contains(method)) continue;
    solved.push_back(problem->runs.at(method).solved() ? 1 : 0);
  }
  if (solved.empty()) return std::nullopt;
  return Claim{fmt::format("{} cannot solve groups 18 to 20", toString(method)),
               fmt::format("solved {} of {} in time", std::ranges::count(solved, 1), problemCount(solved.size())),
               verdictOn(solved, [](double one) { return one == 0; })};
}

std::optional<Claim> hasLateRoutes(const Results& results, Method method, bool claimed) {
  const RouteCount routes = countRoutes(results.forDelays(), method);
  if (routes.all == 0) return std::nullopt;
  return Claim{fmt::format("{} {} delay bounds", toString(method), claimed ? "breaks some" : "meets all"),
               fmt::format("{} of {} late", routes.late, counted(routes.all, "route", "routes")),
               (routes.late > 0) == claimed ? "yes" : "no"};
}

}  // namespace

std::vector<Claim> judgeClaims(const Results& results) {
  std::vector<Claim> claims;
  for (const std::optional<Claim>& claim :
       {exactMethodsAgree(results), cgladIsFarFaster(results, Method::Cgbb), cgladIsFarFaster(results, Method::Cgdb),
        cgladKeepsUp(results), missesTheOptimum(results, Method::Cgdb), missesTheOptimum(results, Method::Vilbas),
        failsWhenLarge(results, Method::Cgbb), failsWhenLarge(results, Method::Cgdb),
        hasLateRoutes(results, Method::Cglad, false), hasLateRoutes(results, Method::Vilbas, true)}) {
    if (claim) claims.push_back(*claim);
  }
  return claims;
}

}  // namespace cglad::study
