#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cglad/network.h"

// Hop limits and exclusions, by class: commodities with the same rules can share a search.
namespace cglad {

/// The distinct rules of the commodities. Class 0 is that of no rules, and is there even if no commodity is in it.
std::span<const PathRules> ruleClasses(const Network& network);

/// The class of each commodity. Empty if none has rules.
std::span<const std::uint32_t> ruleClassOf(const Network& network);

inline bool hasPathRules(const Network& network) { return !ruleClassOf(network).empty(); }

/// The links that a path must not use, in rising order: those with an avoided tag, risk or technology, and those that
/// touch an avoided node.
std::vector<LinkIndex> avoidedLinks(const Network& network, const PathRules& rules);

/// The same for each of `ruleClasses`.
std::vector<std::vector<LinkIndex>> avoidedByClass(const Network& network);

/// The network in which every commodity keeps `rules` besides its own. Throws `InputError` for a name that matches
/// nothing.
Network withRulesForAll(const Network& network, const PathRules& rules);

}  // namespace cglad
