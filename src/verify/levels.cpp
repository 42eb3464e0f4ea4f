// For prices y, every feasible routing has Σ flow × dist ≤ alpha Σ u y. So while the earlier commodities keep their
// flows and the remaining ones keep level t, one of these rises above t by at most slack / (w dist), where
//
//   slack = Σ y (alpha u − load) + Σ over routes of flow (price − dist) + Σ over the remaining of (flow − t w) dist.
//
// The level's own bound is t + slack / Σ w dist. That and dist > 0 are not proof enough: a vanishing price gives any
// commodity a positive dist without moving the bound, and an overload within the tolerance can cancel what it adds to
// the slack. So each commodity's own rise is checked, against a slack that overloads cannot wipe out.

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/rules.h"
#include "verify/checks.h"
#include "verify/nesting.h"
#include "verify/own_routes.h"

namespace cglad::checker {
namespace {

constexpr std::size_t kNoLevel = std::numeric_limits<std::size_t>::max();

/// How near a flow must be to its level or its demand, relative to it.
constexpr double kNearness = kDefaultGap;

/// The rise, relative to the level, below which a commodity is blocked whatever the gap tolerance.
constexpr double kNegligibleRise = 1e-6;

struct Slack {
  Sum net = 0;       ///< From the capacities and dists, which are rounded less than the terms.
  Sum gross = 0;     ///< Of the positive terms.
  Sum rounding = 0;  ///< What the sums of prices may hide.

  void addTerm(Sum term) { gross += std::max<Sum>(term, 0); }

  /// An honest routing has negative terms too, from its own rounding, so they may cancel most of the rest but not all.
  [[nodiscard]] Sum uncancelled() const { return gross / 100; }
  [[nodiscard]] Sum trusted() const { return std::max(net, uncancelled()) + rounding; }
};

class LevelCheck {
 public:
  LevelCheck(const Solution& solution, const Usage& usage, const PathSearch& search, int threads, Findings& findings)
      : solution_(solution),
        network_(solution.network),
        commodities_(network_.commodities()),
        usage_(usage),
        search_(search),
        findings_(findings),
        levelOf_(commodities_.size(), kNoLevel),
        users_(network_.resources().size()) {
    for (CommodityIndex c = 0; c < commodities_.size(); ++c) listAsUser(c);
    if (isNested(solution)) nesting_.emplace(solution, threads, search.deadline(), findings);
  }

  LevelProof run() {
    checkOrderAndMembers();
    LevelProof proof{.complete = checkCompleteness()};
    for (std::size_t k = 0; k < solution_.levels.size(); ++k) proof.gap = std::max(proof.gap, checkPrices(k));
    return proof;
  }

 private:
  void listAsUser(CommodityIndex c) {
    for (const Route& route : solution_.routing.routes(c)) {
      for (const LinkIndex l : route.links) {
        for (const ResourceIndex r : network_.links()[l].resources) {
          if (users_[r].empty() || users_[r].back() != c) users_[r].push_back(c);
        }
      }
    }
  }

  [[nodiscard]] bool isAtDemand(CommodityIndex c) const {
    return usage_.flows[c] >= commodities_[c].demand * (1 - kNearness);
  }

  [[nodiscard]] bool isEarlier(CommodityIndex c, std::size_t k) const {
    return levelOf_[c] < k ||
           (isAtDemand(c) && commodities_[c].demand / commodities_[c].weight <= solution_.levels[k].level);
  }

  void checkOrderAndMembers() {
    double highest = 0;
    for (std::size_t k = 0; k < solution_.levels.size(); ++k) {
      const double level = solution_.levels[k].level;
      if (level < highest * (1 - kNearness)) findings_.fault("the levels do not rise: {} follows {}", level, highest);
      highest = std::max(highest, level);
      for (const CommodityIndex c : solution_.levels[k].commodities) {
        if (levelOf_[c] != kNoLevel) findings_.fault("{} is in the levels twice", commodityName(network_, c));
        levelOf_[c] = k;
        if (const double own = usage_.flows[c] / commodities_[c].weight; !(relativeGap(own, level) <= kNearness)) {
          findings_.fault("{} is in level {}, but its flow / weight is {}", commodityName(network_, c), level, own);
        }
      }
    }
  }

  bool checkCompleteness() {
    std::vector<CommodityIndex> unexplained;
    for (CommodityIndex c = 0; c < commodities_.size(); ++c) {
      if (levelOf_[c] == kNoLevel && !isAtDemand(c)) unexplained.push_back(c);
    }
    const std::vector<double> dists = search_.leastPrices(std::vector<double>(network_.links().size()), unexplained);
    bool complete = true;
    for (std::size_t i = 0; i < unexplained.size(); ++i) {
      if (dists[i] == kUnlimited) continue;
      complete = false;
      if (!claimsFairness(solution_)) break;
      findings_.fault("{} is short of its demand, but in no level", commodityName(network_, unexplained[i]));
    }
    return complete;
  }

  /// In rising order. Any other commodity has a free route, so that its dist is 0, or it has no flow to protect.
  [[nodiscard]] std::vector<CommodityIndex> payers(const Level& level) const {
    std::vector<bool> pays(commodities_.size());
    for (const CommodityIndex c : level.commodities) pays[c] = true;
    for (const auto& priced : level.prices) {
      for (const CommodityIndex c : users_[priced.first]) pays[c] = true;
    }
    std::vector<CommodityIndex> found;
    for (CommodityIndex c = 0; c < pays.size(); ++c) {
      if (pays[c]) found.push_back(c);
    }
    return found;
  }

  [[nodiscard]] Slack slackOfResources(std::span<const double> prices) const {
    Slack slack;
    for (ResourceIndex r = 0; r < prices.size(); ++r) {
      if (prices[r] == 0) continue;
      const Sum limit = Sum{solution_.alpha} * network_.resources()[r].capacity;
      slack.net += prices[r] * limit;
      slack.addTerm(prices[r] * (limit - usage_.loads[r]));
      slack.rounding += std::abs(prices[r]) * usage_.loads[r] * std::numeric_limits<double>::epsilon();
    }
    return slack;
  }

  void addDetours(CommodityIndex c, double dist, std::span<const double> linkPrices, Slack& slack) const {
    for (const Route& route : solution_.routing.routes(c)) {
      slack.addTerm(Sum{route.flow} * (priceOfRoute(route, linkPrices) - dist));
    }
  }

  [[nodiscard]] std::vector<double> leastPrices(std::span<const double> linkPrices,
                                                std::span<const CommodityIndex> paying) const {
    return solution_.maxRoutes ? leastOwnPrices(solution_.routing, linkPrices, paying)
                               : search_.leastPrices(linkPrices, paying);
  }

  /// Returns the level's gap.
  double checkPrices(std::size_t k) {
    const Level& level = solution_.levels[k];
    std::vector<double> prices(users_.size());
    for (const auto& [resource, price] : level.prices) prices[resource] += price;
    const std::vector<double> linkPrices = linkPricesOf(network_, prices);
    const std::vector<CommodityIndex> paying = nesting_ ? nesting_->served() : payers(level);
    const std::vector<double> dists =
        nesting_ ? nesting_->enter(level, prices, linkPrices) : leastPrices(linkPrices, paying);

    Slack slack = slackOfResources(prices);
    std::vector<Sum> stakes(paying.size());  // w dist, for the remaining commodities
    Sum totalStake = 0;
    for (std::size_t i = 0; i < paying.size(); ++i) {
      const CommodityIndex c = paying[i];
      if (dists[i] == kUnlimited) continue;
      addDetours(c, dists[i], linkPrices, slack);
      const Sum due = isEarlier(c, k) ? usage_.flows[c] : Sum{level.level} * commodities_[c].weight;
      slack.net -= due * dists[i];
      if (isEarlier(c, k)) continue;
      slack.addTerm((usage_.flows[c] - due) * dists[i]);
      totalStake += stakes[i] = Sum{commodities_[c].weight} * dists[i];
    }
    if (!(totalStake > 0 && std::isfinite(slack.gross))) {
      findings_.fault("the prices of level {} prove no bound", level.level);
      return 1;
    }
    if (nesting_) {
      const double meanWeight = meanRemainingWeight(k, paying);
      checkTieCoversSlack(level, slack, meanWeight);
      checkBlockedWithinTie(k, paying, dists, meanWeight);
    } else {
      checkBlocked(k, paying, stakes, slack.trusted(), totalStake);
    }
    const Sum room = std::max(slack.net, nesting_ ? slack.uncancelled() : 0) / totalStake;
    return room > 0 ? static_cast<double>(room / (level.level + room)) : 0;
  }

  /// However the level is shared out, someone must stay within its bound: for the greatest stake, that is enough.
  void checkBlocked(std::size_t k, std::span<const CommodityIndex> paying, std::span<const Sum> stakes, Sum slack,
                    Sum totalStake) {
    const double level = solution_.levels[k].level;
    const double allowed = std::max(kNegligibleRise, 2 * solution_.gapTolerance) * level;
    const Sum greatest = std::ranges::max(stakes) * (1 - kFeasibilityTolerance);
    for (std::size_t i = 0; i < paying.size(); ++i) {
      if (levelOf_[paying[i]] != k || isAtDemand(paying[i])) continue;
      if (stakes[i] > 0 && slack <= allowed * (stakes[i] >= greatest ? totalStake : stakes[i])) continue;
      faultNotBlocked(k, paying[i]);
    }
  }

  [[nodiscard]] double meanRemainingWeight(std::size_t k, std::span<const CommodityIndex> served) const {
    double sum = 0;
    double count = 0;
    for (const CommodityIndex c : served) {
      if (isEarlier(c, k)) continue;
      sum += commodities_[c].weight;
      ++count;
    }
    return sum / count;
  }

  /// Another routing could spend the slack on whatever costs just over the tie. A level beyond its bound is no better:
  /// it could hide as much.
  void checkTieCoversSlack(const Level& level, const Slack& slack, double meanWeight) {
    const double least = leastTie(static_cast<double>(std::abs(slack.net) + slack.rounding), level.level * meanWeight);
    if (level.tie >= least) return;
    findings_.fault("the tie of level {} is {}, but the level is so far from its bound that it must be at least {}",
                    level.level, level.tie, least);
  }

  void checkBlockedWithinTie(std::size_t k, std::span<const CommodityIndex> served, std::span<const double> dists,
                             double meanWeight) {
    const Level& level = solution_.levels[k];
    for (const CommodityIndex c : level.commodities) {
      const auto found = std::ranges::lower_bound(served, c);
      const bool pays = found != served.end() && *found == c &&
                        dists[found - served.begin()] > blockingPrice(level.tie, commodities_[c].weight, meanWeight);
      if (!pays && !isAtDemand(c)) faultNotBlocked(k, c);
    }
  }

  void faultNotBlocked(std::size_t k, CommodityIndex c) {
    findings_.fault("the prices of level {} do not prove that {} cannot rise above it", solution_.levels[k].level,
                    commodityName(network_, c));
  }

  const Solution& solution_;
  const Network& network_;
  std::span<const Commodity> commodities_;
  const Usage& usage_;
  const PathSearch& search_;
  Findings& findings_;
  std::vector<std::size_t> levelOf_;
  std::vector<std::vector<CommodityIndex>> users_;  ///< For each resource, the commodities whose routes use it.
  std::optional<Nesting> nesting_;
};

}  // namespace

LevelProof checkLevels(const Solution& solution, const Usage& usage, const PathSearch& search, int threads,
                       Findings& findings) {
  return LevelCheck(solution, usage, search, threads, findings).run();
}

}  // namespace cglad::checker
