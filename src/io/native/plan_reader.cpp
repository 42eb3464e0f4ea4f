#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/text.h"
#include "io/native/native.h"
#include "io/native/solution_matcher.h"
#include "model/scenarios.h"

namespace cglad::io {
namespace {

class PlanReader {
 public:
  PlanReader(JsonDocument& document, const Network& network, int version)
      : document_(document),
        plan_{.network = network, .version = version},
        matched_{.solution = {.network = network}},
        matcher_(matched_) {}

  PlanFile read() {
    using Value = const JsonValue&;
    const auto number = [](auto& target) { return [&target](Value value) { target = value.number(); }; };
    const auto each = [this](void (PlanReader::*readItem)(Value)) {
      return [this, readItem](Value list) { list.forEachItem([&](Value item) { (this->*readItem)(item); }); };
    };
    std::optional<double> statedLate;
    std::optional<double> statedCutOff;
    document_.read({
        {"status", [&](Value value) { plan_.status = word(value, parseStatus); }},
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
        {"routing", [&](Value value) { plan_.routing = word(value, parsePlannedRouting); }},
        {"fractional", [&](Value value) { plan_.fractional = value.boolean(); }},
        {"gap_tolerance", number(plan_.gapTolerance)},
        {"purchases", each(&PlanReader::readPurchase)},
        {"excused", each(&PlanReader::readExcused)},
        {"carried_late", each(&PlanReader::readLate)},
        {"prices", each(&PlanReader::readPrices)},
        {"unroutable",
         [&](Value list) { list.forEachItem([&](Value one) { readUnroutable(one, matcher_, plan_.unroutable); }); }},
        {"too_small", each(&PlanReader::readTooSmall)},
    });
    checkCount("late", statedLate, lateCount(plan_));
    checkCount("cut_off", statedCutOff, cutOffCount(plan_));
    return {std::move(plan_), std::move(matched_.mismatches), matched_.mismatchCount};
  }

 private:
  template <class Word>
  [[nodiscard]] Word word(const JsonValue& value, Word (*parse)(std::string_view)) const {
    const std::string_view text = value.string();
    return document_.source().at(value.offset(), [&] { return parse(text); });
  }

  /// The file does not list its failures, so it cannot leave one out.
  void readSurvived(const JsonValue& list) {
    list.forEachItem([&](const JsonValue& kind) { plan_.survive.push_back(word(kind, parseFailureKind)); });
    plan_.failures = blankEntries<SurvivedFailure>(listFailures(plan_.network, plan_.survive));
    for (std::size_t f = 0; f < plan_.failures.size(); ++f) {
      positions_[{plan_.failures[f].kind, plan_.failures[f].failed}] = f;
    }
  }

  std::optional<std::size_t> findFailure(const JsonValue& object, const JsonValue& kind, const JsonValue& id) {
    const FailureKind stated = word(required(kind, "failure_kind", object), parseFailureKind);
    const auto found = positions_.find({stated, std::string(required(id, "failure", object).id())});
    if (found != positions_.end()) return found->second;
    // Version 1 let every node fail.
    if (plan_.version == 1 && !canFail(plan_.network, stated, id.id())) return std::nullopt;
    matcher_.mismatch(
        fmt::format("{} is not among the {} whose failure it survives", inQuotes(id.text()), toString(stated)));
    return std::nullopt;
  }

  std::optional<std::size_t> findPeriod(const JsonValue& name) {
    const std::span<const std::string> periods = plan_.network.periods();
    if (name.isNull() && periods.size() <= 1) return 0;
    const auto found = name.isNull() ? periods.end() : std::ranges::find(periods, name.id());
    if (found != periods.end()) return static_cast<std::size_t>(found - periods.begin());
    matcher_.mismatch(name.isNull() ? "a scenario names no period, but the traffic has several"
                                    : "the traffic has no period " + inQuotes(name.text()));
    return std::nullopt;
  }

  /// Hands the object's further members to `other`.
  std::optional<Scenario> readScenario(const JsonValue& object, const JsonValue::Visitor& other = {}) {
    JsonValue kind;
    JsonValue id;
    JsonValue name;
    readMembers(object, {{"failure_kind", &kind}, {"failure", &id}, {"period", &name}}, other);
    const bool isIntact = kind.isNull() && id.isNull();
    const std::optional<std::size_t> failure = isIntact ? std::nullopt : findFailure(object, kind, id);
    const std::optional<std::size_t> period = findPeriod(name);
    if (!period || (!isIntact && !failure)) return std::nullopt;
    return Scenario{failure, *period};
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
                  if (member.key() == "needed_for") purchase.neededFor = readScenario(member).value_or(Scenario());
                });
    purchase.module = {required(capacity, "capacity", object).number(), required(cost, "cost", object).number()};
    purchase.count = required(count, "count", object).number();
    const std::optional<ResourceIndex> resource = matcher_.resource(kind, required(id, "id", object));
    if (!resource) return;
    purchase.resource = *resource;
    plan_.purchases.push_back(purchase);
  }

  void readPeaks(const JsonValue& object) {
    ShortestPathPeaks peaks;
    const std::optional<Scenario> worst = readScenario(object, [&](const JsonValue& member) {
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
      if (member.key() == "commodities") readCommodityIds(member, matcher_, commodities);
    });
    std::vector<CommodityIndex>* list = &intact;
    if (!kind.isNull() || !id.isNull()) {
      const std::optional<std::size_t> failure = findFailure(object, kind, id);
      if (!failure) return;
      list = &(plan_.failures[*failure].*ofFailure);
    }
    list->insert(list->end(), commodities.begin(), commodities.end());
    std::ranges::sort(*list);
    list->erase(std::unique(list->begin(), list->end()), list->end());
  }

  void readExcused(const JsonValue& object) { readHarmed(object, plan_.excused, &SurvivedFailure::excused); }
  void readLate(const JsonValue& object) { readHarmed(object, plan_.late, &SurvivedFailure::late); }

  void checkCount(std::string_view key, std::optional<double> stated, std::size_t listed) {
    if (!stated || *stated == static_cast<double>(listed)) return;
    matcher_.mismatch(fmt::format("it states \"{}\" as {}, but lists {}", key, *stated, listed));
  }

  void readPrices(const JsonValue& object) {
    std::vector<std::pair<ResourceIndex, double>> prices;
    const auto readPrice = [&](const JsonValue& entry) {
      JsonValue kind;
      JsonValue id;
      JsonValue price;
      readMembers(entry, {{"kind", &kind}, {"id", &id}, {"price", &price}});
      const std::optional<ResourceIndex> resource = matcher_.resource(kind, required(id, "id", entry));
      if (resource) prices.emplace_back(*resource, required(price, "price", entry).number());
    };
    const std::optional<Scenario> scenario = readScenario(object, [&](const JsonValue& member) {
      if (member.key() == "resources") member.forEachItem(readPrice);
    });
    if (scenario) plan_.prices.push_back({*scenario, std::move(prices)});
  }

  void readTooSmall(const JsonValue& object) {
    JsonValue kind;
    JsonValue id;
    readMembers(object, {{"kind", &kind}, {"id", &id}});
    if (const auto resource = matcher_.resource(kind, required(id, "id", object))) plan_.tooSmall.push_back(*resource);
  }

  JsonDocument& document_;
  Plan plan_;
  SolutionFile matched_;  ///< Only holds the matcher's network and mismatches.
  SolutionMatcher matcher_;
  std::map<std::pair<FailureKind, std::string>, std::size_t> positions_;  ///< In `Plan::failures`.
};

}  // namespace

bool saysItIsPlan(JsonDocument& document) {
  bool isPlan = false;
  document.peek({{"format", [&](const JsonValue& stated) { isPlan = stated.string() == kPlanFormat; }}});
  return isPlan;
}

PlanFile readPlanJson(JsonDocument& document, const Network& network) {
  const auto version = static_cast<int>(checkFormat(document, kPlanFormat));
  if (!document.has("status") || !document.has("purchases")) {
    document.source().refuse(R"(this is not a plan, which has a "status" and lists "purchases")");
  }
  return PlanReader(document, network, version).read();
}

}  // namespace cglad::io
