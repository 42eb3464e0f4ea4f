#include "model/radios/cliques.h"

#include <algorithm>
#include <utility>

#include "model/radios/neighbourhood.h"

namespace cglad::radios {
namespace {

// Beyond these limits a group is dense. Results name the sets that were listed, so the limits must stay as they are.
constexpr std::size_t kMostConflicts = 2000;
/// Of a link in a set. Each slows down every path over that link.
constexpr std::size_t kEntriesForGroup = 200'000;
constexpr std::size_t kEntriesForLink = 200;
/// In words of bits looked at.
constexpr std::size_t kWorkForEntry = 500;

class CliqueLister {
 public:
  CliqueLister(const ConflictGraph& graph, std::size_t mostEntries) : graph_(graph), mostEntries_(mostEntries) {}

  /// Adds the cliques whose first bundle is this one. False once they are too many.
  bool addFrom(BundleIndex first) {
    std::vector<BundleIndex> conflicts = graph_.conflictsOf(first);
    if (conflicts.size() > kMostConflicts) return false;
    const Neighbourhood near(graph_, std::move(conflicts));
    Places open(near.size());
    Places done(near.size());
    for (std::size_t place = 0; place < near.size(); ++place) {
      if (near[place] != first) (near[place] > first ? open : done).add(place);
    }
    clique_ = {first};
    return extend(near, std::move(open), std::move(done));
  }

  std::vector<Clique> cliques;

 private:
  /// `open` may join the clique. So could `done`, but all cliques with those are listed.
  bool extend(const Neighbourhood& near, Places open, Places done) {  // NOLINT(misc-no-recursion)
    if (open.empty()) return !done.empty() || keepClique();
    const std::optional<std::size_t> pivot = choosePivot(near, open, done);
    if (work_ > kWorkForEntry * mostEntries_) return false;
    if (!pivot) return true;
    Places branches = open;
    near.removeConflicting(branches, *pivot);
    if (open.firstFrom(*pivot) == *pivot) branches.add(*pivot);
    for (std::size_t place = branches.firstFrom(0); place != Places::kNone; place = branches.firstFrom(place + 1)) {
      Places stillOpen = open;
      Places stillDone = done;
      near.keepConflicting(stillOpen, place);
      near.keepConflicting(stillDone, place);
      clique_.push_back(near[place]);
      if (!extend(near, std::move(stillOpen), std::move(stillDone))) return false;
      clique_.pop_back();
      open.remove(place);
      done.add(place);
    }
    return true;
  }

  /// The place that leaves the fewest branches. None if one that is done conflicts with all that are open.
  std::optional<std::size_t> choosePivot(const Neighbourhood& near, const Places& open, const Places& done) {
    std::pair<std::size_t, std::size_t> best{SIZE_MAX, 0};
    for (const Places* places : {&done, &open}) {
      for (std::size_t place = places->firstFrom(0); place != Places::kNone; place = places->firstFrom(place + 1)) {
        work_ += open.words.size();
        const std::size_t free = near.countFree(open, place);
        if (free == 0) return places == &done ? std::nullopt : std::optional(place);
        best = std::min(best, {free, place});
      }
    }
    return best.second;
  }

  bool keepClique() {
    for (const BundleIndex b : clique_) entries_ += graph_.bundles()[b].links.size();
    cliques.push_back(clique_);
    return entries_ <= mostEntries_;
  }

  const ConflictGraph& graph_;
  std::size_t mostEntries_;
  std::size_t entries_ = 0;
  std::size_t work_ = 0;
  Clique clique_;
};

}  // namespace

std::optional<std::vector<Clique>> listCliques(const ConflictGraph& graph, std::span<const BundleIndex> group) {
  CliqueLister lister(graph, kEntriesForGroup + (kEntriesForLink * graph.linksOf(group).size()));
  for (const BundleIndex first : group) {
    if (!lister.addFrom(first)) return std::nullopt;
  }
  return std::move(lister.cliques);
}

std::vector<Clique> coverByCliques(const ConflictGraph& graph, std::span<const BundleIndex> group) {
  std::vector<Clique> cliques;
  std::vector<bool> isBare(graph.bundles().size(), true);
  for (const BundleIndex first : group) {
    if (!isBare[first]) continue;
    for (const BundleIndex b : cliques.emplace_back(madeMaximal(graph, {first}, isBare))) isBare[b] = false;
  }
  return cliques;
}

Clique madeMaximal(const ConflictGraph& graph, const Clique& clique, const std::vector<bool>& preferred) {
  std::vector<BundleIndex> order = graph.conflictsOf(clique.front());
  Clique given = clique;
  std::ranges::sort(given);
  std::ranges::stable_partition(order, [&](BundleIndex b) { return preferred[b]; });
  std::ranges::stable_partition(order, [&](BundleIndex b) { return std::ranges::binary_search(given, b); });
  const Neighbourhood near(graph, std::move(order));
  Clique maximal;
  Places open = near.all();
  for (std::size_t place = 0; place != Places::kNone; place = open.firstFrom(place)) {
    maximal.push_back(near[place]);
    near.keepConflicting(open, place);
  }
  return maximal;
}

bool isClique(const ConflictGraph& graph, const Clique& bundles) {
  const Neighbourhood near(graph, bundles);
  const Places all = near.all();
  for (std::size_t place = 0; place < near.size(); ++place) {
    if (near.countFree(all, place) > 0) return false;
  }
  return true;
}

}  // namespace cglad::radios
