#include "io/native/scenario_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.h"
#include "model/scenarios.h"

namespace cglad::io {

std::vector<Outage> ScenarioReader::readSurvived(const JsonValue& list, std::vector<FailureKind>& kinds) {
  list.forEachItem([&](const JsonValue& kind) { kinds.push_back(word(kind, parseFailureKind)); });
  std::vector<Outage> failures = listFailures(network(), kinds);
  for (std::size_t f = 0; f < failures.size(); ++f) positions_[{failures[f].kind, failures[f].failed}] = f;
  return failures;
}

std::optional<std::size_t> ScenarioReader::findFailure(const JsonValue& object, const JsonValue& kind,
                                                       const JsonValue& id) {
  const FailureKind stated = word(required(kind, "failure_kind", object), parseFailureKind);
  const auto found = positions_.find({stated, std::string(required(id, "failure", object).id())});
  if (found != positions_.end()) return found->second;
  if (!knowsWhoCanFail_ && !canFail(network(), stated, id.id())) return std::nullopt;
  matcher_.mismatch(
      fmt::format("{} is not among the {} whose failure it survives", inQuotes(id.text()), toString(stated)));
  return std::nullopt;
}

std::optional<std::size_t> ScenarioReader::findPeriod(const JsonValue& name) {
  const std::span<const std::string> periods = network().periods();
  if (name.isNull() && periods.size() <= 1) return 0;
  const auto found = name.isNull() ? periods.end() : std::ranges::find(periods, name.id());
  if (found != periods.end()) return static_cast<std::size_t>(found - periods.begin());
  matcher_.mismatch(name.isNull() ? "a scenario names no period, but the traffic has several"
                                  : "the traffic has no period " + inQuotes(name.text()));
  return std::nullopt;
}

std::optional<Scenario> ScenarioReader::findScenario(const JsonValue& object, const JsonValue& kind,
                                                     const JsonValue& id, const JsonValue& period) {
  const bool isIntact = kind.isNull() && id.isNull();
  const std::optional<std::size_t> failure = isIntact ? std::nullopt : findFailure(object, kind, id);
  const std::optional<std::size_t> position = findPeriod(period);
  if (!position || (!isIntact && !failure)) return std::nullopt;
  return Scenario{failure, *position};
}

std::optional<Scenario> ScenarioReader::readScenario(const JsonValue& object, const JsonValue::Visitor& other) {
  JsonValue kind;
  JsonValue id;
  JsonValue period;
  readMembers(object, {{"failure_kind", &kind}, {"failure", &id}, {"period", &period}}, other);
  return findScenario(object, kind, id, period);
}

std::optional<ScenarioPrices> ScenarioReader::readPrices(const JsonValue& object, const JsonValue::Visitor& other) {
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
    if (member.key() == "resources") return member.forEachItem(readPrice);
    if (other) other(member);
  });
  if (!scenario) return std::nullopt;
  return ScenarioPrices{*scenario, std::move(prices)};
}

void ScenarioReader::checkCount(std::string_view key, std::optional<double> stated, std::size_t listed) {
  if (!stated || *stated == static_cast<double>(listed)) return;
  matcher_.mismatch(fmt::format("it states \"{}\" as {}, but lists {}", key, *stated, listed));
}

}  // namespace cglad::io
