#include "planning/upgrade/cuts.h"

#include <algorithm>
#include <map>

namespace cglad::upgrade {
namespace {

/// Worths whose ratios agree to this share are the same.
constexpr double kSameWorth = 1e-11;

bool areProportional(const Cut& one, const Cut& other) {
  const double factor = one.terms.front().worth / other.terms.front().worth;
  return std::ranges::equal(one.terms, other.terms, [&](const Cut::Term& a, const Cut::Term& b) {
    return a.offer == b.offer && relativeGap(a.worth, factor * b.worth) <= kSameWorth;
  });
}

}  // namespace

Cut::Cut(const Problem& problem, ScenarioPrices given, double paid) : prices(std::move(given)) {
  const double alpha = alphaIn(problem.options, prices.scenario);
  std::map<std::uint32_t, double> worths;
  for (auto& [resource, price] : prices.prices) {
    price /= paid;
    shortfall -= alpha * price * problem.network.resources()[resource].capacity;
    if (problem.offerOf[resource] != Problem::kNotOnOffer) worths[problem.offerOf[resource]] += alpha * price;
  }
  for (const auto& [offer, worth] : worths) terms.push_back({offer, worth});
}

double Cut::slack(const Additions& additions) const {
  double sum = -shortfall;
  for (const Term& term : terms) sum += term.worth * additions[term.offer];
  return sum;
}

bool CutPool::add(Cut cut) {
  if (cut.terms.empty() || cut.shortfall <= Cut::kTolerance) return false;
  constexpr std::uint64_t kMixer = 0x9E3779B97F4A7C15;
  std::uint64_t hash = 0;
  for (const Cut::Term& term : cut.terms) hash = (hash + term.offer + 1) * kMixer;
  const auto [first, last] = byOffers_.equal_range(hash);
  for (auto entry = first; entry != last; ++entry) {
    Cut& known = cuts_[entry->second];
    if (!areProportional(cut, known)) continue;
    const double knownShortfall = known.shortfall * cut.terms.front().worth / known.terms.front().worth;
    if (cut.shortfall <= knownShortfall + kRounding) return false;
    known = std::move(cut);
    return true;
  }
  byOffers_.emplace(hash, cuts_.size());
  cuts_.push_back(std::move(cut));
  return true;
}

}  // namespace cglad::upgrade
