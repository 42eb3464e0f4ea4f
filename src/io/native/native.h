#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "cglad/builder.h"
#include "cglad/io.h"
#include "io/files/output.h"
#include "io/import/importer.h"
#include "io/json/json.h"
#include "io/native/plain_commodities.h"

// The project's own files.
namespace cglad::io {

class SolutionMatcher;

inline constexpr std::string_view kNetworkFormat = "cglad-network";
inline constexpr std::string_view kSolutionFormat = "cglad-solution";
inline constexpr std::string_view kSimulationFormat = "cglad-simulation";
inline constexpr std::string_view kPlanFormat = "cglad-plan";
inline constexpr std::size_t kFileVersion = 1;
inline constexpr std::size_t kPlanVersion = 2;

/// Refuses a file that says it has another format, or a newer version. Returns its version: the newest, if it
/// states none.
std::size_t checkFormat(JsonDocument& document, std::string_view format);

/// Whether it is a key of the network file's object, or a misspelling of one.
bool resemblesNetworkKey(std::string_view key);

Network readNativeNetwork(JsonDocument& document, Reading& reading, bool withTraffic);
/// The same, but quicker, for a large file whose commodities are plain. It gives nothing for any other file, or one
/// with a fault, and leaves `reading` as it was. Reading the file whole then gives the result or names the fault.
std::optional<Network> readNetworkInPieces(const Source& source, Reading& reading, std::size_t pieceSize = kPlainPiece);
/// These two take one list of a network file, which needs no other.
void readNativeTraffic(JsonDocument& document, Importer& importer);
TechnologyTable readNativeTechnologies(JsonDocument& document, Reading& reading);
void writeNativeNetwork(Output& out, const Network& network);

SolutionFile readSolutionJson(JsonDocument& document, const Network& network);
/// Into the solution of a matcher, which may have been given commodities already.
void readSolutionJson(JsonDocument& document, SolutionMatcher& matcher, Solution& solution);
/// The members `max_routes` and `segments`, each after a comma. Nothing if there is neither limit.
void writeRouterLimits(Output& out, const Solution& solution);
void writeSolutionJson(Output& out, const Solution& solution);
void writeRoutesCsv(Output& out, const Solution& solution);

// What the files of solutions and plans have in common.
/// Opens an object with the resource's `kind` and `id`.
Output& startResource(Output& out, const Resource& resource);
void writeUnroutable(Output& out, const Network& network, const Unroutable& unroutable);
void readUnroutable(const JsonValue& object, SolutionMatcher& matcher, std::vector<Unroutable>& all);
void readCommodityIds(const JsonValue& list, SolutionMatcher& matcher, std::vector<CommodityIndex>& commodities);

bool saysItIsPlan(JsonDocument& document);
PlanFile readPlanJson(JsonDocument& document, const Network& network);
void writePlanJson(Output& out, const Plan& plan);
void writePurchasesCsv(Output& out, const Plan& plan);

/// The member `input_options`.
InputOptions readOptionsJson(JsonDocument& document);
void writeOptionsJson(Output& out, const InputOptions& options);

void writeFailuresJsonLines(Output& out, const FailureStudy& study);
void writeFailuresCsv(Output& out, const FailureStudy& study);

void writeSimulationJson(Output& out, const Simulation& simulation);
void writeSimulationCsv(Output& out, const Simulation& simulation);

inline std::string_view toString(ResourceKind kind) { return kind == ResourceKind::Link ? "link" : "technology"; }

}  // namespace cglad::io
