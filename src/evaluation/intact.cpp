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
        isLate_(setting.network.commodities().size()) {
    result_.delays.resize(isLate_.size());
  }

  std::optional<IntactResult> run() && {
    std::vector<double> loads;
    for (const PeriodBatch& batch : setting_.batches) {
      std::vector<double> linkFlows = sumOverTargets(batch);
      if (deadline_.reached()) return std::nullopt;
      for (const Journey& journey : setting_.steered.journeys()) setting_.addFlows(journey, 1, batch, linkFlows);
      setting_.findLoads(linkFlows, batch, loads, result_);
    }
    for (const Journey& journey : setting_.steered.journeys()) {
      result_.delays[journey.commodity] = journey.delay;
      isLate_[journey.commodity] = journey.isLate ? 1 : 0;
    }
    for (CommodityIndex c = 0; c < isLate_.size(); ++c) {
      if (isLate_[c] != 0) result_.late.push_back(c);
      if (result_.delays[c] == kUnlimited) result_.cutOff.push_back(c);
    }
    return std::move(result_);
  }

 private:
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
        if (batch.first == 0) judgePaths(destination);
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
      result_.delays[client.commodity] = destination.paths.delay(client.source);
      if (destination.isLate(client)) isLate_[client.commodity] = 1;
    }
  }

  const Setting& setting_;
  const Workers& workers_;
  const Deadline& deadline_;
  std::vector<Destination> destinations_;
  std::vector<std::uint8_t> isLate_;
  IntactResult result_;
};

}  // namespace

std::optional<IntactResult> simulateIntact(const Setting& setting, const Workers& workers, const Deadline& deadline) {
  return IntactRun(setting, workers, deadline).run();
}

}  // namespace cglad::evaluation
