#include "paper/paths/branch_and_bound.h"

#include <vector>

#include "cglad/error.h"
#include "lp/binary_program.h"
#include "paper/paths/lightest_path.h"

namespace cglad {
namespace {

/// A row of flow conservation for each node, then one for the delay. Prices are in units of the price to beat and
/// delays in units of the bound; a link that alone exceeds either gets no column.
struct PathProgram {
  PathProgram(const Graph& graph, const PathProblem& problem);

  /// Rules out the one simple path that has all these links.
  void forbid(const LinkPath& path);

  BinaryProgram program;
  std::vector<LinkIndex> links;  ///< Of the columns.
};

PathProgram::PathProgram(const Graph& graph, const PathProblem& problem) {
  const Commodity& commodity = problem.commodity;
  const double limit = delayLimit(commodity);
  const int delayRow = static_cast<int>(graph.nodeCount());
  program.cutoff = 1;
  program.rows.assign(graph.nodeCount(), {0, 0});
  program.rows[commodity.source] = {1, 1};
  program.rows[commodity.target] = {-1, -1};
  program.rows.push_back({.upper = 1});
  for (NodeIndex node = 0; node < graph.nodeCount(); ++node) {
    if (node != commodity.source && graph.transit[node] == 0) continue;
    for (const Arc& arc : graph.out[node]) {
      const double price = problem.linkPrices[arc.link];
      if (price >= problem.priceToBeat || arc.delay > limit) continue;
      const int column = static_cast<int>(links.size());
      links.push_back(arc.link);
      program.costs.push_back(price / problem.priceToBeat);
      program.entries.push_back({static_cast<int>(node), column, 1});
      program.entries.push_back({static_cast<int>(arc.node), column, -1});
      if (arc.delay > 0 && limit != kUnlimited) program.entries.push_back({delayRow, column, arc.delay / limit});
    }
  }
}

void PathProgram::forbid(const LinkPath& path) {
  for (const LinkIndex link : path) {
    const auto column = std::ranges::find(links, link) - links.begin();
    program.entries.push_back({static_cast<int>(program.rows.size()), static_cast<int>(column), 1});
  }
  program.rows.push_back({.upper = static_cast<double>(path.size() - 1)});
}

/// An optimum may hold cycles that cost nothing beside its path. This leaves them out.
LinkPath pathAmong(const Graph& graph, const Commodity& commodity, const std::vector<bool>& chosen) {
  const auto delayIfChosen = [&](const Arc& arc) { return chosen[arc.link] ? arc.delay : kUnlimited; };
  LinkPath path = LightestPath(graph).find(commodity.source, commodity.target, delayIfChosen);
  if (path.empty()) throw Error("numerical trouble: Cbc's answer holds no path");
  return path;
}

}  // namespace

SearchOutcome findByBranchAndBound(const Network& network, const Graph& graph, const PathProblem& problem,
                                   const Deadline& deadline, LinkPath& path) {
  if (deadline.reached()) return SearchOutcome::GaveUp;
  PathProgram paths(graph, problem);
  if (paths.links.empty()) return SearchOutcome::None;
  while (true) {
    const MipResult result = solve(paths.program, deadline);
    if (result.status == MipStatus::Stopped) return SearchOutcome::GaveUp;
    if (result.status == MipStatus::Infeasible) return SearchOutcome::None;
    std::vector<bool> chosen(network.links().size());
    for (const int column : result.ones) chosen[paths.links[static_cast<std::size_t>(column)]] = true;
    path = pathAmong(graph, problem.commodity, chosen);
    if (pathDelay(network, path) <= delayLimit(problem.commodity)) break;
    // Cbc's tolerance on the delay row comes on top of the model's.
    paths.forbid(path);
  }
  return pathPrice(problem.linkPrices, path) < problem.priceToBeat ? SearchOutcome::Found : SearchOutcome::None;
}

}  // namespace cglad
