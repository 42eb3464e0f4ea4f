#pragma once

#include <vector>

#include "base/deadline.h"
#include "cglad/solve.h"
#include "paper/paths/lightest_tree.h"

namespace cglad {

/// Our reconstruction of ViLBaS, which the paper gives only in outline. Each first path carries one stream, throttled
/// where it meets overload. Streams then move, one at a time, to the path of least utility, for as long as that lets
/// one carry more. Routes respect capacities and demands, but not delay bounds. The result has no prices and no bound.
Solution rerouteGreedily(const Network& network, const Graph& graph, std::vector<std::vector<LinkPath>> firstPaths,
                         const SolveOptions& options, const Deadline& deadline);

}  // namespace cglad
