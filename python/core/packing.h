#pragma once

#include <nanobind/stl/pair.h>

#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <tuple>
#include <type_traits>

#include "bindings.h"

// Results as nested tuples and lists, for pickles.
namespace cglad::python {

// A pickle holds the members that `members` names, in that order. Add new ones at the end: older pickles then leave
// them at their defaults.

inline auto members(Outage& o) { return std::tie(o.kind, o.failed, o.links, o.parts); }
inline auto members(Segment& s) { return std::tie(s.kind, s.index); }
inline auto members(InstalledRoute& r) { return std::tie(r.commodity, r.share, r.segments); }
inline auto members(WorstCase& w) { return std::tie(w.value, w.failure, w.period); }
inline auto members(SimulatedResource& r) { return std::tie(r.load, r.period, r.worstLoad); }
inline auto members(SimulatedCommodity& c) { return std::tie(c.delay, c.worstDelay, c.worstFailure); }
inline auto members(SimulatedPeriod& p) { return std::tie(p.value, p.best); }
inline auto members(SimulatedFailure& f) {
  return std::tie(f.kind, f.failed, f.links, f.value, f.period, f.fullest, f.late, f.cutOff, f.parts);
}
inline auto members(Simulation& s) {
  return std::tie(s.stopped, s.value, s.worst, s.best, s.whyNoBest, s.seconds, s.late, s.cutOff, s.resources,
                  s.commodities, s.periods, s.failures, s.scenarioCount, s.installed);
}

inline auto members(Scenario& s) { return std::tie(s.failure, s.period); }
inline auto members(SurvivedFailure& f) { return std::tie(f.kind, f.failed, f.links, f.excused, f.late); }
inline auto members(Purchase& p) {
  return std::tie(p.resource, p.module.capacity, p.module.cost, p.count, p.neededFor);
}
inline auto members(ScenarioPrices& s) { return std::tie(s.scenario, s.prices); }
inline auto members(Unroutable& u) { return std::tie(u.commodity, u.leastDelay, u.obstacle, u.fewestHops); }
inline auto members(ShortestPathPeaks& s) { return std::tie(s.intact, s.worst, s.worstScenario); }
inline auto members(PeriodPolicy& p) { return std::tie(p.period, p.segments); }
inline auto members(Relief& r) { return std::tie(r.scenario, r.resource, r.before, r.after); }
inline auto members(Change& c) {
  return std::tie(c.kind, c.index, c.policies, c.metric, c.reverse, c.worst, c.intact, c.keepsGuarantee, c.relief,
                  c.channel);
}
inline auto members(Plan& p) {
  return std::tie(p.status, p.survive, p.alpha, p.routing, p.fractional, p.gapTolerance, p.value, p.bound, p.priceBound,
                  p.gap, p.seconds, p.purchases, p.failures, p.prices, p.unroutable, p.tooSmall, p.intactAlpha,
                  p.timedOut, p.late, p.bestRoutingBound, p.onShortestPaths, p.version, p.excused, p.change,
                  p.maxChanges, p.segments, p.changes, p.peakBeforeChanges);
}
inline auto members(PlanFile& f) { return std::tie(f.plan, f.mismatches, f.mismatchCount); }

inline auto members(TunedFailure& f) {
  return std::tie(f.kind, f.failed, f.links, f.today, f.value, f.period, f.bound);
}
inline auto members(TunedResource& r) { return std::tie(r.todayIntact, r.today, r.intact, r.value, r.worstScenario); }
inline auto members(ScenarioBound& b) { return std::tie(b.scenario, b.prices, b.bound); }
inline auto members(Tuning& t) {
  return std::tie(t.status, t.change, t.survive, t.maxChanges, t.target, t.intactAlpha, t.segments, t.perPeriod,
                  t.symmetric, t.value, t.intact, t.today, t.todayIntact, t.worstScenario, t.bound, t.top, t.overloaded,
                  t.todayOverloaded, t.seconds, t.changes, t.failures, t.resources, t.bounds, t.channels, t.boundCells);
}
inline auto members(TuningFile& f) { return std::tie(f.tuning, f.mismatches, f.mismatchCount); }

inline auto members(Counter& c) { return std::tie(c.kind, c.links, c.node, c.loads); }
inline auto members(EstimatedFailure& f) { return std::tie(f.kind, f.failed, f.links, f.value, f.period, f.atMost); }
inline auto members(Dual& d) { return std::tie(d.scenario, d.resource, d.weights); }
inline auto members(Estimate& e) {
  return std::tie(e.counters.periods, e.counters.all, e.fail, e.stopped, e.seconds, e.explained, e.misfit, e.error,
                  e.value, e.worst, e.worstScenario, e.failures, e.askedTolerance, e.tolerance, e.worstAtMost,
                  e.limitScenario, e.limitResource, e.duals, e.unlimitedPeriods, e.limit);
}
inline auto members(EstimateFile& f) { return std::tie(f.estimate, f.mismatches, f.mismatchCount); }

inline void parseWord(const std::string& word, ChangeKind& kind) { kind = parseChangeKind(word); }
inline void parseWord(const std::string& word, FailureKind& kind) { kind = parseFailureKind(word); }
inline void parseWord(const std::string& word, Status& status) { status = parseStatus(word); }
inline void parseWord(const std::string& word, PlannedRouting& routing) { routing = parsePlannedRouting(word); }

template <class Value>
concept Word = requires(Value& value) { parseWord("", value); };
template <class Value>
concept Record = requires(Value& value) { members(value); };
template <class Value>
concept OptionalRecord =
    std::same_as<Value, std::optional<typename Value::value_type>> && Record<typename Value::value_type>;
template <class Value>
concept List = Record<typename Value::value_type> || Word<typename Value::value_type>;

template <class Value>
nb::object packed(Value& value) {
  if constexpr (Record<Value>) {
    return std::apply([](auto&... member) { return nb::make_tuple(packed(member)...); }, members(value));
  } else if constexpr (OptionalRecord<Value>) {
    return value ? packed(*value) : nb::none();
  } else if constexpr (List<Value>) {
    nb::list items;
    for (auto& item : value) items.append(packed(item));
    return items;
  } else if constexpr (Word<Value>) {
    return nb::cast(toString(value));
  } else if constexpr (std::same_as<Value, std::optional<Obstacle>>) {
    return value ? nb::cast(static_cast<int>(*value)) : nb::none();
  } else if constexpr (std::is_enum_v<Value>) {
    return nb::cast(static_cast<int>(value));
  } else {
    return nb::cast(value);
  }
}

template <class Value>
void unpack(nb::handle state, Value& value) {
  if constexpr (Record<Value>) {
    const auto given = nb::cast<nb::tuple>(state);
    std::size_t next = 0;
    const auto unpackNext = [&](auto& member) {
      if (next < given.size()) unpack(given[next++], member);
    };
    std::apply([&](auto&... member) { (unpackNext(member), ...); }, members(value));
  } else if constexpr (OptionalRecord<Value>) {
    if (!state.is_none()) unpack(state, value.emplace());
  } else if constexpr (List<Value>) {
    for (const nb::handle item : state) unpack(item, value.emplace_back());
  } else if constexpr (Word<Value>) {
    parseWord(nb::cast<std::string>(state), value);
  } else if constexpr (std::same_as<Value, std::optional<Obstacle>>) {
    if (!state.is_none()) value = static_cast<Obstacle>(nb::cast<int>(state));
  } else if constexpr (std::is_enum_v<Value>) {
    value = static_cast<Value>(nb::cast<int>(state));
  } else {
    value = nb::cast<Value>(state);
  }
}

}  // namespace cglad::python
