#include "engine/choices.h"

#include <algorithm>
#include <bit>

namespace cglad {
namespace {

/// Costs that differ only in their last so many bits, 6e-14 of their size, differ by rounding.
constexpr unsigned kRoundedBits = 8;
/// Odd numbers with well-mixed bits, for multiplicative hashing.
constexpr std::uint64_t kCostMixer = 0xD6E8FEB86659FD93;
constexpr std::uint64_t kHashMixer = 0x9E3779B97F4A7C15;

/// Every bit of the result depends on every bit given.
std::uint64_t scrambled(std::uint64_t bits) {
  bits = (bits ^ (bits >> 32U)) * kCostMixer;
  bits = (bits ^ (bits >> 32U)) * kHashMixer;
  return bits ^ (bits >> 32U);
}

}  // namespace

Choices::Choices(const Context& context, const Terms& terms, Flows& flows)
    : context_(context),
      terms_(terms),
      flows_(flows),
      hasLinkCosts_(dearestOf(terms.linkCosts) > 0),
      groups_(flows.pools.size()),
      workspaces_(context.workers.count(), {NetUse(context.instance.resourceCount())}) {
  if (hasLinkCosts_ && context.instance.segments) segmentCosts_ = context.instance.linkPrices(terms.linkCosts, {});
}

void Choices::watch(const std::vector<bool>& watched) {
  if (!usesBegin_.empty() && watched == watched_) return;
  watched_ = watched;
  usesBegin_.assign(1, 0);
  uses_.clear();
  isLinkWatched_.clear();
  for (LinkIndex link = 0; link < context_.instance.linkCount(); ++link) {
    for (const Use& use : context_.instance.uses(link)) {
      if (watched[use.resource]) uses_.push_back(use);
    }
    isLinkWatched_.push_back(uses_.size() > usesBegin_.back() ? 1 : 0);
    usesBegin_.push_back(uses_.size());
  }
}

void Choices::prepare(const PathTree& tree, Workspace& space) const {
  const std::span<const double> costs = segmentCosts_.empty() ? terms_.linkCosts : segmentCosts_;
  const auto lastWatchedOf = [&](PathId path) {
    const LinkIndex link = tree.lastLink(path);
    const PathId earlier = space.lastWatched[tree.parent(path)];
    return link >= isLinkWatched_.size() || isLinkWatched_[link] != 0 ? path : earlier;
  };
  space.lastWatched.resize(tree.size());
  if (!hasLinkCosts_) {
    for (PathId path = 1; path < tree.size(); ++path) space.lastWatched[path] = lastWatchedOf(path);
    return;
  }
  // Each step waits for the one before, so two sums in one pass take little longer than one.
  space.pathCosts.resize(tree.size());
  for (PathId path = 1; path < tree.size(); ++path) {
    space.lastWatched[path] = lastWatchedOf(path);
    space.pathCosts[path] = space.pathCosts[tree.parent(path)] + costs[tree.lastLink(path)];
  }
}

double Choices::costOf(const Column& column, const Workspace& space) const {
  if (!column.isServed()) return terms_.worths[column.commodity];
  return hasLinkCosts_ ? space.pathCosts[column.path] : 0;
}

/// Adds to `space.net` how the watched loads change when a unit of flow moves from the key to the column.
void Choices::addDifference(const Column& key, const Column& column, const PathTree& tree, Workspace& space) const {
  // Stepping back along the path with the higher id skips the beginning that they share.
  for (PathId gained = space.lastWatched[column.path], lost = space.lastWatched[key.path]; gained != lost;) {
    PathId& path = gained > lost ? gained : lost;
    const double sign = gained > lost ? 1 : -1;
    if (const auto& segments = context_.instance.segments) {
      for (const auto [link, share] : segments->table.shares(tree.lastLink(path), space.shares)) {
        space.net.add(watchedUses(link), sign * share);
      }
    } else {
      space.net.add(watchedUses(tree.lastLink(path)), sign);
    }
    path = space.lastWatched[tree.parent(path)];
  }
}

/// The two paths, without the end that they share.
std::uint64_t Choices::nameByPaths(std::span<const Column> pair, const PathTree& tree, const Workspace& space) {
  PathId lost = space.lastWatched[pair[0].path];
  PathId gained = space.lastWatched[pair[1].path];
  while (gained != kEmptyPath && lost != kEmptyPath && tree.lastLink(gained) == tree.lastLink(lost)) {
    gained = space.lastWatched[tree.parent(gained)];
    lost = space.lastWatched[tree.parent(lost)];
  }
  return (std::uint64_t{gained} << 32U) + lost;
}

/// Segments to different targets never share an end, so this hashes the uses themselves, in any order. Were two hashes
/// to clash, the flows would be judged by their true loads all the same.
std::uint64_t Choices::nameByUses(std::span<const Column> pair, const PathTree& tree, Workspace& space) const {
  addDifference(pair[0], pair[1], tree, space);
  space.difference.clear();
  space.net.moveTo(space.difference);
  std::uint64_t name = 0;
  for (const Use& use : space.difference) {
    const std::uint64_t amountBits = std::bit_cast<std::uint64_t>(use.amount) >> kRoundedBits;
    name += scrambled(scrambled(amountBits) + use.resource);
  }
  return name;
}

/// The slot for the choice that differs as this pair of columns does; `kNone` in it if there is none yet.
std::uint32_t& Choices::twinOf(std::span<const Column> pair, const PathTree& tree, Workspace& space) const {
  const std::uint64_t uses =
      context_.instance.segments ? nameByUses(pair, tree, space) : nameByPaths(pair, tree, space);
  const auto costBits = std::bit_cast<std::uint64_t>(costOf(pair[1], space) - costOf(pair[0], space)) >> kRoundedBits;
  const Difference difference{uses, costBits};
  const std::uint64_t hash = (uses + (costBits * kCostMixer)) * kHashMixer;
  for (std::size_t at = hash >> 32U;; ++at) {
    auto& [known, choice] = space.known[at & (space.known.size() - 1)];
    if (choice == kNone) known = difference;
    if (known == difference) return choice;
  }
}

void Choices::open(std::span<const Column> columns, const PathTree& tree, Workspace& space, GroupChoices& group) const {
  group.choices.emplace_back();
  space.alternativesBegin.push_back(group.alternatives.size());
  for (const Column& column : columns) {
    addDifference(columns[0], column, tree, space);
    space.net.moveTo(group.uses);
    space.usesEnd.push_back(group.uses.size());
    group.alternatives.push_back({.cost = costOf(column, space) - costOf(columns[0], space)});
  }
}

void Choices::read(std::size_t g, std::size_t worker) {
  ColumnPool& pool = flows_.pools[g];
  Workspace& space = workspaces_[worker];
  GroupChoices& group = groups_[g];
  group.choices.clear();
  group.alternatives.clear();
  group.uses.clear();
  group.members.clear();
  space.usesEnd.clear();
  space.alternativesBegin.clear();
  forEachCommodity(pool.columns, [&](std::span<Column> columns) {
    if (columns.size() < 2) return;
    const auto rank = [](const Column& column) { return std::pair<bool, double>(column.basic != 0, column.flow); };
    std::swap(columns.front(), *std::ranges::max_element(columns, {}, rank));
    if (group.members.empty()) {
      prepare(pool.tree, space);
      space.known.assign(std::bit_ceil(pool.columns.size()), {{}, kNone});
    }
    const CommodityIndex c = columns.front().commodity;
    std::uint32_t alone = kNone;
    const bool mayJoin = columns.size() == 2 && terms_.demands[c] < kUnlimited;
    std::uint32_t& index = mayJoin ? twinOf(columns, pool.tree, space) : alone;
    if (index == kNone) {
      index = static_cast<std::uint32_t>(group.choices.size());
      open(columns, pool.tree, space, group);
    }
    group.members.push_back({static_cast<std::uint32_t>(columns.data() - pool.columns.data()), index});
    group.choices[index].demand += terms_.demands[c];
    group.choices[index].growth += terms_.growth(c);
    for (std::size_t a = 0; a < columns.size(); ++a) {
      Alternative& alternative = group.alternatives[space.alternativesBegin[index] + a];
      alternative.flow += columns[a].flow;
      alternative.basic = alternative.basic || columns[a].basic != 0;
    }
  });
  // The spans are set last, as the vectors move while they grow.
  for (std::size_t a = 1; a < group.alternatives.size(); ++a) {
    group.alternatives[a].uses = {group.uses.data() + space.usesEnd[a - 1], group.uses.data() + space.usesEnd[a]};
  }
  space.alternativesBegin.push_back(group.alternatives.size());
  for (std::size_t i = 0; i < group.choices.size(); ++i) {
    Alternative* const all = group.alternatives.data();
    group.choices[i].alternatives = {all + space.alternativesBegin[i], all + space.alternativesBegin[i + 1]};
  }
}

void Choices::readAll() {
  context_.workers.forEach(flows_.pools.size(), [&](std::size_t g, std::size_t worker) { read(g, worker); });
}

void Choices::write(std::size_t g, Workspace& space) {
  const GroupChoices& group = groups_[g];
  space.unplaced.clear();
  space.lacksBasicPair.clear();
  for (const Choice& choice : group.choices) {
    const Alternative& key = choice.alternatives[0];
    const Alternative& other = choice.alternatives[1];
    space.unplaced.push_back(key.flow == 0 ? kUnlimited : other.flow);
    space.lacksBasicPair.push_back(key.basic && other.basic);
  }
  for (const Member member : group.members) {
    const Choice& choice = group.choices[member.choice];
    const std::span<Column> columns(&flows_.pools[g].columns[member.firstColumn], choice.alternatives.size());
    if (columns.size() > 2 || choice.demand == kUnlimited) {
      for (std::size_t a = 0; a < columns.size(); ++a) {
        columns[a].flow = choice.alternatives[a].flow;
        columns[a].basic = choice.alternatives[a].basic ? 1 : 0;
      }
      continue;
    }
    // Commodities move whole until the flow runs out. The one at which it does stands for the choice in the basis.
    const double demand = terms_.demandAt(columns[0].commodity, flows_.level);
    double& unplaced = space.unplaced[member.choice];
    const double rounding = kCancellation * choice.alternatives[1].flow;
    const bool atTheEdge = unplaced <= demand + rounding || choice.alternatives[0].flow == 0;
    const bool inBasis = atTheEdge && space.lacksBasicPair[member.choice];
    columns[1].flow = unplaced > 0 && unplaced >= demand - rounding ? demand : unplaced;
    columns[0].flow = demand - columns[1].flow;
    unplaced = unplaced - demand > rounding ? unplaced - demand : 0;
    columns[1].basic = inBasis || columns[1].flow > 0 || !choice.alternatives[0].basic ? 1 : 0;
    columns[0].basic = inBasis || columns[1].basic == 0 ? 1 : 0;
    if (inBasis) space.lacksBasicPair[member.choice] = false;
  }
}

void Choices::writeAll() {
  context_.workers.forEach(flows_.pools.size(),
                           [&](std::size_t g, std::size_t worker) { write(g, workspaces_[worker]); });
}

}  // namespace cglad
