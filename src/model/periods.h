#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/error.h"
#include "cglad/network.h"

namespace cglad {

/// Those with any `down`, in rising order.
std::vector<LinkIndex> linksEverDown(const Network& network);

/// Refuses a `down` that names no period of the traffic, or warns if the traffic has no periods at all.
void checkOutages(const Network& network, const WarningHandler& warn);

/// With every link up at all times.
Network withoutOutages(Network network);

/// The network without periods, and with the demands and policies of the one at this position. Its `wholeTraffic`
/// stays. So do all links and their indices: the caller must take `linksDownIn(period)` out of service.
Network inPeriod(const Network& network, std::size_t period);

/// By the word of `--period`, and without the links that are down. The word is a name, `name:NAME`, or `max`: each
/// commodity's greatest demand, with the policies and links that hold in all periods. Throws `InputError`.
Network inPeriod(const Network& network, std::string_view word, const WarningHandler& warn = {});

/// The word of the options' period, made unambiguous if one of the network's periods is called `max`.
std::string unambiguousPeriod(const Network& network, const InputOptions& options);

/// The network with all the periods, commodities and links that `--period` and `--skip-unroutable` left out, under the
/// same ids. Such links come last, so every node, link and resource of `network` keeps its index. It may lack the rules
/// and bounds of later options. It is the network itself if nothing was left out.
Network wholeTraffic(const Network& network);

/// Whether `wholeTraffic` is another network.
bool isNarrowed(const Network& network);

/// `part`, with the `wholeTraffic` of `whole` for its own. The two must have the same nodes.
Network asPartOf(Network part, const Network& whole);

/// For whatever takes one demand for each commodity: refuses a network with several periods, naming the remedy.
void checkOnePeriod(const Network& network);

}  // namespace cglad
