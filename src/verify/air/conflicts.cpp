#include "verify/air/conflicts.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <map>
#include <numeric>
#include <string_view>
#include <utility>

#include "base/parallel.h"
#include "base/sorted.h"

namespace cglad::checker {

/// The sets that hold one vertex, among some of its neighbours. Those go by their positions in the list.
class Conflicts::Around {
 public:
  using Positions = std::vector<std::uint32_t>;

  Around(const Conflicts& graph, Vertex centre, std::vector<Vertex> vertices)
      : vertices_(std::move(vertices)), set_{centre}, meets_(vertices_.size() * vertices_.size()) {
    std::vector<std::pair<Vertex, std::size_t>> sorted;
    sorted.reserve(vertices_.size());
    for (const Vertex v : vertices_) sorted.emplace_back(v, sorted.size());
    std::ranges::sort(sorted);
    for (std::size_t i = 0; i < vertices_.size(); ++i) {
      auto next = sorted.begin();
      for (const Vertex other : graph.neighbours_[vertices_[i]]) {
        while (next != sorted.end() && next->first < other) ++next;
        if (next != sorted.end() && next->first == other) meets_[(i * vertices_.size()) + next->second] = 1;
      }
    }
  }

  /// Each maximal set that adds some of `open` and none of `barred`.
  template <class OnSet>
  void list(Positions open, Positions barred, const OnSet& onSet) {  // NOLINT(misc-no-recursion)
    if (open.empty() && barred.empty()) return onSet(set_);
    // A maximal set holds the pivot, or something that does not meet it.
    Positions branches = open;
    for (const Positions* pivots : {&barred, &open}) {
      for (std::size_t i = 0; i < pivots->size() && branches.size() > (pivots == &open ? 1 : 0); ++i) {
        Positions apart = where(open, (*pivots)[i], false);
        if (apart.size() < branches.size()) branches = std::move(apart);
      }
    }
    for (const std::uint32_t next : branches) {
      set_.push_back(vertices_[next]);
      list(where(open, next, true), where(barred, next, true), onSet);
      set_.pop_back();
      std::erase(open, next);
      barred.push_back(next);
    }
  }

  /// Whether some of `open` add more than `room`. If so, `set` has them.
  bool exceeds(Positions open, double room, std::span<const double> weights) {  // NOLINT(misc-no-recursion)
    if (room < 0) return true;
    for (const std::uint32_t next : beyondRoom(open, room, weights)) {
      set_.push_back(vertices_[next]);
      if (exceeds(where(open, next, true), room - weights[vertices_[next]], weights)) return true;
      set_.pop_back();
      std::erase(open, next);
    }
    return false;
  }

  [[nodiscard]] std::span<const Vertex> set() const { return set_; }

 private:
  [[nodiscard]] bool meet(std::uint32_t one, std::uint32_t other) const {
    return meets_[(one * vertices_.size()) + other] != 0;
  }

  [[nodiscard]] Positions where(const Positions& positions, std::uint32_t other, bool doMeet) const {
    Positions found;
    std::ranges::copy_if(positions, std::back_inserter(found),
                         [&](std::uint32_t one) { return meet(other, one) == doMeet; });
    return found;
  }

  /// Spends the room on vertices of which no two meet, since a set has at most one of those. A set that exceeds the
  /// room must then hold a vertex whose weight it did not cover.
  [[nodiscard]] Positions beyondRoom(Positions open, double room, std::span<const double> weights) const {
    std::vector<double> uncovered(vertices_.size());
    for (const std::uint32_t one : open) uncovered[one] = weights[vertices_[one]];
    for (Positions apart; !open.empty(); apart.clear()) {
      double least = kUnlimited;
      for (const std::uint32_t one : open) {
        if (std::ranges::any_of(apart, [&](std::uint32_t other) { return meet(other, one); })) continue;
        apart.push_back(one);
        least = std::min(least, uncovered[one]);
      }
      room -= least;
      if (room < 0) break;
      for (const std::uint32_t one : apart) uncovered[one] -= least;
      std::erase_if(open, [&](std::uint32_t one) { return uncovered[one] <= 0; });
    }
    std::ranges::reverse(open);
    return open;
  }

  std::vector<Vertex> vertices_;
  std::vector<Vertex> set_;
  std::vector<std::uint8_t> meets_;
};

Conflicts::Conflicts(const Earshot& earshot, std::span<const LinkIndex> links, bool areChannelsAlike) {
  const Network& network = earshot.network();
  std::map<std::pair<std::string_view, std::vector<NodeIndex>>, Vertex> vertices;
  std::vector<std::vector<std::pair<std::string_view, Vertex>>> endingAt(network.nodes().size());
  for (const LinkIndex l : links) {
    const Link& link = network.links()[l];
    const std::string_view channel = areChannelsAlike ? std::string_view() : link.channel;
    const auto [entry, isNew] = vertices.try_emplace({channel, earshot.of(link)}, static_cast<Vertex>(links_.size()));
    if (isNew) {
      links_.emplace_back();
      for (const NodeIndex end : {link.source, link.target}) endingAt[end].emplace_back(channel, entry->second);
    }
    links_[entry->second].push_back(l);
  }
  neighbours_.resize(links_.size());
  for (const auto& [key, vertex] : vertices) {
    for (const NodeIndex heard : key.second) {
      for (const auto& [channel, other] : endingAt[heard]) {
        if (other != vertex && channel == key.first) neighbours_[vertex].push_back(other);
      }
    }
    sortWithoutRepeats(neighbours_[vertex]);
  }
}

std::vector<LinkIndex> Conflicts::linksOf(std::span<const Vertex> vertices) const {
  std::vector<LinkIndex> links;
  for (const Vertex v : vertices) links.insert(links.end(), links_[v].begin(), links_[v].end());
  std::ranges::sort(links);
  return links;
}

void Conflicts::forEachMaximalSet(const Visit& visit) const {
  for (Vertex first = 0; first < links_.size(); ++first) {
    Around::Positions later;
    Around::Positions earlier;
    for (std::uint32_t i = 0; i < neighbours_[first].size(); ++i)
      (neighbours_[first][i] > first ? later : earlier).push_back(i);
    Around(*this, first, neighbours_[first]).list(later, earlier, [&](const auto& set) { visit(linksOf(set)); });
  }
}

std::vector<LinkIndex> Conflicts::findHeavierThan(double limit, std::span<const double> linkWeights,
                                                  int threads) const {
  std::vector<double> weights(links_.size());
  for (Vertex v = 0; v < links_.size(); ++v) {
    for (const LinkIndex l : links_[v]) weights[v] += linkWeights[l];
  }
  const auto isLighter = [&](Vertex one, Vertex other) {
    return std::pair(weights[one], one) < std::pair(weights[other], other);
  };
  std::vector<std::vector<LinkIndex>> found(links_.size());
  Workers(threads).forEach(links_.size(), [&](std::size_t item, std::size_t /*worker*/) {
    const auto heaviest = static_cast<Vertex>(item);
    std::vector<Vertex> lighter = neighbours_[heaviest];
    std::erase_if(lighter, [&](Vertex other) { return !isLighter(other, heaviest); });
    std::ranges::sort(lighter, isLighter);
    Around::Positions all(lighter.size());
    std::iota(all.begin(), all.end(), 0);
    Around around(*this, heaviest, std::move(lighter));
    if (around.exceeds(all, limit - weights[heaviest], weights)) found[item] = linksOf(around.set());
  });
  const auto first = std::ranges::find_if(found, [](const std::vector<LinkIndex>& links) { return !links.empty(); });
  return first == found.end() ? std::vector<LinkIndex>() : *first;
}

}  // namespace cglad::checker
