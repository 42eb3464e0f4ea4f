#pragma once

#include "cglad/description.h"
#include "io/files/output.h"

// JSON and CSV for all results.
namespace cglad::io {

/// On one line.
void writeJson(Output& out, const Description::Value& value);

/// The scalars, the options that the network was read with, whatever `writeFirst` adds, and the tables.
void writeResultJson(Output& out, const Description& description, const Network& network,
                     const Output::Writer& writeFirst = {});
void writeSolutionJson(Output& out, const Solution& solution);
/// An object on a line of its own for each row.
void writeJsonLines(Output& out, const Description::Table& table);

void writeCsv(Output& out, const Description::Table& table);

}  // namespace cglad::io
