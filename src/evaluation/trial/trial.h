#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/buckets.h"
#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/scenario.h"
#include "evaluation/trial/metric_repair.h"
#include "evaluation/trial/policy_tracer.h"
#include "igp/traffic.h"

namespace cglad::evaluation {

/// One resource in one watched scenario, which is a position in `Trial::scenarios()`.
struct Cell {
  ResourceIndex resource = 0;
  std::uint32_t scenario = 0;
};

/// How a cell's utilisation changes.
struct Shift : Cell {
  double before = 0;
  double after = 0;
};

/// The evaluator for a search. It keeps the utilisations of the scenarios that it *watches*, so a change of one metric
/// or policy costs only as much as the traffic that it moves, and can be taken back.
///
///     Trial trial(network, failures, Trial::Metrics::MayChange);
///     trial.watch(scenarios, workers);
///     const Trial::Mark mark = trial.mark();
///     trial.setMetric(link, 20);
///     isBetter(trial.shiftsSince(mark)) ? trial.commit() : trial.undo(mark);
///
/// It serves one thread, and each copy another. Copy it only when all is committed.
class Trial {
 public:
  /// Copies share their largest tables if the metrics are fixed.
  enum class Metrics : std::uint8_t { Fixed, MayChange };

  /// It starts from the network's own metrics and policies. The failures must outlive it.
  Trial(const Network& network, std::span<const Outage> failures, Metrics metrics);

  /// Appends those that are new, and with a failure its period's intact network. Commits. False if the deadline came
  /// first, and the trial is then of no use.
  bool watch(std::span<const Scenario> scenarios, const Workers& workers, const Deadline& deadline = Deadline());
  /// Works everything out anew, which is quicker than many single changes. Commits.
  void setMetrics(std::span<const double> metrics);

  /// What it takes to watch one more failure, or set of planned outages, in so many periods.
  [[nodiscard]] static std::size_t bytesForSituation(const Network& network, Metrics metrics, std::size_t periods);
  [[nodiscard]] std::size_t situationCount() const { return situations_.size(); }

  [[nodiscard]] std::span<const Scenario> scenarios() const { return scenarios_; }
  /// One for each scenario.
  [[nodiscard]] std::span<const double> utilisations(ResourceIndex resource) const {
    return {utilisations_.data() + (resource * scenarios_.size()), scenarios_.size()};
  }
  [[nodiscard]] double utilisation(Cell cell) const { return utilisations_[indexOf(cell)]; }
  [[nodiscard]] const igp::Topology& topology() const { return topology_; }
  [[nodiscard]] const Schedule& schedule(CommodityIndex commodity) const { return schedules_[commodity]; }
  [[nodiscard]] const ForwardingTable& table(std::uint32_t scenario) const {
    return *situations_[places_[scenario].situation].table.shared;
  }
  /// What the node forwards toward the target. It is known only if metrics may change.
  [[nodiscard]] double held(std::uint32_t scenario, NodeIndex target, NodeIndex node) const;

  /// What a unit of flow on a link adds to a resource's utilisation.
  struct Draw {
    ResourceIndex resource;
    double utilisation;
  };
  [[nodiscard]] std::span<const Draw> draws(LinkIndex link) const { return draws_[link]; }

  /// What a schedule would do.
  struct Preview {
    std::vector<Shift> shifts;
    std::vector<std::uint32_t> lateIn;  ///< Among the scenarios in which its policy would change.
  };
  /// It holds until the next call. Null as soon as a utilisation would rise above `ceiling`.
  const Preview* preview(CommodityIndex commodity, const Schedule& schedule, double ceiling = kUnlimited);
  void setSchedule(CommodityIndex commodity, Schedule schedule);
  /// The metric is above 0.
  void setMetric(LinkIndex link, double metric);

  struct Mark {
    std::size_t cells, numbers, flags, counts, metrics, schedules, rerouted;
  };
  /// It holds until the next commit.
  [[nodiscard]] Mark mark() const;
  void undo(const Mark& mark);
  /// All changes so far stay.
  void commit();
  /// They hold until the next call.
  std::span<const Shift> shiftsSince(const Mark& mark);

  /// Whether it matters that a commodity is late in a scenario. The search for late traffic ends at the first that
  /// does.
  using Matters = std::function<bool(CommodityIndex commodity, std::uint32_t scenario)>;
  bool isLate(CommodityIndex commodity, const Matters& matters);
  /// Among the traffic whose paths metrics may have changed.
  bool metricsMakeLate(const Mark& mark, const Matters& matters);

  /// Grows with the time spent, and is the same on every machine.
  [[nodiscard]] std::uint64_t work() const { return work_ + tracer_.work() + repair_.work; }

 private:
  /// A copy is deep if the table may change.
  struct TableHandle {
    TableHandle() = default;
    TableHandle(const TableHandle& other)
        : shared(other.mayChange ? std::make_shared<ForwardingTable>(*other.shared) : other.shared),
          mayChange(other.mayChange) {}
    TableHandle(TableHandle&&) = default;
    TableHandle& operator=(TableHandle&&) = default;

    std::shared_ptr<ForwardingTable> shared;
    bool mayChange = false;
  };
  /// The scenarios that have the same links down, and so the same paths.
  struct Situation {
    std::optional<std::size_t> failure;
    std::vector<LinkIndex> outages;
    std::vector<std::uint32_t> lanes;  ///< Its scenarios.
    TableHandle table;
    std::vector<double> held;  ///< As `MetricRepair` needs it.
  };
  struct Place {
    std::size_t situation;
    std::size_t lane;
  };
  /// How a unit of one commodity's traffic moves when its policy changes.
  struct Move {
    const Policy* from = nullptr;
    const Policy* to = nullptr;
    std::vector<Draw> draws;
    std::vector<LinkIndex> links;  ///< Of both policies.
    bool isLate = false;
  };
  struct Rerouted {
    std::uint32_t situation;
    NodeIndex target;
    NodeIndex node;

    auto operator<=>(const Rerouted&) const = default;
  };

  [[nodiscard]] std::size_t indexOf(Cell cell) const { return (cell.resource * scenarios_.size()) + cell.scenario; }
  [[nodiscard]] double amount(CommodityIndex commodity, std::uint32_t scenario) const {
    return igp::amountSent(network_, commodity, scenarios_[scenario].period);
  }

  // In trial_building.cpp.
  void place(const Scenario& scenario);
  void build(Situation& situation, const Deadline& deadline);
  void addSteeredTraffic(Situation& situation, std::span<double> linkFlows) const;

  void findMove(const Situation& situation, CommodityIndex commodity, const Policy& from, const Policy& to, Move& move);
  void addHeld(CommodityIndex commodity, double factor);
  void write(Cell cell, double utilisation);
  [[nodiscard]] bool isLateAmong(std::span<const Rerouted> ofTarget, const Matters& matters);
  [[nodiscard]] bool isLate(const Situation& situation, CommodityIndex commodity, const Matters& matters);

  Network network_;
  std::span<const Outage> failures_;
  Metrics metrics_;
  igp::Topology topology_;
  std::shared_ptr<const igp::TrafficByTarget> traffic_;
  Buckets<Draw> draws_;
  std::vector<Schedule> schedules_;

  std::vector<Scenario> scenarios_;
  std::vector<Place> places_;  ///< For each scenario.
  std::vector<Situation> situations_;
  std::vector<std::size_t> order_;  ///< Of the situations: each intact one, and then its failures.
  std::vector<double> utilisations_;

  std::vector<std::pair<Cell, double>> formerCells_;
  RepairJournals journals_;
  std::vector<std::pair<LinkIndex, double>> formerMetrics_;
  std::vector<std::pair<CommodityIndex, Schedule>> formerSchedules_;
  std::vector<Rerouted> rerouted_;

  // Workspaces.
  PolicyTracer tracer_;
  MetricRepair repair_;
  Move intactMove_;
  Move ownMove_;
  Stamps isOnIntactMove_;     ///< Links.
  std::vector<double> sums_;  ///< For each resource. All 0 between calls.
  Stamps isListed_;           ///< Cells.
  Stamps isUpstream_;         ///< Nodes.
  Preview preview_;
  std::vector<Shift> shifts_;
  std::uint64_t work_ = 0;
};

}  // namespace cglad::evaluation
