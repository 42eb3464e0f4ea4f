#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "io/frr/database.h"
#include "io/import/notes.h"

// From edges, which are what each router says of its interfaces, to the links between routers.
namespace cglad::io::frr {

/// One direction of a link. `edge` has both ends, the metric and the delay.
struct Adjacency {
  Edge edge;
  /// On a broadcast network, the ports by which it leaves and arrives. Their bandwidths then hold instead of its own.
  const Edge* sendingPort = nullptr;
  const Edge* receivingPort = nullptr;
};

/// Drops the edges of no listed router, and those listed again. Gives the others their far end where it can be found.
void connectEdges(Database& database, Notes& notes);

/// Gives each edge the metric that the routing protocol uses, as far as the database has it.
void settleMetrics(Database& database, Notes& notes);

/// Warns of subnets that look like links and have no edge.
void warnOfMissingEdges(const Database& database, Notes& notes);

/// With several topologies, IS-IS has one edge for a link's IPv4 and another for its IPv6. Drops the second.
void mergeIpv6Twins(std::vector<Adjacency>& adjacencies, Notes& notes);

/// For each, the other direction of its circuit.
std::vector<std::optional<std::size_t>> findReverses(const std::vector<Adjacency>& adjacencies);

}  // namespace cglad::io::frr
