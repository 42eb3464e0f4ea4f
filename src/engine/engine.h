#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engine/incumbent.h"
#include "engine/pricer.h"

namespace cglad {

class ColumnGeneration;

/// Whether balancing runs before the master.
enum class Balancing : std::uint8_t { BySize, Always, Never };

/// How one formulation is to be solved.
struct Question {
  StopRule stop;
  /// Null for the engine's own, which is exact. Balancing runs only with that one.
  Pricer* pricer = nullptr;
  bool mayBalance = true;
  /// Whether few routes are worth some more time. They are not where only the value counts.
  bool wantsFewRoutes = true;
  /// Whether resources of capacity 0 need true prices, which takes some more searches if there are any.
  bool wantsAllPrices = true;
  Incumbent::Listener onRound;
  /// Asked once, if the flows will not keep their limits. Without it, the program is taken to be feasible.
  std::function<bool()> provesInfeasible;
  /// For a bound before the first search.
  std::optional<KnownPrices> firstPrices;
  /// The solve ends as `Stopped` once the simplex has used this up; see `LinearProgram::workLeft`.
  double mostMasterWork = kUnlimited;
};

enum class Outcome : std::uint8_t {
  Optimal,     ///< The gap is closed.
  Settled,     ///< The gap is open, but `StopRule::enoughValue` or `enoughBound` is met.
  Infeasible,  ///< `Question::provesInfeasible` said so.
  Stopped,     ///< At the deadline.
  Unproved,    ///< The gap stays open: by numerical trouble, or because the pricer is not exact.
};

/// Whatever the outcome, a value is that of feasible routes, each `ColumnPool::incumbent`, and a bound is true.
struct Answer {
  Outcome outcome = Outcome::Stopped;
  std::optional<double> value;
  std::optional<double> bound;
  std::optional<double> gap;
  std::vector<double> prices;  ///< Those that prove the bound.
};

/// Solves linear programs over the paths of one network, and lives on between them: each solve starts from the columns,
/// flows and prices that the last one left. What it remembers bears on the time taken, and never on the optimum.
///
///     Engine engine(context);
///     engine.setAbsentLinks({3, 4});                      // any changes
///     if (!engine.findFirstPaths()) return;               // time ran out
///     const CongestionFormulation peak(engine.terms(1));
///     const Answer answer = engine.solve(peak, {.stop = {.enoughValue = 1, .enoughBound = 1}});
///
/// An engine serves one thread, which may have workers. For questions side by side, give each thread a `fork`.
class Engine {
 public:
  explicit Engine(const Context& context, Balancing balancing = Balancing::BySize);

  /// An independent engine that stands where this one does, and runs on these workers.
  [[nodiscard]] Engine fork(const Workers& workers) const;

  // Changes to the network. Each holds until it is changed again.

  /// For a resource whose capacity in the network is finite, and to a finite one. A capacity of 0 closes its links.
  void setCapacity(ResourceIndex resource, double capacity);
  /// One for each commodity.
  void setDemands(std::vector<double> demands);
  /// These links fail, and all others are back. With segments, they must be those that the instance was made without.
  void setAbsentLinks(std::vector<LinkIndex> links);
  /// The commodities that have columns here take over their flows, and may take only their paths, which must be
  /// feasible ones. All others are free again. There is a pool for each group, or none to free all.
  void fix(Flows routes);

  // Hints for the next solve.

  /// One for each resource, or none. After a solve they are its answer's.
  void setStartPrices(std::vector<double> prices) { startPrices_ = std::move(prices); }
  /// Finds the least prices at these link costs and the start prices. While links only fail or grow dearer they stay
  /// lower bounds, so each solve from those prices has a bound before its first search. Forks share them.
  void measureLeastPrices(std::span<const double> linkCosts = {});
  /// From now on, each solve has a first bound from the proof of the last, unless some link has grown cheaper.
  void keepProofs() { keepsProofs_ = true; }
  [[nodiscard]] bool hasProof() const { return lastProof_.has_value(); }
  /// Spares the next `findFirstPaths` its work. Since the last solve, no link may have come or gone, and no demand have
  /// risen from 0.
  void keepFirstPaths() { keepsFirstPaths_ = true; }
  /// The next solve starts from nothing. The changes stay.
  void forgetSolves();

  // Solving.

  /// Needed before the first solve and after any change. It drops the columns that are no longer allowed, and gives
  /// each commodity that is left without one its cheapest path, at these link costs and the start prices. False if time
  /// ran out.
  [[nodiscard]] bool findFirstPaths(std::span<const double> linkCosts = {});
  /// The commodities for which `findFirstPaths` found no path, rising. The terms give them a demand of 0.
  [[nodiscard]] const std::vector<CommodityIndex>& unroutable() const { return unroutable_; }
  /// The network as it now stands, with limits of `share` x capacity, and these link costs or none.
  [[nodiscard]] Terms terms(double share, std::span<const double> linkCosts = {}) const;
  /// For terms whose demands do not grow.
  Answer solve(const Formulation& formulation, const Question& question);

  // For clients that read the routes, or that drive a `ColumnGeneration` of their own.

  [[nodiscard]] const Context& context() const { return context_; }
  /// No pools before the first paths. A client may put columns there, in any amounts, if their paths are simple and
  /// within their delay bounds.
  [[nodiscard]] Flows& flows() { return flows_; }
  [[nodiscard]] const Flows& flows() const { return flows_; }
  /// 0 for an unlimited resource too.
  [[nodiscard]] std::span<const double> capacities() const { return capacities_; }
  [[nodiscard]] double demand(CommodityIndex commodity) const;
  /// These costs or none, and infinite ones for the links that are absent or closed.
  [[nodiscard]] std::vector<double> presentLinkCosts(std::span<const double> linkCosts = {}) const;
  /// Null unless some commodities are fixed.
  [[nodiscard]] const Flows* fixed() const { return fixed_.get(); }
  [[nodiscard]] bool wantsBalancing() const;
  [[nodiscard]] Balancing balancing() const { return balancing_; }
  /// Exact over the paths that are allowed. It must not outlive the engine.
  [[nodiscard]] std::unique_ptr<Pricer> makePricer() const;

 private:
  /// Lower bounds on the commodities' least prices, for as long as no link is cheaper than it was.
  struct LeastPrices {
    std::vector<double> atLinkPrices;
    std::vector<double> ofCommodities;

    [[nodiscard]] bool holdAt(std::span<const double> linkPrices) const;
  };

  struct Proof {
    std::vector<double> atLinkCosts;
    KnownPrices known;
  };

  Engine(const Engine& other, const Workers& workers);

  [[nodiscard]] std::unique_ptr<Pricer> makeFreePricer() const;
  [[nodiscard]] std::vector<double> costsWithFailures(std::span<const double> linkCosts) const;
  [[nodiscard]] bool isClosed(LinkIndex link) const;
  [[nodiscard]] std::vector<double> startPricesFor(std::span<const double> linkCosts) const;
  void warmUp(ColumnGeneration& generation, const Terms& terms, const Question& question);
  Outcome closeGap(ColumnGeneration& generation, const Terms& terms, const Question& question);

  Context context_;
  Balancing balancing_;

  std::vector<double> capacities_;
  std::vector<double> demands_;  ///< Empty while they are the network's.
  std::vector<LinkIndex> absentLinks_;
  std::shared_ptr<const Flows> fixed_;

  Flows flows_;
  std::vector<double> startPrices_;
  std::shared_ptr<const LeastPrices> leastPrices_;  ///< See `measureLeastPrices`.
  std::shared_ptr<const LeastPrices> leastCosts_;   ///< From the first paths of a cold start, if links have costs.
  std::vector<CommodityIndex> unroutable_;
  std::optional<Proof> lastProof_;
  bool keepsProofs_ = false;
  bool keepsFirstPaths_ = false;
};

}  // namespace cglad
