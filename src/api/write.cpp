#include <fmt/format.h>

#include "base/text.h"
#include "cglad/io.h"
#include "cglad/report.h"
#include "io/files/gzip_writer.h"
#include "io/native/native.h"
#include "io/text/words.h"

namespace cglad {
namespace {

using io::Output;

[[noreturn]] void refuseExtension(const std::filesystem::path& path, std::string_view choices) {
  throw InputError(fmt::format("{}: the extension says what to write; use {}, and add .gz to compress it",
                               printable(path.string()), choices));
}

}  // namespace

std::string outputKind(const std::filesystem::path& path) {
  return io::lowered((io::endsInGz(path) ? path.stem() : path).extension().string());
}

void writeNetwork(const Network& network, const std::filesystem::path& path) {
  Output::toFile(path, [&](Output& out) { io::writeNativeNetwork(out, network); });
}

void writeSolution(const Solution& solution, const std::filesystem::path& path) {
  const std::string extension = outputKind(path);
  if (extension == ".json") return Output::toFile(path, [&](Output& out) { io::writeSolutionJson(out, solution); });
  if (extension == ".csv") return Output::toFile(path, [&](Output& out) { io::writeRoutesCsv(out, solution); });
  if (extension == ".html") return Output::toFile(path, [&](Output& out) { out << htmlReport(solution); });
  refuseExtension(path, ".json for the solution, .csv for the routes or .html for the report");
}

void writeFailures(const FailureStudy& study, const std::filesystem::path& path) {
  const std::string extension = outputKind(path);
  if (extension == ".json" || extension == ".jsonl") {
    return Output::toFile(path, [&](Output& out) { io::writeFailuresJsonLines(out, study); });
  }
  if (extension == ".csv") return Output::toFile(path, [&](Output& out) { io::writeFailuresCsv(out, study); });
  if (extension == ".html") return Output::toFile(path, [&](Output& out) { out << htmlReport(study); });
  refuseExtension(path, ".json or .jsonl for a line for each scenario, .csv for a table or .html for the report");
}

void writeSimulation(const Simulation& simulation, const std::filesystem::path& path) {
  const std::string extension = outputKind(path);
  if (extension == ".json") return Output::toFile(path, [&](Output& out) { io::writeSimulationJson(out, simulation); });
  if (extension == ".csv") return Output::toFile(path, [&](Output& out) { io::writeSimulationCsv(out, simulation); });
  if (extension == ".html") return Output::toFile(path, [&](Output& out) { out << htmlReport(simulation); });
  refuseExtension(path, ".json for the simulation, .csv for the resources or .html for the report");
}

void writePlan(const Plan& plan, const std::filesystem::path& path) {
  const std::string extension = outputKind(path);
  if (extension == ".json") return Output::toFile(path, [&](Output& out) { io::writePlanJson(out, plan); });
  if (extension == ".csv") return Output::toFile(path, [&](Output& out) { io::writePurchasesCsv(out, plan); });
  if (extension == ".html") return Output::toFile(path, [&](Output& out) { out << htmlReport(plan); });
  refuseExtension(path, ".json for the plan, .csv for the shopping list or .html for the report");
}

}  // namespace cglad
