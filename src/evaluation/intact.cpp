#include "evaluation/intact.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "evaluation/destination.h"

namespace cglad::evaluation {
namespace {

/// For the link flows of the targets that are worked on side by side.
constexpr std::size_t kBytesForTargets = std::size_t{2} << 20U;

class IntactRun {
 public:
  IntactRun(const Setting& setting, const Workers& workers, const Deadline& deadline)
      : setting_(setting),
        workers_(workers),
        deadline_(deadline),
        destinations_(workers.count(), Destination(setting)),
        states_(setting.network.commodities().size()) {
    result_.delays.assign(states_.size(), kUnlimited);
  }

  std::optional<IntactResult> run(const PeriodHandler& onPeriod) && {
    std::vector<double> loads;
    for (const PeriodBatch& batch : setting_.batches) {
      std::vector<double> linkFlows = sumOverTargets(batch);
      if (deadline_.reached()) return std::nullopt;
      for (const Journey& journey : setting_.phases[batch.phase].steered.journeys()) {
        setting_.addFlows(journey, 1, batch, linkFlows);
        if (batch.opensPhase) judge(journey.commodity, journey.delay, journey.isLate);
      }
      if (batch.opensPhase) listHarmed(result_.harms.emplace_back());
      setting_.findLoads(linkFlows, batch, loads, result_);
      for (std::size_t lane = 0; onPeriod && lane < batch.lanes; ++lane) {
        onPeriod(batch.first + lane, laneOf(linkFlows, lane, batch.lanes), laneOf(loads, lane, batch.lanes));
      }
    }
    return std::move(result_);
  }

 private:
  enum class State : std::uint8_t { OnTime, Late, CutOff };

  /// Each target's flows are found apart and then added in the targets' order. So the sums do not depend on the
  /// threads, and are to the last bit those that the failures start from.
  std::vector<double> sumOverTargets(PeriodBatch batch) {
    const std::span<const NodeIndex> targets = setting_.traffic.targets();
    std::vector<double> sums(setting_.topology.linkCount() * batch.lanes);
    const std::size_t atOnce = std::max(workers_.count(), kBytesForTargets / ((sums.size() + 1) * sizeof(double)));
    std::vector<std::vector<double>> ofTargets(std::min(atOnce, targets.size()));
    for (std::size_t first = 0; first < targets.size() && !deadline_.reached(); first += atOnce) {
      const std::size_t count = std::min(atOnce, targets.size() - first);
      workers_.forEach(count, [&](std::size_t t, std::size_t worker) {
        Destination& destination = destinations_[worker];
        destination.route(targets[first + t], batch);
        ofTargets[t].assign(sums.size(), 0);
        destination.flow.addTo(ofTargets[t], destination.graph);
        if (batch.opensPhase) judgePaths(destination);
      });
      for (std::size_t t = 0; t < count; ++t) {
        for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += ofTargets[t][i];
      }
    }
    return sums;
  }

  void judgePaths(Destination& destination) {
    destination.measurePaths();
    for (const Destination::Client& client : destination.clients()) {
      judge(client.commodity, destination.paths.delay(client.source), destination.isLate(client));
    }
  }

  void judge(CommodityIndex commodity, double delay, bool isLate) {
    if (delay == kUnlimited) {
      states_[commodity] = State::CutOff;
      return;
    }
    states_[commodity] = isLate ? State::Late : State::OnTime;
    double& slowest = result_.delays[commodity];
    slowest = slowest == kUnlimited ? delay : std::max(slowest, delay);
  }

  void listHarmed(Harm& harm) const {
    for (CommodityIndex c = 0; c < states_.size(); ++c) {
      if (states_[c] == State::Late) harm.late.push_back(c);
      if (states_[c] == State::CutOff) harm.cutOff.push_back(c);
    }
  }

  const Setting& setting_;
  const Workers& workers_;
  const Deadline& deadline_;
  std::vector<Destination> destinations_;
  std::vector<State> states_;  ///< For each commodity, in the phase in hand.
  IntactResult result_;
};

}  // namespace

std::optional<IntactResult> simulateIntact(const Setting& setting, const Workers& workers, const Deadline& deadline,
                                           const PeriodHandler& onPeriod) {
  return IntactRun(setting, workers, deadline).run(onPeriod);
}

std::vector<double> laneOf(std::span<const double> values, std::size_t lane, std::size_t lanes) {
  std::vector<double> own(values.size() / lanes);
  for (std::size_t i = 0; i < own.size(); ++i) own[i] = values[(i * lanes) + lane];
  return own;
}

}  // namespace cglad::evaluation
