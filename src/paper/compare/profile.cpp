#include "paper/compare/profile.h"

#include <algorithm>

namespace cglad::study {
namespace {

/// The resolution of the processor clock.
constexpr double kShortestTime = 1e-6;

/// Less is better.
double costOf(const Run& run, Metric metric) {
  if (metric == Metric::Time) return std::max(run.processorSeconds, kShortestTime);
  return *run.value > 0 ? 1 / *run.value : kUnlimited;
}

}  // namespace

Profile performanceProfile(const Results& results, Metric metric) {
  Profile profile;
  for (const Problem* problem : results.compared()) {
    for (const auto& [method, run] : problem->runs) profile.ratios[method];
  }
  for (const Problem* problem : results.compared()) {
    std::map<Method, double> costs;
    for (const auto& [method, run] : problem->runs) {
      if (run.solved()) costs[method] = costOf(run, metric);
    }
    if (costs.empty() || problem->runs.size() < profile.ratios.size()) continue;
    ++profile.problems;
    double best = kUnlimited;
    for (const auto& [method, cost] : costs) best = std::min(best, cost);
    // Late routes can carry more than the optimum, which must not count against the methods that obey the bounds.
    if (metric == Metric::Throughput && problem->optimum() > 0) best = 1 / *problem->optimum();
    for (const auto& [method, cost] : costs) {
      const double ratio = cost <= best * (1 + kSameValue) ? 1 : cost / best;
      if (ratio != kUnlimited) profile.ratios[method].push_back(ratio);
    }
  }
  for (auto& [method, ratios] : profile.ratios) std::ranges::sort(ratios);
  return profile;
}

}  // namespace cglad::study
