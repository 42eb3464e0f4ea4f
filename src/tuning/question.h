#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/buckets.h"
#include "cglad/tune.h"
#include "evaluation/trial/trial.h"

// The search for a few changes of metrics and policies.
namespace cglad::tuning {

using evaluation::Cell;
using evaluation::Policy;
using evaluation::Schedule;
using evaluation::Shift;
using evaluation::Trial;

/// The metrics that a link may be given.
struct MetricRange {
  double step = 1;  ///< The least difference that the search makes on purpose.
  double least = 1;
  double greatest = 1;
};

/// What may change in a network, arranged for the search. Threads may share it.
class Question {
 public:
  /// Takes the network, the question and the failures of the tuning.
  explicit Question(const Tuning& asked);

  /// Scenarios are numbered period by period: first the intact network's, and then each failure's.
  [[nodiscard]] std::size_t scenarioCount() const { return (failures.size() + 1) * periods; }
  [[nodiscard]] std::size_t numberOf(const Scenario& scenario) const {
    return ((scenario.failure ? *scenario.failure + 1 : 0) * periods) + scenario.period;
  }
  [[nodiscard]] Scenario scenario(std::size_t number) const {
    return {number < periods ? std::nullopt : std::optional((number / periods) - 1), number % periods};
  }

  [[nodiscard]] const Schedule& todaysSchedule(CommodityIndex commodity) const { return todaysSchedules_[commodity]; }
  [[nodiscard]] std::size_t mostSegments(CommodityIndex commodity) const;
  /// Whether it is a schedule that the search may give the commodity, as today's need not be.
  [[nodiscard]] bool allows(CommodityIndex commodity, const Schedule& schedule) const;
  /// How many segments come or go from one policy of the commodity to the other.
  [[nodiscard]] std::size_t segmentsApart(CommodityIndex commodity, const Policy& one, const Policy& other) const;
  [[nodiscard]] Trial::Metrics trialMetrics() const {
    return changesMetrics ? Trial::Metrics::MayChange : Trial::Metrics::Fixed;
  }
  [[nodiscard]] Trial blankTrial() const { return {network, failures, trialMetrics()}; }

  Network network;
  std::vector<Outage> failures;
  std::size_t periods;
  bool changesPolicies;
  bool changesMetrics;
  std::size_t mostChanges;
  std::optional<std::size_t> mostSegmentsApart;  ///< From one period to the next, if policies may differ by period.
  double target;

  std::vector<double> todaysMetrics;
  MetricRange metricRange;
  /// For each link, the one whose metric changes with it. Itself if there is none.
  std::vector<LinkIndex> partners;
  std::vector<CommodityIndex> largestFirst;  ///< Those that send anything and may be given a policy.
  std::vector<NodeIndex> waypoints;          ///< The nodes through which a policy may lead.
  Buckets<LinkIndex> linksOfResources;

 private:
  std::size_t mostSegments_;
  std::vector<Schedule> todaysSchedules_;
};

/// With its partner.
Change metricChange(const Question& question, LinkIndex link, double metric);
Change policyChange(CommodityIndex commodity, const Schedule& schedule);

}  // namespace cglad::tuning
