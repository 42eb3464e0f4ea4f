#include "paper/compare/results.h"

#include <algorithm>

namespace cglad::study {

const Run* Problem::solvedBy(Method method) const {
  const auto found = runs.find(method);
  return found != runs.end() && found->second.solved() ? &found->second : nullptr;
}

std::optional<double> Problem::optimum() const {
  std::optional<double> greatest;
  for (const auto& [method, run] : runs) {
    if (run.status == Status::Optimal && run.verified) greatest = std::max(greatest.value_or(0), *run.value);
  }
  return greatest;
}

Problems Results::compared() const {
  Problems chosen;
  for (const Problem& problem : problems) {
    if (!problem.fixedBound) chosen.push_back(&problem);
  }
  return chosen;
}

std::vector<Problems> Results::rows() const {
  std::vector<Problems> all;
  for (const Problem* problem : compared()) {
    if (all.empty() || problem->group == 0 || problem->group != all.back().front()->group) all.emplace_back();
    all.back().push_back(problem);
  }
  return all;
}

Problems Results::forDelays() const {
  Problems chosen;
  for (const Problem& problem : problems) {
    if (problem.fixedBound) chosen.push_back(&problem);
  }
  return chosen.empty() ? compared() : chosen;
}

RouteCount countRoutes(const Problems& problems, Method method) {
  RouteCount count;
  for (const Problem* problem : problems) {
    if (const Run* run = problem->solvedBy(method)) count = {count.all + run->routes, count.late + run->lateRoutes};
  }
  return count;
}

}  // namespace cglad::study
