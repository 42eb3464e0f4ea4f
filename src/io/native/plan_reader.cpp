#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "io/native/native.h"
#include "io/native/scenario_reader.h"
#include "io/native/step_reader.h"
#include "model/scenarios.h"

namespace cglad::io {
namespace {

class PlanReader {
 public:
  PlanReader(JsonDocument& document, const Network& network, int version)
      : document_(document),
        plan_{.network = network, .version = version, .maxChanges = kUnlimited},
        reader_(document, network) {
    if (version == 1) reader_.passOverNodesThatCannotFail();
  }

  PlanFile read() {
    using Value = const JsonValue&;
    const auto number = [](auto& target) { return [&target](Value value) { target = value.number(); }; };
    const auto each = [this](void (PlanReader::*readItem)(Value)) {
      return [this, readItem](Value list) { list.forEachItem([&](Value item) { (this->*readItem)(item); }); };
    };
    std::optional<double> statedLate;
    std::optional<double> statedCutOff;
    std::optional<double> statedChanges;
    document_.read({
        {"status", [&](Value value) { plan_.status = reader_.word(value, parseStatus); }},
        {"value", number(plan_.value)},
        {"bound", number(plan_.bound)},
        {"price_bound", number(plan_.priceBound)},
        {"gap", number(plan_.gap)},
        {"seconds", number(plan_.seconds)},
        {"survive", [&](Value list) { readSurvived(list); }},
        {"alpha", number(plan_.alpha)},
        {"intact_alpha", number(plan_.intactAlpha)},
        {"timed_out", [&](Value value) { plan_.timedOut = value.boolean(); }},
        {"best_routing_bound", number(plan_.bestRoutingBound)},
        {"on_shortest_paths", [&](Value object) { readPeaks(object); }},
        {"late", number(statedLate)},
        {"cut_off", number(statedCutOff)},
        {"routing", [&](Value value) { plan_.routing = reader_.word(value, parsePlannedRouting); }},
        {"fractional", [&](Value value) { plan_.fractional = value.boolean(); }},
        {"gap_tolerance", number(plan_.gapTolerance)},
        {"change", [&](Value list) { plan_.change = readChangeKinds(list, reader_); }},
        {"max_changes", [&](Value value) { plan_.maxChanges = static_cast<double>(value.count()); }},
        {"segments", [&](Value value) { plan_.segments = static_cast<int>(value.count()); }},
        {"changes", number(statedChanges)},
        {"peak_before_changes", number(plan_.peakBeforeChanges)},
        {"steps", [&](Value list) { plan_.changes = readSteps(list, reader_); }},
        {"purchases", each(&PlanReader::readPurchase)},
        {"excused", each(&PlanReader::readExcused)},
        {"carried_late", each(&PlanReader::readLate)},
        {"prices", each(&PlanReader::readPrices)},
        {"unroutable",
         [&](Value list) {
           list.forEachItem([&](Value one) { readUnroutable(one, reader_.matcher(), plan_.unroutable); });
         }},
        {"too_small", each(&PlanReader::readTooSmall)},
    });
    reader_.checkCount("late", statedLate, lateCount(plan_));
    reader_.checkCount("cut_off", statedCutOff, cutOffCount(plan_));
    if (!reader_.matcher().hasMismatches()) reader_.checkCount("changes", statedChanges, plan_.changes.size());
    return reader_.fileOf<PlanFile>(std::move(plan_));
  }

 private:
  void readSurvived(const JsonValue& list) {
    plan_.failures = blankEntries<SurvivedFailure>(reader_.readSurvived(list, plan_.survive));
  }

  void readPurchase(const JsonValue& object) {
    JsonValue kind;
    JsonValue id;
    JsonValue capacity;
    JsonValue cost;
    JsonValue count;
    Purchase purchase;
    readMembers(object, {{"kind", &kind}, {"id", &id}, {"capacity", &capacity}, {"cost", &cost}, {"count", &count}},
                [&](const JsonValue& member) {
                  if (member.key() == "needed_for")
                    purchase.neededFor = reader_.readScenario(member).value_or(Scenario());
                });
    purchase.module = {required(capacity, "capacity", object).number(), required(cost, "cost", object).number()};
    purchase.count = required(count, "count", object).number();
    const std::optional<ResourceIndex> resource = reader_.matcher().resource(kind, required(id, "id", object));
    if (!resource) return;
    purchase.resource = *resource;
    plan_.purchases.push_back(purchase);
  }

  void readPeaks(const JsonValue& object) {
    ShortestPathPeaks peaks;
    const std::optional<Scenario> worst = reader_.readScenario(object, [&](const JsonValue& member) {
      if (member.key() == "intact") peaks.intact = member.number();
      if (member.key() == "worst") peaks.worst = member.number();
    });
    peaks.worstScenario = worst.value_or(Scenario());
    plan_.onShortestPaths = peaks;
  }

  void readHarmed(const JsonValue& object, std::vector<CommodityIndex>& intact,
                  std::vector<CommodityIndex> SurvivedFailure::* ofFailure) {
    JsonValue kind;
    JsonValue id;
    std::vector<CommodityIndex> commodities;
    readMembers(object, {{"failure_kind", &kind}, {"failure", &id}}, [&](const JsonValue& member) {
      if (member.key() == "commodities") readCommodityIds(member, reader_.matcher(), commodities);
    });
    std::vector<CommodityIndex>* list = &intact;
    if (!kind.isNull() || !id.isNull()) {
      const std::optional<std::size_t> failure = reader_.findFailure(object, kind, id);
      if (!failure) return;
      list = &(plan_.failures[*failure].*ofFailure);
    }
    list->insert(list->end(), commodities.begin(), commodities.end());
    std::ranges::sort(*list);
    list->erase(std::unique(list->begin(), list->end()), list->end());
  }

  void readExcused(const JsonValue& object) { readHarmed(object, plan_.excused, &SurvivedFailure::excused); }
  void readLate(const JsonValue& object) { readHarmed(object, plan_.late, &SurvivedFailure::late); }

  void readPrices(const JsonValue& object) {
    if (std::optional<ScenarioPrices> prices = reader_.readPrices(object)) plan_.prices.push_back(std::move(*prices));
  }

  void readTooSmall(const JsonValue& object) {
    JsonValue kind;
    JsonValue id;
    readMembers(object, {{"kind", &kind}, {"id", &id}});
    if (const auto resource = reader_.matcher().resource(kind, required(id, "id", object)))
      plan_.tooSmall.push_back(*resource);
  }

  JsonDocument& document_;
  Plan plan_;
  ScenarioReader reader_;
};

}  // namespace

PlanFile readPlanJson(JsonDocument& document, const Network& network) {
  const auto version = static_cast<int>(checkFormat(document, kPlanFormat));
  if (!document.has("status") || !document.has("purchases")) {
    document.source().refuse(R"(this is not a plan, which has a "status" and lists "purchases")");
  }
  return PlanReader(document, network, version).read();
}

}  // namespace cglad::io
