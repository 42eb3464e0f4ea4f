#include <fmt/format.h>

#include "base/text.h"
#include "cglad/io.h"
#include "cglad/report.h"
#include "io/files/gzip_writer.h"
#include "io/native/native.h"
#include "io/results/writers.h"
#include "io/text/words.h"
#include "results/tables.h"

namespace cglad {
namespace {

using io::Output;

/// `choices` names the extensions other than that of the report.
template <class Result>
void writeSheetOrReport(const Result& result, const std::filesystem::path& path, std::string_view choices) {
  if (outputKind(path) == ".csv")
    return Output::toFile(path, [&](Output& out) { io::writeCsv(out, describe(result).sheet); });
  if (outputKind(path) == ".html") return Output::toFile(path, [&](Output& out) { out << htmlReport(result); });
  throw InputError(
      fmt::format("{}: the extension says what to write; use {} or .html for the report, and add .gz to compress it",
                  printable(path.string()), choices));
}

template <class Result>
void writeResult(const Result& result, const std::filesystem::path& path, std::string_view choices) {
  if (outputKind(path) != ".json") return writeSheetOrReport(result, path, choices);
  Output::toFile(path, [&](Output& out) { io::writeResultJson(out, describe(result), result.network); });
}

}  // namespace

std::string outputKind(const std::filesystem::path& path) {
  return io::lowered((io::endsInGz(path) ? path.stem() : path).extension().string());
}

void writeNetwork(const Network& network, const std::filesystem::path& path) {
  Output::toFile(path, [&](Output& out) { io::writeNativeNetwork(out, network); });
}

void writeSolution(const Solution& solution, const std::filesystem::path& path) {
  if (outputKind(path) == ".json")
    return Output::toFile(path, [&](Output& out) { io::writeSolutionJson(out, solution); });
  writeSheetOrReport(solution, path, ".json for the solution, .csv for the routes");
}

void writeFailures(const FailureStudy& study, const std::filesystem::path& path) {
  if (outputKind(path) == ".json" || outputKind(path) == ".jsonl") {
    return Output::toFile(path, [&](Output& out) { io::writeJsonLines(out, describe(study).table("failures")); });
  }
  writeSheetOrReport(study, path, ".json or .jsonl for a line for each scenario, .csv for a table");
}

void writeSimulation(const Simulation& simulation, const std::filesystem::path& path) {
  writeResult(simulation, path, ".json for the simulation, .csv for the resources");
}

void writePlan(const Plan& plan, const std::filesystem::path& path) {
  writeResult(plan, path, ".json for the plan, .csv for the shopping list");
}

void writeTuning(const Tuning& tuning, const std::filesystem::path& path) {
  writeResult(tuning, path, ".json for the tuning, .csv for the changes");
}

void writeEstimate(const Estimate& estimate, const std::filesystem::path& path) {
  writeResult(estimate, path, ".json for the estimate, .csv for its traffic");
}

std::string toJsonLine(const Solution& solution) { return toJson(describe(solution).scalars); }
std::string toJsonLine(const Simulation& simulation) { return toJson(describe(simulation).scalars); }
std::string toJsonLine(const Plan& plan) { return toJson(describe(plan).scalars); }
std::string toJsonLine(const Tuning& tuning) { return toJson(describe(tuning).scalars); }
std::string toJsonLine(const Estimate& estimate) { return toJson(describe(estimate).scalars); }

std::string toJsonLine(const FailureStudy& study, const Failure& failure) {
  return toJson(results::failureTable(study, {&failure, 1}).row(0));
}

}  // namespace cglad
