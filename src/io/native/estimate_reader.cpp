#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "base/text.h"
#include "io/counters/prior.h"
#include "io/native/native.h"
#include "io/native/scenario_reader.h"
#include "model/counters.h"
#include "model/scenarios.h"

namespace cglad::io {
namespace {

std::vector<std::string> periodsOfEstimate(JsonDocument& document) {
  std::vector<std::string> periods;
  document.peek({{"periods", [&](const JsonValue& list) {
                    list.forEachItem([&](const JsonValue& name) { periods.emplace_back(name.id()); });
                  }}});
  return periods;
}

class EstimateReader {
 public:
  EstimateReader(JsonDocument& document, const Network& prior)
      : document_(document),
        estimate_{.network = prior, .counters = {{prior.periods().begin(), prior.periods().end()}}},
        reader_(document, prior),
        demands_(periodCount(prior), std::vector<double>(prior.commodities().size())) {}

  EstimateFile read() {
    using Value = const JsonValue&;
    const auto number = [](auto& target) { return [&target](Value value) { target = value.number(); }; };
    const auto each = [this](void (EstimateReader::*readItem)(Value)) {
      return [this, readItem](Value list) { list.forEachItem([&](Value item) { (this->*readItem)(item); }); };
    };
    document_.read({
        {"stopped", [&](Value value) { estimate_.stopped = value.boolean(); }},
        {"misfit", number(estimate_.misfit)},
        {"error", number(estimate_.error)},
        {"value", number(estimate_.value)},
        {"worst", number(estimate_.worst)},
        {"worst_at_most", number(estimate_.worstAtMost)},
        {"tolerance", number(estimate_.tolerance)},
        {"asked_tolerance", number(estimate_.askedTolerance)},
        {"seconds", number(estimate_.seconds)},
        {"fail",
         [&](Value list) {
           estimate_.failures = blankEntries<EstimatedFailure>(reader_.readSurvived(list, estimate_.fail));
         }},
        {"worst_scenario", [&](Value object) { estimate_.worstScenario = scenarioIn(object); }},
        {"limit", [&](Value object) { readLimit(object); }},
        {"unlimited_periods", each(&EstimateReader::readUnlimitedPeriod)},
        {"commodities", each(&EstimateReader::readCommodity)},
        {"counters", each(&EstimateReader::readCounter)},
        {"failures", each(&EstimateReader::readFailure)},
        {"duals", each(&EstimateReader::readDual)},
    });
    if (!estimate_.worstAtMost && !estimate_.unlimitedPeriods.empty()) estimate_.worstAtMost = kUnlimited;
    estimate_.network = document_.source().inFile([&] { return withDemands(estimate_.network, demands_); });
    return reader_.fileOf<EstimateFile>(std::move(estimate_));
  }

 private:
  void readLimit(const JsonValue& object) {
    std::tie(estimate_.limitScenario, estimate_.limitResource) = placeIn(object, [&](const JsonValue& member) {
      if (member.key() == "value") estimate_.limit = member.number();
    });
  }

  void readUnlimitedPeriod(const JsonValue& name) {
    if (const std::optional<std::size_t> period = reader_.findPeriod(name))
      estimate_.unlimitedPeriods.push_back(*period);
  }

  Scenario scenarioIn(const JsonValue& object, const JsonValue::Visitor& other = {}) {
    return reader_.readScenario(object, other).value_or(Scenario());
  }

  std::pair<Scenario, ResourceIndex> placeIn(const JsonValue& object, const JsonValue::Visitor& other = {}) {
    JsonValue kind;
    JsonValue id;
    const Scenario scenario = scenarioIn(object, [&](const JsonValue& member) {
      if (member.key() == "kind") kind = member;
      if (member.key() == "id") id = member;
      if (other) other(member);
    });
    return {scenario, reader_.matcher().resource(kind, required(id, "id", object)).value_or(0)};
  }

  /// One for each period.
  std::vector<std::optional<double>> seriesIn(const JsonValue& list) {
    std::vector<std::optional<double>> series;
    list.forEachItem(
        [&](const JsonValue& one) { series.push_back(one.isNull() ? std::nullopt : std::optional(one.number())); });
    if (series.size() != demands_.size()) list.refuse(fmt::format("\"{}\" needs a number for each period", list.key()));
    return series;
  }

  void readCommodity(const JsonValue& object) {
    JsonValue id;
    std::vector<std::optional<double>> series;
    readMembers(object, {{"id", &id}}, [&](const JsonValue& member) {
      if (member.key() == "demands") series = seriesIn(member);
    });
    const std::optional<CommodityIndex> c = reader_.matcher().commodity(required(id, "id", object));
    for (std::size_t period = 0; c && period < series.size(); ++period)
      demands_[period][*c] = series[period].value_or(0);
  }

  void readCounter(const JsonValue& object) {
    const Network& network = estimate_.network;
    const auto found = [&](std::optional<std::uint32_t> index, std::string_view what, const JsonValue& id) {
      if (!index) reader_.matcher().mismatch(fmt::format("the network has no {} {}", what, inQuotes(id.text())));
      return index.value_or(0);
    };
    JsonValue kind;
    JsonValue node;
    Counter& counter = estimate_.counters.all.emplace_back();
    std::vector<double>& explained = estimate_.explained.emplace_back(demands_.size());
    readMembers(object, {{"kind", &kind}, {"node", &node}}, [&](const JsonValue& member) {
      if (member.key() == "links")
        member.forEachItem(
            [&](const JsonValue& id) { counter.links.push_back(found(network.findLink(id.id()), "link", id)); });
      if (member.key() == "loads") counter.loads = seriesIn(member);
      if (member.key() == "explained")
        std::ranges::transform(seriesIn(member), explained.begin(), [](auto load) { return load.value_or(0); });
    });
    counter.kind = reader_.word(required(kind, "kind", object), parseCounterKind);
    counter.node = found(network.findNode(required(node, "node", object).id()), "node", node);
    counter.loads.resize(demands_.size());
    document_.source().at(object.offset(), [&] { checkCounters({estimate_.counters.periods, {counter}}, network); });
  }

  void readFailure(const JsonValue& object) {
    JsonValue kind;
    JsonValue id;
    JsonValue value;
    JsonValue period;
    JsonValue atMost;
    readMembers(object,
                {{"kind", &kind}, {"failed", &id}, {"value", &value}, {"period", &period}, {"at_most", &atMost}});
    const std::optional<Scenario> scenario = reader_.findScenario(object, kind, id, period);
    if (!scenario || !scenario->failure) return;
    EstimatedFailure& failure = estimate_.failures[*scenario->failure];
    failure.value = required(value, "value", object).number();
    failure.period = scenario->period;
    if (!atMost.isNull()) failure.atMost = atMost.number();
  }

  void readDual(const JsonValue& object) {
    std::vector<std::uint32_t> counters;
    std::vector<double> weights;
    const auto [scenario, resource] = placeIn(object, [&](const JsonValue& member) {
      if (member.key() == "counters")
        member.forEachItem([&](const JsonValue& one) { counters.push_back(one.count()); });
      if (member.key() == "weights") member.forEachItem([&](const JsonValue& one) { weights.push_back(one.number()); });
    });
    if (counters.size() != weights.size()) object.refuse("a dual needs one weight for each of its counters");
    Dual& dual = estimate_.duals.emplace_back(Dual{scenario, resource});
    for (std::size_t i = 0; i < counters.size(); ++i) dual.weights.emplace_back(counters[i], weights[i]);
  }

  JsonDocument& document_;
  Estimate estimate_;
  ScenarioReader reader_;
  Demands demands_;
};

}  // namespace

EstimateFile readEstimateJson(JsonDocument& document, const Network& network) {
  checkFormat(document, kEstimateFormat);
  if (!document.has("counters") || !document.has("commodities"))
    document.source().refuse(R"(this is not an estimate, which lists "counters" and "commodities")");
  const std::vector<std::string> periods = periodsOfEstimate(document);
  return EstimateReader(document, document.source().inFile([&] { return priorNetwork(network, periods, {}); })).read();
}

}  // namespace cglad::io
