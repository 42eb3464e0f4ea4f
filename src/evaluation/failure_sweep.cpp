#include "evaluation/failure_sweep.h"

#include <algorithm>
#include <cstdint>
#include <mutex>
#include <ranges>
#include <utility>
#include <vector>

#include "base/large_vector.h"
#include "evaluation/destination.h"
#include "igp/detour.h"

// Each thread takes a share of the failures through all targets, since a target's paths are then found once for the
// whole share and stay in the cache. That needs a row of link flows for each failure of the share. Where these would
// take too much memory, the failures come in several waves.
namespace cglad::evaluation {
namespace {

/// What the rows of one thread may take. The more of them, the less often the intact paths are found again.
constexpr std::size_t kBytesWorthHaving = std::size_t{8} << 20U;
constexpr std::size_t kRowsWorthHaving = 512;
constexpr std::size_t kMostBytesOfThread = std::size_t{64} << 20U;
constexpr std::size_t kMostBytesOfAll = std::size_t{512} << 20U;

/// Periods make the shares smaller rather than the memory larger.
std::size_t failuresInWave(const Setting& setting, std::size_t failures, std::size_t threads) {
  const auto rowBytes = [&](std::size_t lanes) {
    return (setting.topology.linkCount() * lanes * sizeof(double)) +
           (setting.network.resources().size() * sizeof(PeakLoad)) + sizeof(ScenarioResult) +
           (periodCount(setting.network) * sizeof(double)) + (setting.phases.size() * sizeof(Harm));
  };
  const std::size_t most = std::min(kMostBytesOfThread, kMostBytesOfAll / threads);
  const std::size_t rows = std::min(kRowsWorthHaving, (failures / threads) + 1);
  const std::size_t bytes = std::max(kBytesWorthHaving, std::min(most, rows * rowBytes(1)));
  const std::size_t mostLanes = std::ranges::max(setting.batches, {}, &PeriodBatch::lanes).lanes;
  const std::size_t fitting = threads * std::max<std::size_t>(1, bytes / rowBytes(mostLanes));
  const std::size_t waves = (failures + fitting - 1) / fitting;
  return (failures + waves - 1) / waves;
}

/// The longest delay that some failures give a commodity, and the first of them that does.
struct Slowest {
  static constexpr std::uint32_t kNone = UINT32_MAX;

  double delay = 0;
  std::uint32_t failure = kNone;

  /// Delays that agree in single precision tie. Unlike a tolerance, that gives one answer in any order of merging.
  void merge(const Slowest& other) {
    const auto own = static_cast<float>(delay);
    const auto others = static_cast<float>(other.delay);
    if (others > own || (others == own && other.failure < failure)) failure = other.failure;
    delay = std::max(delay, other.delay);
  }
};

/// What the threads of one wave share.
struct Wave {
  std::span<const AbsentLinks> failures;
  std::vector<ScenarioResult> results;
  std::vector<Slowest> slowest;  ///< For each commodity, or empty if nobody asks.
  std::mutex slowestMutex;
};

/// One thread's share of a wave: every `step`-th failure from `first` on, since neighbours tend to be alike in work.
class alignas(kCacheLine) Share {
 public:
  Share(const Setting& setting, Wave& wave)
      : setting_(setting), wave_(wave), destination_(setting), detour_(setting.topology) {}

  void run(std::size_t first, std::size_t step, const Deadline& deadline) {
    own_.clear();
    for (std::size_t f = first; f < wave_.failures.size(); f += step) own_.push_back(static_cast<std::uint32_t>(f));
    for (const PeriodBatch& batch : setting_.batches) {
      intactFlows_.assign(setting_.topology.linkCount() * batch.lanes, 0);
      changes_.clear();
      resizeLarge(changes_, own_.size() * intactFlows_.size());
      for (const NodeIndex target : setting_.traffic.targets()) {
        if (deadline.reached()) return;
        sweepTarget(target, batch);
      }
      for (const Journey& journey : setting_.phases[batch.phase].steered.journeys()) {
        setting_.addFlows(journey, 1, batch, intactFlows_);
      }
      for (std::size_t row = 0; row < own_.size() && !deadline.reached(); ++row) {
        rerouteSteered(row, batch);
        findPeaks(row, batch);
      }
    }
    for (const std::uint32_t f : own_) {
      for (Harm& harm : wave_.results[f].harms) {
        std::ranges::sort(harm.late);
        std::ranges::sort(harm.cutOff);
        std::ranges::sort(harm.noLongerLate);
      }
    }
  }

 private:
  static constexpr std::uint32_t kNoClient = UINT32_MAX;

  std::span<double> changesOf(std::size_t row) {
    return std::span(changes_).subspan(row * intactFlows_.size(), intactFlows_.size());
  }

  void sweepTarget(NodeIndex target, PeriodBatch batch) {
    destination_.route(target, batch);
    destination_.flow.addTo(intactFlows_, destination_.graph);
    detour_.startFrom(destination_.graph);
    findLinksInUse(setting_.phases[batch.phase]);
    if (batch.opensPhase) listClients();
    for (std::size_t row = 0; row < own_.size(); ++row) {
      const AbsentLinks links = wave_.failures[own_[row]];
      if (std::ranges::none_of(links, [&](LinkIndex link) { return isInUse_[link] != 0; })) continue;
      detour_.fail(links);
      destination_.flow.addChangeTo(changesOf(row), detour_);
      if (batch.opensPhase) judgeDetour(own_[row], wave_.results[own_[row]].harms[batch.phase]);
    }
    if (batch.opensPhase) shareSlowest();
  }

  /// Those on a path of some commodity. The failure of any others changes nothing for this target.
  void findLinksInUse(const SteeredPhase& phase) {
    const igp::ForwardingGraph& graph = destination_.graph;
    isInUse_.assign(setting_.topology.linkCount(), 0);
    isOnPath_.assign(setting_.topology.nodeCount(), 0);
    for (const auto& sender : setting_.traffic.to(graph.target())) {
      if (!phase.isSteered[sender.commodity]) isOnPath_[sender.source] = 1;
    }
    for (const NodeIndex node : std::views::reverse(graph.nearestFirst())) {
      if (isOnPath_[node] == 0) continue;
      for (const igp::Arc& hop : graph.nextHops(node)) isInUse_[hop.link] = isOnPath_[hop.node] = 1;
    }
  }

  /// Chains the clients of each source.
  void listClients() {
    destination_.measurePaths();
    const std::span<const Destination::Client> clients = destination_.clients();
    firstClient_.assign(setting_.topology.nodeCount(), kNoClient);
    slowestFrom_.assign(setting_.topology.nodeCount(), {});
    nextClient_.resize(clients.size());
    wasLate_.resize(clients.size());
    for (std::uint32_t i = 0; i < clients.size(); ++i) {
      nextClient_[i] = std::exchange(firstClient_[clients[i].source], i);
      wasLate_[i] = destination_.isLate(clients[i]) ? 1 : 0;
    }
  }

  void judgeDetour(std::uint32_t failure, Harm& harm) {
    for (const NodeIndex node : destination_.paths.follow(detour_)) {
      const double delay = destination_.paths.delay(node);
      if (delay < kUnlimited) slowestFrom_[node].merge({delay, failure});
      for (std::uint32_t i = firstClient_[node]; i != kNoClient; i = nextClient_[i]) {
        const Destination::Client& client = destination_.clients()[i];
        if (delay == kUnlimited) harm.cutOff.push_back(client.commodity);
        const bool isLate = destination_.isLate(client);
        if (isLate != (wasLate_[i] != 0)) (isLate ? harm.late : harm.noLongerLate).push_back(client.commodity);
      }
    }
  }

  void shareSlowest() {
    if (wave_.slowest.empty()) return;
    const std::scoped_lock lock(wave_.slowestMutex);
    for (const Destination::Client& client : destination_.clients()) {
      const Slowest& found = slowestFrom_[client.source];
      if (found.delay > 0) wave_.slowest[client.commodity].merge(found);
    }
  }

  void rerouteSteered(std::size_t row, PeriodBatch batch) {
    const std::uint32_t failure = own_[row];
    Harm& harm = wave_.results[failure].harms[batch.phase];
    for (const auto& [before, after] : setting_.phases[batch.phase].steered.reroute(wave_.failures[failure])) {
      setting_.addFlows(*before, -1, batch, changesOf(row));
      setting_.addFlows(after, 1, batch, changesOf(row));
      if (!batch.opensPhase) continue;
      if (after.isLate != before->isLate) (after.isLate ? harm.late : harm.noLongerLate).push_back(after.commodity);
      if (after.delay == kUnlimited) {
        harm.cutOff.push_back(after.commodity);
      } else if (!wave_.slowest.empty()) {
        const std::scoped_lock lock(wave_.slowestMutex);
        wave_.slowest[after.commodity].merge({after.delay, failure});
      }
    }
  }

  void findPeaks(std::size_t row, PeriodBatch batch) {
    const std::span<double> flows = changesOf(row);
    for (std::size_t i = 0; i < flows.size(); ++i) flows[i] += intactFlows_[i];
    setting_.findLoads(flows, batch, loads_, wave_.results[own_[row]]);
  }

  const Setting& setting_;
  Wave& wave_;
  Destination destination_;
  igp::Detour detour_;

  std::vector<std::uint32_t> own_;  ///< Positions among the wave's failures.
  std::vector<double> intactFlows_;
  std::vector<double> changes_;  ///< For each of `own_`, a row of what it adds to `intactFlows_`.
  std::vector<double> loads_;

  // Of the target in hand.
  std::vector<std::uint8_t> isInUse_;
  std::vector<std::uint8_t> isOnPath_;
  std::vector<std::uint32_t> firstClient_;
  std::vector<std::uint32_t> nextClient_;
  std::vector<std::uint8_t> wasLate_;
  std::vector<Slowest> slowestFrom_;
};

/// Takes over a finished wave's delays, and leaves them empty for the next. Earlier failures win a tie.
void adoptSlowest(std::span<Slowest> slowest, std::size_t firstFailure, std::span<SimulatedCommodity> commodities) {
  for (std::size_t c = 0; c < slowest.size(); ++c) {
    const Slowest found = std::exchange(slowest[c], {});
    SimulatedCommodity& commodity = commodities[c];
    if (static_cast<float>(found.delay) > static_cast<float>(commodity.worstDelay)) {
      commodity.worstFailure = firstFailure + found.failure;
    }
    commodity.worstDelay = std::max(commodity.worstDelay, found.delay);
  }
}

}  // namespace

void simulateFailures(const Setting& setting, std::span<const AbsentLinks> failures, const Workers& workers,
                      const Deadline& deadline, std::span<SimulatedCommodity> commodities,
                      const ResultHandler& handle) {
  if (failures.empty()) return;
  const std::size_t waveSize = failuresInWave(setting, failures.size(), workers.count());
  Wave wave{.slowest = std::vector<Slowest>(commodities.size())};
  std::vector<Share> shares(std::min(workers.count(), waveSize), Share(setting, wave));
  for (std::size_t first = 0; first < failures.size(); first += waveSize) {
    wave.failures = failures.subspan(first, std::min(waveSize, failures.size() - first));
    wave.results.assign(wave.failures.size(), {.harms = std::vector<Harm>(setting.phases.size())});
    const std::size_t parts = std::min(shares.size(), wave.failures.size());
    workers.forEach(parts, [&](std::size_t part, std::size_t /*worker*/) { shares[part].run(part, parts, deadline); });
    if (deadline.reached()) return;
    adoptSlowest(wave.slowest, first, commodities);
    for (std::size_t f = 0; f < wave.results.size(); ++f) handle(first + f, wave.results[f]);
  }
}

}  // namespace cglad::evaluation
