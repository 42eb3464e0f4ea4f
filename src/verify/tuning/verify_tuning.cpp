// When each claim of a tuning is accepted. The checker lists the failures and forwards the traffic itself.
//
//   changes     They are of the kinds, and within the limits, of its question.
//   peaks       Those of the whole, of each failure and of each resource are the checker's, today and with the changes,
//               and so are `top` and the counts of overloaded scenarios.
//   guarantee   It holds with all changes, and after each step that says so.
//   steps       Their peaks are the checker's. Where that would take long, only the first steps and the last are tried.
//   bounds      None is higher than its prices prove, or for channels, than the best choice for its cells.
//   optimal     The value meets the bound, to `kTuningGap`.
#include <algorithm>
#include <cmath>

#include "base/numbers.h"
#include "base/text.h"
#include "model/scenarios.h"
#include "model/tuning.h"
#include "verify/air/air_checks.h"
#include "verify/checks.h"
#include "verify/tuning/tuning_checks.h"

namespace cglad::checker {
namespace {

/// Loads that are taken away leave some rounding, which is relative to the highest utilisation that there has been.
constexpr double kLeftByRemoval = 1e-13;

bool tuningIndicesFit(const Tuning& tuning) {
  const Network& network = tuning.network;
  const auto isResource = [&](ResourceIndex r) { return r < network.resources().size(); };
  const auto isPeriod = [&](std::size_t period) { return period < periodCount(network); };
  const auto isScenario = [&](const Scenario& scenario) {
    return (!scenario.failure || *scenario.failure < tuning.failures.size()) && isPeriod(scenario.period);
  };
  const auto reliefFits = [&](const Change& change) {
    return !change.relief || (isResource(change.relief->resource) && isScenario(change.relief->scenario));
  };
  const auto pricesFit = [&](const ScenarioBound& one) {
    return isScenario(one.scenario) &&
           std::ranges::all_of(one.prices, isResource, [](const auto& price) { return price.first; });
  };
  return tuning.resources.size() == network.resources().size() && isScenario(tuning.worstScenario) &&
         std::ranges::all_of(tuning.resources, isScenario, &TunedResource::worstScenario) &&
         std::ranges::all_of(tuning.failures, isPeriod, &TunedFailure::period) &&
         std::ranges::all_of(tuning.changes, reliefFits) && std::ranges::all_of(tuning.bounds, pricesFit) &&
         std::ranges::all_of(tuning.boundCells, [&](LinkIndex l) { return l < network.links().size(); });
}

void checkTuningShape(const Tuning& tuning, Findings& findings) {
  if (tuning.status != Status::Optimal && tuning.status != Status::Feasible && tuning.status != Status::Stopped) {
    findings.fault("no tuning is \"{}\"", toString(tuning.status));
  }
  if (!tuning.value) {
    const bool isBlank = tuning.status == Status::Stopped && tuning.changes.empty() && tuning.bound == 0;
    if (!isBlank) findings.fault("it states no worst peak as its value");
    return;
  }
  if (!tuningIndicesFit(tuning)) return findings.fault("its resources or scenarios are not the network's");
  if (std::vector<Outage>(tuning.failures.begin(), tuning.failures.end()) !=
      listFailures(tuning.network, tuning.survive)) {
    findings.fault("its failures are not all those of the kinds that it survives");
  }
  checkAlphaAndTolerance(tuning.intactAlpha, 0, findings);
  for (const ScenarioBound& priced : tuning.bounds) {
    for (const auto& [resource, price] : priced.prices) checkPrice(tuning.network, resource, price, findings);
  }
}

Recomputed::Peaks highestOf(std::span<const Recomputed::Peaks> all) {
  return {std::ranges::max(all, {}, &Recomputed::Peaks::today).today,
          std::ranges::max(all, {}, &Recomputed::Peaks::tuned).tuned};
}

/// Holds the claims of a tuning in good shape against the checker's figures.
class TuningVerification {
 public:
  TuningVerification(const Tuning& tuning, Recomputed found, Findings& findings, TuningVerdict& verdict)
      : tuning_(tuning), found_(std::move(found)), findings_(findings), verdict_(verdict) {
    for (const std::vector<Recomputed::Peaks>& periods : found_.peaks) byFailure_.push_back(highestOf(periods));
    worst_ = highestOf(byFailure_);
  }

  void run() {
    verdict_.value = worst_.tuned;
    verdict_.today = worst_.today;
    verdict_.intact = byFailure_.front().tuned;
    verdict_.todayIntact = byFailure_.front().today;
    verdict_.scenarioCount = found_.peaks.size() * periodCount(tuning_.network);
    verdict_.stepsChecked = found_.steps.size();
    checkGuarantee();
    checkWhole();
    checkCounts();
    checkFailures();
    checkResources();
    checkSteps();
  }

 private:
  [[nodiscard]] static bool isNear(double stated, double computed, double highest) {
    return std::abs(stated - computed) <= (kGapRounding * computed) + (kLeftByRemoval * highest);
  }
  [[nodiscard]] bool isTodays(double stated, double computed) const { return isNear(stated, computed, worst_.today); }
  [[nodiscard]] bool isTuned(double stated, double computed) const { return isNear(stated, computed, worst_.tuned); }

  [[nodiscard]] std::string describe(const Breach& breach) const {
    const std::string where = scenarioName(tuning_, breach.scenario);
    if (breach.madeLate)
      return fmt::format("{}, {} becomes late", where, commodityName(tuning_.network, *breach.madeLate));
    return fmt::format("{}, the peak rises from {} to {}", where, formatPeak(breach.today), formatPeak(breach.peak));
  }

  void checkGuarantee() {
    const bool ownsUp =
        !tuning_.changes.empty() && !tuning_.changes.back().keepsGuarantee && countForcedChanges(tuning_) > 0;
    for (const Breach& breach : found_.breaches) {
      if (!ownsUp) findings_.fault("it breaks the guarantee: {}", describe(breach));
    }
    if (ownsUp) verdict_.remarks.emplace_back("Cells had to leave their channels, and it does not keep the guarantee.");
  }

  void checkWhole() {
    const auto check = [&](std::string_view key, double stated, double computed, double highest) {
      if (!isNear(stated, computed, highest))
        findings_.fault("it states {} as {}, but that is {}", key, stated, computed);
    };
    check("\"value\"", *tuning_.value, worst_.tuned, worst_.tuned);
    check("\"intact\"", tuning_.intact, byFailure_.front().tuned, worst_.tuned);
    check("\"today\"", tuning_.today, worst_.today, worst_.today);
    check("\"today_intact\"", tuning_.todayIntact, byFailure_.front().today, worst_.today);
    if (!isTuned(found_.in(tuning_.worstScenario).tuned, worst_.tuned)) {
      findings_.fault("its worst peak is not {}", scenarioName(tuning_, tuning_.worstScenario));
    }
    if (!std::ranges::equal(tuning_.top, found_.top, [&](double stated, double own) { return isTuned(stated, own); })) {
      findings_.fault("\"top\" does not list the {} highest utilisations", found_.top.size());
    }
  }

  void checkCounts() {
    const auto check = [&](std::string_view key, std::size_t stated, double Recomputed::Peaks::* when) {
      std::size_t count = 0;
      for (const std::vector<Recomputed::Peaks>& periods : found_.peaks)
        count += static_cast<std::size_t>(std::ranges::count_if(periods, isOverloaded, when));
      if (count != stated) findings_.fault("it states \"{}\" as {}, but {} scenarios are", key, stated, count);
    };
    check("overloaded", tuning_.overloaded, &Recomputed::Peaks::tuned);
    check("today_overloaded", tuning_.todayOverloaded, &Recomputed::Peaks::today);
  }

  void checkFailures() {
    for (std::size_t f = 0; f < tuning_.failures.size(); ++f) {
      const TunedFailure& stated = tuning_.failures[f];
      const auto [today, tuned] = byFailure_[f + 1];
      if (!isTodays(stated.today, today) || !isTuned(stated.value, tuned)) {
        findings_.fault("{}, it states a peak of {} today and {} with the changes, but they are {} and {}",
                        failureName(tuning_.network, stated), stated.today, stated.value, today, tuned);
      } else if (!isTuned(found_.in({f, stated.period}).tuned, tuned)) {
        findings_.fault("{}, the peak is not{}", failureName(tuning_.network, stated),
                        periodClause(tuning_.network, stated.period));
      }
    }
  }

  void checkResources() {
    for (ResourceIndex r = 0; r < found_.resources.size(); ++r) {
      const TunedResource& stated = tuning_.resources[r];
      const TunedResource& own = found_.resources[r];
      if (!isTodays(stated.todayIntact, own.todayIntact) || !isTodays(stated.today, own.today) ||
          !isTuned(stated.intact, own.intact) || !isTuned(stated.value, own.value)) {
        findings_.fault("{} is not as full as stated: today {} intact and {} at worst, and with the changes {} and {}",
                        resourceName(tuning_.network, r), own.todayIntact, own.today, own.intact, own.value);
      } else if (!isTuned(found_.inWorstScenario[r], own.value)) {
        findings_.fault("{} is not at its fullest {}", resourceName(tuning_.network, r),
                        scenarioName(tuning_, stated.worstScenario));
      }
    }
  }

  void checkSteps() {
    const std::size_t count = tuning_.changes.size();
    double highest = std::max(worst_.today, worst_.tuned);
    for (const Recomputed::Step& step : found_.steps) highest = std::max(highest, step.worst);
    for (std::size_t i = 0; i < found_.steps.size(); ++i) {
      const Recomputed::Step& own = found_.steps[i];
      checkStep(i, own, highest);
      const std::optional<Relief>& relief = tuning_.changes[i].relief;
      if (!relief || (isNear(relief->before, own.before, highest) && isNear(relief->after, own.after, highest)))
        continue;
      findings_.fault("step {} takes {} from {} to {}, and not from {} to {}", i + 1,
                      resourceName(tuning_.network, relief->resource), own.before, own.after, relief->before,
                      relief->after);
    }
    if (found_.steps.size() < count) checkStep(count - 1, {worst_.tuned, byFailure_.front().tuned}, highest);
    if (found_.steps.size() + 1 < count) {
      verdict_.remarks.push_back(fmt::format(
          "What holds between the steps is checked for the first {} of its {} changes only, since all would take long. "
          "To check a later stop, simulate the network with the changes up to there.",
          found_.steps.size(), count));
    }
    const auto unsafe = std::ranges::find(tuning_.changes, false, &Change::keepsGuarantee);
    if (unsafe == tuning_.changes.end()) return;
    const auto unsafeCount =
        static_cast<std::size_t>(std::ranges::count(tuning_.changes, false, &Change::keepsGuarantee));
    verdict_.remarks.push_back(fmt::format("It promises no guarantee after {}, first after step {}: do not stop there.",
                                           counted(unsafeCount, "step", "steps"),
                                           unsafe - tuning_.changes.begin() + 1));
  }

  void checkStep(std::size_t position, const Recomputed::Step& own, double highest) {
    const Change& stated = tuning_.changes[position];
    if (!isNear(stated.worst, own.worst, highest) || !isNear(stated.intact, own.intact, highest)) {
      findings_.fault("after step {}, it states a peak of {} intact and {} at worst, but they are {} and {}",
                      position + 1, stated.intact, stated.worst, own.intact, own.worst);
    }
    if (stated.keepsGuarantee && own.breach) {
      findings_.fault("step {} says that it keeps the guarantee, but {}", position + 1, describe(*own.breach));
    }
  }

  const Tuning& tuning_;
  Recomputed found_;
  Findings& findings_;
  TuningVerdict& verdict_;
  std::vector<Recomputed::Peaks> byFailure_;  ///< Over all periods: intact, and then after each failure.
  Recomputed::Peaks worst_;
};

void checkClaims(const Tuning& tuning, int threads, double workForSteps, Findings& findings, TuningVerdict& verdict) {
  const ChangeLimits limits{tuning.change,    tuning.maxChanges, tuning.segments,
                            tuning.perPeriod, tuning.symmetric,  tuning.channels};
  if (!checkChanges(tuning.network, tuning.changes, limits, findings)) return;
  checkAirtimeIsListed(tuning.network, findings);
  if (changesChannels(tuning)) checkAirtimeIsListed(tunedNetwork(tuning), findings);
  const Workers workers(threads);
  const SentTraffic traffic(tuning.network);
  Recomputed found = recompute(tuning, traffic, stepsWithin(tuning, workForSteps), workers);
  double wiredPeak = 0;
  for (ResourceIndex r = 0; r < found.resources.size(); ++r) {
    if (tuning.network.resources()[r].kind != ResourceKind::Airtime)
      wiredPeak = std::max(wiredPeak, found.resources[r].today);
  }
  TuningVerification(tuning, std::move(found), findings, verdict).run();
  verdict.bound = changesChannels(tuning) ? checkChannelBound(tuning, traffic, wiredPeak, findings, verdict)
                                          : checkTuningBounds(tuning, traffic, workers, findings);
  const double gap = relativeGap(*tuning.value, tuning.bound);
  if (tuning.status == Status::Optimal && !(gap <= kTuningGap + kGapRounding)) {
    findings.fault("it claims to be optimal, but its gap is {:.3g}, above the tolerance of {}", gap, kTuningGap);
  }
  if (tuning.failures.empty())
    verdict.remarks.emplace_back("It covers no failures, so its guarantee says nothing of them.");
}

}  // namespace

TuningVerdict checkTuning(const Tuning& tuning, int threads, double workForSteps) {
  TuningVerdict verdict{.status = tuning.status, .changeCount = tuning.changes.size()};
  Findings findings;
  checkTuningShape(tuning, findings);
  if (findings.empty() && tuning.value) checkClaims(tuning, threads, workForSteps, findings, verdict);
  if (findings.empty() && !tuning.value) verdict.remarks.emplace_back("It was stopped before it knew today's peaks.");
  verdict.faults = findings.sentences();
  verdict.accepted = findings.empty();
  return verdict;
}

}  // namespace cglad::checker

namespace cglad {

TuningVerdict verifyTuning(const Tuning& tuning, int threads) { return checker::checkTuning(tuning, threads); }

TuningVerdict verifyTuning(const TuningFile& file, int threads) {
  TuningVerdict verdict = verifyTuning(file.tuning, threads);
  checker::addMismatches(file, verdict);
  return verdict;
}

}  // namespace cglad
