#pragma once

#include <string>

#include "cglad/simulate.h"
#include "evaluation/evaluator.h"
#include "model/naming/names.h"

namespace cglad {

/// What the protocol's routes do to the radios, in the busiest period. Empty unless the network is a mesh: one where a
/// hop takes airtime from a technology at each of its ends.
std::string radioSection(const Simulation& simulation, const evaluation::Evaluator& evaluator, const Names& names);

}  // namespace cglad
