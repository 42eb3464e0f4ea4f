#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "cglad/simulate.h"
#include "evaluation/differences.h"

// What the summary and the page both say about before and after. All need a simulation that has a `before`.
namespace cglad {

/// Without a full stop, as in `The peak falls from 97% to 72%`.
std::string headlineOfChanges(const Simulation& simulation);

/// A sentence on what differs in the networks.
std::string whatDiffers(const Simulation& simulation, const evaluation::Differences& differences);

/// Sentences on what worked before and no longer does.
std::vector<std::string> alertsOfChanges(const Simulation& simulation, const evaluation::Differences& differences);

/// The peak that a failure had before. That of a new element had the intact network's.
double peakBefore(const Simulation& simulation, const evaluation::Differences& differences, std::size_t failure);

/// The failures whose peak has risen, the highest first.
std::vector<std::uint32_t> worsenedFailures(const Simulation& simulation, const evaluation::Differences& differences);

}  // namespace cglad
