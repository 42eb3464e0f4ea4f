#include "estimation/needs.h"

#include <algorithm>
#include <utility>

#include "model/rules.h"

namespace cglad::estimation {

Needs::Needs(const igp::Topology& topology, Phase phase) : topology_(topology), phase_(std::move(phase)) {
  const std::size_t commodities = topology.network().commodities().size();
  const std::size_t resources = topology.network().resources().size();
  Paths paths(topology, phase_.down, phase_.first);
  Sums sums(resources);
  needs_ = Buckets<Entry>(commodities, [&](auto add) {
    for (CommodityIndex c = 0; c < commodities; ++c) {
      for (const Entry& need : needsOf(c, paths, sums)) add(c, need);
    }
  });
  users_ = Buckets<Entry>(resources, [&](auto add) {
    for (CommodityIndex c = 0; c < commodities; ++c) {
      for (const auto [r, need] : needs_[c]) add(r, Entry{c, need});
    }
  });
  linkUsers_ = Buckets<CommodityIndex>(topology.linkCount(), [&](auto add) {
    for (CommodityIndex c = 0; c < commodities; ++c) {
      for (const Entry& load : paths.loadsOf(c)) add(load.index, c);
    }
  });
}

std::vector<Entry> Needs::needsOf(CommodityIndex commodity, Paths& paths, Sums& sums) const {
  const Network& network = topology_.network();
  for (const auto [link, load] : paths.loadsOf(commodity)) {
    const Link& used = network.links()[link];
    // The load has the overhead already.
    for (const ResourceIndex r : used.resources)
      sums.add(r, load * (loadPerFlow(network, used, r) / used.overhead) / network.resources()[r].capacity);
  }
  return sums.take();
}

Needs::Moved Needs::movedBy(const Outage& failure) const {
  std::vector<bool> isMoved(needs_.keyCount());
  for (const LinkIndex link : failure.links) {
    for (const CommodityIndex c : linkUsers_[link]) isMoved[c] = true;
  }
  Paths paths(topology_, phase_.downWith(failure.links), phase_.first);
  Sums sums(users_.keyCount());
  Moved moved;
  for (CommodityIndex c = 0; c < isMoved.size(); ++c) {
    if (isMoved[c]) moved.emplace_back(c, needsOf(c, paths, sums));
  }
  return moved;
}

std::vector<std::vector<Entry>> Needs::raisedBy(const Moved& moved) const {
  constexpr double kRounding = 1e-12;
  std::vector<std::vector<Entry>> raised(users_.keyCount());
  std::vector<double> before(users_.keyCount());
  for (const auto& [c, after] : moved) {
    for (const auto [r, need] : needs_[c]) before[r] = need;
    for (const auto [r, need] : after) {
      if (need > before[r] * (1 + kRounding)) raised[r].push_back({c, need});
    }
    for (const Entry& need : needs_[c]) before[need.index] = 0;
  }
  return raised;
}

std::vector<double> Needs::allOn(ResourceIndex resource, const Moved& moved) const {
  std::vector<double> all(needs_.keyCount());
  for (const auto [c, need] : users_[resource]) all[c] = need;
  for (const auto& [c, after] : moved) {
    const auto found = std::ranges::find(after, resource, &Entry::index);
    all[c] = found == after.end() ? 0 : found->amount;
  }
  return all;
}

}  // namespace cglad::estimation
