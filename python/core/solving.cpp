#include <nanobind/ndarray.h>
#include <nanobind/stl/pair.h>

#include <atomic>
#include <functional>

#include "description.h"

namespace cglad::python {
namespace {

struct Stop {
  std::atomic<bool> requested = false;
};

/// The result points into `given`.
std::function<void(const Progress&)> progressHandler(const nb::dict& given) {
  if (!given.contains("on_progress")) return {};
  using Number = std::optional<double>;
  const auto report = calling<double, int, Number, Number, Number>(nb::object(given["on_progress"]));
  return [report](const Progress& p) { report(p.seconds, p.round, p.value, p.bound, p.gap); };
}

SolveOptions solveOptionsFrom(const nb::dict& given, const Stop& stop, nb::handle warn) {
  SolveOptions options{
      .stop = &stop.requested, .onProgress = progressHandler(given), .onWarning = calling<std::string>(warn)};
  fill(optionTable(options), given);
  return options;
}

SolutionFile solveWith(const Network& network, const nb::dict& given, const Stop& stop, nb::handle warn) {
  const SolveOptions options = solveOptionsFrom(given, stop, warn);
  return {withoutGil([&] { return solve(network, options); })};
}

SolutionFile solveInSession(Session& session, const nb::dict& given, const Stop& stop, nb::handle warn) {
  const SolveOptions options = solveOptionsFrom(given, stop, warn);
  return {withoutGil([&] { return session.solve(options); })};
}

void bindSession(nb::module_& module) {
  using Numbers = nb::ndarray<const double, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
  using Demands = std::vector<std::pair<std::string, double>>;
  nb::class_<Session>(module, "Session")
      .def(nb::init<const Network&>())
      .def("set_demand", &Session::setDemand)
      .def("set_demands", [](Session& session, const Numbers& all) { session.setDemands({all.data(), all.size()}); })
      .def("set_some_demands", [](Session& session, const Demands& some) { session.setSomeDemands(some); })
      .def("add_commodity", [](Session& session, const nb::dict& keys) { session.addCommodity(commodityFrom(keys)); })
      .def("remove_commodity", &Session::removeCommodity)
      .def("set_link_capacity", &Session::setLinkCapacity)
      .def("set_technology_capacity", &Session::setTechnologyCapacity)
      .def("fail_link", &Session::failLink)
      .def("restore_link", &Session::restoreLink)
      .def("network", &Session::network)
      .def("solve", &solveInSession);
}

FailureStudy failuresWith(const Network& network, const nb::dict& given, const Stop& stop, nb::handle warn) {
  SolveOptions options{.stop = &stop.requested, .onWarning = calling<std::string>(warn)};
  std::vector<FailureKind> kinds;
  fill(optionTable(kinds, options), given);
  FailureHandler onFailure;
  if (given.contains("on_progress")) {
    const auto report = calling<std::size_t, std::size_t>(nb::object(given["on_progress"]));
    onFailure = [report](const Failure&, std::size_t finished, std::size_t count) { report(finished, count); };
  }
  return withoutGil([&] { return analyseFailures(network, kinds, options, onFailure); });
}

Simulation simulateWith(const Network& network, const nb::dict& given, const Stop& stop, nb::handle warn) {
  SimulateOptions options{.stop = &stop.requested, .onWarning = calling<std::string>(warn)};
  fill(optionTable(options), given);
  if (given.contains("on_progress")) {
    options.onProgress = calling<std::size_t, std::size_t>(nb::object(given["on_progress"]));
  }
  return withoutGil([&] { return simulate(network, options); });
}

PlanFile upgradeWith(const Network& network, const nb::dict& given, const Stop& stop, nb::handle warn) {
  UpgradeOptions options{
      .stop = &stop.requested, .onProgress = progressHandler(given), .onWarning = calling<std::string>(warn)};
  fill(optionTable(options), given);
  return {withoutGil([&] { return planUpgrade(network, options); })};
}

TuningFile tuneWith(const Network& network, const nb::dict& given, const Stop& stop, nb::handle warn) {
  TuneOptions options{
      .stop = &stop.requested, .onProgress = progressHandler(given), .onWarning = calling<std::string>(warn)};
  fill(optionTable(options), given);
  return {withoutGil([&] { return tune(network, options); })};
}

EstimateFile estimateWith(const Network& network, const Counters& counters, const nb::dict& given, const Stop& stop,
                          nb::handle warn) {
  EstimateOptions options{.stop = &stop.requested, .onWarning = calling<std::string>(warn)};
  fill(optionTable(options), given);
  if (given.contains("on_progress")) {
    options.onProgress = calling<std::size_t, std::size_t>(nb::object(given["on_progress"]));
  }
  return {withoutGil([&] { return estimate(network, counters, options); })};
}

/// The verdict's scalars, and its summary.
template <class File, auto Check>
nb::tuple verifyWith(const File& file, int threads) {
  const auto verdict = withoutGil([&] { return Check(file, threads); });
  return nb::make_tuple(scalarsOf(describe(verdict)), summary(verdict));
}

Verdict checkSolution(const SolutionFile& file, int threads) { return verify(file, threads); }
PlanVerdict checkPlan(const PlanFile& file, int threads) { return verifyPlan(file, threads); }
TuningVerdict checkTuning(const TuningFile& file, int threads) { return verifyTuning(file, threads); }
EstimateVerdict checkEstimate(const EstimateFile& file, int threads) { return verifyEstimate(file, nullptr, threads); }

Export exportFrom(const SolutionFile& file, const ExportOptions& options) { return exportRoutes(file, options); }
Export exportFrom(const Network& network, const ExportOptions& options) { return exportPolicies(network, options); }

/// The files' texts by their names.
template <class Routes>
nb::dict exportWith(const Routes& routes, const nb::dict& given, nb::handle warn) {
  ExportOptions options{.onWarning = calling<std::string>(warn)};
  fill(optionTable(options), given);
  const Export exported = withoutGil([&] { return exportFrom(routes, options); });
  nb::dict texts;
  for (const RouterFile& routerFile : exported.files) texts[nb::cast(routerFile.name)] = routerFile.text;
  return texts;
}

}  // namespace

void bindSolving(nb::module_& module) {
  nb::class_<Stop>(module, "Stop")
      .def(nb::init<>())
      .def("set", [](Stop& stop) { stop.requested = true; })
      .def("is_set", [](const Stop& stop) { return stop.requested.load(); });
  bindSession(module);
  module.def("solve", &solveWith);
  module.def("failures", &failuresWith);
  module.def("simulate", &simulateWith);
  module.def("estimate", &estimateWith);
  module.def("tune", &tuneWith);
  module.def("upgrade", &upgradeWith);
  module.def("verify", &verifyWith<SolutionFile, checkSolution>);
  module.def("verify", &verifyWith<PlanFile, checkPlan>);
  module.def("verify", &verifyWith<TuningFile, checkTuning>);
  module.def("verify", &verifyWith<EstimateFile, checkEstimate>);
  module.def("export", &exportWith<SolutionFile>);
  module.def("export", &exportWith<Network>);
}

}  // namespace cglad::python
