#include <algorithm>
#include <atomic>
#include <functional>

#include "bindings.h"

namespace cglad::python {
namespace {

struct Stop {
  std::atomic<bool> requested = false;
};

/// The result points into `given` and the other arguments.
SolveOptions solveOptions(const nb::dict& given, const Stop& stop, nb::handle warn) {
  SolveOptions options{.stop = &stop.requested, .onWarning = calling<std::string>(warn)};
  if (given.contains("objective")) options.objective = parseObjective(nb::cast<std::string>(given["objective"]));
  if (given.contains("method")) options.method = parseMethod(nb::cast<std::string>(given["method"]));
  if (given.contains("start")) options.start = &nb::cast<const SolutionFile&>(given["start"]).solution;
  take(given, "alpha", options.alpha);
  take(given, "gap", options.gap);
  take(given, "time_limit", options.timeLimit);
  take(given, "threads", options.threads);
  take(given, "then_delay", options.thenDelay);
  take(given, "max_routes", options.maxRoutes);
  take(given, "segments", options.segments);
  return options;
}

/// The result points into `given`.
std::function<void(const Progress&)> progressHandler(const nb::dict& given) {
  if (!given.contains("on_progress")) return {};
  using Number = std::optional<double>;
  const auto report = calling<double, int, Number, Number, Number>(nb::object(given["on_progress"]));
  return [report](const Progress& p) { report(p.seconds, p.round, p.value, p.bound, p.gap); };
}

std::vector<FailureKind> parseKinds(const std::vector<std::string>& words) {
  std::vector<FailureKind> kinds(words.size());
  std::ranges::transform(words, kinds.begin(), parseFailureKind);
  return kinds;
}

SolutionFile solveWith(const Network& network, const nb::dict& given, const Stop& stop, nb::handle warn) {
  SolveOptions options = solveOptions(given, stop, warn);
  options.onProgress = progressHandler(given);
  return {withoutGil([&] { return solve(network, options); })};
}

FailureStudy failuresWith(const Network& network, const std::vector<std::string>& kinds, const nb::dict& given,
                          const Stop& stop, nb::handle warn) {
  const SolveOptions options = solveOptions(given, stop, warn);
  FailureHandler onFailure;
  if (given.contains("on_progress")) {
    const auto report = calling<std::size_t, std::size_t>(nb::object(given["on_progress"]));
    onFailure = [report](const Failure&, std::size_t finished, std::size_t count) { report(finished, count); };
  }
  return withoutGil([&] { return analyseFailures(network, parseKinds(kinds), options, onFailure); });
}

Simulation simulateWith(const Network& network, const std::vector<std::string>& kinds, const nb::dict& given,
                        const Stop& stop, nb::handle warn) {
  SimulateOptions options{.stop = &stop.requested, .onWarning = calling<std::string>(warn)};
  options.failures = parseKinds(kinds);
  take(given, "best", options.best);
  take(given, "threads", options.threads);
  if (given.contains("on_progress")) {
    options.onProgress = calling<std::size_t, std::size_t>(nb::object(given["on_progress"]));
  }
  return withoutGil([&] { return simulate(network, options); });
}

PlanFile upgradeWith(const Network& network, const std::vector<std::string>& kinds, const nb::dict& given,
                     const Stop& stop, nb::handle warn) {
  UpgradeOptions options{
      .stop = &stop.requested, .onProgress = progressHandler(given), .onWarning = calling<std::string>(warn)};
  options.survive = parseKinds(kinds);
  if (given.contains("routing")) options.routing = parsePlannedRouting(nb::cast<std::string>(given["routing"]));
  take(given, "alpha", options.alpha);
  take(given, "intact_alpha", options.intactAlpha);
  take(given, "fractional", options.fractional);
  take(given, "gap", options.gap);
  take(given, "time_limit", options.timeLimit);
  take(given, "threads", options.threads);
  return {withoutGil([&] { return planUpgrade(network, options); })};
}

/// In the form of `verifyWith`.
nb::tuple verifyPlanWith(const PlanFile& file, int threads) {
  const PlanVerdict verdict = withoutGil([&] { return verifyPlan(file, threads); });
  return nb::make_tuple(verdict.accepted, tupleOf(verdict.faults, printable), tupleOf(verdict.remarks, printable),
                        toString(verdict.status), verdict.value, verdict.priceBound, nb::none(), 0, summary(verdict));
}

nb::tuple verifyWith(const SolutionFile& file, int threads) {
  const Verdict verdict = withoutGil([&] { return verify(file, threads); });
  return nb::make_tuple(verdict.accepted, tupleOf(verdict.faults, printable), tupleOf(verdict.remarks, printable),
                        toString(verdict.status), verdict.value, verdict.bound, verdict.gap, verdict.lateRoutes,
                        summary(verdict));
}

/// The files' texts by their names.
nb::dict exportWith(const SolutionFile& file, std::string_view to, const nb::bytes& folder, int threads, bool force,
                    nb::handle warn) {
  const ExportOptions options{parseExportTarget(to), stringOf(folder), threads, calling<std::string>(warn), force};
  const Export exported = withoutGil([&] { return exportRoutes(file, options); });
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
  module.def("solve", &solveWith);
  module.def("failures", &failuresWith);
  module.def("simulate", &simulateWith);
  module.def("upgrade", &upgradeWith);
  module.def("verify", &verifyWith);
  module.def("verify_plan", &verifyPlanWith);
  module.def("export", &exportWith);
}

}  // namespace cglad::python
