#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/import/notes.h"
#include "io/text/source.h"
#include "model/addressing/addresses.h"

// Routers and their interfaces in the units and words of FRR's traffic-engineering database, into which the protocols'
// own databases are read too. Nearly every field is optional.
namespace cglad::io::frr {

/// The protocols give the same flag different bits.
enum class Origin : std::uint8_t { Unknown, IsisLevel1, IsisLevel2, Ospf };

struct Vertex {
  std::size_t offset = 0;
  std::string id;  ///< A router's is its system id, or under OSPF its router id, as one decimal number.
  std::string name;
  std::string type;
  std::optional<IpPrefix> routerId;  ///< IPv4, if it has both.
  /// The segment routing global block (SRGB): the labels that the indices of node segments count in.
  std::optional<std::uint32_t> srgbLower;
  std::optional<std::uint32_t> srgbSize;
  std::optional<std::uint32_t> maxSidDepth;
  bool isOverloaded = false;

  /// For messages.
  [[nodiscard]] std::string shownName() const { return name.empty() && routerId ? routerId->address() : name; }
};

/// One end of an edge. An unnumbered interface may have only an identifier.
struct Interface {
  std::string vertex;
  std::optional<IpPrefix> ipv4;
  std::optional<IpPrefix> ipv6;
  std::optional<std::uint32_t> identifier;

  [[nodiscard]] const std::optional<IpPrefix>& address() const { return ipv4 ? ipv4 : ipv6; }
  auto operator<=>(const Interface&) const = default;
};

/// What a router says of one of its interfaces.
struct Edge {
  std::size_t offset = 0;
  Origin origin = Origin::Unknown;
  /// Releases after 8.4 print the edge's id as text, and have another default bandwidth.
  bool isOfLaterRelease = false;
  bool leavesAs = false;
  Interface local;
  Interface remote;
  std::optional<std::uint32_t> metric;
  std::optional<std::uint32_t> teMetric;
  std::optional<double> bytesPerSecond;
  std::optional<double> microseconds;
  std::optional<std::uint32_t> label;
  std::vector<std::uint32_t> riskGroups;
  std::vector<std::uint32_t> adminGroups;  ///< The positions of the bits that are set.

  [[nodiscard]] bool isIpv6Only() const { return !local.ipv4 && local.ipv6; }
  /// For messages.
  [[nodiscard]] std::string name() const { return local.address() ? local.address()->address() : local.vertex; }
};

struct PrefixSid {
  std::uint32_t value = 0;
  bool isLabel = false;       ///< Else it is an index into the SRGB.
  bool mayBeAnycast = false;  ///< IS-IS says so by clearing the node flag.
};

/// A prefix that a router announces. Where the router has an edge in it, FRR prints that edge's address with the
/// prefix's length, as in `198.51.100.2/29`.
struct Subnet {
  IpPrefix prefix;
  std::string vertex;
  std::optional<std::uint32_t> metric;
  std::optional<PrefixSid> sid;  ///< Only the router's own, for shortest paths.
};

struct Database {
  std::vector<Vertex> vertices;
  std::vector<Edge> edges;
  std::vector<Subnet> subnets;
};

/// `json` holds one database and nothing else. Entries that are marked as withdrawn are left out.
Database parseDatabase(const Source& json, Notes& notes);

}  // namespace cglad::io::frr
