#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/storage.h"

// How the commodities' rules are checked and stored.
namespace cglad {

/// What `avoid` may name in a topology, which may still be growing.
class AvoidableNames {
 public:
  explicit AvoidableNames(const detail::Topology& topology) : topology_(topology) {}

  [[nodiscard]] bool has(std::string_view name);
  /// For a name that `has` denied: `; did you mean "x"?`, or nothing.
  [[nodiscard]] std::string hint(std::string_view name) const;
  /// Likewise: says so, and what may have been meant.
  [[nodiscard]] std::string refusal(std::string_view name) const;

 private:
  const detail::Topology& topology_;
  std::set<std::string, std::less<>> tagsAndRisks_;
  std::size_t linksSeen_ = 0;
};

/// Fills a `RuleTable`, one commodity after another.
class RuleTableBuilder {
 public:
  /// Opens a class if the rules are new.
  std::uint32_t classOf(PathRules rules);
  [[nodiscard]] const PathRules& rulesOf(std::uint32_t ruleClass) const { return table_.classes[ruleClass]; }
  /// Commodities must come in rising order. Those that are passed over have no rules.
  void assign(CommodityIndex commodity, std::uint32_t ruleClass);
  [[nodiscard]] detail::RuleTable build(std::size_t commodities);

 private:
  detail::RuleTable table_;
  std::map<std::pair<std::uint32_t, std::vector<std::string>>, std::uint32_t> known_{{{kAnyHops, {}}, 0}};
};

/// The table for the commodities that are not `removed`, with `edit` applied to the rules of each.
detail::RuleTable editedRules(const detail::RuleTable& old, const std::vector<bool>& removed,
                              const std::function<void(PathRules&)>& edit);

std::shared_ptr<const detail::Traffic> withEditedRules(const detail::Traffic& old,
                                                       const std::function<void(PathRules&)>& edit);

}  // namespace cglad
