#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/estimate.h"
#include "model/naming/names.h"

namespace cglad {

std::string_view toString(CounterKind kind);
CounterKind parseCounterKind(std::string_view word);

/// Counters with no times count as one period.
inline std::size_t periodCount(const Counters& counters) { return std::max<std::size_t>(counters.periods.size(), 1); }

/// Throws `InputError` unless they name the network's links and nodes, and have a load for each period.
void checkCounters(const Counters& counters, const Network& network);

/// `Oslo → Bergen`, `Oslo → Bergen, as received`, or `entering at Oslo`.
std::string counterName(const Counter& counter, const Names& names);

/// That of its links or, for a node's total, of the node's. `kUnlimited` if they have none.
double capacityBehind(const Counter& counter, const Network& network);

/// Whether a reading is just what routers say to each other on a link that carries no traffic.
bool isOnlyChatter(double load, double explained, double capacity);

/// Where an estimate is farthest from a counter above 0, chatter aside.
struct Misfit {
  double share = 0;  ///< Of the counter.
  std::size_t period = 0;
};

Misfit misfitOf(const Estimate& estimate, std::size_t counter);

/// For each period, one for each commodity.
using Demands = std::vector<std::vector<double>>;

/// The network with these in place of its own. It keeps its periods, and all else.
Network withDemands(const Network& network, const Demands& demands);

}  // namespace cglad
