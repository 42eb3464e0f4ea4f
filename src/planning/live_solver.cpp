#include "planning/live_solver.h"

#include <algorithm>

#include "engine/tolerances.h"
#include "objectives/routes.h"
#include "rounding/solver.h"

namespace cglad {
namespace {

/// A capacity of 0 closes links, and an unlimited one is no resource to the engine.
bool limitsAlike(const Resource& one, const Resource& other) {
  return one.id == other.id && (one.capacity == 0) == (other.capacity == 0) &&
         (one.capacity == kUnlimited) == (other.capacity == kUnlimited);
}

/// A commodity that had all that it asked for gets all of its new demand.
void followDemands(ColumnPool& pool, std::span<const Commodity> before, std::span<const Commodity> now) {
  forEachCommodity(pool.columns, [&](std::span<Column> columns) {
    const CommodityIndex c = columns.front().commodity;
    if (now[c].demand == before[c].demand || now[c].demand == kUnlimited) return;
    const double served = servedFlow(columns);
    if (served == 0 || served < before[c].demand * (1 - kRounding)) return;
    for (Column& column : columns) column.flow = column.isServed() ? column.flow / served * now[c].demand : 0;
  });
}

}  // namespace

struct LiveSolver::Running {
  Running(const Network& network, std::uint64_t givenShape, const SolveOptions& options, const Deadline& given)
      : shape(givenShape),
        threads(options.threads),
        objective(options.objective),
        segments(options.segments),
        deadline(given),
        workers(threads),
        instance(network, workers, deadline, rounding::segmentChoice(options)),
        engine({instance, workers, deadline}),
        isComplete(!deadline.reached()) {
    engine.keepProofs();
  }

  [[nodiscard]] bool serves(const Network& network, std::uint64_t wantedShape, const SolveOptions& options) const {
    return isComplete && shape == wantedShape && threads == options.threads && objective == options.objective &&
           segments == options.segments && options.start == nullptr &&
           std::ranges::equal(instance.network.resources(), network.resources(), limitsAlike);
  }

  void moveTo(const Network& network) {
    const std::span<const Commodity> before = instance.commodities;
    const std::span<const Commodity> now = network.commodities();
    const bool hasNewTraffic = !std::ranges::equal(
        before, now, [](const Commodity& old, const Commodity& fresh) { return old.demand > 0 || fresh.demand == 0; });
    if (wasOptimal && objective == Objective::Throughput) {
      std::vector<ColumnPool>& pools = engine.flows().pools;
      workers.forEach(pools.size(),
                      [&](std::size_t g, std::size_t /*worker*/) { followDemands(pools[g], before, now); });
    }
    instance.takeNumbersOf(network);
    for (ResourceIndex r = 0; r < instance.resourceCount(); ++r) engine.setCapacity(r, instance.capacities[r]);
    // Fair sharing closes paths level by level, so it needs them found anew.
    if (wasOptimal && !hasNewTraffic && objective != Objective::Fair) engine.keepFirstPaths();
  }

  [[nodiscard]] Solution lastRoutes() {
    Solution last{.network = instance.network, .status = Status::Stopped, .objective = objective, .prices = prices};
    last.routing = collectRoutes(engine.context(), engine.flows());
    return last;
  }

  std::uint64_t shape;
  int threads;
  Objective objective;
  std::optional<int> segments;
  Deadline deadline;
  Workers workers;
  Instance instance;
  Engine engine;
  bool isComplete;  ///< Whether the instance was made in time.
  bool wasOptimal = false;
  std::vector<double> prices;
};

LiveSolver::LiveSolver() = default;
LiveSolver::~LiveSolver() = default;

Solution LiveSolver::solve(const Network& network, std::uint64_t shape, const SolveOptions& options,
                           const Deadline& deadline) {
  // After an exception there is none, and the next solve is a cold one.
  std::unique_ptr<Running> running = std::move(running_);
  SolveOptions own = options;
  std::optional<Solution> start;
  if (running && running->serves(network, shape, options)) {
    running->deadline = deadline;
    running->moveTo(network);
  } else {
    if (running && running->wasOptimal && options.start == nullptr) own.start = &start.emplace(running->lastRoutes());
    running.reset();
    running = std::make_unique<Running>(network, shape, options, deadline);
  }
  Task task{running->engine, own};
  Solution solution = rounding::solveWithinLimits(task, /*persists=*/false);
  running->wasOptimal = solution.status == Status::Optimal;
  running->prices = solution.prices;
  running_ = std::move(running);
  return solution;
}

}  // namespace cglad
