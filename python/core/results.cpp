#include <functional>
#include <memory>
#include <utility>

#include "description.h"
#include "packing.h"

// What can be read back is held as if from a file, so that one which is from a file keeps its mismatches for
// `verify`.
namespace cglad::python {
namespace {

/// What all results have. `content` gives the library's result in a handle.
template <class Handle, class Content, class Write>
nb::class_<Handle> bindResult(nb::module_& module, const char* name, Content content, Write write) {
  const nb::call_guard<nb::gil_scoped_release> released;
  const auto table = [=](const Handle& handle, std::string_view wanted,
                         const std::optional<std::vector<std::string_view>>& columns) {
    return tableOf(describe(std::invoke(content, handle)), wanted, columns);
  };
  return nb::class_<Handle>(module, name)
      .def("scalars", [=](const Handle& handle) { return scalarsOf(describe(std::invoke(content, handle))); })
      .def("table", table, nb::arg(), nb::arg().none())
      .def(
          "summary", [=](const Handle& handle) { return summary(std::invoke(content, handle)); }, released)
      .def(
          "html", [=](const Handle& handle) { return htmlReport(std::invoke(content, handle)); }, released)
      .def("write", [=](const Handle& handle, const nb::bytes& path) {
        withoutGil([&, file = stringOf(path)] { write(std::invoke(content, handle), file); });
      });
}

template <class File>
nb::tuple mismatchesOf(const File& file) {
  return nb::make_tuple(file.mismatches, file.mismatchCount);
}

void bindSolution(nb::module_& module) {
  bindResult<SolutionFile>(module, "Solution", &SolutionFile::solution, writeSolution)
      .def("network", [](const SolutionFile& file) { return file.solution.network; })
      .def("mismatches", &mismatchesOf<SolutionFile>)
      .def("serialize",
           [](const SolutionFile& file) { return bytesOf(withoutGil([&] { return serialize(file.solution); })); });
  module.def("deserialize_solution", [](const nb::bytes& bytes, std::vector<std::string> listed, std::size_t count) {
    return withoutGil(
        [&, text = stringOf(bytes)] { return SolutionFile{deserializeSolution(text), std::move(listed), count}; });
  });
  module.def("read_solution", [](const nb::bytes& path, const Network& network) {
    return withoutGil([&, name = stringOf(path)] { return readSolution(name, network); });
  });
  module.def("parse_solution", &parseSolution, nb::call_guard<nb::gil_scoped_release>());
}

void bindSimulation(nb::module_& module) {
  bindResult<Simulation>(module, "Simulation", std::identity(), writeSimulation)
      .def("network", [](const Simulation& simulation) { return simulation.network; })
      .def("before",
           [](const Simulation& simulation) {
             return simulation.before ? std::optional(*simulation.before) : std::nullopt;
           })
      .def("pack", &packed<Simulation>);
  const auto unpackSimulation = [](const Network& network, nb::handle state, const Simulation* before) {
    Simulation simulation{.network = network};
    unpack(state, simulation);
    if (before != nullptr) simulation.before = std::make_shared<const Simulation>(*before);
    return simulation;
  };
  module.def("unpack_simulation", unpackSimulation, nb::arg(), nb::arg(), nb::arg().none());
}

void bindPlan(nb::module_& module) {
  bindResult<PlanFile>(module, "Plan", &PlanFile::plan, writePlan)
      .def("network", [](const PlanFile& file) { return file.plan.network; })
      .def("upgraded", [](const PlanFile& file) { return upgradedNetwork(file.plan); })
      .def("mismatches", &mismatchesOf<PlanFile>)
      .def("pack", &packed<PlanFile>);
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

void bindTuning(nb::module_& module) {
  bindResult<TuningFile>(module, "Tuning", &TuningFile::tuning, writeTuning)
      .def("network", [](const TuningFile& file) { return file.tuning.network; })
      .def("tuned", [](const TuningFile& file) { return tunedNetwork(file.tuning); })
      .def("mismatches", &mismatchesOf<TuningFile>)
      .def("pack", &packed<TuningFile>);
  module.def("unpack_tuning", [](const Network& network, nb::handle state) {
    TuningFile file{.tuning = {.network = network}};
    unpack(state, file);
    return file;
  });
  module.def("read_tuning", [](const nb::bytes& path, const Network& network) {
    return withoutGil([&, name = stringOf(path)] { return readTuning(name, network); });
  });
}

void bindEstimate(nb::module_& module) {
  bindResult<EstimateFile>(module, "Estimate", &EstimateFile::estimate, writeEstimate)
      .def("network", [](const EstimateFile& file) { return file.estimate.network; })
      .def("mismatches", &mismatchesOf<EstimateFile>)
      .def("pack", &packed<EstimateFile>);
  module.def("unpack_estimate", [](const Network& network, nb::handle state) {
    EstimateFile file{.estimate = {.network = network}};
    unpack(state, file);
    return file;
  });
  module.def("read_estimate", [](const nb::bytes& path, const Network& network) {
    return withoutGil([&, name = stringOf(path)] { return readEstimate(name, network); });
  });
}

}  // namespace

void bindResults(nb::module_& module) {
  bindSolution(module);
  bindResult<FailureStudy>(module, "FailureStudy", std::identity(), writeFailures)
      .def("network", [](const FailureStudy& study) { return study.intact.network; })
      .def("intact", [](const FailureStudy& study) { return SolutionFile{study.intact}; });
  bindSimulation(module);
  bindPlan(module);
  bindTuning(module);
  bindEstimate(module);
}

}  // namespace cglad::python
