#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "cglad/network.h"

namespace cglad {

/// The network without periods, and with the demands of the one at this position. Its `wholeTraffic` stays.
Network inPeriod(const Network& network, std::size_t period);

/// The same by the word of `--period`: a name, `name:NAME`, or `max` for each commodity's greatest demand. Throws
/// `InputError`.
Network inPeriod(const Network& network, std::string_view word);

/// The word of the options' period, made unambiguous if one of the network's periods is called `max`.
std::string unambiguousPeriod(const Network& network, const InputOptions& options);

/// The same topology with all the periods and commodities that `--period` and `--skip-unroutable` left out, under the
/// same ids. Only its demands count: it may lack rules and bounds. It is the network itself if nothing was left out.
Network wholeTraffic(const Network& network);

/// Whether `wholeTraffic` is another network.
bool isNarrowed(const Network& network);

/// `part`, with the `wholeTraffic` of `whole` for its own. The two must have the same nodes.
Network asPartOf(Network part, const Network& whole);

/// For whatever takes one demand for each commodity: refuses a network with several periods, naming the remedy.
void checkOnePeriod(const Network& network);

}  // namespace cglad
