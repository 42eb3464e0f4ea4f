#include "model/radios/air.h"
#include "model/segments.h"
#include "results/tables.h"

namespace cglad {
namespace results {
namespace {

void addLimitsOnRoutes(const Solution& solution, const auto& add) {
  if (!solution.maxRoutes && !solution.segments) return;
  add("max_routes", solution.maxRoutes);
  add("segments", solution.segments);
}

Value::Record scalarsOf(const Solution& solution) {
  Value::Record scalars{{"format", kSolutionFormat},
                        {"version", kFileVersion},
                        {"status", toString(solution.status)},
                        {"objective", toString(solution.objective)},
                        {"alpha", solution.alpha},
                        {"method", toString(solution.method)},
                        {"value", solution.value},
                        {"bound", solution.bound},
                        {"gap", solution.gap},
                        {"seconds", solution.seconds},
                        {"gap_tolerance", solution.gapTolerance},
                        {"then_delay", solution.thenDelay},
                        {"late_routes", solution.lateRoutes}};
  addLimitsOnRoutes(solution,
                    [&](std::string_view name, std::optional<int> limit) { scalars.emplace_back(name, limit); });
  if (solution.segments) scalars.emplace_back("policies", policyCount(solution));
  return scalars;
}

struct RouteRow {
  CommodityIndex commodity;
  std::optional<std::uint32_t> position;  ///< Absent for a commodity without a route.
};

enum class Unrouted : std::uint8_t { LeftOut, Listed };

Value::List nodesAlong(const Network& network, std::span<const LinkIndex> links) {
  Value::List nodes;
  nodes.reserve(links.size() + 1);
  if (!links.empty()) nodes.emplace_back(network.nodes()[network.links()[links.front()].source].id);
  for (const LinkIndex l : links) nodes.emplace_back(network.nodes()[network.links()[l].target].id);
  return nodes;
}

Value::List segmentList(const Network& network, std::span<const Segment> segments) {
  return listFrom(segments, [&](Segment segment) {
    return segment.kind == SegmentKind::Node ? Value::List{"node", network.nodes()[segment.index].id}
                                             : Value::List{"link", network.links()[segment.index].id};
  });
}

Table routeTable(const Solution& solution, Unrouted unrouted) {
  const Network& network = solution.network;
  std::vector<RouteRow> rows;
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    for (std::uint32_t i = 0; i < solution.routing.routeCount(c); ++i) rows.push_back({c, i});
    if (solution.routing.routeCount(c) == 0 && unrouted == Unrouted::Listed) rows.push_back({c});
  }
  const auto route = [&](RouteRow row) {
    return row.position ? solution.routing.route(row.commodity, *row.position) : Route();
  };
  const auto commodity = [&](RouteRow row) -> const Commodity& { return network.commodities()[row.commodity]; };
  constexpr Description::Type kPath = Description::Type::Path;
  TableOf table("routes", std::move(rows));
  table.notInFile()
      .add("commodity", [&](RouteRow row) { return network.commodityId(row.commodity); })
      .add("source", [&, commodity](RouteRow row) { return Value(network.nodes()[commodity(row).source].id); })
      .add("target", [&, commodity](RouteRow row) { return Value(network.nodes()[commodity(row).target].id); })
      .add("demand", [=](RouteRow row) { return commodity(row).demand; })
      .add("flow", [=](RouteRow row) { return route(row).flow; })
      .add("delay", [=](RouteRow row) { return row.position ? std::optional(route(row).delay) : std::nullopt; })
      .add(
          "nodes", [&, route](RouteRow row) { return nodesAlong(network, route(row).links); }, kPath)
      .add(
          "links", [&, route](RouteRow row) { return linkIds(network, route(row).links); }, kPath)
      .add("segments", [&, route](RouteRow row) { return segmentList(network, route(row).segments); }, kPath);
  // A mesh's ids are mostly hardware addresses, and its weights are clients.
  if (radios::airOf(network) == nullptr) return table;
  return table
      .add("source_label", [&, commodity](RouteRow row) { return Value(network.nodes()[commodity(row).source].label); })
      .add("target_label", [&, commodity](RouteRow row) { return Value(network.nodes()[commodity(row).target].label); })
      .add("weight", [=](RouteRow row) { return commodity(row).weight; });
}

Table routeSheet(const Solution& solution) {
  const Table all = routeTable(solution, Unrouted::Listed);
  std::vector<std::string_view> names;
  for (const auto& column : all.columns) {
    const bool isOfPaths = column.name == "nodes" || column.name == "links";
    if (solution.segments ? !isOfPaths : column.name != "segments") names.push_back(column.name);
  }
  return all.select(names);
}

std::optional<double> entryOf(const std::vector<double>& numbers, std::size_t index) {
  return index < numbers.size() ? std::optional(numbers[index]) : std::nullopt;
}

std::vector<Table> tablesOf(const Solution& solution) {
  const Network& network = solution.network;
  const auto idOf = [&](CommodityIndex c) { return network.commodityId(c); };
  // The file nests the routes in their commodities, and has a quicker writer for those two.
  return {routeTable(solution, Unrouted::LeftOut),
          TableOf("commodities", positionsBelow(network.commodities().size()))
              .notInFile()
              .add("id", idOf)
              .add("flow", [&](CommodityIndex c) { return solution.routing.flow(c); }),
          TableOf("resources", positionsBelow(network.resources().size()))
              .addResource(network, std::identity())
              .add("capacity", [&](ResourceIndex r) { return network.resources()[r].capacity; })
              .add("load", [&](ResourceIndex r) { return entryOf(solution.loads, r); })
              .add("price", [&](ResourceIndex r) { return entryOf(solution.prices, r); }),
          TableOf("levels", std::span(solution.levels))
              .add("level", &Level::level)
              .add("commodities", [&](const Level& level) { return commodityIds(network, level.commodities); })
              .add("tie", &Level::tie)
              .add("prices", [&](const Level& level) { return priceList(network, level.prices); }),
          unroutableTable(network, solution.unroutable),
          TableOf("unbounded", std::span(solution.unbounded)).add("id", idOf),
          tooSmallTable(network, solution.tooSmall)};
}

}  // namespace

Table failureTable(const FailureStudy& study, std::span<const Failure> failures) {
  const Solution& intact = study.intact;
  const Network& network = intact.network;
  TableOf table("failures", failures);
  table.add("failed", &Failure::failed)
      .add("status", [](const Failure& one) { return toString(one.status); })
      .add("value", &Failure::value)
      .add("bound", &Failure::bound)
      .add("gap", &Failure::gap)
      .add("harm", &Failure::harm)
      .add("cut_off", [&](const Failure& one) { return commodityIds(network, one.cutOff); })
      .add("cut_off_flow", &Failure::cutOffFlow)
      .add("proved_by_intact", &Failure::provedByIntact)
      .add("seconds", &Failure::seconds)
      .add("links", [&](const Failure& one) { return linkIds(network, one.links); })
      .add("kind", [](const Failure& one) { return toString(one.kind); })
      .add("period", [&](const Failure& one) { return periodAt(study.periods, one.period); })
      .add("late", [&](const Failure& one) { return commodityIds(network, one.late); })
      .add("late_flow", &Failure::lateFlow)
      .add("weight_lost", &Failure::weightLost)
      .add("lowest_share", &Failure::lowestShare);
  // A study's file is a line for each failure, so each line repeats the question.
  const auto repeat = [&](std::string_view name, auto value) {
    table.add(name, [value](const Failure& /*any*/) { return value; });
  };
  repeat("objective", toString(intact.objective));
  repeat("alpha", intact.alpha);
  repeat("method", toString(intact.method));
  addLimitsOnRoutes(intact, repeat);
  return table;
}

}  // namespace results

Description describe(const Solution& solution) {
  return {results::scalarsOf(solution), results::tablesOf(solution), results::routeSheet(solution)};
}

Description describe(const FailureStudy& study) {
  const Description::Table failures = results::failureTable(study, study.failures);
  return {
      {{"kinds", results::wordsOf(study.kinds)}, {"scenario_count", study.scenarioCount}, {"seconds", study.seconds}},
      {failures},
      failures.select({"failed", "status", "value", "bound", "gap", "harm", "cut_off", "cut_off_flow", "seconds",
                       "kind", "period", "late", "late_flow", "weight_lost", "lowest_share"})};
}

}  // namespace cglad
