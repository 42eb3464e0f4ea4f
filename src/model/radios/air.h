#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/name_table.h"
#include "cglad/network.h"
#include "model/radios/conflict_graph.h"
#include "model/storage.h"

// Airtime as resources: one for each maximal set of wireless links that all conflict.
namespace cglad {
namespace detail {

struct AirtimeSet {
  std::vector<LinkIndex> links;  ///< Rising.
  std::uint32_t group = 0;
  std::string channel;
  NodeIndex site = 0;  ///< The node that most of the links touch.
};

/// The links that conflicts connect. They get a further channel together.
struct ConflictGroup {
  std::vector<LinkIndex> links;
  /// Its sets are too many to list. It starts with a few that hold all links, and gets others as they prove overfull.
  bool isDense = false;
};

struct Air {
  std::vector<ConflictGroup> groups;
  std::vector<AirtimeSet> sets;  ///< In the order of their resources.
  NameTable ids;
  std::size_t firstAdded = 0;  ///< The sets from here on were added to dense groups.
  /// Kept where a group is dense.
  std::shared_ptr<const radios::ConflictGraph> conflicts;
};

}  // namespace detail

namespace radios {

using LinkSets = std::vector<std::vector<LinkIndex>>;

/// Null without wireless links. Throws `InputError` for a radio on two channels, or if `hears` names no node.
std::shared_ptr<const detail::Air> findAir(const detail::Topology& topology);

/// Replaces the topology's resources of airtime. Their capacities and offers come from the links' keys.
void setAir(detail::Topology& topology, std::shared_ptr<const detail::Air> air);

/// Null without wireless links.
inline const detail::Air* airOf(const Network& network) { return NetworkAccess::topology(network)->air.get(); }

/// The set behind a resource of airtime.
const detail::AirtimeSet& setOf(const Network& network, ResourceIndex airtime);

inline bool isDense(const Network& network) { return airOf(network) != nullptr && airOf(network)->conflicts; }

/// Throws `InputError` if it is, for a command that needs all sets beforehand.
void checkNotDense(const Network& network, std::string_view command);

/// With those of the sets that it lacks. Throws `InputError` for one whose links do not all conflict in a dense group.
Network withSets(const Network& network, const LinkSets& sets);

/// All that `withSets` has added.
std::span<const detail::AirtimeSet> addedSets(const Network& network);

/// Warns of nodes with a radio and no position, and throws `InputError` if that is all of them.
void checkRangeHasPositions(const detail::Topology& topology, const WarningHandler& warn);

Network withInterferenceRange(const Network& network, double metres, const WarningHandler& warn);

/// For each resource of a network, those of a version with other channels that stand in its place. For airtime, they
/// are all the sets that its links are in.
std::vector<std::vector<ResourceIndex>> successorsOf(const Network& today, const Network& tuned);

/// With each wireless link's rate as a capacity of its own, and no channels. A link's utilisation is then its airtime.
Network withLinksApart(const Network& network);

}  // namespace radios
}  // namespace cglad
