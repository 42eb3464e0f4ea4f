// FRR's databases. The folder io/frr makes sense of them, and this hands the result to the importer.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <deque>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "base/text.h"
#include "io/formats/formats.h"
#include "io/frr/areas.h"
#include "io/frr/broadcast.h"
#include "io/frr/link_state.h"
#include "io/frr/printout.h"
#include "io/frr/routers.h"

namespace cglad::io {
namespace frr {
namespace {

constexpr std::string_view kSetBandwidth = "set max-bw under link-params";
constexpr Note kOldDefault{"took 1410.07 Mbit/s for",
                           "interface",
                           "interfaces",
                           " with 176258176 bytes/s, which FRR reports where no bandwidth was set",
                           NoteKind::Assumed,
                           kSetBandwidth};
constexpr Note kNewDefault{
    "took 10 Mbit/s for", "interface",
    "interfaces",         " with 1250000 bytes/s, which FRR also reports where no bandwidth was set",
    NoteKind::Assumed,    kSetBandwidth};
constexpr Note kOneWayEdge{"dropped",         "IS-IS edge",
                           "IS-IS edges",     " with no way back, as FRR keeps after a router has died",
                           NoteKind::Dropped, "if the far end only lacks link-params, give --links two-way"};
constexpr Note kStaleEdge{"dropped", "OSPF edge", "OSPF edges",
                          " with no way back, as FRR keeps after a link has gone down", NoteKind::Dropped};
constexpr Note kDoubtfulEdge{"dropped", "IPv6 edge", "IPv6 edges", " with neither a far address nor a way back",
                             NoteKind::Dropped};
constexpr Note kWithoutMetric{"found no metric above 0 for", "link", "links", ""};
constexpr Note kIpv6Only{"took", "link", "links", " with only IPv6 addresses to carry all traffic"};

constexpr double kOldDefaultBandwidth = 176'258'176;
constexpr double kOldDefaultInSixDigits = 176'258'000;
constexpr double kNewDefaultBandwidth = 1'250'000;
constexpr Unit kBytesPerSecond{8, 1e6};
constexpr Unit kMicroseconds{1, 1000};

/// The protocols carry a bandwidth in single precision, in which 100 Gbit/s is 99.999998.
double asConfigured(double bandwidth) {
  constexpr double kLargestFloat = 1e38;
  if (!(bandwidth > 0 && bandwidth < kLargestFloat)) return bandwidth;
  const std::string digits = fmt::format("{:.5e}", bandwidth);
  double round = bandwidth;
  std::from_chars(digits.data(), digits.data() + digits.size(), round);
  return static_cast<double>(static_cast<float>(round)) == bandwidth ? round : bandwidth;
}

/// A link counts only if both ends report it. OSPF lists both with or without link-params; IS-IS does not, so there
/// `--links` has the last word. FRR 8.4 may also print an IPv6 edge with the far vertex of another.
void dropStaleEdges(std::vector<Adjacency>& adjacencies, bool directionsAreGiven, Notes& notes) {
  const auto reverses = findReverses(adjacencies);
  std::vector<Adjacency> kept;
  for (std::size_t a = 0; a < adjacencies.size(); ++a) {
    const Edge& edge = adjacencies[a].edge;
    if (edge.origin == Origin::Ospf && !reverses[a]) {
      notes.count(kStaleEdge, edge.name());
    } else if (edge.isIpv6Only() && !edge.isOfLaterRelease && !edge.remote.address() && !reverses[a]) {
      notes.count(kDoubtfulEdge, edge.name());
    } else if (!reverses[a] && !directionsAreGiven) {
      notes.count(kOneWayEdge, edge.name());
    } else {
      kept.push_back(std::move(adjacencies[a]));
    }
  }
  adjacencies = std::move(kept);
}

class LinkImporter {
 public:
  LinkImporter(Importer& importer, std::map<std::string, std::string> nodeIds)
      : importer_(importer), notes_(importer.notes()), nodeIds_(std::move(nodeIds)) {}

  void add(const std::vector<Adjacency>& adjacencies) {
    const std::vector<std::string> ids = linkIdsOf(adjacencies);
    const auto reverses = findReverses(adjacencies);
    const bool hasIpv4 =
        std::ranges::any_of(adjacencies, [](const Adjacency& one) { return one.edge.local.ipv4.has_value(); });
    for (std::size_t a = 0; a < adjacencies.size(); ++a) {
      Edge edge = adjacencies[a].edge;
      if (reverses[a] && !edge.remote.address()) edge.remote = adjacencies[*reverses[a]].edge.local;
      ImportedLink link = linkOf(edge, ids[a]);
      if (reverses[a]) link.spec.reverse = ids[*reverses[a]];
      if (hasIpv4 && edge.isIpv6Only()) notes_.count(kIpv6Only, ids[a]);
      if (adjacencies[a].sendingPort != nullptr) {
        link.spec.technologies = {technologyOf(*adjacencies[a].sendingPort, "out"),
                                  technologyOf(*adjacencies[a].receivingPort, "in")};
      } else {
        link.capacity = capacityOf(edge);
      }
      importer_.addLink(std::move(link));
    }
    if (portsWithoutBandwidth_ == 0) return;
    notes_.warn(fmt::format("took --capacity {} for {} with none", importer_.options().capacity.value_or(0),
                            counted(portsWithoutBandwidth_, "direction of a port", "directions of ports")));
  }

 private:
  /// `r1-r2`, or among parallel links `r1-r2@198.51.100.1`, so that an id does not depend on the file's order.
  [[nodiscard]] std::vector<std::string> linkIdsOf(const std::vector<Adjacency>& adjacencies) const {
    std::vector<std::string> ids;
    std::map<std::string, std::size_t> uses;
    for (const auto& [edge, sending, receiving] : adjacencies) {
      ids.push_back(fmt::format("{}-{}", nodeIds_.at(edge.local.vertex), nodeIds_.at(edge.remote.vertex)));
      ++uses[ids.back()];
    }
    std::map<std::string, std::size_t> repeats;
    for (std::size_t a = 0; a < ids.size(); ++a) {
      const Edge& edge = adjacencies[a].edge;
      if (uses[ids[a]] > 1 && edge.local.address()) ids[a] += fmt::format("@{}", edge.name());
      if (const std::size_t count = ++repeats[ids[a]]; count > 1) ids[a] += fmt::format("#{}", count);
    }
    return ids;
  }

  ImportedLink linkOf(const Edge& edge, const std::string& id) {
    ImportedLink link{.offset = edge.offset, .direction = Direction::OneWay};
    LinkSpec& spec = link.spec;
    spec = {.id = id, .source = nodeIds_.at(edge.local.vertex), .target = nodeIds_.at(edge.remote.vertex)};
    if (edge.metric.value_or(0) > 0) spec.metric = *edge.metric;
    if (!spec.metric) notes_.count(kWithoutMetric, id);
    if (edge.microseconds) link.delay = converted(field::kDelay, *edge.microseconds, kMicroseconds);
    if (edge.local.address()) spec.sourceAddress = edge.local.address()->address();
    if (edge.remote.address()) spec.targetAddress = edge.remote.address()->address();
    spec.sid = edge.label;
    for (const std::uint32_t group : edge.riskGroups) spec.risks.push_back(std::to_string(group));
    for (const std::uint32_t bit : edge.adminGroups) spec.tags.push_back(fmt::format("admin-group-{}", bit));
    return link;
  }

  double converted(const Field& field, double number, Unit unit) {
    return importer_.reading().noted(field.key, *field.dimension, {unit.convert(number), unit});
  }

  std::optional<double> capacityOf(const Edge& edge) {
    if (!edge.bytesPerSecond) return std::nullopt;
    if (edge.bytesPerSecond == kOldDefaultBandwidth || edge.bytesPerSecond == kOldDefaultInSixDigits)
      notes_.name(kOldDefault, edge.name());
    if (edge.bytesPerSecond == kNewDefaultBandwidth && edge.isOfLaterRelease) notes_.name(kNewDefault, edge.name());
    return converted(field::kCapacity, asConfigured(*edge.bytesPerSecond), kBytesPerSecond);
  }

  /// One direction of a port on a broadcast network, which all the links through it share.
  const std::string& technologyOf(const Edge& port, std::string_view direction) {
    const auto [entry, isNew] = technologies_.try_emplace({&port, direction});
    std::string& name = entry->second;
    if (!isNew) return name;
    name = fmt::format("{}@{}:{}", nodeIds_.at(port.local.vertex),
                       port.local.address() ? port.name() : port.remote.vertex, direction);
    Capacities& supplied = importer_.reading().capacities;
    std::optional<double> capacity = supplied.take(name);
    if (!capacity) capacity = capacityOf(port);
    if (!capacity) {
      capacity = supplied.takeDefault();
      ++portsWithoutBandwidth_;
    }
    if (!capacity) {
      importer_.source().refuse(port.offset, fmt::format("the port {} has no capacity; give --capacity X, or {}",
                                                         inQuotes(name), kSetBandwidth));
    }
    importer_.source().at(port.offset, [&] { importer_.addTechnology(name, *capacity); });
    return name;
  }

  Importer& importer_;
  Notes& notes_;
  std::map<std::string, std::string> nodeIds_;
  std::map<std::pair<const Edge*, std::string_view>, std::string> technologies_;
  std::size_t portsWithoutBandwidth_ = 0;
};

void importTrafficEngineering(Database database, Importer& importer) {
  Notes& notes = importer.notes();
  refuseSeveralAreas(database, importer.source());
  warnOfMissingEdges(database, notes);
  connectEdges(database, notes);
  settleMetrics(database, notes);
  Topology topology(importer.source(), database, notes);
  dropStaleEdges(topology.adjacencies(), !importer.options().links.empty(), notes);
  if (topology.adjacencies().empty()) {
    importer.source().refuse(
        "the database has no links that both ends report; configure `mpls-te on` on each router and link-params on "
        "each interface, and under OSPF `ip ospf network point-to-point`");
  }
  std::erase_if(database.vertices, [&](const Vertex& vertex) { return topology.isPseudonode(vertex.id); });
  LinkImporter(importer, addRouters(database, importer)).add(topology.adjacencies());
}

void importLinkState(LinkState state, const std::optional<Database>& trafficEngineering, Importer& importer) {
  const Source& source = importer.source();
  keepLiveLinks(state, importer.notes());
  if (trafficEngineering) supplement(state, *trafficEngineering, source);
  std::deque<Topology> topologies;
  std::vector<AreaLinks> areas;
  areas.reserve(state.areas.size());
  for (const Area& area : state.areas)
    areas.push_back({&area, topologies.emplace_back(source, databaseOf(area), importer.notes()).adjacencies()});
  const std::vector<Adjacency> adjacencies = asOneNetwork(state, std::move(areas), source, importer.notes());
  if (adjacencies.empty()) {
    source.refuse(fmt::format(
        "the database has no links that both ends report; save all of {}, on a router whose neighbours are up",
        state.isOspf ? kOspfRoutersCommand : kIsisCommand));
  }
  const Database routers{.vertices = std::move(state.routers), .subnets = std::move(state.loopbacks)};
  LinkImporter(importer, addRouters(routers, importer)).add(adjacencies);
}

}  // namespace
}  // namespace frr

void readFrr(Importer& importer) {
  const frr::Printout printout = frr::splitPrintout(importer.source());
  if (!printout.isis && printout.ospf.empty())
    return frr::importTrafficEngineering(frr::parseDatabase(*printout.trafficEngineering, importer.notes()), importer);
  std::optional<frr::Database> trafficEngineering;
  // What it has withdrawn is of no concern where the protocol itself says which links there are.
  if (Notes unheeded; printout.trafficEngineering)
    trafficEngineering = frr::parseDatabase(*printout.trafficEngineering, unheeded);
  frr::importLinkState(printout.isis ? frr::parseIsis(*printout.isis, printout.hostNames, importer.notes())
                                     : frr::parseOspf(printout.ospf, importer.notes()),
                       trafficEngineering, importer);
}

}  // namespace cglad::io
