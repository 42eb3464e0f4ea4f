#include "tuning/tuner.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <set>

#include "base/text.h"
#include "model/radios/air.h"
#include "model/rules.h"
#include "model/tuning.h"
#include "tuning/channels/bound.h"
#include "tuning/channels/steps.h"
#include "tuning/finish/bounds.h"
#include "tuning/finish/steps.h"
#include "tuning/search/search.h"
#include "tuning/search/watch.h"

namespace cglad::tuning {
namespace {

constexpr std::size_t kTopCount = 30;
/// Of all resources in all scenarios. A few such lists are held at once.
constexpr std::size_t kMostUtilisations = 50'000'000;

void checkUtilisationCount(const Question& question) {
  const Network& network = question.network;
  if (const std::size_t count = question.scenarioCount() * network.resources().size(); count > kMostUtilisations) {
    throw InputError(
        fmt::format("{} scenarios of {} resources make more than the {} utilisations that tuning can hold; give "
                    "fewer periods, as with --period max, or fewer failures, as with --survive none",
                    fmt::group_digits(question.scenarioCount()), fmt::group_digits(network.resources().size()),
                    fmt::group_digits(kMostUtilisations)));
  }
}

void checkTablesFit(const Question& question) {
  const Network& network = question.network;
  std::set<std::vector<LinkIndex>> outages;
  for (const Phase& phase : listPhases(network)) outages.insert(phase.down);
  // It must watch a few failures at once, and each period that may have policies of its own.
  const std::size_t tables = (question.mostSegmentsApart ? outages.size() : 1) + (question.failures.empty() ? 0 : 4);
  const std::size_t periods = question.mostSegmentsApart ? (question.periods / outages.size()) + 1 : 1;
  const std::size_t bytes = tables * Trial::bytesForSituation(network, question.trialMetrics(), periods);
  if (bytes <= kMostBytesWatched / 4) return;
  throw InputError(fmt::format(
      "the paths between {} nodes would take {:.1f} GB for each search, and the limit is {:.1f} GB; tune "
      "the core of the network alone{}",
      fmt::group_digits(network.nodes().size()), static_cast<double>(bytes) / 1e9,
      static_cast<double>(kMostBytesWatched) / 4e9, question.failures.empty() ? "" : ", or give --survive none"));
}

void checkTodaysSegments(const Question& question) {
  for (std::size_t period = 1; question.mostSegmentsApart && period < question.periods; ++period) {
    std::size_t apart = 0;
    for (CommodityIndex c = 0; question.network.hasPolicies() && c < question.network.commodities().size(); ++c) {
      apart +=
          question.segmentsApart(c, question.todaysSchedule(c).in(period - 1), question.todaysSchedule(c).in(period));
    }
    if (apart <= *question.mostSegmentsApart) continue;
    throw InputError(fmt::format(
        "--per-period is {}, but with today's policies {} segments already come or go at {}; allow that many",
        *question.mostSegmentsApart, apart, inQuotes(question.network.periods()[period])));
  }
}

void recordScenarios(const Question& question, const Standing& today, const Standing& tuned, Tuning& tuning) {
  tuning.resources.resize(question.network.resources().size());
  tuning.value = 0;
  const std::vector<std::vector<ResourceIndex>> successors =
      radios::successorsOf(question.network, changesChannels(tuning) ? tunedNetwork(tuning) : question.network);
  for (std::size_t s = 0; s < question.scenarioCount(); ++s) {
    const Scenario scenario = question.scenario(s);
    const double peak = tuned.peaks()[s];
    if (isAbove(peak, *tuning.value)) tuning.worstScenario = scenario;
    tuning.value = std::max(*tuning.value, peak);
    tuning.overloaded += isOverloaded(peak) ? 1 : 0;
    tuning.todayOverloaded += isOverloaded(today.peaks()[s]) ? 1 : 0;
    if (scenario.failure) {
      TunedFailure& failure = tuning.failures[*scenario.failure];
      if (isAbove(peak, failure.value)) failure.period = scenario.period;
      failure.value = std::max(failure.value, peak);
      failure.today = std::max(failure.today, today.peaks()[s]);
    } else {
      tuning.intact = std::max(tuning.intact, peak);
      tuning.todayIntact = std::max(tuning.todayIntact, today.peaks()[s]);
    }
    for (ResourceIndex r = 0; r < tuning.resources.size(); ++r) {
      TunedResource& resource = tuning.resources[r];
      double utilisation = 0;
      for (const ResourceIndex successor : successors[r])
        utilisation = std::max(utilisation, tuned.utilisations(s)[successor]);
      if (isAbove(utilisation, resource.value)) resource.worstScenario = scenario;
      resource.value = std::max(resource.value, utilisation);
      resource.today = std::max(resource.today, today.utilisations(s)[r]);
      if (scenario.failure) continue;
      resource.intact = resource.value;
      resource.todayIntact = resource.today;
    }
  }
  tuning.today = today.worst();
  tuning.top.resize(std::min(kTopCount, tuned.allUtilisations().size()));
  std::ranges::partial_sort_copy(tuned.allUtilisations(), tuning.top, std::greater());
}

void recordBounds(std::vector<ScenarioBound> bounds, Tuning& tuning) {
  for (const ScenarioBound& found : bounds) {
    if (found.scenario.failure && isOverloaded(found.bound))
      tuning.failures[*found.scenario.failure].bound = found.bound;
  }
  // Rounding must not lift it above what a routing has reached.
  if (!bounds.empty()) tuning.bound = std::min(bounds.front().bound, *tuning.value);
  tuning.bounds = std::move(bounds);
}

void recordStatus(const Deadline& deadline, Tuning& tuning) {
  const bool meetsBound = relativeGap(*tuning.value, tuning.bound) <= kTuningGap;
  tuning.status = deadline.isInterrupted() ? Status::Stopped : (meetsBound ? Status::Optimal : Status::Feasible);
}

void chooseChannels(Tuning& tuning, const Question& question, const Standing& today, const TuneOptions& options,
                    const Workers& workers, const Deadline& deadline) {
  using namespace channels;
  const std::optional<Contests> contests = Contests::find(tuning, today, workers, deadline.movedBy(kUnlimited));
  if (!contests) return;
  const Deadline lastCall = deadline.movedBy(-std::min(deadline.elapsed(), deadline.secondsLeft() / 4));
  const Deadline forSearch = lastCall.movedBy(deadline.hasTimeLimit() ? -lastCall.secondsLeft() / 5 : 0);
  Assignment assignment(*contests, static_cast<std::size_t>(std::min(tuning.maxChanges, kLargestNumber)),
                        tuning.target);
  ChannelBound bound;
  constexpr std::size_t kMostEffort = 64;
  int round = 0;
  for (std::size_t effort = 1;; effort = std::min(2 * effort, kMostEffort)) {
    assignment.improve(effort, forSearch);
    if (options.onProgress)
      options.onProgress({deadline.elapsed(), ++round, std::max(assignment.peak(), contests->wiredWorst)});
    if (ChannelBound found = findChannelBound(*contests, assignment, effort, lastCall); found.sum > bound.sum)
      bound = std::move(found);
    const bool isSettled = assignment.peak() <= std::max({bound.sum, contests->wiredWorst, tuning.target});
    if (isSettled || !deadline.hasTimeLimit() || forSearch.reached()) break;
  }
  tuning.changes = stepsTo(assignment.channels(), *contests, tuning);
  radios::checkNotDense(tunedNetwork(tuning), "tune");
  recordScenarios(question, today, *Standing::after(tuning.changes, question, workers, Deadline()), tuning);
  tuning.bound = std::min(std::max(bound.sum, contests->wiredWorst), *tuning.value);
  if (bound.sum > contests->wiredWorst) {
    for (const CellIndex cell : bound.cells) tuning.boundCells.push_back(contests->cells[cell].front());
  }
  recordStatus(deadline, tuning);
}

}  // namespace

void checkCanBeTuned(const Tuning& asked) {
  const Question question(asked);
  checkUtilisationCount(question);
  if (changesChannels(asked)) return;
  checkTablesFit(question);
  checkTodaysSegments(question);
}

void answer(Tuning& tuning, const TuneOptions& options, const Deadline& deadline) {
  const Question question(tuning);
  const Workers workers(options.threads);
  // A time limit must leave an answer, and that needs today's figures.
  std::optional<Standing> first = Standing::after({}, question, workers, deadline.movedBy(kUnlimited));
  if (!first) return;
  if (changesChannels(tuning)) return chooseChannels(tuning, question, *first, options, workers, deadline);
  const auto today = std::make_shared<const Standing>(std::move(*first));
  const Guarantee guarantee = Guarantee::ofToday(question, today, tuning.intactAlpha);

  // What follows the search takes about as long as a few evaluations of all scenarios, and the bounds longer.
  const double forEvaluation = deadline.elapsed();
  const double forBounds = std::min(40 * forEvaluation, deadline.secondsLeft() / 10);
  const double forSteps = std::min(6 * forEvaluation, deadline.secondsLeft() / 4);
  const double forJudging = std::min(3 * forEvaluation, deadline.secondsLeft() / 8);
  const Deadline forClimbing = deadline.movedBy(-forBounds - forSteps - forJudging);
  const Deadline lastCall = deadline.movedBy(-forBounds);
  Search search(question, guarantee, {{}, today}, workers, {forClimbing, lastCall});
  int round = 0;
  search.run([&] {
    if (options.onProgress) options.onProgress({deadline.elapsed(), ++round, search.best().standing->worst()});
  });

  const Standing& tuned = *search.best().standing;
  recordScenarios(question, *today, tuned, tuning);
  tuning.changes = search.best().changes;
  putInSteps(tuning.changes, question, guarantee, search.bench(), workers, lastCall);
  recordBounds(findBounds(question, tuned.peaks(), workers, deadline), tuning);
  recordStatus(deadline, tuning);
}

}  // namespace cglad::tuning
