#include "tuning/search/watch.h"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <set>

namespace cglad::tuning {
namespace {

struct Concern {
  double utilisation;
  std::size_t scenario;
};

/// How many failures are newly watched.
struct Quota {
  std::size_t atStart;
  std::size_t atReview;
};

/// Each costs a move of a metric far more than one of a policy.
Quota quotaOf(const Question& question) { return question.changesMetrics ? Quota{5, 3} : Quota{16, 6}; }

/// So few that a move is cheap with all of them.
bool watchesAll(const Question& question) {
  const std::size_t nodes = question.network.nodes().size();
  const std::size_t rows = question.failures.size() + 1;
  return question.scenarioCount() * question.network.resources().size() <= 8000 &&
         rows * nodes * nodes <= (question.changesMetrics ? 3000 : 100'000);
}

/// A resource that a failure leaves as it was is seen in the intact network already.
double ownPeak(const Question& question, const Standing& standing, std::size_t scenario) {
  if (scenario < question.periods) return standing.peaks()[scenario];
  const std::span<const double> own = standing.utilisations(scenario);
  const std::span<const double> intact = standing.utilisations(scenario % question.periods);
  double peak = 0;
  for (std::size_t r = 0; r < own.size(); ++r) peak = std::max(peak, isAbove(own[r], intact[r]) ? own[r] : 0);
  return peak;
}

double highestRise(const Standing& standing, const Standing& best, std::size_t scenario) {
  const std::span<const double> own = standing.utilisations(scenario);
  double highest = 0;
  for (std::size_t r = 0; r < own.size(); ++r)
    highest = std::max(highest, isAbove(own[r], best.utilisations(scenario)[r]) ? own[r] : 0);
  return highest;
}

/// The most pressing, of at most so many failures and a few periods of each.
void take(const Question& question, std::vector<Concern> concerns, std::size_t mostFailures,
          std::vector<Scenario>& taken) {
  constexpr std::size_t kMostPeriods = 4;
  constexpr std::size_t kMostIntactPeriods = 16;
  std::ranges::stable_sort(concerns, std::greater(), &Concern::utilisation);
  std::map<std::size_t, std::size_t> periodsByFailure;
  std::size_t intactPeriods = 0;
  for (const Concern& concern : concerns) {
    const Scenario scenario = question.scenario(concern.scenario);
    if (!scenario.failure) {
      if (++intactPeriods <= kMostIntactPeriods) taken.push_back(scenario);
    } else if (periodsByFailure.contains(*scenario.failure) || periodsByFailure.size() < mostFailures) {
      if (++periodsByFailure[*scenario.failure] <= kMostPeriods) taken.push_back(scenario);
    }
  }
}

/// Those whose tables fit, in order. A known failure may still need a table for other planned outages.
std::vector<Scenario> affordable(const Question& question, std::span<const Scenario> watched,
                                 std::span<const Scenario> wanted, std::size_t bytes) {
  const std::size_t forTable = Trial::bytesForSituation(question.network, question.trialMetrics(), 0);
  const std::size_t forPeriod = Trial::bytesForSituation(question.network, question.trialMetrics(), 1) - forTable;
  std::set<std::pair<std::optional<std::size_t>, std::vector<LinkIndex>>> situations;
  std::size_t used = 0;
  const auto count = [&](const Scenario& scenario) {
    used += forPeriod +
            (situations.emplace(scenario.failure, question.network.linksDownIn(scenario.period)).second ? forTable : 0);
  };
  std::ranges::for_each(watched, count);
  std::vector<Scenario> fitting;
  for (const Scenario& scenario : wanted) {
    count(scenario);
    if (used > bytes) break;
    fitting.push_back(scenario);
  }
  return fitting;
}

}  // namespace

std::vector<Scenario> scenariosToStartWith(const Question& question, const Standing& today) {
  std::vector<Scenario> scenarios;
  const std::size_t certain =
      watchesAll(question) ? question.scenarioCount() : (question.mostSegmentsApart ? question.periods : 0);
  scenarios.reserve(certain);
  for (std::size_t s = 0; s < certain; ++s) scenarios.push_back(question.scenario(s));
  std::vector<Concern> concerns;
  for (std::size_t s = certain; s < question.scenarioCount(); ++s) concerns.push_back({ownPeak(question, today, s), s});
  take(question, std::move(concerns), quotaOf(question).atStart, scenarios);
  return affordable(question, {}, scenarios, kMostBytesWatched / 4);
}

std::vector<Scenario> scenariosToAdd(const Question& question, const Trial& trial, const Review& review,
                                     std::size_t bytes) {
  std::vector<bool> isWatched(question.scenarioCount());
  for (const Scenario& scenario : trial.scenarios()) isWatched[question.numberOf(scenario)] = true;
  std::vector<Concern> broken;
  for (const std::size_t s : review.broken) {
    if (!isWatched[s]) broken.push_back({review.standing.peaks()[s], s});
    isWatched[s] = true;
  }
  std::vector<Concern> high;
  std::vector<Concern> risen;
  for (std::size_t s = 0; s < isWatched.size(); ++s) {
    if (isWatched[s] || review.standing.peaks()[s] <= review.level) continue;
    const double peak = ownPeak(question, review.standing, s);
    if (peak <= review.level) continue;
    high.push_back({peak, s});
    if (const double rise = highestRise(review.standing, review.best, s); rise > review.level)
      risen.push_back({std::min(rise, peak), s});
  }
  const std::size_t most = quotaOf(question).atReview;
  std::vector<Scenario> wanted;
  take(question, std::move(broken), 4 * most, wanted);
  take(question, std::move(high), most, wanted);
  take(question, std::move(risen), most, wanted);
  return affordable(question, trial.scenarios(), wanted, bytes);
}

}  // namespace cglad::tuning
