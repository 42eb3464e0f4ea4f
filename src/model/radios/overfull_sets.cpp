#include "model/radios/overfull_sets.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "model/radios/cliques.h"
#include "model/radios/neighbourhood.h"

namespace cglad::radios {
namespace {

constexpr std::size_t kBriefSteps = 200;
constexpr std::size_t kStepsBetweenChecks = 256;
/// The heaviest are kept, since near ones are much alike and each makes the program denser.
constexpr std::size_t kBundlesForSet = 10;

struct WeighedClique {
  double weight = 0;
  Clique bundles;
};

/// Branch and bound for the heaviest clique of a neighbourhood.
class HeaviestClique {
 public:
  HeaviestClique(const Neighbourhood& near, std::span<const double> weights, std::size_t mostSteps,
                 const Deadline& deadline)
      : near_(near), weights_(weights), stepsLeft_(mostSteps), deadline_(deadline), unpaid_(near.size()) {}

  /// With no bundles if none is heavier than `floor`.
  WeighedClique above(double floor) {
    best_ = {floor};
    extend(near_.all(), 0);
    return best_;
  }

 private:
  /// A clique holds at most one of any places that do not conflict. So their weights are paid off by such sets, and a
  /// clique among the places that are paid off weighs no more than has been paid. Returns them in that order.
  std::vector<std::pair<std::size_t, double>> payOff(Places open) {
    for (std::size_t p = open.firstFrom(0); p != Places::kNone; p = open.firstFrom(p + 1))
      unpaid_[p] = weights_[near_[p]];
    std::vector<std::pair<std::size_t, double>> order;
    std::vector<std::size_t> apart;
    Places free = open;
    for (double paid = 0; !open.empty();) {
      apart.clear();
      double least = kUnlimited;
      free = open;
      for (std::size_t p = free.firstFrom(0); p != Places::kNone; p = free.firstFrom(p)) {
        apart.push_back(p);
        least = std::min(least, unpaid_[p]);
        near_.removeConflicting(free, p);
      }
      paid += least;
      for (const std::size_t p : apart) {
        unpaid_[p] -= least;
        if (unpaid_[p] > 0) continue;
        order.emplace_back(p, paid);
        open.remove(p);
      }
    }
    return order;
  }

  void extend(Places open, double weight) {  // NOLINT(misc-no-recursion)
    if (weight > best_.weight) best_ = {weight, clique_};
    if (--stepsLeft_ % kStepsBetweenChecks == 0 && deadline_.reached()) stepsLeft_ = 0;
    std::vector<std::pair<std::size_t, double>> order = payOff(open);
    for (; !order.empty() && stepsLeft_ > 0 && weight + order.back().second > best_.weight; order.pop_back()) {
      const std::size_t place = order.back().first;
      Places rest = open;
      near_.keepConflicting(rest, place);
      clique_.push_back(near_[place]);
      extend(std::move(rest), weight + weights_[near_[place]]);
      clique_.pop_back();
      open.remove(place);
    }
  }

  const Neighbourhood& near_;
  std::span<const double> weights_;
  std::size_t stepsLeft_;
  const Deadline& deadline_;
  std::vector<double> unpaid_;
  Clique clique_;
  WeighedClique best_;
};

/// What each bundle takes of its group's airtime, or 0 where all sets are listed.
std::vector<double> weighBundles(const Network& network, std::span<const double> airtimes) {
  const detail::Air& air = *airOf(network);
  std::vector<double> weights;
  for (const Bundle& bundle : air.conflicts->bundles()) {
    const ResourceIndex anySet = network.links()[bundle.links.front()].resources.back();
    double sum = 0;
    for (const LinkIndex l : bundle.links) sum += airtimes[l];
    weights.push_back(air.groups[setOf(network, anySet).group].isDense ? sum / network.resources()[anySet].capacity
                                                                       : 0);
  }
  return weights;
}

/// The heaviest clique in which no bundle is heavier than `first`, if it is above `share`.
WeighedClique searchFrom(const ConflictGraph& graph, std::span<const double> weights, BundleIndex first, double share,
                         std::size_t mostSteps, const Deadline& deadline) {
  const auto rank = [&](BundleIndex b) { return std::pair(weights[b], b); };
  std::vector<BundleIndex> lighter = graph.conflictsOf(first);
  std::erase_if(lighter, [&](BundleIndex b) { return weights[b] == 0 || rank(b) >= rank(first); });
  std::ranges::sort(lighter, {}, rank);
  const std::size_t steps = std::max(mostSteps, lighter.size() + 2);
  const Neighbourhood near(graph, std::move(lighter));
  WeighedClique found = HeaviestClique(near, weights, steps, deadline).above(share - weights[first]);
  if (found.bundles.empty() && weights[first] <= share) return {};
  found.weight += weights[first];
  found.bundles.push_back(first);
  return found;
}

}  // namespace

std::optional<LinkSets> findOverfullSets(const Network& network, std::span<const double> airtimes, double share,
                                         const Workers& workers, const Deadline& deadline) {
  if (!isDense(network)) return LinkSets();
  const ConflictGraph& graph = *airOf(network)->conflicts;
  const std::vector<double> weights = weighBundles(network, airtimes);
  std::vector<BundleIndex> used;
  std::vector<bool> isUsed(weights.size());
  for (BundleIndex b = 0; b < weights.size(); ++b) {
    if (weights[b] > 0) used.push_back(b);
    isUsed[b] = weights[b] > 0;
  }
  std::vector<WeighedClique> found;
  for (const std::size_t mostSteps : {kBriefSteps, SIZE_MAX}) {
    found.resize(used.size());
    workers.forEach(used.size(), [&](std::size_t i, std::size_t /*worker*/) {
      if (!deadline.reached()) found[i] = searchFrom(graph, weights, used[i], share, mostSteps, deadline);
    });
    if (deadline.reached()) return std::nullopt;
    std::erase_if(found, [](const WeighedClique& clique) { return clique.bundles.empty(); });
    if (!found.empty()) break;
  }
  std::ranges::stable_sort(found, std::greater(), &WeighedClique::weight);
  found.resize(std::min(found.size(), 1 + (used.size() / kBundlesForSet)));
  LinkSets sets(found.size());
  workers.forEach(found.size(), [&](std::size_t i, std::size_t /*worker*/) {
    sets[i] = graph.linksOf(madeMaximal(graph, found[i].bundles, isUsed));
  });
  return sets;
}

}  // namespace cglad::radios
