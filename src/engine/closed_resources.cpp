#include "engine/closed_resources.h"

#include <algorithm>
#include <atomic>

#include "engine/pricing.h"
#include "engine/tolerances.h"

namespace cglad {
namespace {

/// Each round prices out one path for each commodity, and a few nearly always do. After this many, a resource that is
/// met again gets a price that no path can bear, so the rounds are sure to end.
constexpr int kMostCarefulRounds = 30;
/// The price to beat of a commodity that needs no further search. Prices on an optimal face may be negative.
constexpr double kSatisfied = -kUnlimited;

/// A path over closed links that is cheaper than what its commodity pays.
struct Shortcut {
  std::vector<Use> closedUses;
  double gain = 0;  ///< At the prices of the round that found it.
};

class ClosedResources {
 public:
  ClosedResources(const Context& context, const Terms& terms, const Flows& flows, Pricer& pricer,
                  std::vector<double>& prices)
      : context_(context),
        instance_(context.instance),
        linkCosts_(linkCostsIfOpened(terms)),
        pricer_(pricer),
        pricing_(context, pricer),
        prices_(prices),
        leastUses_(prices.size(), kUnlimited) {
    for (const ClosedLink& closed : terms.closedLinks) {
      for (const Use& use : instance_.uses(closed.link)) {
        if (terms.limitAt(use.resource, 1) > 0) continue;
        leastUses_[use.resource] = std::min(leastUses_[use.resource], use.amount);
      }
    }
    measurePayments(terms, flows);
  }

  void run() {
    for (int round = 0;; ++round) {
      std::optional<std::vector<Shortcut>> shortcuts = findShortcuts();
      if (!shortcuts) return priceOutAll();
      if (shortcuts->empty()) return;
      // A path with one closed link says exactly what that must cost, and may leave less for longer ones to share out.
      std::ranges::stable_sort(*shortcuts, {}, [](const Shortcut& one) { return one.closedUses.size(); });
      const std::vector<double> before = prices_;
      for (const Shortcut& shortcut : *shortcuts) priceOut(shortcut, before, round < kMostCarefulRounds);
    }
  }

 private:
  [[nodiscard]] bool isClosed(ResourceIndex resource) const { return leastUses_[resource] < kUnlimited; }

  void measurePayments(const Terms& terms, const Flows& flows) {
    const std::vector<double> linkPrices = instance_.linkPrices(linkCosts_, prices_);
    payments_ = terms.worths;
    payments_.resize(instance_.commodities.size(), kUnlimited);
    std::vector<double> pathPrices;
    for (const ColumnPool& pool : flows.pools) {
      pool.tree.sum(linkPrices, pathPrices);
      for (const Column& column : pool.columns) {
        double& payment = payments_[column.commodity];
        if (column.isServed()) payment = std::min(payment, pathPrices[column.path]);
      }
    }
    double mostPaid = 0;
    for (CommodityIndex c = 0; c < payments_.size(); ++c) {
      const bool hasNothingToRoute = terms.demandAt(c, 1) == 0 && !std::ranges::binary_search(terms.cutOff, c);
      if (hasNothingToRoute || payments_[c] == kUnlimited) payments_[c] = kSatisfied;
      mostPaid = std::max(mostPaid, payments_[c]);
    }
    prohibitive_ = mostPaid;
    for (const double price : linkPrices) prohibitive_ += std::max(0.0, -price);
  }

  /// Each commodity's cheapest path, if that is a shortcut. Nothing if time ran out.
  std::optional<std::vector<Shortcut>> findShortcuts() {
    const std::vector<double> linkPrices = instance_.linkPrices(linkCosts_, prices_);
    const double noise = pricer_.noise(linkPrices);
    std::vector<std::vector<Shortcut>> ofGroups(instance_.groups.size());
    std::atomic<bool> gaveUp = false;
    pricing_.forEachGroup(linkPrices, [&](std::size_t g, std::size_t worker) {
      if (!searchGroup(g, worker, linkPrices, noise, ofGroups[g])) gaveUp = true;
    });
    if (gaveUp) return std::nullopt;
    std::vector<Shortcut> all;
    for (std::vector<Shortcut>& some : ofGroups) std::ranges::move(some, std::back_inserter(all));
    return all;
  }

  /// Prices only rise, so a commodity that has no shortcut now never gets one.
  bool searchGroup(std::size_t group, std::size_t worker, std::span<const double> linkPrices, double noise,
                   std::vector<Shortcut>& shortcuts) {
    PathTree tree;
    std::vector<std::pair<CommodityIndex, double>> unsatisfied;
    const auto priceToBeat = [&](CommodityIndex c) {
      return payments_[c] - std::max(noise, kRounding * std::abs(payments_[c]));
    };
    const auto take = [&](CommodityIndex c, PathId path, double price) {
      Shortcut shortcut{.gain = payments_[c] - price};
      for (const LinkIndex link : tree.links(path)) {
        std::ranges::copy_if(instance_.uses(link), std::back_inserter(shortcut.closedUses),
                             [&](const Use& use) { return isClosed(use.resource); });
      }
      if (shortcut.closedUses.empty()) return;
      shortcuts.push_back(std::move(shortcut));
      unsatisfied.emplace_back(c, payments_[c]);
    };
    if (!pricing_.findPaths(group, worker, linkPrices, tree, priceToBeat, take)) return false;
    for (const CommodityIndex c : instance_.groups[group].members) payments_[c] = kSatisfied;
    for (const auto& [c, payment] : unsatisfied) payments_[c] = payment;
    return true;
  }

  /// What the round's earlier raises have left of the gain is shared equally, as the resources must grow together.
  void priceOut(const Shortcut& shortcut, std::span<const double> pricesBefore, bool isCareful) {
    double gain = shortcut.gain;
    double amount = 0;
    for (const Use& use : shortcut.closedUses) {
      gain -= use.amount * (prices_[use.resource] - pricesBefore[use.resource]);
      amount += use.amount;
    }
    if (gain <= kRounding * shortcut.gain) return;
    for (const Use& use : shortcut.closedUses) {
      prices_[use.resource] += isCareful ? gain / amount : prohibitive_ / leastUses_[use.resource];
    }
  }

  void priceOutAll() {
    for (ResourceIndex r = 0; r < prices_.size(); ++r) {
      if (isClosed(r)) prices_[r] = std::max(prices_[r], prohibitive_ / leastUses_[r]);
    }
  }

  Context context_;
  const Instance& instance_;
  std::vector<double> linkCosts_;
  Pricer& pricer_;
  Pricing pricing_;
  std::vector<double>& prices_;
  std::vector<double> leastUses_;  ///< For each closed resource, by any of its links. Infinite for the others.
  std::vector<double> payments_;   ///< For each commodity: what a shortcut must undercut.
  double prohibitive_ = 0;         ///< A link this dear is on no shortcut.
};

}  // namespace

void priceClosedResources(const Context& context, const Terms& terms, const Flows& flows, Pricer& pricer,
                          std::vector<double>& prices) {
  if (terms.closedLinks.empty() || prices.empty()) return;
  ClosedResources(context, terms, flows, pricer, prices).run();
}

std::vector<double> linkCostsIfOpened(const Terms& terms) {
  std::vector<double> costs = terms.linkCosts;
  for (const ClosedLink& closed : terms.closedLinks) costs[closed.link] = closed.cost;
  return costs;
}

}  // namespace cglad
