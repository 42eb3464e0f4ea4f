// What an estimate's duals prove. See `Dual` for why.
#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <span>

#include "model/rules.h"
#include "verify/estimate/estimate_checks.h"
#include "verify/plan/remains.h"

namespace cglad::checker {
namespace {

/// Of the terms of a commodity's sum. It lets a limit be too low by that share of its terms.
constexpr double kCoverTolerance = 1e-9;

using Needs = std::vector<std::pair<CommodityIndex, double>>;

/// For each resource, what a unit of each commodity adds to its utilisation.
std::vector<Needs> needsUnder(const Network& network, const Amounts& shares) {
  std::vector<Needs> needs(network.resources().size());
  for (CommodityIndex c = 0; c < shares.size(); ++c) {
    for (const auto& [l, share] : shares[c]) {
      const Link& link = network.links()[l];
      for (const ResourceIndex r : link.resources) {
        if (needs[r].empty() || needs[r].back().first != c) needs[r].emplace_back(c, 0);
        needs[r].back().second += share * loadPerFlow(network, link, r) / network.resources()[r].capacity;
      }
    }
  }
  return needs;
}

double needOf(const Needs& needs, CommodityIndex commodity) {
  const auto found = std::ranges::lower_bound(needs, commodity, {}, &Needs::value_type::first);
  return found != needs.end() && found->first == commodity ? found->second : 0;
}

struct ScenarioProof {
  double limit = 0;
  std::vector<std::pair<const Dual*, CommodityIndex>> uncovered;
};

class DualCheck {
 public:
  DualCheck(const Estimate& estimate, const CountedTraffic& traffic)
      : estimate_(estimate), traffic_(traffic), intactNeeds_(needsUnder(estimate.network, traffic.shares)) {
    for (const Dual& dual : estimate.duals) {
      const std::size_t period = dual.scenario.period;
      if (period >= traffic.phase.first && period < traffic.phase.end)
        duals_[{dual.scenario.failure, dual.resource}].push_back(&dual);
    }
  }

  [[nodiscard]] ScenarioProof intact() const {
    ScenarioProof proof;
    for (ResourceIndex r = 0; r < intactNeeds_.size(); ++r) check(std::nullopt, r, intactNeeds_[r], proof);
    return proof;
  }

  /// Of the resources to which it adds anything.
  [[nodiscard]] ScenarioProof after(std::size_t failure) const {
    const Network& network = estimate_.network;
    const std::vector<LinkIndex> lost = traffic_.phase.downWith(estimate_.failures[failure].links);
    const auto isLost = [&](const auto& share) { return std::ranges::binary_search(lost, share.first); };
    std::vector<bool> isMoved;
    isMoved.reserve(traffic_.shares.size());
    for (const auto& shares : traffic_.shares) isMoved.push_back(std::ranges::any_of(shares, isLost));
    std::vector<Needs> moved =
        needsUnder(network, Remains(network, lost, PlannedRouting::Igp, traffic_.phase.first).shares(isMoved));
    ScenarioProof proof;
    for (ResourceIndex r = 0; r < moved.size(); ++r) {
      const auto isRaised = [&](const auto& need) {
        return need.second > needOf(intactNeeds_[r], need.first) * (1 + kCoverTolerance);
      };
      if (std::ranges::none_of(moved[r], isRaised)) continue;
      std::ranges::copy_if(intactNeeds_[r], std::back_inserter(moved[r]),
                           [&](const auto& need) { return !isMoved[need.first]; });
      check(failure, r, moved[r], proof);
    }
    return proof;
  }

 private:
  [[nodiscard]] std::optional<CommodityIndex> firstUncovered(const Dual& dual, const Needs& needs) const {
    std::vector<double> weights(estimate_.counters.all.size());
    for (const auto& [k, weight] : dual.weights) weights[k] += weight;
    const auto covers = [&](CommodityIndex c, double need) {
      double sum = 0;
      double size = 0;
      for (const auto& [k, amount] : traffic_.counters[c]) {
        sum += amount * weights[k];
        size += amount * std::abs(weights[k]);
      }
      return sum + (kCoverTolerance * size) >= need;
    };
    for (const auto& [c, need] : needs) {
      if (!covers(c, need)) return c;
    }
    const bool hasNegative = std::ranges::any_of(dual.weights, [](const auto& one) { return one.second < 0; });
    for (CommodityIndex c = 0; hasNegative && c < traffic_.counters.size(); ++c) {
      if (!covers(c, 0)) return c;
    }
    return std::nullopt;
  }

  [[nodiscard]] double provedBy(const Dual& dual, std::size_t period) const {
    double sum = 0;
    for (const auto& [k, weight] : dual.weights) {
      const std::optional<double> load = estimate_.counters.all[k].loads[period];
      if (!load) return kUnlimited;
      sum += weight * *load * (weight > 0 ? 1 + estimate_.tolerance : 1 - estimate_.tolerance);
    }
    return sum;
  }

  void check(std::optional<std::size_t> failure, ResourceIndex resource, const Needs& needs,
             ScenarioProof& proof) const {
    if (std::ranges::all_of(needs, [](const auto& need) { return need.second == 0; })) return;
    const auto stated = duals_.find({failure, resource});
    std::vector<double> least(traffic_.phase.end - traffic_.phase.first, kUnlimited);
    for (const Dual* dual : stated == duals_.end() ? std::span<const Dual* const>() : stated->second) {
      if (const std::optional<CommodityIndex> c = firstUncovered(*dual, needs)) {
        proof.uncovered.emplace_back(dual, *c);
        continue;
      }
      for (std::size_t i = 0; i < least.size(); ++i)
        least[i] = std::min(least[i], provedBy(*dual, traffic_.phase.first + i));
    }
    for (const std::size_t period : estimate_.unlimitedPeriods) {
      if (period >= traffic_.phase.first && period < traffic_.phase.end) least[period - traffic_.phase.first] = 0;
    }
    proof.limit = std::max(proof.limit, std::ranges::max(least));
  }

  const Estimate& estimate_;
  const CountedTraffic& traffic_;
  std::vector<Needs> intactNeeds_;
  std::map<std::pair<std::optional<std::size_t>, ResourceIndex>, std::vector<const Dual*>> duals_;
};

}  // namespace

std::vector<double> provedLimits(const Estimate& estimate, const CountedTraffic& traffic, const Workers& workers,
                                 Findings& findings) {
  const DualCheck check(estimate, traffic);
  std::vector<ScenarioProof> proofs(estimate.failures.size() + 1);
  workers.forEach(proofs.size(), [&](std::size_t row, std::size_t /*worker*/) {
    proofs[row] = row == 0 ? check.intact() : check.after(row - 1);
  });
  std::vector<double> limits;
  for (const ScenarioProof& proof : proofs) {
    limits.push_back(std::max(proof.limit, proofs.front().limit));
    for (const auto& [dual, c] : proof.uncovered) {
      findings.fault("{}, a dual for {} does not cover {}", scenarioName(estimate, dual->scenario),
                     resourceName(estimate.network, dual->resource), commodityName(estimate.network, c));
    }
  }
  return limits;
}

}  // namespace cglad::checker
