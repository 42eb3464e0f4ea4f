#include "paper/methods.h"

#include <atomic>
#include <optional>
#include <utility>

#include "base/parallel.h"
#include "objectives/solver.h"
#include "objectives/throughput.h"
#include "objectives/unbounded.h"
#include "paper/paper_pricer.h"
#include "paper/paths/branch_and_bound.h"
#include "paper/paths/exact_bilad.h"
#include "paper/paths/yen.h"
#include "paper/vilbas.h"

namespace cglad {
namespace {

/// The paper does not say how many its set Q holds.
constexpr std::size_t kFirstPathsPerCommodity = 3;

using FirstPaths = std::vector<std::vector<LinkPath>>;

/// One solve by one of the paper's methods.
class PaperSolve {
 public:
  PaperSolve(const Network& network, const SolveOptions& options, const Deadline& deadline)
      : network_(network), options_(options), deadline_(deadline), graph_(network), workers_(options.threads) {}

  /// Absent if the deadline came first.
  [[nodiscard]] std::optional<FirstPaths> firstPaths() const;

  [[nodiscard]] Solution cglad(const FirstPaths& first) const;
  [[nodiscard]] Solution cgbb(const FirstPaths& first) const;
  [[nodiscard]] Solution cgdb(const FirstPaths& first) const;
  [[nodiscard]] Solution vilbas(FirstPaths first) const;

 private:
  [[nodiscard]] Solution generateColumns(const FirstPaths& first, Subproblem subproblem) const;

  const Network& network_;
  const SolveOptions& options_;
  const Deadline& deadline_;
  Graph graph_;
  Workers workers_;
};

std::optional<FirstPaths> PaperSolve::firstPaths() const {
  FirstPaths first(network_.commodities().size());
  std::vector<Yen> searches(workers_.count(), Yen(network_, graph_));
  std::atomic<bool> stopped = false;
  workers_.forEach(first.size(), [&](std::size_t c, std::size_t worker) {
    if (stopped || deadline_.reached()) {
      stopped = true;
    } else {
      first[c] = searches[worker].fastestPaths(network_.commodities()[c], kFirstPathsPerCommodity);
    }
  });
  if (stopped) return std::nullopt;
  return first;
}

/// Plain column generation: no balancing, every column kept, and the master solved by dual simplex.
Solution PaperSolve::generateColumns(const FirstPaths& first, Subproblem subproblem) const {
  const Instance instance(network_, workers_, deadline_, Grouping::OneByOne);
  Engine engine({instance, workers_, deadline_}, Balancing::Never);
  for (const Group& group : instance.groups) {
    const CommodityIndex c = group.members.front();
    ColumnPool& pool = engine.flows().pools.emplace_back();
    for (const LinkPath& path : first[c]) pool.columns.push_back({.commodity = c, .path = pool.tree.add(path)});
  }
  Task task{engine, options_};
  if (std::optional<Result> early = findFirstPathsIfBounded(engine)) return toSolution(task, std::move(*early));

  ThroughputFormulation throughput(engine.terms(options_.alpha), weightsOf(instance));
  throughput.policy = {.simplex = Simplex::Dual, .keepsIdleColumns = true};
  PaperPricer pricer(engine.context(), std::move(subproblem));
  Question question = task.question();
  question.pricer = &pricer;
  Result result = resultOf(engine.solve(throughput, question), task);
  if (!pricer.isExact() && result.status != Status::Stopped) result.status = Status::Heuristic;
  return toSolution(task, std::move(result));
}

Solution PaperSolve::cglad(const FirstPaths& first) const {
  std::vector<ExactBilad> searches(workers_.count(), ExactBilad(network_, graph_));
  const auto findPath = [&](const PathProblem& problem, std::size_t worker, LinkPath& path) {
    return searches[worker].find(problem, deadline_, path);
  };
  return generateColumns(first, {findPath});
}

Solution PaperSolve::cgbb(const FirstPaths& first) const {
  const auto findPath = [&](const PathProblem& problem, std::size_t /*worker*/, LinkPath& path) {
    return findByBranchAndBound(network_, graph_, problem, deadline_, path);
  };
  return generateColumns(first, {findPath});
}

// Our reading of "approximates link weights": the search sees the dual prices without the overheads.
Solution PaperSolve::cgdb(const FirstPaths& first) const {
  const auto findPath = [&](const PathProblem& problem, std::size_t /*worker*/, LinkPath& path) {
    const std::span<const Link> links = network_.links();
    std::vector<double> weights(links.size());
    for (LinkIndex l = 0; l < links.size(); ++l) weights[l] = problem.linkPrices[l] / links[l].overhead;
    PathProblem approximate = problem;
    approximate.linkPrices = weights;
    return findByBranchAndBound(network_, graph_, approximate, deadline_, path);
  };
  return generateColumns(first, {findPath, /*isExact=*/false});
}

// ViLBaS has no prices of its own, so an exact solve supplies the bound, and says what is unroutable or unbounded.
Solution PaperSolve::vilbas(FirstPaths first) const {
  Solution routed = rerouteGreedily(network_, graph_, std::move(first), options_, deadline_);
  if (routed.status == Status::Stopped) return routed;
  SolveOptions silent = options_;
  silent.method = Method::Auto;
  silent.thenDelay = false;
  silent.onProgress = {};
  Solution exact = solveExactly(network_, silent, deadline_);
  if (exact.status == Status::Unbounded) return exact;
  if (exact.status == Status::Stopped) routed.status = Status::Stopped;
  routed.unroutable = std::move(exact.unroutable);
  routed.prices = std::move(exact.prices);
  routed.bound = exact.bound;
  if (routed.bound) routed.gap = relativeGap(*routed.value, *routed.bound);
  return routed;
}

Solution solveFrom(const PaperSolve& solve, Method method, FirstPaths first) {
  if (method == Method::Cglad) return solve.cglad(first);
  if (method == Method::Cgbb) return solve.cgbb(first);
  return method == Method::Cgdb ? solve.cgdb(first) : solve.vilbas(std::move(first));
}

}  // namespace

Solution solveByPaperMethod(const Network& network, const SolveOptions& options, const Deadline& deadline) {
  const PaperSolve solve(network, options, deadline);
  Solution solution{.network = network, .value = 0, .loads = std::vector<double>(network.resources().size())};
  if (std::optional<FirstPaths> first = solve.firstPaths())
    solution = solveFrom(solve, options.method, std::move(*first));
  solution.method = options.method;
  solution.alpha = options.alpha;
  solution.gapTolerance = options.gap;
  return solution;
}

}  // namespace cglad
