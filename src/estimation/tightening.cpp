#include "estimation/tightening.h"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "estimation/worst_traffic.h"

namespace cglad::estimation {
namespace {

/// So many programs are solved side by side, whatever the threads, so that the duals do not depend on those.
constexpr std::size_t kLanes = 2;
/// They tell each other what has been reached after so many rows each.
constexpr std::size_t kRowsInTurn = 4;
/// For each lane, once the highest bound is exact. It takes a fraction of a second.
constexpr double kWorkForOtherRows = 2e8;

double highestIn(const CeilingRow& row) {
  return row.empty() ? 0 : std::ranges::max_element(row, {}, &Ceiling::bound)->bound;
}

class Lane {
 public:
  Lane(const LimitQuestion& question, const Deadline& deadline)
      : question_(question),
        deadline_(deadline),
        ceilings_(question.matrix, question.estimate.counters),
        worst_(question.matrix, question.estimate.counters, deadline) {}

  void findBound(Ceiling& ceiling) const {
    ceiling.bound = -kUnlimited;
    for (const std::size_t period : question_.periods) {
      const double bound = ceiling.provedIn(period, ceilings_, question_.tolerance);
      if (bound > ceiling.bound) ceiling.period = period;
      ceiling.bound = std::max(ceiling.bound, bound);
    }
  }

  /// Until no bound is above `reached`, which rises with each that is exact. One failure's programs are much alike, so
  /// each is a good start for the next.
  void tighten(CeilingRow& row, double& reached, double mostWork) {
    std::optional<Needs::Moved> moved;
    while (!row.empty() && worst_.work() < mostWork && !deadline_.reached()) {
      Ceiling& ceiling = *std::ranges::max_element(row, {}, &Ceiling::bound);
      if (ceiling.bound <= reached) return;
      if (!moved)
        moved =
            ceiling.failure ? question_.needs.movedBy(question_.estimate.failures[*ceiling.failure]) : Needs::Moved();
      std::optional<WorstTraffic::Proof> proof = worst_.maximise(
          question_.needs.allOn(ceiling.resource, *moved), ceiling.period, question_.tolerance, ceiling.bound, reached);
      if (!proof) return;
      if (proof->isExact) reached = std::max(reached, std::min(proof->bound, ceiling.bound));
      if (proof->bound < ceiling.bound) ceiling.duals.push_back(std::move(proof->weights));
      findBound(ceiling);
    }
  }

  [[nodiscard]] double work() const { return worst_.work(); }

 private:
  const LimitQuestion& question_;
  const Deadline& deadline_;
  Ceilings ceilings_;
  WorstTraffic worst_;
};

std::vector<CeilingRow*> highestFirst(std::span<CeilingRow> rows) {
  std::vector<std::pair<double, CeilingRow*>> ranked;
  for (CeilingRow& row : rows) ranked.emplace_back(-highestIn(row), &row);
  std::ranges::sort(ranked);
  std::vector<CeilingRow*> order;
  order.reserve(ranked.size());
  for (const auto& [bound, row] : ranked) order.push_back(row);
  return order;
}

}  // namespace

double Ceiling::provedIn(std::size_t when, const Ceilings& ceilings, double tolerance) const {
  double least = kUnlimited;
  for (const Weights& dual : duals) least = std::min(least, ceilings.provedBy(dual, when, tolerance));
  return least;
}

void tighten(std::span<CeilingRow> rows, const LimitQuestion& question, const Workers& workers,
             const Deadline& deadline) {
  std::array<Lane, kLanes> lanes{Lane(question, deadline), Lane(question, deadline)};
  workers.forEach(rows.size(), [&](std::size_t row, std::size_t /*worker*/) {
    for (Ceiling& ceiling : rows[row]) lanes.front().findBound(ceiling);
  });
  std::vector<CeilingRow*> order = highestFirst(rows);
  std::array<double, kLanes> reached{};
  for (std::size_t first = 0; first < order.size(); first += kLanes * kRowsInTurn) {
    const std::size_t end = std::min(order.size(), first + (kLanes * kRowsInTurn));
    workers.forEach(kLanes, [&](std::size_t lane, std::size_t /*worker*/) {
      for (std::size_t i = first + lane; i < end; i += kLanes)
        lanes.at(lane).tighten(*order[i], reached.at(lane), kUnlimited);
    });
    reached.fill(std::ranges::max(reached));
  }

  double reachedIntact = 0;
  lanes.front().tighten(rows.front(), reachedIntact, lanes.front().work() + kWorkForOtherRows);
  // No failure's limit is stated below that of the intact network.
  const double intact = highestIn(rows.front());
  order = highestFirst(rows.subspan(1));
  workers.forEach(kLanes, [&](std::size_t lane, std::size_t /*worker*/) {
    const double mostWork = lanes.at(lane).work() + kWorkForOtherRows;
    for (std::size_t i = lane; i < order.size(); i += kLanes) {
      double reachedInRow = intact;
      lanes.at(lane).tighten(*order[i], reachedInRow, mostWork);
    }
  });
}

}  // namespace cglad::estimation
