#include "planning/upgrade/relaxation.h"

#include <algorithm>
#include <map>
#include <utility>

#include "cglad/error.h"
#include "planning/upgrade/bundles.h"

namespace cglad::upgrade {
namespace {

/// The optimum is scaled to about this, which sets what the simplex's tolerance on costs means.
constexpr double kScaledCost = 1e3;
/// A column that dear is never bought unless it must be, and Clp could not bear more.
constexpr double kDearestColumn = 1e15;
/// Less than this much of a column is rounding.
constexpr double kLeastBought = 1e-12;

/// What meeting the cut costs at the least. The dearest of these is near the optimum in size.
double leastCostOf(const Problem& problem, const Cut& cut) {
  double least = kUnlimited;
  for (const Cut::Term& term : cut.terms) {
    const double cost = unitCost(problem.offers[term.offer]);
    if (cost > 0) least = std::min(least, cut.shortfall * cost / term.worth);
  }
  return least < kUnlimited ? least : 0;
}

/// The greatest share of these prices, summed for each offer, at which no module without a limit is worth more than it
/// costs.
double affordableShare(const Problem& problem, std::span<const double> worths) {
  double share = 1;
  for (std::size_t o = 0; o < worths.size(); ++o) {
    if (!problem.offers[o].most && worths[o] > 0) share = std::min(share, unitCost(problem.offers[o]) / worths[o]);
  }
  return share;
}

}  // namespace

bool Relaxation::solve(std::span<const Cut> cuts, const Deadline& deadline) {
  additions_.assign(problem_.offers.size(), 0);
  if (cuts.empty()) return true;
  build(cuts);
  const LpStatus status = cglad::solve(program_, Simplex::Dual, deadline);
  if (status == LpStatus::Stopped) return false;
  if (status == LpStatus::Failed) {
    throw Error("numerical trouble: narrow the range of the modules' capacities and costs, and of the demands");
  }
  std::size_t column = 0;
  for (std::size_t o = 0; o < additions_.size(); ++o) {
    for (std::size_t m = 0; m < problem_.offers[o].modules.size(); ++m, ++column) {
      if (program_.columns[column].value > kLeastBought)
        additions_[o] += program_.columns[column].value * units_[column];
    }
  }
  std::vector<double> weights(cuts.size());
  for (std::size_t k = 0; k < cuts.size(); ++k) weights[k] = program_.rows[additions_.size() + k].price * costUnit_;
  prove(cuts, weights);
  return true;
}

void Relaxation::build(std::span<const Cut> cuts) {
  const LinearProgram before = std::exchange(program_, {});
  const std::vector<Offer>& offers = problem_.offers;
  for (const Offer& offer : offers) program_.addRow({offer.most ? 1.0 : kUnlimited});
  std::vector<std::vector<std::pair<int, double>>> worthsOfOffers(offers.size());
  double size = proof_.bound;
  for (const Cut& cut : cuts) {
    // The most that can be bought fits, but perhaps only to within the tolerance, and the simplex needs a little room.
    const int row = program_.addRow({-(cut.shortfall + std::min(0.0, cut.slack(problem_.most) - kRounding))});
    for (const Cut::Term& term : cut.terms) worthsOfOffers[term.offer].emplace_back(row, term.worth);
    size = std::max(size, leastCostOf(problem_, cut));
  }
  costUnit_ = (size > 0 ? size : 1) / kScaledCost;
  units_.clear();
  for (std::size_t o = 0; o < offers.size(); ++o) {
    double unit = problem_.most[o];
    for (const auto& [row, worth] : worthsOfOffers[o]) unit = std::min(unit, 1 / worth);
    for (const Module& module : offers[o].modules) {
      const double count = std::min(unit / module.capacity, offers[o].most ? *offers[o].most : kUnlimited);
      units_.push_back(count * module.capacity);
      if (offers[o].most) program_.addEntry(static_cast<int>(o), count / *offers[o].most);
      for (const auto& [row, worth] : worthsOfOffers[o]) program_.addEntry(row, -worth * units_.back());
      program_.addColumn({.cost = std::min(count * module.cost / costUnit_, kDearestColumn), .upper = kUnlimited});
    }
  }
  for (std::size_t r = 0; r < before.rows.size(); ++r) program_.rows[r].status = before.rows[r].status;
  for (std::size_t c = 0; c < before.columns.size(); ++c) program_.columns[c].status = before.columns[c].status;
}

void Relaxation::prove(std::span<const Cut> cuts, std::span<const double> weights) {
  const std::vector<Offer>& offers = problem_.offers;
  const auto isEndlessAndFree = [&](const Cut::Term& term) {
    return !offers[term.offer].most && unitCost(offers[term.offer]) == 0;
  };
  std::map<std::pair<std::optional<std::size_t>, std::size_t>, std::map<ResourceIndex, double>> sums;
  std::vector<double> worths(offers.size());
  double shortfall = 0;
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    const double weight = weights[k];
    if (weight == 0 || std::ranges::any_of(cuts[k].terms, isEndlessAndFree)) continue;
    const auto& [scenario, prices] = cuts[k].prices;
    for (const auto& [resource, price] : prices) sums[{scenario.failure, scenario.period}][resource] += weight * price;
    for (const Cut::Term& term : cuts[k].terms) worths[term.offer] += weight * term.worth;
    // A shortfall may be a small difference of large sums, and their rounding must not pass for a proof.
    shortfall += weight * (cuts[k].shortfall - kCancellation);
  }
  const double share = affordableShare(problem_, worths);
  PriceProof proof{.bound = share * shortfall};
  for (std::size_t o = 0; o < offers.size(); ++o) {
    double gain = 0;
    for (const Module& module : offers[o].modules)
      gain = std::max(gain, ((1 + kRounding) * share * worths[o] * module.capacity) - module.cost);
    if (offers[o].most) proof.bound -= *offers[o].most * gain;
  }
  if (proof.bound <= proof_.bound) return;
  for (const auto& [scenario, prices] : sums) {
    ScenarioPrices& listed = proof.prices.emplace_back();
    listed.scenario = {scenario.first, scenario.second};
    for (const auto& [resource, price] : prices) listed.prices.emplace_back(resource, share * price);
  }
  proof_ = std::move(proof);
}

}  // namespace cglad::upgrade
