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
#include "results/formats.h"

// The project's own files.
namespace cglad::io {

class SolutionMatcher;

/// Refuses a file that says it has another format, or a newer version. Returns its version: the newest, if it
/// states none.
std::size_t checkFormat(JsonDocument& document, std::string_view format);

/// By its `format`. Refuses a newer version, and a format that is none of these.
ResultKind checkResultKind(JsonDocument& document);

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

inline constexpr std::string_view kAirtimeSetsKey = "airtime_sets";
/// With the sets that the document lists under that key, if any.
Network withStatedSets(const Network& network, JsonDocument& document);
/// That key, after a comma, if the network has such sets.
void writeAddedSets(Output& out, const Network& network);

SolutionFile readSolutionJson(JsonDocument& document, const Network& network);
/// Into the solution of a matcher, which may have been given commodities already.
void readSolutionJson(JsonDocument& document, SolutionMatcher& matcher, Solution& solution);

// What the files of solutions and plans have in common.
void readUnroutable(const JsonValue& object, SolutionMatcher& matcher, std::vector<Unroutable>& all);
void readCommodityIds(const JsonValue& list, SolutionMatcher& matcher, std::vector<CommodityIndex>& commodities);

PlanFile readPlanJson(JsonDocument& document, const Network& network);
TuningFile readTuningJson(JsonDocument& document, const Network& network);
EstimateFile readEstimateJson(JsonDocument& document, const Network& network);

/// The member `input_options`.
InputOptions readOptionsJson(JsonDocument& document);
void writeOptionsJson(Output& out, const InputOptions& options);

}  // namespace cglad::io
