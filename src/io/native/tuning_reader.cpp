#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "base/text.h"
#include "io/native/native.h"
#include "io/native/step_reader.h"
#include "model/scenarios.h"

namespace cglad::io {
namespace {

class TuningReader {
 public:
  TuningReader(JsonDocument& document, const Network& network)
      : document_(document), tuning_{.network = network, .maxChanges = kUnlimited}, reader_(document, network) {}

  TuningFile read() {
    using Value = const JsonValue&;
    const auto number = [](auto& target) { return [&target](Value value) { target = value.number(); }; };
    const auto count = [](auto& target) {
      return [&target](Value value) { target = static_cast<int>(value.count()); };
    };
    const auto each = [this](void (TuningReader::*readItem)(Value)) {
      return [this, readItem](Value list) { list.forEachItem([&](Value item) { (this->*readItem)(item); }); };
    };
    std::optional<double> statedChanges;
    tuning_.resources.resize(tuning_.network.resources().size());
    document_.read({
        {"status", [&](Value value) { tuning_.status = reader_.word(value, parseStatus); }},
        {"value", number(tuning_.value)},
        {"intact", number(tuning_.intact)},
        {"today", number(tuning_.today)},
        {"today_intact", number(tuning_.todayIntact)},
        {"bound", number(tuning_.bound)},
        {"top", [&](Value list) { list.forEachItem([&](Value one) { tuning_.top.push_back(one.number()); }); }},
        {"changes", number(statedChanges)},
        {"overloaded", count(tuning_.overloaded)},
        {"today_overloaded", count(tuning_.todayOverloaded)},
        {"seconds", number(tuning_.seconds)},
        {"change", [&](Value list) { tuning_.change = readChangeKinds(list, reader_); }},
        {"survive",
         [&](Value list) {
           tuning_.failures = blankEntries<TunedFailure>(reader_.readSurvived(list, tuning_.survive));
         }},
        {"max_changes", count(tuning_.maxChanges)},
        {"target", number(tuning_.target)},
        {"intact_alpha", number(tuning_.intactAlpha)},
        {"segments", count(tuning_.segments)},
        {"per_period", count(tuning_.perPeriod)},
        {"symmetric", [&](Value value) { tuning_.symmetric = value.boolean(); }},
        {"channels", each(&TuningReader::readChannel)},
        {"bound_cells", each(&TuningReader::readBoundCell)},
        {"steps", [&](Value list) { tuning_.changes = readSteps(list, reader_); }},
        {"failures", each(&TuningReader::readFailure)},
        {"resources", each(&TuningReader::readResource)},
        {"prices", each(&TuningReader::readBound)},
    });
    if (!reader_.matcher().hasMismatches()) reader_.checkCount("changes", statedChanges, tuning_.changes.size());
    if (tuning_.value) {
      readWorstScenario();
      checkListedOnce("failures", failuresListed_, tuning_.failures.size());
      checkListedOnce("resources", resourcesListed_, tuning_.resources.size());
    } else {
      tuning_.failures.clear();
      tuning_.resources.clear();
      dropWhatNamesFailures();
    }
    return reader_.fileOf<TuningFile>(std::move(tuning_));
  }

 private:
  void readChannel(const JsonValue& name) { tuning_.channels.emplace_back(name.id()); }

  void readBoundCell(const JsonValue& id) {
    if (const std::optional<LinkIndex> link = reader_.matcher().link(id)) tuning_.boundCells.push_back(*link);
  }

  void readWorstScenario() {
    // A scalar does not outlive its section, and these are three.
    std::optional<FailureKind> kind;
    const auto readFailure = [&](const JsonValue& id) {
      const auto isNamed = [&](const Outage& one) { return one.kind == kind && one.failed == id.id(); };
      const auto found = std::ranges::find_if(tuning_.failures, isNamed);
      if (found != tuning_.failures.end()) {
        tuning_.worstScenario.failure = found - tuning_.failures.begin();
      } else {
        reader_.matcher().mismatch(
            fmt::format("its worst failure {} is not one that it survives", inQuotes(id.text())));
      }
    };
    document_.peek({{"worst_failure_kind", [&](const JsonValue& word) { kind = reader_.word(word, parseFailureKind); }},
                    {"worst_failure", readFailure},
                    {"worst_period", [&](const JsonValue& name) {
                       tuning_.worstScenario.period = reader_.findPeriod(name).value_or(0);
                     }}});
  }

  void readFailure(const JsonValue& object) {
    JsonValue kind;
    JsonValue id;
    JsonValue period;
    JsonValue today;
    JsonValue value;
    JsonValue bound;
    readMembers(object, {{"kind", &kind},
                         {"failed", &id},
                         {"period", &period},
                         {"today", &today},
                         {"value", &value},
                         {"bound", &bound}});
    const std::optional<Scenario> worst =
        reader_.findScenario(object, required(kind, "kind", object), required(id, "failed", object), period);
    if (!worst) return;
    TunedFailure& failure = tuning_.failures[failuresListed_.emplace_back(*worst->failure)];
    failure.today = required(today, "today", object).number();
    failure.value = required(value, "value", object).number();
    failure.period = worst->period;
    if (!bound.isNull()) failure.bound = bound.number();
  }

  void readResource(const JsonValue& object) {
    JsonValue kind;
    JsonValue id;
    TunedResource figures;
    const std::optional<Scenario> worst = reader_.readScenario(object, [&](const JsonValue& member) {
      if (member.key() == "kind") kind = member;
      if (member.key() == "id") id = member;
      if (member.key() == "today_intact") figures.todayIntact = member.number();
      if (member.key() == "today") figures.today = member.number();
      if (member.key() == "intact") figures.intact = member.number();
      if (member.key() == "value") figures.value = member.number();
    });
    figures.worstScenario = worst.value_or(Scenario());
    if (const auto resource = reader_.matcher().resource(kind, required(id, "id", object))) {
      tuning_.resources[resourcesListed_.emplace_back(*resource)] = figures;
    }
  }

  void readBound(const JsonValue& object) {
    JsonValue bound;
    std::optional<ScenarioPrices> prices = reader_.readPrices(object, [&](const JsonValue& member) {
      if (member.key() == "bound") bound = member;
    });
    if (prices) tuning_.bounds.push_back({std::move(*prices), required(bound, "bound", object).number()});
  }

  void checkListedOnce(std::string_view key, std::vector<std::size_t> listed, std::size_t count) {
    std::ranges::sort(listed);
    if (listed.size() == count && std::ranges::adjacent_find(listed) == listed.end()) return;
    reader_.matcher().mismatch(fmt::format("\"{}\" must list each of the network's {} once", key, count));
  }

  void dropWhatNamesFailures() {
    if (tuning_.changes.empty() && tuning_.bounds.empty()) return;
    reader_.matcher().mismatch("it has steps or prices, but states no value");
    tuning_.changes.clear();
    tuning_.bounds.clear();
  }

  JsonDocument& document_;
  Tuning tuning_;
  ScenarioReader reader_;
  std::vector<std::size_t> failuresListed_;
  std::vector<std::size_t> resourcesListed_;
};

}  // namespace

TuningFile readTuningJson(JsonDocument& document, const Network& network) {
  checkFormat(document, kTuningFormat);
  if (!document.has("status") || !document.has("steps")) {
    document.source().refuse(
        R"(this is not the file of a tuning, which has a "status" and lists "steps"; write one with tune -o FILE.json)");
  }
  return TuningReader(document, network).read();
}

}  // namespace cglad::io
