#include "paper/methods.h"

#include <atomic>
#include <optional>
#include <utility>

#include "base/parallel.h"
#include "objectives/solver.h"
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

  [[nodiscard]] Solution cglad(FirstPaths first) const;
  [[nodiscard]] Solution cgbb(FirstPaths first) const;
  [[nodiscard]] Solution cgdb(FirstPaths first) const;
  [[nodiscard]] Solution vilbas(FirstPaths first) const;

 private:
  [[nodiscard]] PathProblem problemOf(const RuleQuery& query) const {
    return {network_.commodities()[query.commodity], query.linkPrices, query.priceToBeat};
  }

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

Solution PaperSolve::cglad(FirstPaths first) const {
  std::vector<ExactBilad> searches(workers_.count(), ExactBilad(network_, graph_));
  const auto findPath = [&](const RuleQuery& query, LinkPath& path) {
    return searches[query.worker].find(problemOf(query), deadline_, path);
  };
  return solveByRules(network_, options_, deadline_, {std::move(first), findPath});
}

Solution PaperSolve::cgbb(FirstPaths first) const {
  const auto findPath = [&](const RuleQuery& query, LinkPath& path) {
    return findByBranchAndBound(network_, graph_, problemOf(query), deadline_, path);
  };
  return solveByRules(network_, options_, deadline_, {std::move(first), findPath});
}

// Our reading of "approximates link weights": the search sees the dual prices without the overheads.
Solution PaperSolve::cgdb(FirstPaths first) const {
  const auto findPath = [&](const RuleQuery& query, LinkPath& path) {
    const std::span<const Link> links = network_.links();
    std::vector<double> weights(links.size());
    for (LinkIndex l = 0; l < links.size(); ++l) weights[l] = query.linkPrices[l] / links[l].overhead;
    PathProblem approximate = problemOf(query);
    approximate.linkPrices = weights;
    const SearchOutcome outcome = findByBranchAndBound(network_, graph_, approximate, deadline_, path);
    const bool useless = outcome == SearchOutcome::Found && pathPrice(query.linkPrices, path) >= query.priceToBeat;
    return useless ? SearchOutcome::None : outcome;
  };
  return solveByRules(network_, options_, deadline_, {std::move(first), findPath, false});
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
  if (method == Method::Cglad) return solve.cglad(std::move(first));
  if (method == Method::Cgbb) return solve.cgbb(std::move(first));
  return method == Method::Cgdb ? solve.cgdb(std::move(first)) : solve.vilbas(std::move(first));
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
