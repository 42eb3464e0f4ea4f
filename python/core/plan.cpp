#include <optional>
#include <string>

#include "bindings.h"
#include "packing.h"

namespace cglad::python {
namespace {

nb::dict planScalars(const PlanFile& file) {
  const Plan& plan = file.plan;
  const Network& network = plan.network;
  nb::dict known;
  known["status"] = toString(plan.status);
  known["value"] = plan.value;
  known["bound"] = plan.bound;
  known["price_bound"] = plan.priceBound;
  known["gap"] = plan.gap;
  known["seconds"] = plan.seconds;
  known["survive"] = tupleOf(plan.survive, [](FailureKind kind) { return toString(kind); });
  known["alpha"] = plan.alpha;
  known["intact_alpha"] = plan.intactAlpha.value_or(plan.alpha);
  known["timed_out"] = plan.timedOut;
  known["late"] = lateCount(plan);
  known["cut_off"] = cutOffCount(plan);
  known["best_routing_bound"] = plan.bestRoutingBound;
  const std::optional<ShortestPathPeaks>& peaks = plan.onShortestPaths;
  known["on_shortest_paths"] = peaks ? nb::object(nb::make_tuple(peaks->intact, peaks->worst)) : nb::none();
  known["routing"] = toString(plan.routing);
  known["fractional"] = plan.fractional;
  known["unroutable"] =
      tupleOf(plan.unroutable, [&](const Unroutable& one) { return network.commodityId(one.commodity); });
  known["too_small"] = tupleOf(plan.tooSmall, [&](ResourceIndex r) { return resourceKey(network, r); });
  return known;
}

nb::tuple purchaseRows(const PlanFile& file) {
  using Name = std::optional<std::string_view>;
  const Plan& plan = file.plan;
  const std::span<const std::string> periods = plan.network.periods();
  return tupleOf(plan.purchases, [&](const Purchase& purchase) {
    const Resource& resource = plan.network.resources()[purchase.resource];
    const auto& [failure, period] = purchase.neededFor;
    return nb::make_tuple(kindOf(resource), resource.id, purchase.module.capacity, purchase.module.cost, purchase.count,
                          failure ? Name(toString(plan.failures[*failure].kind)) : Name(),
                          failure ? Name(plan.failures[*failure].failed) : Name(),
                          periods.empty() ? Name() : Name(periods[period]));
  });
}

nb::dict excusedByFailure(const PlanFile& file) {
  nb::dict excused;
  for (const SurvivedFailure& failure : file.plan.failures) {
    if (failure.excused.empty()) continue;
    excused[nb::make_tuple(toString(failure.kind), failure.failed)] = commodityIds(file.plan.network, failure.excused);
  }
  return excused;
}

nb::dict lateByFailure(const PlanFile& file) {
  const Plan& plan = file.plan;
  nb::dict late;
  if (!plan.late.empty()) late[nb::make_tuple(nb::none(), nb::none())] = commodityIds(plan.network, plan.late);
  for (const SurvivedFailure& failure : plan.failures) {
    if (failure.late.empty()) continue;
    late[nb::make_tuple(toString(failure.kind), failure.failed)] = commodityIds(plan.network, failure.late);
  }
  return late;
}

}  // namespace

void bindPlan(nb::module_& module) {
  bindReported<PlanFile>(
      module, "Plan", [](const PlanFile& file) -> const Plan& { return file.plan; }, writePlan)
      .def("network", [](const PlanFile& file) { return file.plan.network; })
      .def("scalars", &planScalars)
      .def("purchases", &purchaseRows)
      .def("excused", &excusedByFailure)
      .def("carried_late", &lateByFailure)
      .def("upgraded", [](const PlanFile& file) { return upgradedNetwork(file.plan); })
      .def("mismatches", [](const PlanFile& file) { return nb::make_tuple(file.mismatches, file.mismatchCount); })
      .def("pack", [](PlanFile& file) { return packed(file); });
  module.def("unpack_plan", [](const Network& network, nb::handle state) {
    // Only pickles of version 1 do not state theirs.
    PlanFile file{.plan = {.network = network, .version = 1}};
    unpack(state, file);
    return file;
  });
  module.def("read_plan", [](const nb::bytes& path, const Network& network) {
    return withoutGil([&, name = stringOf(path)] { return readPlan(name, network); });
  });
}

}  // namespace cglad::python
