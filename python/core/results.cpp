#include <array>

#include "bindings.h"

// A solution is held as a `SolutionFile`, so that one read from a file keeps its mismatches for `verify`.
namespace cglad::python {
namespace {

nb::dict scalars(const SolutionFile& file) {
  const Solution& solution = file.solution;
  nb::dict known;
  known["status"] = toString(solution.status);
  known["objective"] = toString(solution.objective);
  known["method"] = toString(solution.method);
  known["alpha"] = solution.alpha;
  known["value"] = solution.value;
  known["bound"] = solution.bound;
  known["gap"] = solution.gap;
  known["seconds"] = solution.seconds;
  known["late_routes"] = solution.lateRoutes;
  known["max_routes"] = solution.maxRoutes;
  known["segments"] = solution.segments;
  return known;
}

nb::dict flows(const SolutionFile& file) {
  const Network& network = file.solution.network;
  nb::dict byId;
  for (const CommodityIndex c : indicesOf(network.commodities())) {
    byId[nb::cast(network.commodityId(c))] = file.solution.routing.flow(c);
  }
  return byId;
}

nb::tuple routeRows(const SolutionFile& file) {
  const Network& network = file.solution.network;
  const nb::tuple linkIds = idsOf(network.links());
  const nb::tuple nodeIds = idsOf(network.nodes());
  nb::list rows;
  for (const CommodityIndex c : indicesOf(network.commodities())) {
    for (const Route& route : file.solution.routing.routes(c)) {
      nb::list nodes;
      if (!route.links.empty()) nodes.append(nodeIds[network.links()[route.links.front()].source]);
      for (const LinkIndex l : route.links) nodes.append(nodeIds[network.links()[l].target]);
      rows.append(nb::make_tuple(network.commodityId(c), route.flow, route.delay, nb::tuple(nodes),
                                 tupleOf(route.links, [&](LinkIndex l) { return nb::object(linkIds[l]); })));
    }
  }
  return nb::tuple(rows);
}

nb::tuple routeSegments(const SolutionFile& file) {
  const Network& network = file.solution.network;
  const auto keyOf = [&](const Segment& segment) {
    return segment.kind == SegmentKind::Node ? nb::make_tuple("node", network.nodes()[segment.index].id)
                                             : nb::make_tuple("link", network.links()[segment.index].id);
  };
  nb::list lists;
  for (const CommodityIndex c : indicesOf(network.commodities())) {
    for (const Route& route : file.solution.routing.routes(c)) lists.append(tupleOf(route.segments, keyOf));
  }
  return nb::tuple(lists);
}

nb::tuple resourceUseRows(const SolutionFile& file) {
  const Solution& solution = file.solution;
  return tupleOf(indicesOf(solution.network.resources()), [&](ResourceIndex r) {
    const auto entry = [r](const std::vector<double>& all) { return r < all.size() ? nb::cast(all[r]) : nb::none(); };
    const Resource& resource = solution.network.resources()[r];
    return nb::make_tuple(kindOf(resource), resource.id, resource.capacity, entry(solution.loads),
                          entry(solution.prices));
  });
}

nb::tuple levelRows(const SolutionFile& file) {
  const Network& network = file.solution.network;
  return tupleOf(file.solution.levels, [&](const Level& level) {
    nb::dict prices;
    for (const auto& [resource, price] : level.prices) prices[resourceKey(network, resource)] = price;
    return nb::make_tuple(level.level, commodityIds(network, level.commodities), prices, level.tie);
  });
}

nb::dict culprits(const SolutionFile& file) {
  const Solution& solution = file.solution;
  const Network& network = solution.network;
  nb::dict named;
  named["unroutable"] = tupleOf(solution.unroutable, [&](const auto& u) { return network.commodityId(u.commodity); });
  constexpr std::array kObstacleWords{"cut_off", "max_delay", "max_hops", "avoid", "combination", "segments"};
  nb::dict obstacles;
  for (const Unroutable& one : solution.unroutable) {
    if (one.obstacle)
      obstacles[nb::cast(network.commodityId(one.commodity))] =
          kObstacleWords.at(static_cast<std::size_t>(*one.obstacle));
  }
  named["_obstacles"] = obstacles;
  named["unbounded"] = commodityIds(network, solution.unbounded);
  named["too_small"] = tupleOf(solution.tooSmall, [&](ResourceIndex r) { return resourceKey(network, r); });
  return named;
}

nb::tuple failureRows(const FailureStudy& study) {
  const Network& network = study.intact.network;
  return tupleOf(study.failures, [&](const Failure& f) {
    const nb::object period = study.periods.empty() ? nb::none() : nb::cast(study.periods[f.period]);
    return nb::make_tuple(f.failed, toString(f.status), f.value, f.bound, f.gap, f.harm,
                          commodityIds(network, f.cutOff), f.cutOffFlow, f.provedByIntact, f.seconds,
                          tupleOf(f.links, [&](LinkIndex l) { return network.links()[l].id; }), toString(f.kind),
                          period, commodityIds(network, f.late), f.lateFlow, f.weightLost, f.lowestShare);
  });
}

}  // namespace

void bindResults(nb::module_& module) {
  bindReported<SolutionFile>(
      module, "Solution", [](const SolutionFile& file) -> const Solution& { return file.solution; }, writeSolution)
      .def("network", [](const SolutionFile& file) { return file.solution.network; })
      .def("scalars", &scalars)
      .def("culprits", &culprits)
      .def("flows", &flows)
      .def("routes", &routeRows)
      .def("route_segments", &routeSegments)
      .def("json_line", [](const SolutionFile& file) { return toJsonLine(file.solution); })
      .def("resources", &resourceUseRows)
      .def("levels", &levelRows)
      .def("mismatches", [](const SolutionFile& file) { return nb::make_tuple(file.mismatches, file.mismatchCount); })
      .def("serialize",
           [](const SolutionFile& file) { return bytesOf(withoutGil([&] { return serialize(file.solution); })); });
  module.def("deserialize_solution", [](const nb::bytes& bytes, std::vector<std::string> listed, std::size_t count) {
    return withoutGil(
        [&, text = stringOf(bytes)] { return SolutionFile{deserializeSolution(text), std::move(listed), count}; });
  });
  module.def("read_solution", [](const nb::bytes& path, const Network& network) {
    return withoutGil([&, name = stringOf(path)] { return readSolution(name, network); });
  });

  bindReported<FailureStudy>(module, "FailureStudy", std::identity(), writeFailures)
      .def("intact", [](const FailureStudy& study) { return SolutionFile{study.intact}; })
      .def("scalars",
           [](const FailureStudy& s) {
             return nb::make_tuple(tupleOf(s.kinds, [](FailureKind kind) { return toString(kind); }), s.scenarioCount,
                                   s.seconds);
           })
      .def("failures", &failureRows);
}

}  // namespace cglad::python
