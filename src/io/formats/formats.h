#pragma once

#include "io/import/importer.h"
#include "io/json/json.h"

namespace pugi {
class xml_node;
}

// One reader for each foreign format. The first five hold no traffic that could serve another network.
namespace cglad::io {

inline constexpr std::string_view kKnownFormats =
    "CSV, .xlsx, GML, GraphML, node-link JSON, NetJSON, meshviewer, SNDlib, REPETITA, pyNTM, FRR's databases or "
    "cglad's "
    "JSON";

void readFrr(Importer& importer);
void readGml(Importer& importer);
void readGraphMl(Importer& importer, pugi::xml_node root);
void readNetJson(Importer& importer, JsonDocument& document);
void readMeshviewer(Importer& importer, JsonDocument& document);

/// Links, or as traffic a list of commodities or a matrix.
void readCsv(Importer& importer);
void readWorkbook(Importer& importer);
bool isPyntm(const Source& source);
void readPyntm(Importer& importer);
void readNodeLink(Importer& importer, JsonDocument& document);
void readRepetita(Importer& importer);
void readSndlibNative(Importer& importer);
void readSndlibXml(Importer& importer, pugi::xml_node root);

TechnologyTable readTechnologyCsv(const Source& source, Reading& reading);
TechnologyTable readTechnologySheets(const Source& source, Reading& reading);

}  // namespace cglad::io
