#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/builder.h"
#include "model/checks.h"
#include "model/storage.h"

// How the commodities' policies are checked, and carried through changes.
namespace cglad {

/// The warning for traffic that takes the place of commodities with policies.
inline constexpr std::string_view kPoliciesDropped =
    "dropped the policies with the commodities that other traffic replaces, so all of it takes shortest paths";

/// Finds what the policies name. `element` refuses a name that is unknown.
std::vector<PeriodPolicy> findPolicies(const Element& element, const detail::Topology& topology,
                                       std::span<const std::string> periods, std::span<const PolicySpec> stated);

/// As they are stored: by rising period, and without segments that lead nowhere or policies that have no others.
/// `element` refuses those that do not lead from the commodity's source to its target.
std::vector<PeriodPolicy> checkedPolicies(const Element& element, const detail::Topology& topology,
                                          std::size_t periodCount, const Commodity& commodity,
                                          std::span<const PeriodPolicy> policies);

/// For another version of the topology, whose links are found by their ids. A policy goes with a link that it names.
detail::PolicyTable movedPolicies(const detail::PolicyTable& old, const detail::Topology& from,
                                  const detail::Topology& to);

/// The one policy that holds in all periods, or none.
std::vector<PeriodPolicy> lastingPolicy(std::span<const PeriodPolicy> policies, std::size_t periodCount);

}  // namespace cglad
