#include "model/rule_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "base/text.h"

namespace cglad {

bool AvoidableNames::has(std::string_view name) {
  for (; linksSeen_ < topology_.links.size(); ++linksSeen_) {
    const Link& link = topology_.links[linksSeen_];
    tagsAndRisks_.insert(link.tags.begin(), link.tags.end());
    tagsAndRisks_.insert(link.risks.begin(), link.risks.end());
  }
  return tagsAndRisks_.contains(name) || topology_.technologyIds.find(name) || topology_.nodeIds.find(name);
}

std::string AvoidableNames::hint(std::string_view name) const {
  if (topology_.linkIds.find(name)) return "; to avoid the link of that id, give it a tag and name the tag";
  Suggestion suggestion(name);
  for (const std::string& known : tagsAndRisks_) suggestion.offer(known);
  for (const NameTable* ids : {&topology_.technologyIds, &topology_.nodeIds}) {
    for (std::uint32_t i = 0; i < ids->size(); ++i) suggestion.offer((*ids)[i]);
  }
  return suggestion.hint();
}

std::string AvoidableNames::refusal(std::string_view name) const {
  const std::string meant = hint(name);
  return fmt::format("{} is not a tag, risk, technology or node of the network{}", inQuotes(name),
                     meant.empty() ? "; name one of those, or leave it out" : meant);
}

std::uint32_t RuleTableBuilder::classOf(PathRules rules) {
  std::ranges::sort(rules.avoid);
  rules.avoid.erase(std::unique(rules.avoid.begin(), rules.avoid.end()), rules.avoid.end());
  const auto [entry, isNew] =
      known_.try_emplace({rules.maxHops, rules.avoid}, static_cast<std::uint32_t>(table_.classes.size()));
  if (isNew) table_.classes.push_back(std::move(rules));
  return entry->second;
}

void RuleTableBuilder::assign(CommodityIndex commodity, std::uint32_t ruleClass) {
  if (ruleClass == 0) return;
  table_.classOf.resize(commodity);
  table_.classOf.push_back(ruleClass);
}

detail::RuleTable RuleTableBuilder::build(std::size_t commodities) {
  if (!table_.classOf.empty()) table_.classOf.resize(commodities);
  return std::move(table_);
}

detail::RuleTable editedRules(const detail::RuleTable& old, const std::vector<bool>& removed,
                              const std::function<void(PathRules&)>& edit) {
  RuleTableBuilder builder;
  std::vector<std::optional<std::uint32_t>> newClasses(old.classes.size());
  CommodityIndex kept = 0;
  for (std::size_t c = 0; c < removed.size(); ++c) {
    if (removed[c]) continue;
    const std::uint32_t oldClass = old.classOf.empty() ? 0 : old.classOf[c];
    std::optional<std::uint32_t>& newClass = newClasses[oldClass];
    if (!newClass) {
      PathRules rules = old.classes[oldClass];
      edit(rules);
      newClass = builder.classOf(std::move(rules));
    }
    builder.assign(kept++, *newClass);
  }
  return builder.build(kept);
}

std::shared_ptr<const detail::Traffic> withEditedRules(const detail::Traffic& old,
                                                       const std::function<void(PathRules&)>& edit) {
  auto traffic = std::make_shared<detail::Traffic>(old);
  traffic->rules = editedRules(old.rules, std::vector<bool>(old.commodities.size()), edit);
  return traffic;
}

}  // namespace cglad
