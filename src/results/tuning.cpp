#include <algorithm>

#include "results/changes.h"

namespace cglad {
namespace results {
namespace {

Value::Record scalarsOf(const Tuning& tuning) {
  const ScenarioNames<Tuning> names{&tuning};
  const auto known = [&](Value figure) { return tuning.value ? std::move(figure) : Value(); };
  return {{"format", kTuningFormat},
          {"version", kFileVersion},
          {"status", toString(tuning.status)},
          {"value", tuning.value},
          {"intact", known(tuning.intact)},
          {"today", known(tuning.today)},
          {"today_intact", known(tuning.todayIntact)},
          {"bound", tuning.bound},
          {"top", listFrom(tuning.top, std::identity())},
          {"changes", tuning.changes.size()},
          {"overloaded", known(tuning.overloaded)},
          {"today_overloaded", known(tuning.todayOverloaded)},
          {"seconds", tuning.seconds},
          {"worst_failure", names.failure(tuning.worstScenario.failure)},
          {"worst_failure_kind", names.kind(tuning.worstScenario.failure)},
          {"worst_period", known(names.period(tuning.worstScenario.period))},
          {"change", listFrom(tuning.change, [](ChangeKind kind) { return toString(kind); })},
          {"survive", wordsOf(tuning.survive)},
          {"max_changes", tuning.maxChanges < kUnlimited ? static_cast<std::size_t>(tuning.maxChanges) : Value()},
          {"target", tuning.target},
          {"intact_alpha", tuning.intactAlpha},
          {"segments", tuning.segments},
          {"per_period", tuning.perPeriod},
          {"symmetric", tuning.symmetric},
          {"channels", listFrom(tuning.channels, [](std::string_view name) { return name; })},
          {"bound_cells", linkIds(tuning.network, tuning.boundCells)}};
}

Table tunedFailureTable(const Tuning& tuning) {
  return TableOf("failures", std::span(tuning.failures))
      .add("failed", [](const TunedFailure& failure) { return Value(failure.failed); })
      .add("kind", [](const TunedFailure& failure) { return toString(failure.kind); })
      .add("today", &TunedFailure::today)
      .add("value", &TunedFailure::value)
      .add("period", [&](const TunedFailure& failure) { return periodAt(tuning.network.periods(), failure.period); })
      .add("bound", &TunedFailure::bound);
}

Table tunedResourceTable(const Tuning& tuning) {
  const auto figure = [&](double TunedResource::* member) {
    return [&tuning, member](ResourceIndex r) { return tuning.resources[r].*member; };
  };
  TableOf table("resources", positionsBelow(tuning.resources.size()));
  table.addResource(tuning.network, std::identity())
      .add("today_intact", figure(&TunedResource::todayIntact))
      .add("today", figure(&TunedResource::today))
      .add("intact", figure(&TunedResource::intact))
      .add("value", figure(&TunedResource::value));
  return table.addScenario(tuning, [&](ResourceIndex r) { return tuning.resources[r].worstScenario; });
}

Table boundTable(const Tuning& tuning) {
  return TableOf("prices", std::span(tuning.bounds))
      .addScenario(tuning, &ScenarioBound::scenario)
      .add("bound", &ScenarioBound::bound)
      .add("resources", [&](const ScenarioBound& one) { return priceList(tuning.network, one.prices); });
}

}  // namespace
}  // namespace results

Description describe(const Tuning& tuning) {
  using namespace results;
  return {
      scalarsOf(tuning),
      {stepTable(tuning, StepForm::Exact), tunedFailureTable(tuning), tunedResourceTable(tuning), boundTable(tuning)},
      stepTable(tuning, StepForm::ForPeople)};
}

}  // namespace cglad
