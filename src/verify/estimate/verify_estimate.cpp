// When each claim of an estimate is accepted. The checker lists the failures and forwards the traffic itself.
//
//   counters          They are those that were measured, if the checker is given any.
//   explained, misfit They are the loads of its traffic.
//   peaks             Those of the whole and of each failure are the checker's.
//   limits            None is lower than its duals prove, within its tolerance. That some traffic reaches a limit is
//   not
//                     checked: one that is too high misleads nobody into overload.
#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/numbers.h"
#include "model/counters.h"
#include "verify/air/air_checks.h"
#include "verify/checks.h"
#include "verify/estimate/estimate_checks.h"
#include "verify/plan/remains.h"

namespace cglad::checker {
namespace {

/// A limit is a sum whose terms may be thousands of times as large.
constexpr double kLimitRounding = 1e-7;

bool estimateIndicesFit(const Estimate& estimate) {
  const std::size_t periods = periodCount(estimate.network);
  const auto isScenario = [&](const Scenario& scenario) {
    return (!scenario.failure || *scenario.failure < estimate.failures.size()) && scenario.period < periods;
  };
  const auto weightFits = [&](const auto& one) {
    return one.first < estimate.counters.all.size() && std::isfinite(one.second);
  };
  const auto dualFits = [&](const Dual& dual) {
    return isScenario(dual.scenario) && dual.resource < estimate.network.resources().size() &&
           std::ranges::all_of(dual.weights, weightFits);
  };
  return periodCount(estimate.counters) == periods && estimate.explained.size() == estimate.counters.all.size() &&
         std::ranges::all_of(estimate.explained, [&](const auto& loads) { return loads.size() == periods; }) &&
         std::ranges::all_of(estimate.duals, dualFits) &&
         std::ranges::count(estimate.network.commodities(), kUnlimited, &Commodity::demand) == 0;
}

void checkEstimateShape(const Estimate& estimate, const Counters* measured, Findings& findings) {
  try {
    checkCounters(estimate.counters, estimate.network);
  } catch (const InputError& refusal) {
    return findings.fault("{}", std::string_view(refusal.what()));
  }
  if (!estimateIndicesFit(estimate)) return findings.fault("its demands, loads or duals are not the network's");
  if (std::vector<Outage>(estimate.failures.begin(), estimate.failures.end()) !=
      listFailures(estimate.network, estimate.fail))
    findings.fault("its failures are not all those of the kinds that it names");
  if (!(estimate.tolerance >= estimate.askedTolerance && estimate.askedTolerance >= 0 && estimate.tolerance <= 1))
    findings.fault("its tolerance of {} is not from the {} that was asked for to 1", estimate.tolerance,
                   estimate.askedTolerance);
  const auto partsOf = [](const Counter& one) { return std::tie(one.kind, one.node, one.links, one.loads); };
  if (measured != nullptr && (measured->periods != estimate.counters.periods ||
                              !std::ranges::equal(measured->all, estimate.counters.all, {}, partsOf, partsOf))) {
    findings.fault("its counters are not those that were measured");
  }
}

std::vector<double> demandsOfPeriod(const Network& network, std::size_t period) {
  std::vector<double> demands(network.commodities().size());
  for (CommodityIndex c = 0; c < demands.size(); ++c)
    demands[c] = network.periods().empty() ? network.commodities()[c].demand : network.periodDemands(c)[period];
  return demands;
}

/// Returns the misfit.
double checkExplained(const Estimate& estimate, const CountedTraffic& traffic, Findings& findings) {
  double misfit = 0;
  std::vector<double> capacities(estimate.counters.all.size());
  for (std::size_t k = 0; k < capacities.size(); ++k)
    capacities[k] = capacityBehind(estimate.counters.all[k], estimate.network);
  for (std::size_t period = traffic.phase.first; period < traffic.phase.end; ++period) {
    const std::vector<double> demands = demandsOfPeriod(estimate.network, period);
    std::vector<double> loads(estimate.counters.all.size());
    for (CommodityIndex c = 0; c < demands.size(); ++c) {
      for (const auto& [k, amount] : traffic.counters[c]) loads[k] += amount * demands[c];
    }
    for (std::size_t k = 0; k < loads.size(); ++k) {
      const double measured = estimate.counters.all[k].loads[period].value_or(0);
      if (measured > 0 && !isOnlyChatter(measured, loads[k], capacities[k]))
        misfit = std::max(misfit, std::abs(loads[k] - measured) / measured);
      if (agrees(estimate.explained[k][period], loads[k])) continue;
      findings.fault("it explains counter {} by {}{}, but its traffic gives {}", k, estimate.explained[k][period],
                     periodClause(estimate.network, period), loads[k]);
    }
  }
  return misfit;
}

/// For the intact network, and then for each failure.
void raisePeaks(const Estimate& estimate, const Phase& phase, const Workers& workers, std::vector<double>& peaks) {
  workers.forEach(peaks.size(), [&](std::size_t row, std::size_t /*worker*/) {
    const Remains remains(estimate.network, row == 0 ? phase.down : phase.downWith(estimate.failures[row - 1].links),
                          PlannedRouting::Igp, phase.first);
    for (std::size_t period = phase.first; period < phase.end; ++period) {
      const std::vector<Sum> loads = remains.forwardedLoads(demandsOfPeriod(estimate.network, period));
      for (ResourceIndex r = 0; r < loads.size(); ++r) {
        if (loads[r] > 0)
          peaks[row] = std::max(peaks[row], static_cast<double>(loads[r]) / remains.network().resources()[r].capacity);
      }
    }
  });
}

void checkEstimateClaims(const Estimate& estimate, int threads, Findings& findings, EstimateVerdict& verdict) {
  const Workers workers(threads);
  const auto isLimit = [](std::optional<double> limit) { return limit && *limit != kUnlimited; };
  const bool claimsLimit = isLimit(estimate.worstAtMost) || isLimit(estimate.limit) ||
                           std::ranges::any_of(estimate.failures, isLimit, &EstimatedFailure::atMost);
  std::vector<double> peaks(estimate.failures.size() + 1);
  std::vector<double> limits(peaks.size());
  verdict.misfit = 0;
  for (const Phase& phase : listPhases(estimate.network)) {
    const CountedTraffic traffic(estimate, phase);
    verdict.misfit = std::max(*verdict.misfit, checkExplained(estimate, traffic, findings));
    raisePeaks(estimate, phase, workers, peaks);
    if (claimsLimit)
      std::ranges::transform(limits, provedLimits(estimate, traffic, workers, findings), limits.begin(),
                             std::ranges::max);
  }
  verdict.value = peaks.front();
  verdict.worst = std::ranges::max(peaks);
  verdict.scenarioCount = peaks.size() * periodCount(estimate.network);
  const double overAll = estimate.unlimitedPeriods.empty() ? std::ranges::max(limits) : kUnlimited;
  if (isLimit(estimate.worstAtMost)) verdict.worstAtMost = overAll;

  const auto check = [&](const std::string& what, double stated, double computed) {
    if (!agrees(stated, computed)) findings.fault("it states {} as {}, but that is {}", what, stated, computed);
  };
  const auto checkLimit = [&](const std::string& what, std::optional<double> stated, double proved) {
    if (isLimit(stated) && !(*stated >= proved * (1 - kLimitRounding)))
      findings.fault("it states {} as {}, but its duals prove only {}", what, *stated, proved);
  };
  check("1 + \"misfit\"", 1 + estimate.misfit, 1 + *verdict.misfit);
  check("\"value\"", estimate.value, *verdict.value);
  check("\"worst\"", estimate.worst, *verdict.worst);
  checkLimit("\"worst_at_most\"", estimate.worstAtMost, overAll);
  checkLimit("\"limit\"", estimate.limit, std::ranges::max(limits));
  for (std::size_t f = 0; f < estimate.failures.size(); ++f) {
    const EstimatedFailure& failure = estimate.failures[f];
    check("the peak " + failureName(estimate.network, failure), failure.value, peaks[f + 1]);
    checkLimit("the limit " + failureName(estimate.network, failure), failure.atMost, limits[f + 1]);
  }
}

}  // namespace

CountedTraffic::CountedTraffic(const Estimate& estimate, const Phase& checked) : phase(checked) {
  const Network& network = estimate.network;
  shares = Remains(network, phase.down, PlannedRouting::Igp, phase.first)
               .shares(std::vector(network.commodities().size(), true));
  std::vector<std::vector<std::uint32_t>> onLink(network.links().size());
  std::vector<std::vector<std::uint32_t>> atNode(network.nodes().size());
  for (std::uint32_t k = 0; k < estimate.counters.all.size(); ++k) {
    for (const LinkIndex link : estimate.counters.all[k].links) onLink[link].push_back(k);
    atNode[estimate.counters.all[k].node].push_back(k);
  }
  counters.resize(shares.size());
  for (CommodityIndex c = 0; c < shares.size(); ++c) {
    for (const auto& [link, share] : shares[c]) {
      for (const std::uint32_t k : onLink[link]) counters[c].emplace_back(k, share * network.links()[link].overhead);
    }
    const Commodity& ends = network.commodities()[c];
    for (const auto& [node, kind] :
         {std::pair(ends.source, CounterKind::Ingress), {ends.target, CounterKind::Egress}}) {
      for (const std::uint32_t k : atNode[node]) {
        if (estimate.counters.all[k].kind == kind && !shares[c].empty()) counters[c].emplace_back(k, 1);
      }
    }
  }
}

}  // namespace cglad::checker

namespace cglad {

EstimateVerdict verifyEstimate(const Estimate& estimate, const Counters* measured, int threads) {
  EstimateVerdict verdict;
  checker::Findings findings;
  checker::checkEstimateShape(estimate, measured, findings);
  checker::checkAirtimeIsListed(estimate.network, findings);
  if (findings.empty()) checker::checkEstimateClaims(estimate, threads, findings, verdict);
  if (verdict.worstAtMost) {
    verdict.remarks.push_back(fmt::format("The limit holds for traffic within {} of the counters{}.",
                                          formatPeak(estimate.tolerance),
                                          measured != nullptr ? "" : " that it states"));
  }
  if (findings.empty() && estimate.limit && !verdict.worstAtMost) {
    verdict.remarks.push_back(
        fmt::format("Outside its unlimited periods, a limit of {} is proved.", formatPeak(*estimate.limit)));
  }
  verdict.faults = findings.sentences();
  verdict.accepted = findings.empty();
  return verdict;
}

EstimateVerdict verifyEstimate(const EstimateFile& file, const Counters* measured, int threads) {
  EstimateVerdict verdict = verifyEstimate(file.estimate, measured, threads);
  checker::addMismatches(file, verdict);
  return verdict;
}

}  // namespace cglad
