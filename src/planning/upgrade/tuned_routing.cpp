#include "planning/upgrade/tuned_routing.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "base/random.h"
#include "model/purchases/planned_changes.h"
#include "planning/upgrade/plans.h"
#include "tuning/fitting.h"
#include "tuning/tuner.h"

namespace cglad::upgrade {
namespace {

/// Without a time limit, the search ends after so many tunings.
constexpr std::size_t kMostFittings = 40;

/// Of the plan's network with the basket bought.
Tuning tuningQuestion(const Problem& problem, const Plan& plan, const Basket& basket) {
  Plan bought = plan;
  bought.purchases.clear();
  recordPurchases(problem, basket, {}, std::vector<Scenario>(problem.offers.size()), bought);
  return changesAsTuning(bought);
}

/// Tuning for the peak and then buying saves little, since that spreads the overload thinly over many links. So this
/// search fixes the purchases, and asks for changes with which the traffic fits those. Where none are found, it buys
/// for the worst overload and asks again. Any changes that it meets on the way are a plan, with what they need.
class JointSearch {
 public:
  JointSearch(const Problem& problem, const Plan& plan, CandidateSearch& candidates, const Workers& workers,
              const Deadline& deadline, Design untuned)
      : problem_(problem),
        plan_(plan),
        candidates_(candidates),
        workers_(workers),
        deadline_(deadline),
        best_(std::move(untuned)) {}

  Design run() && {
    rebuild({.isBuilt = best_.isBuilt, .additions = Additions(problem_.offers.size())});
    for (bool hasGained = true; hasGained && !mustEnd();) {
      hasGained = false;
      for (const std::size_t offer : offersToReconsider()) hasGained |= !mustEnd() && reconsider({offer});
    }
    while (deadline_.hasTimeLimit() && !mustEnd()) {
      std::vector<std::size_t> offers = offersToReconsider();
      if (offers.empty()) break;
      random_.shuffle(offers);
      offers.resize(1 + random_.below(std::min<std::size_t>(offers.size(), 4)));
      reconsider(offers);
    }
    return std::move(best_);
  }

 private:
  struct Start {
    std::vector<bool> isBuilt;
    Additions additions;
    std::optional<std::size_t> barred;  ///< It would only buy back what was just given up.
  };

  [[nodiscard]] bool mustEnd() const {
    return (best_.isPlan() && best_.basket.cost == 0) || deadline_.reached() ||
           (!deadline_.hasTimeLimit() && fittings_ >= kMostFittings);
  }

  /// What is bought, the dearest first, and then the candidates that are not built.
  [[nodiscard]] std::vector<std::size_t> offersToReconsider() const {
    std::vector<std::size_t> offers(problem_.offers.size());
    std::iota(offers.begin(), offers.end(), 0);
    std::erase_if(offers,
                  [&](std::size_t o) { return best_.basket.bundles[o].cost == 0 && !problem_.offers[o].isCandidate; });
    std::ranges::stable_sort(offers, std::greater(), [&](std::size_t o) { return best_.basket.bundles[o].cost; });
    return offers;
  }

  /// Gives up a part of each, or builds it if it is a candidate that is not built. True if that leads to a better
  /// design.
  bool reconsider(const std::vector<std::size_t>& offers) {
    Start start{best_.isBuilt, best_.basket.additions, offers.front()};
    bool buildsMore = false;
    for (const std::size_t o : offers) {
      const Bundle& bundle = best_.basket.bundles[o];
      double smallest = bundle.capacity;
      for (std::size_t m = 0; m < bundle.counts.size(); ++m) {
        if (bundle.counts[m] > 0) smallest = std::min(smallest, problem_.offers[o].modules[m].capacity);
      }
      start.additions[o] = std::max(0.0, bundle.capacity - std::max(smallest, bundle.capacity / 4));
      const auto candidate = std::ranges::find(candidates_.candidates(), o);
      if (candidate == candidates_.candidates().end() || start.additions[o] > 0) continue;
      buildsMore |= bundle.capacity == 0;
      start.isBuilt[static_cast<std::size_t>(candidate - candidates_.candidates().begin())].flip();
    }
    // A new link pays only by what else it saves.
    if (buildsMore) start = {start.isBuilt, Additions(start.additions.size())};
    const auto before = best_.rank();
    rebuild(std::move(start));
    return best_.rank() < before;
  }

  void rebuild(Start start) {
    for (std::size_t i = 0; i < start.isBuilt.size(); ++i) {
      double& addition = start.additions[candidates_.candidates()[i]];
      addition = start.isBuilt[i] ? std::max(addition, kSmallestNumber) : 0;
    }
    // Changes that suit other links may well make traffic late on these.
    std::vector<Change> changes = start.isBuilt == best_.isBuilt ? best_.changes : std::vector<Change>();
    while (!mustEnd()) {
      const Basket basket = cheapestBasket(problem_, start.additions).value();
      // Under a time limit, another design of the same cost may open the way to a cheaper one.
      if (best_.isPlan() && (deadline_.hasTimeLimit() && start.barred ? basket.cost > best_.basket.cost
                                                                      : basket.cost >= best_.basket.cost))
        return;
      changes = tuning::changesToFit(tuningQuestion(problem_, plan_, basket), plan_.alpha, changes, ++fittings_,
                                     workers_, deadline_);
      std::optional<Design> design = candidates_.designWith(start.isBuilt, changes, deadline_);
      if (!design || design->stranded > 0) return;
      start.additions = basket.additions;
      const bool buysMore = buyForWorstOverloads(*design, start);
      const bool isAsGood = design->rank() == best_.rank() && !best_.changes.empty();
      if (design->rank() < best_.rank() || isAsGood) adopt(std::move(*design));
      if (!buysMore) return;
    }
  }

  /// False if all fits, or nothing that is overloaded may grow.
  bool buyForWorstOverloads(const Design& design, Start& start) {
    std::vector<double> overloads(problem_.offers.size());
    for (ResourceIndex r = 0; r < problem_.offerOf.size(); ++r) {
      const std::uint32_t o = problem_.offerOf[r];
      if (o == Problem::kNotOnOffer || o == start.barred || design.basket.additions[o] <= start.additions[o]) continue;
      overloads[o] =
          std::max(overloads[o], (design.forwarded.needs[r].capacity / problem_.capacity(r, start.additions)) - 1);
    }
    std::vector<std::pair<double, std::size_t>> ranked;
    for (std::size_t o = 0; o < overloads.size(); ++o) {
      const double extraCost =
          design.basket.bundles[o].cost - cheapestBundle(problem_.offers[o], start.additions[o], false)->cost;
      const double luck = start.barred && deadline_.hasTimeLimit() ? 0.2 + random_.unit() : 1;
      if (overloads[o] > 0) ranked.emplace_back(luck * overloads[o] / std::max(extraCost, kSmallestNumber), o);
    }
    std::ranges::sort(ranked, std::greater());
    ranked.resize((ranked.size() + 7) / 8);
    for (const auto& [worth, o] : ranked) start.additions[o] += (design.basket.additions[o] - start.additions[o]) / 2;
    return !ranked.empty();
  }

  void adopt(Design design) {
    best_ = std::move(design);
    if (best_.isPlan() && problem_.options.onProgress) {
      problem_.options.onProgress({deadline_.elapsed(), static_cast<int>(fittings_), best_.basket.cost});
    }
  }

  const Problem& problem_;
  const Plan& plan_;
  CandidateSearch& candidates_;
  const Workers& workers_;
  const Deadline& deadline_;
  Design best_;
  std::size_t fittings_ = 0;
  Random random_{1};
};

}  // namespace

void checkCanBeTuned(const Plan& plan) { tuning::checkCanBeTuned(changesAsTuning(plan)); }

Design cheapestWithChanges(const Problem& problem, Design untuned, CandidateSearch& candidates, const Workers& workers,
                           const Deadline& deadline, Plan& plan) {
  // The rest is for making the changes fewer, for their order and for the bound.
  const auto leaving = [&](double share) {
    return deadline.movedBy(deadline.hasTimeLimit() ? -share * deadline.secondsLeft() : 0);
  };
  const Deadline forPurchases = leaving(0.25);
  const Deadline forChanges = leaving(0.1);
  Design best = JointSearch(problem, plan, candidates, workers, forPurchases, std::move(untuned)).run();
  if (!best.isPlan() || best.changes.empty()) return best;
  const Tuning fewest =
      tuning::fewestThatFit(tuningQuestion(problem, plan, best.basket), plan.alpha, best.changes, workers, forChanges);
  plan.changes = fewest.changes;
  plan.peakBeforeChanges = fewest.today;
  // Even a stop must leave a plan whose figures are those of its changes.
  return candidates.designWith(best.isBuilt, plan.changes, Deadline()).value();
}

}  // namespace cglad::upgrade
