#include "model/circuits.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <string_view>
#include <utility>

#include "base/text.h"
#include "model/members.h"
#include "model/naming/names.h"
#include "model/storage.h"

namespace cglad {
namespace {

/// What the two directions of a circuit usually have in common.
struct Traits {
  std::vector<ResourceIndex> technologies;
  double capacity = kUnlimited;
  double delay = 0;
  std::optional<double> metric;
  std::string_view channel;

  auto operator<=>(const Traits&) const = default;
};

/// Which of the traits two links must share to be paired.
enum class Likeness : std::uint8_t { AllTraits, Technologies, None };

/// The links that could be paired with each other: those from the lower node to the higher, and those back.
struct Candidates {
  std::vector<LinkIndex> forth;
  std::vector<LinkIndex> back;
};

class Pairing {
 public:
  explicit Pairing(const Network& network)
      : network_(network), links_(statedLinks(network)), reverses_(links_.size()) {}

  void pairByName() {
    for (LinkIndex l = 0; l < links_.size(); ++l) {
      const std::optional<LinkIndex> named = network_.findLink(links_[l].id + ":rev");
      if (named && *named < links_.size()) pairIfFree(l, *named);
    }
    for (LinkIndex l = 0; l < links_.size(); ++l) {
      if (links_[l].reverse) pairIfFree(l, *links_[l].reverse);
    }
  }

  void pairInOrder(Likeness likeness) {
    std::map<std::pair<std::pair<NodeIndex, NodeIndex>, Traits>, Candidates> groups;
    for (LinkIndex l = 0; l < links_.size(); ++l) {
      if (reverses_[l] || NetworkAccess::topology(network_)->unpairedLinks.contains(links_[l].id)) continue;
      const Link& link = links_[l];
      Candidates& group = groups[{std::minmax(link.source, link.target), traitsOf(l, likeness)}];
      (link.source < link.target ? group.forth : group.back).push_back(l);
    }
    for (const auto& [key, group] : groups) {
      const bool isGuess = differ(group.forth) || differ(group.back);
      for (std::size_t i = 0; i < std::min(group.forth.size(), group.back.size()); ++i) {
        pairIfFree(group.forth[i], group.back[i]);
        if (isGuess) guessed_.push_back(std::min(group.forth[i], group.back[i]));
      }
    }
  }

  void reportGuesses(const WarningHandler& warn) const {
    if (guessed_.empty() || !warn) return;
    const LinkIndex first = std::ranges::min(guessed_);
    const auto named = [&](LinkIndex l) {
      return idWithEnds(network_, links_[l].id, links_[l].source, links_[l].target);
    };
    warn(
        fmt::format("guessed {} among parallel links that differ, pairing them by order: {} with {}{}; give each link "
                    "its \"reverse\" to settle which fail together",
                    counted(guessed_.size(), "circuit", "circuits"), named(first), named(*reverses_[first]),
                    guessed_.size() > 1 ? ", ..." : ""));
  }

  [[nodiscard]] std::vector<Circuit> circuits() const {
    std::vector<Circuit> circuits;
    for (LinkIndex l = 0; l < links_.size(); ++l) {
      if (!reverses_[l] || *reverses_[l] > l) circuits.push_back({l, reverses_[l]});
    }
    return circuits;
  }

 private:
  void pairIfFree(LinkIndex a, LinkIndex b) {
    const bool areOpposite = links_[a].source == links_[b].target && links_[a].target == links_[b].source;
    if (!areOpposite || reverses_[a] || reverses_[b]) return;
    reverses_[a] = b;
    reverses_[b] = a;
  }

  [[nodiscard]] Traits traitsOf(LinkIndex link, Likeness likeness = Likeness::AllTraits) const {
    if (likeness == Likeness::None) return {};
    Traits traits{.capacity = links_[link].rate,
                  .delay = links_[link].delay,
                  .metric = links_[link].metric,
                  .channel = links_[link].channel};
    for (const ResourceIndex r : links_[link].resources) {
      const Resource& resource = network_.resources()[r];
      if (resource.kind == ResourceKind::Link) {
        traits.capacity = resource.capacity;
      } else if (resource.kind == ResourceKind::Technology) {
        traits.technologies.push_back(r);
      }
    }
    std::ranges::sort(traits.technologies);
    return likeness == Likeness::AllTraits ? traits
                                           : Traits{.technologies = traits.technologies, .channel = traits.channel};
  }

  [[nodiscard]] bool differ(const std::vector<LinkIndex>& links) const {
    return std::ranges::any_of(links, [&](LinkIndex link) { return traitsOf(link) != traitsOf(links.front()); });
  }

  const Network& network_;
  std::span<const Link> links_;
  std::vector<std::optional<LinkIndex>> reverses_;
  std::vector<LinkIndex> guessed_;
};

}  // namespace

std::vector<Circuit> findCircuits(const Network& network, const WarningHandler& warn) {
  Pairing pairing(network);
  pairing.pairByName();
  for (const Likeness likeness : {Likeness::AllTraits, Likeness::Technologies, Likeness::None}) {
    pairing.pairInOrder(likeness);
  }
  pairing.reportGuesses(warn);
  return pairing.circuits();
}

void keepCircuits(const Network& before, const Network& after, std::vector<Link>& links) {
  const std::vector<Circuit> circuits = findCircuits(before);
  const auto same = [](const Circuit& a, const Circuit& b) { return a.link == b.link && a.reverse == b.reverse; };
  if (std::ranges::equal(circuits, findCircuits(after), same)) return;
  for (const auto& [link, reverse] : circuits) {
    if (!reverse) continue;
    links[link].reverse = reverse;
    links[*reverse].reverse = link;
  }
}

void stateCircuitsOfParallelLinks(const Network& network, std::vector<Link>& links) {
  std::map<std::pair<NodeIndex, NodeIndex>, std::size_t> counts;
  for (const Link& link : links) ++counts[std::minmax(link.source, link.target)];
  for (const auto& [link, reverse] : findCircuits(network)) {
    if (!reverse || counts[std::minmax(links[link].source, links[link].target)] == 2) continue;
    links[link].reverse = reverse;
    links[*reverse].reverse = link;
  }
}

void checkCircuitModules(const Network& network) {
  for (const auto& [link, reverse] : findCircuits(network)) {
    if (!reverse) continue;
    const auto forth = network.findResource(ResourceKind::Link, network.links()[link].id);
    const auto back = network.findResource(ResourceKind::Link, network.links()[*reverse].id);
    if (!forth || !back) continue;
    const Resource& a = network.resources()[*forth];
    const Resource& b = network.resources()[*back];
    const bool modulesDiffer =
        !a.upgrades.empty() && !b.upgrades.empty() && !std::ranges::is_permutation(a.upgrades, b.upgrades);
    const bool limitsDiffer = a.maxUpgrades && b.maxUpgrades && a.maxUpgrades != b.maxUpgrades;
    if (!modulesDiffer && !limitsDiffer) continue;
    throw UnlikeOffers(
        fmt::format(
            "the links {} and {} are the two directions of one circuit, which is upgraded as one, but their {} differ; "
            "give both the same, or give each link its \"reverse\" if they are paired wrongly",
            inQuotes(a.id), inQuotes(b.id), modulesDiffer ? "upgrades" : "max_upgrades"),
        *reverse, modulesDiffer);
  }
}

}  // namespace cglad
