#include "engine/pricing.h"

#include <algorithm>

#include "model/rules.h"

namespace cglad {
namespace {

/// A new option must be cheaper by more than rounding.
constexpr double kClearlyCheaper = 1e-14;
constexpr PathId kUnnamed = UINT32_MAX;

}  // namespace

Findings& Findings::operator+=(const Findings& other) {
  added += other.added;
  regret += other.regret;
  spent += other.spent;
  effort += other.effort;
  stake = std::max(stake, other.stake);
  excess = std::max(excess, other.excess);
  gaveUp = gaveUp || other.gaveUp;
  return *this;
}

Pricing::Pricing(const Context& context)
    : context_(context), workspaces_(context.workers.count()), dists_(context.instance.commodities.size()) {}

PathId Pricing::Workspace::name(LabelIndex label, PathTree& tree) {
  if (pathOfLabel.empty()) {
    pathOfLabel.assign(labels.size(), kUnnamed);
    pathOfLabel[0] = kEmptyPath;
  }
  for (; pathOfLabel[label] == kUnnamed; label = labels[label].parent) unnamed.push_back(label);
  PathId path = pathOfLabel[label];
  for (; !unnamed.empty(); unnamed.pop_back()) {
    path = pathOfLabel[unnamed.back()] = tree.extend(path, labels[unnamed.back()].link);
  }
  return path;
}

bool Pricing::search(const Group& group, std::size_t worker, std::span<const double> linkPrices) {
  if (context_.deadline.reached()) return false;
  Workspace& space = workspaces_[worker];
  space.pathOfLabel.clear();
  if (rules_ != nullptr) return askRules(group, worker, linkPrices);
  const Graph& graph = context_.instance.graph;
  const bool finished =
      group.corridor
          ? space.corridorSearch.run(graph, *group.corridor, linkPrices, space.quests.front(), context_.deadline)
          : space.treeSearch.run(graph, linkPrices, group.source, space.quests, context_.deadline);
  space.labels = group.corridor ? space.corridorSearch.labels() : space.treeSearch.labels();
  return finished;
}

bool Pricing::searchLanes(const Lanes& lanes, std::size_t worker, std::span<const double> linkPrices) {
  Workspace& space = workspaces_[worker];
  space.pathOfLabel.clear();
  if (context_.deadline.reached() || !space.laneSearch.run(lanes, linkPrices, space.quests, context_.deadline)) {
    return false;
  }
  space.labels = space.laneSearch.labels();
  return true;
}

bool Pricing::askRules(const Group& group, std::size_t worker, std::span<const double> linkPrices) {
  Workspace& space = workspaces_[worker];
  std::vector<Label>& labels = space.ruleLabels;
  labels.assign(1, {});
  std::vector<LinkIndex> path;
  for (std::size_t m = 0; m < group.members.size(); ++m) {
    Quest& quest = space.quests[m];
    if (quest.priceToBeat <= 0) continue;
    path.clear();
    const SearchOutcome outcome = rules_->findPath({group.members[m], linkPrices, quest.priceToBeat, worker}, path);
    if (outcome == SearchOutcome::GaveUp) return false;
    if (outcome == SearchOutcome::None) continue;
    const LabelIndex last = appendPath(path, linkPrices, labels);
    if (labels[last].price < quest.priceToBeat) quest.found = last;
  }
  space.labels = labels;
  return true;
}

bool Pricing::findPaths(std::size_t g, std::size_t worker, std::span<const double> linkPrices, PathTree& tree,
                        const std::function<double(CommodityIndex)>& priceToBeat,
                        const std::function<void(CommodityIndex, PathId, double)>& take) {
  const Group& group = context_.instance.groups[g];
  Workspace& space = workspaces_[worker];
  space.quests.clear();
  for (const CommodityIndex c : group.members) {
    const Commodity& commodity = context_.instance.commodities[c];
    space.quests.push_back({commodity.target, delayLimit(commodity), priceToBeat(c)});
  }
  if (!search(group, worker, linkPrices)) return false;
  for (std::size_t m = 0; m < group.members.size(); ++m) {
    const LabelIndex found = space.quests[m].found;
    if (found != kNoLabel) take(group.members[m], space.name(found, tree), space.labels[found].price);
  }
  return true;
}

Findings Pricing::price(std::size_t g, std::size_t worker, const Goal& goal, std::span<const double> linkPrices,
                        Bundle& bundle, unsigned patience) {
  Workspace& space = workspaces_[worker];
  bundle.prune();
  bundle.tree.sum(linkPrices, space.pathPrices);
  const auto priceOf = [&](const Option& option) {
    return option.isServed() ? space.pathPrices[option.path] : goal.worths[option.commodity];
  };

  const Group& group = context_.instance.groups[g];
  space.quests.resize(group.members.size());
  space.cheapest.resize(group.members.size());
  std::span<const Option> rest = bundle.options;
  for (std::size_t m = 0; m < group.members.size(); ++m) {
    const CommodityIndex c = group.members[m];
    const std::span<const Option> options = takeOptions(rest, c);
    double cheapest = options.empty() ? 0 : kUnlimited;
    for (const Option& option : options) cheapest = std::min(cheapest, priceOf(option));
    space.cheapest[m] = cheapest;
    const Commodity& commodity = context_.instance.commodities[c];
    space.quests[m] = {commodity.target, delayLimit(commodity), std::min(cheapest, goal.worth(c))};
  }
  const bool finished = goal.confines != nullptr ? searchLanes(goal.confines->lanes(g), worker, linkPrices)
                                                 : search(group, worker, linkPrices);
  if (!finished) return {.gaveUp = true};

  Findings findings{.effort = static_cast<double>(space.labels.size() + bundle.options.size())};
  space.options.clear();
  rest = bundle.options;
  for (std::size_t m = 0; m < group.members.size(); ++m) {
    const CommodityIndex c = group.members[m];
    const Quest& quest = space.quests[m];
    const double dist = dists_[c] =
        quest.found == kNoLabel ? std::min(space.cheapest[m], goal.worth(c)) : space.labels[quest.found].price;
    const std::span<const Option> options = takeOptions(rest, c);
    if (goal.growth(c) > 0) findings.stake = std::max(findings.stake, space.cheapest[m]);
    double cheapestInUse = kUnlimited;
    double served = 0;
    for (const Option& option : options) served += option.isServed() ? option.flow : 0;
    for (const Option& option : options) {
      if (option.flow == 0) continue;
      cheapestInUse = std::min(cheapestInUse, priceOf(option));
      findings.regret += (option.flow < kUnlimited ? option.flow : served) * (priceOf(option) - dist);
      findings.excess = std::max(findings.excess, priceOf(option) - dist);
      if (option.isServed()) findings.spent += option.flow * priceOf(option);
    }
    for (Option option : options) {
      const bool idle =
          option.flow == 0 && option.basic == 0 && priceOf(option) >= cheapestInUse && cheapestInUse < kUnlimited;
      option.idleRounds = idle ? std::min<unsigned>(option.idleRounds + 1, kEndlessPatience) : 0;
      if (option.idleRounds <= patience) space.options.push_back(option);
    }
    if (dist < space.cheapest[m] - (noise_ > 0 ? noise_ : kClearlyCheaper * std::abs(dist))) {
      const PathId path = quest.found == kNoLabel ? kEmptyPath : space.name(quest.found, bundle.tree);
      space.options.push_back({.commodity = c, .path = path});
      ++findings.added;
    }
  }
  bundle.options = space.options;
  return findings;
}

Findings Pricing::priceAll(const Goal& goal, std::span<const double> linkPrices, Flows& flows, unsigned patience) {
  std::vector<Findings> each(flows.size());
  context_.workers.forEach(flows.size(), [&](std::size_t g, std::size_t worker) {
    each[g] = price(g, worker, goal, linkPrices, flows[g], patience);
  });
  Findings all;
  for (const Findings& findings : each) all += findings;
  return all;
}

}  // namespace cglad
