#include "planning/upgrade/oracle.h"

#include <algorithm>
#include <utility>

#include "model/reach/late_traffic.h"
#include "model/scenarios.h"
#include "objectives/congestion.h"
#include "planning/upgrade/bundles.h"

namespace cglad::upgrade {
namespace {

constexpr std::size_t kRoutingsKept = 4;
/// The flows of a batch's suspects are kept for up to so many commodities in all, which take some 400 MB.
constexpr std::size_t kMostKeptCommodities = 4'000'000;
/// Failures are checked so many at a time, and more while they fit, whatever the number of threads.
constexpr std::size_t kFailuresInBatch = 8;
/// Failures start from an intact routing within this gap of the least peak, which leaves room for their detours.
constexpr double kGapBeforeFailures = 0.01;
/// Comparing periods is skipped where it would take more steps than this.
constexpr double kMostPeriodComparisons = 2e8;

/// What fits a period fits any other in which the same links are down and no demand is greater.
std::vector<std::size_t> periodsThatMatter(const Network& network, const Conditions& conditions) {
  const std::size_t count = periodCount(network);
  const bool compares =
      static_cast<double>(count * count) * static_cast<double>(network.commodities().size()) <= kMostPeriodComparisons;
  const auto covers = [&](std::size_t period, std::size_t other) {
    for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
      if (network.periodDemands(c)[period] < network.periodDemands(c)[other]) return false;
    }
    return conditions.haveSameOutages(period, other);
  };
  std::vector<std::size_t> kept;
  for (std::size_t period = 0; period < count; ++period) {
    if (compares && std::ranges::any_of(kept, [&](std::size_t other) { return covers(other, period); })) continue;
    if (compares) std::erase_if(kept, [&](std::size_t other) { return covers(period, other); });
    kept.push_back(period);
  }
  return kept;
}

std::vector<CommodityIndex> unroutableWithDemand(const Engine& engine, std::span<const CommodityIndex> late) {
  std::vector<CommodityIndex> found;
  std::ranges::set_difference(engine.unroutable(), late, std::back_inserter(found));
  return withDemand(engine.context().instance.network, std::move(found));
}

}  // namespace

Oracle::Oracle(const Problem& problem, const Context& context, Conditions& conditions)
    : problem_(problem), conditions_(conditions), engine_(context) {
  for (const std::size_t period : periodsThatMatter(problem.network, conditions)) {
    records_.push_back({{std::nullopt, period}});
    for (std::size_t f = 0; f < conditions.failureCount(); ++f) records_.push_back({{f, period}});
  }
}

Oracle::Oracle(const Oracle& other, const Workers& workers)
    : problem_(other.problem_),
      conditions_(other.conditions_),
      engine_(other.engine_.fork(workers)),
      records_(other.records_),
      period_(other.period_) {}

std::vector<double> Oracle::unitPrices() const {
  std::vector<double> prices(problem_.offerOf.size());
  for (const Offer& offer : problem_.offers) {
    for (const ResourceIndex r : offer.resources)
      prices[r] = unitCost(offer) / static_cast<double>(offer.resources.size());
  }
  return prices;
}

/// False if time ran out.
bool Oracle::standAt(const Additions& additions, std::size_t period) {
  for (ResourceIndex r = 0; r < problem_.offerOf.size(); ++r) engine_.setCapacity(r, problem_.capacity(r, additions));
  if (std::exchange(period_, period) != period) {
    const Condition& intact = conditions_.of({.period = period});
    engine_.setAbsentLinks(intact.absent);
    engine_.setDemands(problem_.demands(period, intact.late));
  }
  return engine_.findFirstPaths();
}

/// Where the engine stands.
Finding Oracle::checkIntact(const Scenario& scenario, double gap) {
  const Condition& condition = conditions_.of(scenario);
  return ScenarioCheck(problem_, engine_, scenario, condition.absent).run(condition.excused, gap);
}

bool Oracle::spreadIntactTraffic() {
  const Question question{.stop = {.gap = kGapBeforeFailures}, .wantsFewRoutes = false, .wantsAllPrices = false};
  if (!engine_.solve(CongestionFormulation(engine_.terms(problem_.options.alpha)), question).value) return false;
  resumeFromIncumbent(engine_.flows());
  return true;
}

Oracle::Report Oracle::checkMost(std::vector<CommodityIndex>& unroutable) {
  const std::size_t failureCount = conditions_.failureCount();
  Report report{.fits = true};
  for (std::span<Record> rest = records_; !rest.empty() && report.fits; rest = rest.subspan(1 + failureCount)) {
    // Where all must be built, the cheapest paths make a good first plan.
    if (problem_.hasCandidates) engine_.setStartPrices(unitPrices());
    if (!standAt(problem_.most, rest.front().scenario.period)) return {};
    Condition& intact = conditions_.of(rest.front().scenario);
    (intact.absent.empty() ? unroutable : intact.excused) = unroutableWithDemand(engine_, intact.late);
    if (!unroutable.empty()) return {};
    takeIn(rest.front(), checkIntact(rest.front().scenario, kDefaultGap), report);
    if (!report.fits) break;
    if (problem_.hasCandidates) engine_.setStartPrices(unitPrices());
    resumeFromIncumbent(engine_.flows());
    std::vector<Record*> all;
    for (Record& record : rest.subspan(1, failureCount)) all.push_back(&record);
    checkFailures(all, kDefaultGap, Excused::ToFind, report);
  }
  engine_.setStartPrices({});
  return report;
}

std::optional<Cut> Oracle::cutAtUnitCosts() {
  const Scenario& first = records_.front().scenario;
  if (!standAt(problem_.most, first.period)) return std::nullopt;
  return ScenarioCheck(problem_, engine_, first, conditions_.of(first).absent).cutAt(unitPrices());
}

std::optional<Cut> Oracle::cutAt(const ScenarioPrices& prices) {
  const Scenario& scenario = prices.scenario;
  if (!standAt(Additions(problem_.offers.size()), scenario.period)) return std::nullopt;
  std::vector<double> dense(problem_.offerOf.size());
  for (const auto& [resource, price] : prices.prices) dense[resource] = price;
  const Condition& condition = conditions_.of(scenario);
  if (condition.late != conditions_.of({.period = scenario.period}).late) {
    engine_.setDemands(problem_.demands(scenario.period, condition.late));
    period_.reset();
  }
  return ScenarioCheck(problem_, engine_, scenario, condition.absent).cutAt(std::move(dense));
}

bool Oracle::isKnownToFit(const Record& record, const Additions& additions) const {
  return std::ranges::any_of(record.routings, [&](const Needs& needs) { return needs.fit(problem_, additions); });
}

Oracle::Report Oracle::check(const Additions& additions, double gap) {
  Report report{.fits = true};
  for (const Turn turn : {Turn::Intact, Turn::Suspects, Turn::Others}) {
    for (std::size_t first = 0; first < records_.size() && report.fits; first += 1 + conditions_.failureCount()) {
      checkTurn(turn, std::span(records_).subspan(first, 1 + conditions_.failureCount()), additions, gap, report);
    }
  }
  return report;
}

void Oracle::checkTurn(Turn turn, std::span<Record> ofPeriod, const Additions& additions, double gap, Report& report) {
  std::vector<Record*> open;
  for (Record& record : turn == Turn::Intact ? ofPeriod.first(1) : ofPeriod.subspan(1)) {
    const bool isItsTurn = turn != Turn::Suspects || record.isSuspect;
    if (isItsTurn && !isKnownToFit(record, additions)) open.push_back(&record);
  }
  if (open.empty()) return;
  const auto startsFromIntact = [](const Record* record) {
    return record->scenario.failure && record->lastFlows.pools.empty();
  };
  if (!standAt(additions, ofPeriod.front().scenario.period) ||
      (std::ranges::any_of(open, startsFromIntact) && !spreadIntactTraffic())) {
    report.fits = false;
    return;
  }
  if (turn == Turn::Intact) {
    return takeIn(ofPeriod.front(), checkIntact(ofPeriod.front().scenario, gap), report);
  }
  // Failures of busy links are the likeliest not to fit, and what is bought for them often serves the others too.
  const std::vector<double> flows = linkFlows(engine_.context(), engine_.flows());
  std::ranges::stable_sort(open, {}, [&](const Record* record) {
    double flow = 0;
    for (const LinkIndex link : conditions_.of(record->scenario).absent) flow += flows[link];
    return std::pair(record->timesFitted, -flow);
  });
  std::span<Record* const> rest = open;
  for (std::size_t batch = kFailuresInBatch; !rest.empty() && report.fits; batch += batch / 2) {
    const std::size_t count = std::min(rest.size(), batch);
    checkFailures(rest.first(count), gap, Excused::Known, report);
    rest = rest.subspan(count);
  }
}

void Oracle::checkFailures(std::span<Record* const> records, double gap, Excused excused, Report& report) {
  const std::size_t mostKept = kMostKeptCommodities / (1 + problem_.network.commodities().size());
  std::vector<Finding> findings(records.size());
  engine_.context().workers.forEach(records.size(), [&](std::size_t i, std::size_t /*worker*/) {
    if (engine_.context().deadline.reached()) return;
    const Scenario& scenario = records[i]->scenario;
    Condition& condition = conditions_.of(scenario);
    const Workers alone(1);
    Engine engine = engine_.fork(alone);
    engine.setAbsentLinks(condition.absent);
    if (condition.late != conditions_.of({.period = scenario.period}).late) {
      engine.setDemands(problem_.demands(scenario.period, condition.late));
    }
    if (!records[i]->lastFlows.pools.empty()) engine.flows() = std::exchange(records[i]->lastFlows, {});
    if (!engine.findFirstPaths()) return;
    if (excused == Excused::ToFind) condition.excused = unroutableWithDemand(engine, condition.late);
    findings[i] = ScenarioCheck(problem_, engine, scenario, condition.absent).run(condition.excused, gap);
    if (!findings[i].fits && i < mostKept) records[i]->lastFlows = std::move(engine.flows());
  });
  for (std::size_t i = 0; i < records.size(); ++i) takeIn(*records[i], std::move(findings[i]), report);
}

void Oracle::takeIn(Record& record, Finding finding, Report& report) {
  work_ += finding.work;
  record.isSuspect = !finding.fits;
  record.timesFitted += finding.fits ? 1 : 0;
  report.fits = report.fits && finding.fits;
  std::ranges::move(finding.cuts, std::back_inserter(report.cuts));
  if (!finding.needs || !finding.needs->fit(problem_, problem_.most)) return;
  if (record.routings.size() == kRoutingsKept) record.routings.erase(record.routings.begin());
  record.routings.push_back(std::move(*finding.needs));
}

double Oracle::extraCost(const Needs& needs, const Additions& near) const {
  double cost = 0;
  for (const auto& [resource, capacity] : needs.capacities) {
    const double excess = capacity - (kFits * problem_.capacity(resource, near));
    if (excess > 0) cost += excess * unitCost(problem_.offers[problem_.offerOf[resource]]);
  }
  return cost;
}

Oracle::Covering Oracle::cover(const Additions& near) const {
  Covering covering{Additions(near.size()), std::vector<Scenario>(near.size())};
  for (const Record& record : records_) {
    const Needs& needs = *std::ranges::min_element(record.routings, {}, [&](const Needs& some) {
      return std::pair(extraCost(some, near), !some.fit(problem_, near));
    });
    for (const auto& [resource, capacity] : needs.capacities) {
      const std::uint32_t offer = problem_.offerOf[resource];
      // An overload by rounding must not take a whole module more, nor parts of one beyond those that passed the check.
      const double allowed =
          problem_.capacity(resource, capacity <= kFits * problem_.capacity(resource, near) ? near : problem_.most);
      const double needed = std::min(allowed, problem_.options.fractional ? capacity : capacity / kFits);
      const double addition = needed - problem_.network.resources()[resource].capacity;
      if (addition <= covering.additions[offer]) continue;
      covering.additions[offer] = addition;
      covering.neediest[offer] = record.scenario;
    }
  }
  return covering;
}

}  // namespace cglad::upgrade
