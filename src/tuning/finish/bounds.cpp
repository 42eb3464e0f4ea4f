#include "tuning/finish/bounds.h"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

#include "model/reach/late_traffic.h"
#include "model/rules.h"
#include "model/scenarios.h"
#include "objectives/congestion.h"
#include "tuning/judging/ranking.h"

namespace cglad::tuning {
namespace {

/// In commodities and links, summed over the rounds of all solves. It takes about a second.
constexpr double kWorkForBounds = 2e7;
constexpr double kWorkForAnyRound = 1e4;
/// After so much without a higher bound, only scenarios that may need capacity are solved.
constexpr double kMostIdleWork = 3e6;

class BoundFinder {
 public:
  BoundFinder(const Question& question, const Workers& workers, const Deadline& deadline)
      : question_(question),
        instance_(withoutRules(question.network.with({.demands = demandsIn(0)})), workers, deadline),
        engine_({instance_, workers, deadline}) {}

  std::vector<ScenarioBound> run(std::span<const double> peaks) && {
    std::vector<std::size_t> order(peaks.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t s) { return peaks[s]; });
    // If the intact network cannot fit, there is no need to ask the same of each failure.
    const auto intact = std::ranges::find_if(order, [&](std::size_t s) { return s < question_.periods; });
    if (isOverloaded(peaks[*intact]))
      std::rotate(order.begin() + (intact == order.begin() ? 0 : 1), intact, intact + 1);
    for (const std::size_t s : order) {
      if (work_ > kWorkForBounds || engine_.context().deadline.reached()) break;
      const Scenario scenario = question_.scenario(s);
      const bool mayBeHopeless = isOverloaded(peaks[s]) && !isHopeless(scenario.failure) && !isHopeless(std::nullopt);
      const bool mayRaiseBound = peaks[s] > highest_ * (1 + kDefaultGap) && work_ < workAtLastRise_ + kMostIdleWork;
      if (mayBeHopeless || mayRaiseBound) solve(scenario, mayBeHopeless ? std::min(1.0, highest_) : highest_);
    }
    std::vector<ScenarioBound> kept;
    for (auto& [failure, found] : byFailure_) {
      if (found.bound == highest_ || isOverloaded(found.bound)) kept.push_back(std::move(found));
    }
    std::ranges::stable_sort(kept, std::greater(), &ScenarioBound::bound);
    return kept;
  }

 private:
  [[nodiscard]] std::vector<double> demandsIn(std::size_t period) const {
    std::vector<double> demands(question_.network.commodities().size());
    for (CommodityIndex c = 0; c < demands.size(); ++c) demands[c] = igp::amountSent(question_.network, c, period);
    return demands;
  }

  [[nodiscard]] bool isHopeless(std::optional<std::size_t> failure) const {
    const auto found = byFailure_.find(failure);
    return found != byFailure_.end() && isOverloaded(found->second.bound);
  }

  /// It stops at a routing whose peak is `enough`, as that scenario then tells nothing new.
  void solve(const Scenario& scenario, double enough) {
    const Network& network = question_.network;
    const Phase outages{.down = network.linksDownIn(scenario.period)};
    engine_.setAbsentLinks(scenario.failure ? outages.downWith(question_.failures[*scenario.failure].links)
                                            : outages.down);
    engine_.setDemands(demandsIn(scenario.period));
    const double size = kWorkForAnyRound + static_cast<double>(network.commodities().size() + network.links().size());
    work_ += 3 * size;
    Answer answer;
    try {
      if (!engine_.findFirstPaths()) return;
      const CongestionFormulation peak(engine_.terms(1));
      answer = engine_.solve(peak, {.stop = {.enoughValue = enough},
                                    .wantsFewRoutes = false,
                                    .onRound = [&](const Incumbent&) { work_ += size; }});
    } catch (const Error&) {
      // After numerical trouble this scenario proves nothing, which takes nothing from the others.
      return engine_.forgetSolves();
    }
    if (answer.bound.value_or(0) <= enough || answer.prices.empty()) return;
    ScenarioBound& known = byFailure_[scenario.failure];
    if (*answer.bound <= known.bound) return;
    known = {{scenario}, *answer.bound};
    for (ResourceIndex r = 0; r < answer.prices.size(); ++r) {
      if (answer.prices[r] > 0) known.prices.emplace_back(r, answer.prices[r]);
    }
    if (isAbove(known.bound, highest_)) workAtLastRise_ = work_;
    highest_ = std::max(highest_, known.bound);
  }

  const Question& question_;
  Instance instance_;
  Engine engine_;
  std::map<std::optional<std::size_t>, ScenarioBound> byFailure_;
  double highest_ = 0;
  double work_ = 0;
  double workAtLastRise_ = 0;
};

}  // namespace

std::vector<ScenarioBound> findBounds(const Question& question, std::span<const double> peaks, const Workers& workers,
                                      const Deadline& deadline) {
  if (deadline.reached()) return {};
  return BoundFinder(question, workers, deadline).run(peaks);
}

}  // namespace cglad::tuning
