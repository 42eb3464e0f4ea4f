#include "planning/upgrade/scenario_check.h"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <set>

#include "engine/closed_resources.h"
#include "engine/pricing.h"
#include "engine/sums.h"
#include "objectives/congestion.h"

namespace cglad::upgrade {
namespace {

/// While it is in doubt whether the peak fits, the gap is made this many times smaller.
constexpr double kGapFall = 0.05;
/// A resource that holds less than this share of what all the prices are worth is priced by rounding.
constexpr double kNegligibleWorth = 1e-10;
/// Stranded commodities that get cuts of their own.
constexpr std::size_t kMostStranded = 4;
/// What any round costs, in commodities or links.
constexpr double kWorkForAnyCheckRound = 300;

}  // namespace

bool Needs::fit(const Problem& problem, const Additions& additions) const {
  return std::ranges::all_of(
      capacities, [&](const auto& need) { return need.second <= kFits * problem.capacity(need.first, additions); });
}

double ScenarioCheck::workForRound() const {
  const Instance& instance = engine_.context().instance;
  return kWorkForAnyCheckRound + static_cast<double>(instance.commodities.size() + instance.linkCount());
}

Finding ScenarioCheck::run(std::span<const CommodityIndex> excused, double gap) {
  finding_ = {.work = workForRound()};
  std::vector<CommodityIndex> stranded;
  std::ranges::set_difference(engine_.unroutable(), excused, std::back_inserter(stranded));
  std::erase_if(stranded, [&](CommodityIndex c) { return engine_.demand(c) == 0; });
  if (stranded.empty()) {
    checkPeak(gap);
  } else {
    cutOffStranded(stranded);
  }
  return std::move(finding_);
}

void ScenarioCheck::checkPeak(double gap) {
  const CongestionFormulation peak(engine_.terms(alphaIn(problem_.options, scenario_)));
  Answer answer = solvePeak(peak, gap);
  if (answer.value) finding_.needs = needsOfRoutes();
  finding_.fits = answer.value && *answer.value <= kFits;
  if (finding_.fits || answer.outcome == Outcome::Stopped) return;
  priceClosedResources(engine_.context(), peak.terms, engine_.flows(), *engine_.makePricer(), answer.prices);
  if (std::optional<Cut> cut = cutAt(std::move(answer.prices))) finding_.cuts.push_back(std::move(*cut));
}

/// A peak very near 1 needs the full precision, and numerical trouble a new beginning without balancing.
Answer ScenarioCheck::solvePeak(const Formulation& peak, double gap) {
  Question question{.stop = {.gap = gap, .enoughValue = kFits}, .wantsFewRoutes = false, .wantsAllPrices = false};
  question.onRound = [this](const Incumbent& /*best*/) { finding_.work += workForRound(); };
  const auto isDecided = [](const Answer& answer) {
    return answer.outcome == Outcome::Stopped || (answer.value && *answer.value <= kFits) ||
           answer.bound > 1 + (1.5 * Cut::kTolerance);
  };
  for (; question.stop.gap > kRounding; question.stop.gap *= kGapFall) {
    const Answer answer = engine_.solve(peak, question);
    if (isDecided(answer)) return answer;
    if (answer.outcome == Outcome::Unproved) break;
  }
  question.stop.gap = kRounding;
  question.mayBalance = false;
  if (const Answer answer = engine_.solve(peak, question); isDecided(answer)) return answer;
  engine_.forgetSolves();
  return engine_.findFirstPaths() ? engine_.solve(peak, question) : Answer();
}

Needs ScenarioCheck::needsOfRoutes() const {
  const Context& context = engine_.context();
  const std::vector<double> loads = context.instance.loads(linkFlows(context, engine_.flows(), &ColumnPool::incumbent));
  Needs needs;
  for (ResourceIndex r = 0; r < loads.size(); ++r) {
    const double capacity = loads[r] / alphaIn(problem_.options, scenario_);
    if (capacity > kFits * problem_.network.resources()[r].capacity) needs.capacities.emplace_back(r, capacity);
  }
  return needs;
}

std::optional<Cut> ScenarioCheck::cutAt(std::vector<double> prices) {
  const Context& context = engine_.context();
  const Instance& instance = context.instance;
  const double worth = dot(prices, engine_.capacities().first(prices.size()));
  ScenarioPrices sparse{scenario_};
  for (ResourceIndex r = 0; r < prices.size(); ++r) {
    const double capacity = engine_.capacities()[r];
    if (problem_.staysClosed(r) || (capacity > 0 && prices[r] * capacity < kNegligibleWorth * worth)) prices[r] = 0;
    if (prices[r] > 0) sparse.prices.emplace_back(r, prices[r]);
  }
  // The cut must hold whatever is bought, so every candidate counts as built.
  std::vector<double> costs(instance.linkCount());
  for (const LinkIndex link : absentLinks_) costs[link] = kUnlimited;
  for (LinkIndex link = 0; link < costs.size(); ++link) {
    for (const Use& use : instance.uses(link))
      costs[link] = problem_.staysClosed(use.resource) ? kUnlimited : costs[link];
  }
  const std::vector<double> linkPrices = instance.linkPrices(costs, prices);
  const std::unique_ptr<Pricer> pricer = engine_.makePricer();
  Pricing pricing(context, *pricer);
  std::vector<double> paidByGroups(instance.groups.size());
  std::atomic<bool> gaveUp = false;
  pricing.forEachGroup(linkPrices, [&](std::size_t g, std::size_t worker) {
    PathTree unused;
    const auto priceToBeat = [&](CommodityIndex c) { return engine_.demand(c) > 0 ? kUnlimited : 0; };
    const auto take = [&](CommodityIndex c, PathId /*path*/, double price) {
      paidByGroups[g] += engine_.demand(c) * price;
    };
    if (!pricing.findPaths(g, worker, linkPrices, unused, priceToBeat, take)) gaveUp = true;
  });
  finding_.work += workForRound();
  const double paid = std::accumulate(paidByGroups.begin(), paidByGroups.end(), 0.0);
  if (gaveUp || !(paid > 0)) return std::nullopt;
  return Cut(problem_, std::move(sparse), paid);
}

std::vector<bool> ScenarioCheck::reachedFrom(NodeIndex node, const Adjacency& arcs) const {
  const std::vector<double> costs = engine_.presentLinkCosts();
  std::vector<bool> isReached(engine_.context().instance.graph.nodeCount());
  isReached[node] = true;
  for (std::vector<NodeIndex> waiting{node}; !waiting.empty();) {
    const std::span<const Arc> onward = arcs[waiting.back()];
    waiting.pop_back();
    for (const Arc& arc : onward) {
      if (costs[arc.link] == kUnlimited || isReached[arc.node]) continue;
      isReached[arc.node] = true;
      waiting.push_back(arc.node);
    }
  }
  return isReached;
}

/// These commodities have a path only with candidates that are not built. Any path of theirs leaves the part of the
/// network around their source, and enters that around their target. If those are one part, their rules are the
/// obstacle.
void ScenarioCheck::cutOffStranded(std::span<const CommodityIndex> stranded) {
  const Instance& instance = engine_.context().instance;
  std::set<std::vector<double>> tried;
  const auto cutAround = [&](NodeIndex end, NodeIndex otherEnd, const Adjacency& arcs) {
    const std::vector<bool> isInside = reachedFrom(end, arcs);
    std::vector<double> prices(instance.resourceCount());
    for (NodeIndex node = 0; node < isInside.size(); ++node) {
      for (const Arc& arc : arcs[node]) {
        if (!isInside[otherEnd] && (!isInside[node] || isInside[arc.node])) continue;
        for (const Use& use : instance.uses(arc.link))
          prices[use.resource] = engine_.capacities()[use.resource] == 0 ? 1 : 0;
      }
    }
    if (!tried.insert(prices).second) return;
    if (std::optional<Cut> cut = cutAt(std::move(prices))) finding_.cuts.push_back(std::move(*cut));
  };
  for (std::size_t i = 0; i < stranded.size(); i += 1 + (stranded.size() / kMostStranded)) {
    const Commodity& commodity = instance.commodities[stranded[i]];
    cutAround(commodity.source, commodity.target, instance.graph.out);
    cutAround(commodity.target, commodity.source, instance.graph.in);
  }
}

}  // namespace cglad::upgrade
