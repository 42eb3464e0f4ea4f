#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/radios/conflict_graph.h"

// A clique is a set of bundles that all conflict.
namespace cglad::radios {

using Clique = std::vector<BundleIndex>;

/// All maximal cliques of a group, by Bron and Kerbosch's method. Absent if they are too many to list. That depends on
/// the group alone, and not on the clock.
std::optional<std::vector<Clique>> listCliques(const ConflictGraph& graph, std::span<const BundleIndex> group);

/// A few maximal cliques that hold every bundle of the group.
std::vector<Clique> coverByCliques(const ConflictGraph& graph, std::span<const BundleIndex> group);

/// A maximal clique that holds this one. It adds the `preferred` bundles first.
Clique madeMaximal(const ConflictGraph& graph, const Clique& clique, const std::vector<bool>& preferred);

bool isClique(const ConflictGraph& graph, const Clique& bundles);

}  // namespace cglad::radios
