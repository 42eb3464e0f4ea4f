// The routes are nearly all of a large solution's file. Spelling each link once makes writing them several times as
// quick as going through a description's cells.
#include <string>

#include "io/native/native.h"
#include "io/native/route_spelling.h"
#include "io/results/writers.h"

namespace cglad::io {
namespace {

std::string_view kindOf(const Segment& segment) { return segment.kind == SegmentKind::Node ? "node" : "link"; }

const std::string& idOf(const Network& network, const Segment& segment) {
  return segment.kind == SegmentKind::Node ? network.nodes()[segment.index].id : network.links()[segment.index].id;
}

void writeRoute(Output& out, const Network& network, const Route& route, const RouteSpelling& spelling) {
  thread_local std::string room;
  out << "{\"flow\": " << JsonNumber{route.flow} << ", \"delay\": " << JsonNumber{route.delay};
  if (!route.segments.empty()) {
    writeList(out << ", \"segments\": ", route.segments, [&](const Segment& segment) {
      out << "{\"" << kindOf(segment) << "\": " << JsonString{idOf(network, segment)} << '}';
    });
    out << '}';
    return;
  }
  out << ", \"links\": [" << spelling.links(route.links, room);
  out << "], \"nodes\": [" << spelling.firstNode(route.links, room);
  out << spelling.furtherNodes(route.links, room) << "]}";
}

/// A commodity to a line, so that the list can be read in pieces.
void writeCommodities(Output& out, const Solution& solution) {
  const Network& network = solution.network;
  const Routing& routing = solution.routing;
  const RouteSpelling spelling(network);
  // It may have been stopped before it knew which commodities `--skip-unroutable` leaves.
  const bool listsNone =
      solution.status == Status::Stopped && routing.routeCount() == 0 && network.inputOptions().skipUnroutable;
  writeLongSection(out, "commodities", listsNone ? 0 : network.commodities().size(),
                   [&](Output& line, std::size_t position) {
                     const auto c = static_cast<CommodityIndex>(position);
                     line << "{\"id\": " << JsonString{network.commodityId(c)}
                          << ", \"flow\": " << JsonNumber{routing.flow(c)} << ", \"routes\": [";
                     for (std::size_t i = 0; i < routing.routeCount(c); ++i)
                       writeRoute(i == 0 ? line : line << ", ", network, routing.route(c, i), spelling);
                     line << "]}";
                   });
}

}  // namespace

void writeSolutionJson(Output& out, const Solution& solution) {
  writeResultJson(out, describe(solution), solution.network, [&](Output& file) {
    writeCommodities(file, solution);
    writeAddedSets(file, solution.network);
  });
}

}  // namespace cglad::io
