#include "io/native/step_reader.h"

#include <fmt/format.h>

#include <optional>
#include <utility>

#include "base/text.h"
#include "io/native/entry.h"
#include "model/policies.h"

namespace cglad::io {
namespace {

std::optional<Relief> readRelief(const JsonValue& object, ScenarioReader& reader) {
  JsonValue kind;
  JsonValue id;
  JsonValue failureKind;
  JsonValue failure;
  JsonValue period;
  JsonValue before;
  JsonValue after;
  readMembers(object, {{"resource_kind", &kind},
                       {"resource", &id},
                       {"failure_kind", &failureKind},
                       {"failure", &failure},
                       {"period", &period},
                       {"before", &before},
                       {"after", &after}});
  if (id.isNull()) return std::nullopt;
  const std::optional<ResourceIndex> resource = reader.matcher().resource(kind, id);
  const std::optional<Scenario> scenario = reader.findScenario(object, failureKind, failure, period);
  if (!resource || !scenario) return std::nullopt;
  return Relief{*scenario, *resource, required(before, "before", object).number(),
                required(after, "after", object).number()};
}

std::optional<Change> matchChannel(const JsonValue& id, const JsonValue& channel, ScenarioReader& reader) {
  const std::optional<LinkIndex> link = reader.matcher().link(id);
  if (!link) return std::nullopt;
  return Change{.kind = ChangeKind::Channels, .index = *link, .channel = std::string(channel.id())};
}

std::optional<Change> matchMetric(const JsonValue& id, const JsonValue& reverse, double metric,
                                  ScenarioReader& reader) {
  const std::optional<LinkIndex> link = reader.matcher().link(id);
  if (!link) return std::nullopt;
  Element("links", *link, id.id()).checkPositive("metric", metric);
  return Change{.kind = ChangeKind::Metrics,
                .index = *link,
                .metric = metric,
                .reverse = reverse.isNull() ? std::nullopt : reader.matcher().link(reverse)};
}

std::optional<Change> matchPolicy(const JsonValue& id, std::span<const PolicySpec> stated, ScenarioReader& reader) {
  const std::optional<CommodityIndex> c = reader.matcher().commodity(id);
  if (!c) return std::nullopt;
  const Network& network = reader.network();
  const detail::Topology& topology = *NetworkAccess::topology(network);
  const Element element("commodities", *c, id.id());
  return Change{.kind = ChangeKind::Policies,
                .index = *c,
                .policies = checkedPolicies(element, topology, network.periods().size(), network.commodities()[*c],
                                            findPolicies(element, topology, network.periods(), stated))};
}

std::optional<Change> readStep(const JsonValue& object, std::size_t position, ScenarioReader& reader) {
  JsonValue number;
  JsonValue kind;
  JsonValue id;
  JsonValue reverse;
  JsonValue metric;
  JsonValue channel;
  JsonValue worst;
  JsonValue intact;
  JsonValue keeps;
  std::vector<PolicySpec> policies;
  std::optional<Relief> relief;
  readMembers(object,
              {{"step", &number},
               {"kind", &kind},
               {"id", &id},
               {"reverse", &reverse},
               {"metric", &metric},
               {"channel", &channel},
               {"worst", &worst},
               {"intact", &intact},
               {"keeps_guarantee", &keeps}},
              [&](const JsonValue& member) {
                if (member.key() == "policy") policies = policiesIn(member);
                if (member.key() == "relieves") relief = readRelief(member, reader);
              });
  const bool isMetric = required(kind, "kind", object).string() == "metric";
  const bool isChannel = kind.string() == "channel";
  if (!isMetric && !isChannel && kind.string() != "policy")
    kind.refuse(R"(the kind of a step must be "metric", "policy" or "channel")");
  if (isChannel) (void)required(channel, "channel", object).id();
  const double newMetric = isMetric ? required(metric, "metric", object).number() : 0;
  (void)required(id, "id", object).id();
  if (!number.isNull() && number.count() != position) {
    reader.matcher().mismatch(fmt::format("step {} is numbered {}", position, number.count()));
  }
  std::optional<Change> change;
  try {
    if (isChannel) {
      change = matchChannel(id, channel, reader);
    } else {
      change = isMetric ? matchMetric(id, reverse, newMetric, reader) : matchPolicy(id, policies, reader);
    }
  } catch (const InputError& refusal) {
    reader.matcher().mismatch(fmt::format("step {}: {}", position, refusal.what()));
  }
  if (!change) return std::nullopt;
  change->worst = required(worst, "worst", object).number();
  change->intact = required(intact, "intact", object).number();
  change->keepsGuarantee = required(keeps, "keeps_guarantee", object).boolean();
  change->relief = relief;
  return change;
}

}  // namespace

std::vector<Change> readSteps(const JsonValue& list, ScenarioReader& reader) {
  std::vector<Change> changes;
  std::size_t position = 0;
  list.forEachItem([&](const JsonValue& object) {
    if (std::optional<Change> change = readStep(object, ++position, reader)) changes.push_back(std::move(*change));
  });
  return changes;
}

std::vector<ChangeKind> readChangeKinds(const JsonValue& list, const ScenarioReader& reader) {
  std::vector<ChangeKind> kinds;
  list.forEachItem([&](const JsonValue& kind) { kinds.push_back(reader.word(kind, parseChangeKind)); });
  return kinds;
}

}  // namespace cglad::io
