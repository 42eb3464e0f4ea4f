#pragma once

#include <cstdint>
#include <memory>

#include "model/naming/changes.h"
#include "model/tuning.h"
#include "results/tables.h"

// The changes of a tuning or a plan.
namespace cglad::results {

enum class StepForm : std::uint8_t { Exact, ForPeople };

/// As in the network file: a list of segments, or such lists by period. An empty list for shortest paths.
Value policyValue(const Network& network, std::span<const PeriodPolicy> policies);

/// `Result` has a network, failures and changes.
template <class Result>
Table stepTable(const Result& result, StepForm form) {
  const Network& network = result.network;
  const auto isMetric = [](const Change& change) { return change.kind == ChangeKind::Metrics; };
  const auto isPolicy = [](const Change& change) { return change.kind == ChangeKind::Policies; };
  const auto ofRelief = [](auto get) {
    return [get](const Change& change) { return change.relief ? Value(get(*change.relief)) : Value(); };
  };
  TableOf table("steps", std::span(result.changes));
  table.add("step", [&](const Change& change) { return &change - result.changes.data() + 1; })
      .add("kind", [](const Change& change) { return stepWord(change.kind); })
      .add("id",
           [&, isPolicy](const Change& change) {
             return isPolicy(change) ? network.commodityId(change.index)
                                     : std::string_view(network.links()[change.index].id);
           })
      .add("reverse",
           [&](const Change& change) { return change.reverse ? network.links()[*change.reverse].id : Value(); });
  if (form == StepForm::Exact) {
    table
        .add("metric",
             [=](const Change& change) { return isMetric(change) ? std::optional(change.metric) : std::nullopt; })
        .add("policy",
             [&, isPolicy](const Change& change) {
               return isPolicy(change) ? policyValue(network, change.policies) : Value();
             })
        .add("channel", [](const Change& change) { return change.channel.empty() ? Value() : change.channel; });
  } else {
    const auto names = std::make_shared<const ChangeNames>(network, result.changes);
    table.add("name", [names](const Change& change) { return names->subject(change).text(); })
        .add("today", [names](const Change& change) { return names->today(change); })
        .add("new", [names](const Change& change) { return names->tuned(change); });
  }
  const ScenarioNames<Result> names{&result};
  return table.add("worst", &Change::worst)
      .add("intact", &Change::intact)
      .add("keeps_guarantee", &Change::keepsGuarantee)
      .group("relieves")
      .add("resource_kind",
           ofRelief([&](const Relief& relief) { return toString(network.resources()[relief.resource].kind); }))
      .add("resource",
           ofRelief([&](const Relief& relief) { return std::string_view(network.resources()[relief.resource].id); }))
      .add("failure_kind", ofRelief([=](const Relief& relief) { return names.kind(relief.scenario.failure); }))
      .add("failure", ofRelief([=](const Relief& relief) { return names.failure(relief.scenario.failure); }))
      .add("period", ofRelief([=](const Relief& relief) { return names.period(relief.scenario.period); }))
      .add("before", ofRelief([](const Relief& relief) { return relief.before; }), Description::Type::Number)
      .add("after", ofRelief([](const Relief& relief) { return relief.after; }), Description::Type::Number);
}

}  // namespace cglad::results
