// When each claim of a solution is accepted. Numbers are compared to `kFeasibilityTolerance`.
//
//   routes             Each is a simple path of its commodity over usable links and transit nodes, within its rules,
//                      and demands and capacities hold.
//   airtime            No links that all conflict overfill it, by the checker's own account of who hears whom.
//   limits on routes   No commodity has more routes, and no route more segments. The segments join up, and every one
//                      of their paths keeps the rules.
//   value, loads       They are what the routes give, as are the flows and delays.
//   bound, gap         They are no stronger than the prices prove.
//   optimal            The proved gap is within the solution's tolerance. Under `Fair`, the levels also rise, and
//                      every routable commodity is at its demand or blocked at its level.
//   feasible           It states a limit on routes. Under `Fair`, the levels pass over its own routes.
//   infeasible         A commodity that it names has a demand and no feasible path, or under `Cost` the prices prove
//   it. unbounded          Each commodity that it names has no demand, and a feasible path that uses no capacity.

#include "cglad/verify.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <utility>

#include "base/text.h"
#include "model/rules.h"
#include "model/segments.h"
#include "verify/air/air_checks.h"
#include "verify/checks.h"
#include "verify/verify_in_time.h"

namespace cglad {
namespace checker {
namespace {

bool hasCertificate(const Solution& solution) {
  return solution.objective == Objective::Fair ? !solution.levels.empty() : !solution.prices.empty();
}

Verdict verdictWith(const Findings& findings, Verdict verdict) {
  verdict.faults = findings.sentences();
  verdict.accepted = findings.empty();
  return verdict;
}

/// A solver that checks its own levels has no need to doubt the resources.
enum class Air : std::uint8_t { Checked, Trusted };

/// Checks the claims of a solution that is in good shape.
class Verification {
 public:
  Verification(const Solution& solution, int threads, const Deadline& deadline, Air air, Verdict blank)
      : solution_(solution),
        threads_(threads),
        air_(air),
        search_(solution, threads, deadline),
        verdict_(std::move(blank)) {}

  Verdict run() {
    checkClaims();
    if (findings_.empty()) remarkOnLimits();
    return verdictWith(findings_, verdict_);
  }

 private:
  /// Says how far the proof reaches.
  void remarkOnLimits() {
    if (solution_.segments) {
      verdict_.remarks.push_back(
          fmt::format("What it proves holds for routes of at most {}; other routes may do better.",
                      counted(*solution_.segments, "segment", "segments")));
    }
    if (!solution_.maxRoutes) return;
    if (provesFairness_) {
      verdict_.remarks.emplace_back("Its shares are proved fair over these routes only; other routes may be fairer.");
    } else if (verdict_.bound && solution_.status != Status::Optimal) {
      verdict_.remarks.push_back(
          fmt::format("The bound holds for any number of routes, so it may be out of reach with {} for each commodity.",
                      counted(*solution_.maxRoutes, "route", "routes")));
    }
  }

  void checkClaims() {
    if (solution_.status == Status::Infeasible || solution_.status == Status::Unbounded) {
      checkNoOptimum();
    } else {
      checkResult();
    }
    checkUnroutable(solution_, search_, findings_);
  }

  [[nodiscard]] bool statesRouting() const { return solution_.value || solution_.routing.routeCount() > 0; }

  void checkNoOptimum() {
    if (statesRouting() || solution_.bound || solution_.gap) {
      findings_.fault("it is {}, yet states routes, a value, a bound or a gap", toString(solution_.status));
    }
    checkAir({.linkFlows = std::vector<Sum>(solution_.network.links().size())});
    if (solution_.status == Status::Infeasible) return checkInfeasible(solution_, search_, findings_);
    checkUnbounded(solution_, search_, findings_);
  }

  void checkResult() {
    if (solution_.status == Status::Stopped && !statesRouting()) {
      verdict_.remarks.emplace_back("It was stopped before it had any routes.");
      checkAir({.linkFlows = std::vector<Sum>(solution_.network.links().size())});
    } else {
      const Usage usage = checkRouting(solution_, search_, findings_);
      if (findings_.empty()) checkAir(usage);
      const bool feasible = findings_.empty();
      checkValue(usage);
      // The levels' proof rests on the routes.
      if (solution_.objective == Objective::Fair && !feasible) return;
      if (solution_.objective == Objective::Fair) checkFairness(usage);
    }
    checkBound();
    checkGap();
    if (solution_.status == Status::Optimal) checkOptimality();
  }

  void checkAir(const Usage& usage) {
    if (air_ == Air::Trusted) return;
    const double share = solution_.objective == Objective::Congestion ? usage.value : solution_.alpha;
    checkAirtime(solution_.network, usage.linkFlows, share, threads_, findings_);
  }

  void checkValue(const Usage& usage) {
    if (std::isfinite(usage.value)) verdict_.value = usage.value;
    if (solution_.value && !agrees(*solution_.value, usage.value)) {
      findings_.fault("it states a value of {}, but its routes give {}", *solution_.value, usage.value);
    }
    verdict_.lateRoutes = usage.lateRoutes;
    if (usage.lateRoutes != solution_.lateRoutes && (solution_.lateRoutes > 0 || solution_.method == Method::Vilbas)) {
      findings_.fault("it counts {}, but has {}", counted(solution_.lateRoutes, "late route", "late routes"),
                      usage.lateRoutes);
    } else if (solution_.lateRoutes > 0) {
      verdict_.remarks.push_back(fmt::format("It owns up to its {}, but is not feasible.",
                                             counted(usage.lateRoutes, "late route", "late routes")));
    }
  }

  void checkFairness(const Usage& usage) {
    const LevelProof proof = checkLevels(solution_, usage, search_.paths(), threads_, findings_);
    if (!proof.complete && !claimsFairness(solution_)) {
      verdict_.remarks.emplace_back("Some commodities that are short are in no level, so fairness is not proved.");
    }
    if (solution_.maxRoutes) return checkFairnessOverOwnRoutes(proof);
    if (proof.complete) verdict_.gap = proof.gap;
    if (proof.complete || hasCertificate(solution_)) provedGap_ = proof.gap;
  }

  /// The levels' gap says nothing of other routes, so it is no gap of the solution.
  void checkFairnessOverOwnRoutes(const LevelProof& proof) {
    const bool isTight = proof.gap <= solution_.gapTolerance + kGapRounding;
    provesFairness_ = proof.complete && isTight;
    if (provesFairness_) remarkOnTolerance("fair");
    if (isTight || !claimsFairness(solution_)) return;
    findings_.fault("its levels leave a gap of {:.3g} over its own routes, above the tolerance of {}", proof.gap,
                    solution_.gapTolerance);
  }

  void remarkOnTolerance(std::string_view claim) {
    if (solution_.gapTolerance <= kDefaultGap) return;
    verdict_.remarks.push_back(looseTolerance(claim, solution_.gapTolerance));
  }

  void checkBound() {
    const bool claimsOne = solution_.bound || solution_.gap || solution_.status == Status::Optimal;
    if (solution_.objective != Objective::Fair && (claimsOne || hasCertificate(solution_))) {
      verdict_.bound = provedBound(solution_, search_);
      if (verdict_.bound && verdict_.value) provedGap_ = verdict_.gap = relativeGap(*verdict_.value, *verdict_.bound);
    } else if (solution_.objective != Objective::Fair) {
      verdict_.remarks.emplace_back("It has no prices, so it is scored without a bound.");
    }
    if (!solution_.bound) return;
    const double stated = *solution_.bound;
    if (!verdict_.bound) return findings_.fault("it states a bound of {}, but its prices prove none", stated);
    const bool weaker =
        solution_.objective == Objective::Throughput ? stated > *verdict_.bound : stated < *verdict_.bound;
    if (!(weaker && std::isfinite(stated)) && !agrees(stated, *verdict_.bound)) {
      findings_.fault("it states a bound of {}, but its prices prove only {}", stated, *verdict_.bound);
    }
    if (provedGap_) provedGap_ = std::max(*provedGap_, relativeGap(*verdict_.value, stated));
  }

  void checkGap() {
    if (!solution_.gap) return;
    if (!provedGap_) return findings_.fault("it states a gap of {}, but proves none", *solution_.gap);
    if (!(*solution_.gap >= *provedGap_ - kGapRounding)) {
      findings_.fault("it states a gap of {:.3g}, but proves only {:.3g}", *solution_.gap, *provedGap_);
    }
  }

  void checkOptimality() {
    const double tolerance = solution_.gapTolerance;
    remarkOnTolerance("optimal");
    const double gap = std::max(provedGap_.value_or(kUnlimited), solution_.gap.value_or(0));
    if (gap <= tolerance + kGapRounding) return;
    if (!hasCertificate(solution_)) {
      findings_.fault(
          "it claims to be optimal, but has no prices to prove it; as \"heuristic\" it would be just scored");
    } else if (!provedGap_) {
      findings_.fault("it claims to be optimal, but its prices prove no bound");
    } else {
      findings_.fault("it claims to be optimal, but its gap is {:.3g}, above the tolerance of {}", gap, tolerance);
    }
  }

  const Solution& solution_;
  int threads_;
  Air air_;
  RouteSearch search_;
  Findings findings_;
  Verdict verdict_;
  std::optional<double> provedGap_;  ///< The least gap that it may state.
  bool provesFairness_ = false;      ///< Over its own routes.
};

Verdict check(const Solution& solution, int threads, const Deadline& deadline, Air air) {
  if (solution.segments) checkSizeForSegments(solution.network);
  const Verdict blank{.status = solution.status, .objective = solution.objective, .alpha = solution.alpha};
  Findings findings;
  checkShape(solution, findings);
  return findings.empty() ? Verification(solution, threads, deadline, air, blank).run() : verdictWith(findings, blank);
}

}  // namespace
}  // namespace checker

Verdict verify(const Solution& solution, int threads) {
  return checker::check(solution, threads, Deadline(), checker::Air::Checked);
}

std::optional<Verdict> verifyInTime(const Solution& solution, int threads, const Deadline& deadline) {
  try {
    return checker::check(solution, threads, deadline, checker::Air::Trusted);
  } catch (const checker::OutOfTime&) {
    return std::nullopt;
  }
}

Verdict verify(const SolutionFile& file, int threads) {
  Verdict verdict = verify(file.solution, threads);
  checker::addMismatches(file, verdict);
  return verdict;
}

}  // namespace cglad
