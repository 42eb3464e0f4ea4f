#include <string>
#include <utility>
#include <vector>

#include "io/native/native.h"
#include "io/native/route_spelling.h"
#include "model/reach/least_delay.h"
#include "model/segments.h"

namespace cglad {
namespace io {
namespace {

/// `gap` stands between the groups of keys.
void writeScalars(Output& out, const Solution& solution, std::string_view gap) {
  out << "\"format\": " << JsonString{kSolutionFormat} << ", \"version\": " << kFileVersion << ',' << gap
      << "\"status\": " << JsonString{toString(solution.status)}
      << ", \"objective\": " << JsonString{toString(solution.objective)}
      << ", \"alpha\": " << JsonNumber{solution.alpha} << ", \"method\": " << JsonString{toString(solution.method)}
      << ',' << gap << "\"value\": " << JsonNumber{solution.value} << ", \"bound\": " << JsonNumber{solution.bound}
      << ", \"gap\": " << JsonNumber{solution.gap} << ", \"seconds\": " << JsonNumber{solution.seconds} << ',' << gap
      << "\"gap_tolerance\": " << JsonNumber{solution.gapTolerance}
      << ", \"then_delay\": " << (solution.thenDelay ? "true" : "false")
      << ", \"late_routes\": " << solution.lateRoutes;
  writeRouterLimits(out, solution);
  if (solution.segments) out << ", \"policies\": " << policyCount(solution);
}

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

/// `WrittenLines` reads just this layout quickly.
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

/// As in `node fra > link l7 > node ber`.
std::string segmentsInWords(const Network& network, const Route& route) {
  std::string words;
  for (const Segment& segment : route.segments) {
    words.append(words.empty() ? "" : " > ").append(kindOf(segment)).append(" ").append(idOf(network, segment));
  }
  return words;
}

void writeRouteRows(Output& out, const Solution& solution, CommodityIndex begin, CommodityIndex end) {
  const Network& network = solution.network;
  std::string nodes;
  std::string links;
  for (CommodityIndex c = begin; c < end; ++c) {
    const Commodity& commodity = network.commodities()[c];
    const auto startRow = [&]() -> Output& {
      return out << CsvText{network.commodityId(c)} << ',' << CsvText{network.nodes()[commodity.source].id} << ','
                 << CsvText{network.nodes()[commodity.target].id} << ',' << CsvNumber{commodity.demand} << ',';
    };
    if (solution.routing.routeCount(c) == 0) startRow() << (solution.segments ? "0,,\n" : "0,,,\n");
    for (std::size_t i = 0; i < solution.routing.routeCount(c); ++i) {
      const Route route = solution.routing.route(c, i);
      startRow() << route.flow << ',' << route.delay << ',';
      if (solution.segments) {
        out << CsvText{segmentsInWords(network, route)} << '\n';
        continue;
      }
      nodes = network.nodes()[commodity.source].id;
      links.clear();
      for (const LinkIndex l : route.links) {
        nodes.append(" > ").append(network.nodes()[network.links()[l].target].id);
        links.append(links.empty() ? "" : " > ").append(network.links()[l].id);
      }
      out << CsvText{nodes} << ',' << CsvText{links} << '\n';
    }
  }
}

JsonNumber entryOf(const std::vector<double>& numbers, std::size_t index) {
  return index < numbers.size() ? JsonNumber{numbers[index]} : JsonNumber{};
}

void writeLevel(Output& out, const Network& network, const Level& level) {
  out << "{\"level\": " << JsonNumber{level.level} << ", \"commodities\": ";
  writeList(out, level.commodities, [&](CommodityIndex c) { out << JsonString{network.commodityId(c)}; });
  if (level.tie != 0) out << ", \"tie\": " << JsonNumber{level.tie};
  out << ", \"prices\": ";
  writeList(out, level.prices, [&](const auto& price) {
    startResource(out, network.resources()[price.first]) << ", \"price\": " << JsonNumber{price.second} << '}';
  });
  out << '}';
}

}  // namespace

Output& startResource(Output& out, const Resource& resource) {
  return out << "{\"kind\": " << JsonString{toString(resource.kind)} << ", \"id\": " << JsonString{resource.id};
}

void writeUnroutable(Output& out, const Network& network, const Unroutable& unroutable) {
  out << "{\"id\": " << JsonString{network.commodityId(unroutable.commodity)}
      << ", \"least_delay\": " << JsonNumber{unroutable.leastDelay};
  if (unroutable.fewestHops) out << ", \"fewest_hops\": " << std::size_t{*unroutable.fewestHops};
  if (unroutable.obstacle) {
    out << ", \"obstacle\": " << JsonString{kObstacles.at(static_cast<std::size_t>(*unroutable.obstacle))};
  }
  out << ", \"reason\": " << JsonString{whyUnroutable(network, unroutable)} << '}';
}

void writeRouterLimits(Output& out, const Solution& solution) {
  if (!solution.maxRoutes && !solution.segments) return;
  for (const auto& [key, limit] : {std::pair("max_routes", solution.maxRoutes), {"segments", solution.segments}}) {
    out << ", " << JsonString{key} << ": " << (limit ? std::to_string(*limit) : "null");
  }
}

void writeSolutionJson(Output& out, const Solution& solution) {
  const Network& network = solution.network;
  out << "{\n  ";
  writeScalars(out, solution, "\n  ");
  out << ",\n  ";
  writeOptionsJson(out, network.inputOptions());
  writeCommodities(out, solution);
  std::size_t r = 0;
  writeSection(out, "resources", network.resources(), [&](const Resource& resource) {
    startResource(out, resource) << ", \"capacity\": " << JsonNumber{resource.capacity}
                                 << ", \"load\": " << entryOf(solution.loads, r)
                                 << ", \"price\": " << entryOf(solution.prices, r) << '}';
    ++r;
  });
  writeSection(out, "levels", solution.levels, [&](const Level& level) { writeLevel(out, network, level); });
  writeSection(out, "unroutable", solution.unroutable,
               [&](const Unroutable& one) { writeUnroutable(out, network, one); });
  writeSection(out, "unbounded", solution.unbounded,
               [&](CommodityIndex c) { out << JsonString{network.commodityId(c)}; });
  writeSection(out, "too_small", solution.tooSmall,
               [&](ResourceIndex small) { startResource(out, network.resources()[small]) << '}'; });
  out << "\n}\n";
}

void writeRoutesCsv(Output& out, const Solution& solution) {
  out << kCsvMark << "commodity,source,target,demand,flow,delay,"
      << (solution.segments ? "segments\n" : "nodes,links\n");
  out.inPieces(solution.network.commodities().size(), [&](Output& piece, std::size_t begin, std::size_t end) {
    writeRouteRows(piece, solution, static_cast<CommodityIndex>(begin), static_cast<CommodityIndex>(end));
  });
}

}  // namespace io

std::string toJsonLine(const Solution& solution) {
  return io::Output::toString([&](io::Output& out) {
    io::writeScalars(out << '{', solution, " ");
    out << '}';
  });
}

}  // namespace cglad
