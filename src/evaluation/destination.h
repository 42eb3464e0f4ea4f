#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/parallel.h"
#include "evaluation/setting.h"
#include "igp/flow.h"
#include "igp/forwarding.h"
#include "igp/worst_paths.h"

namespace cglad::evaluation {

/// One thread's view of one target in the intact network: its paths, the traffic that is not steered, and the rules of
/// that traffic.
class alignas(kCacheLine) Destination {
 public:
  /// A commodity, with what its paths must keep to.
  struct Client {
    CommodityIndex commodity;
    NodeIndex source;
    double delayLimit;
    std::uint32_t maxHops;
    std::uint32_t avoidedSet;  ///< Among those that `paths` watches, or `kNoSet`.
  };

  explicit Destination(const Setting& setting);

  /// Builds `graph`, and sends the demands of the batch down it as `flow`.
  void route(NodeIndex target, PeriodBatch batch);
  /// After `route`: measures `paths`, and lists the clients.
  void measurePaths();

  [[nodiscard]] std::span<const Client> clients() const { return clients_; }
  /// By the figures that `paths` holds now. One without a path is not late.
  [[nodiscard]] bool isLate(const Client& client) const {
    const double delay = paths.delay(client.source);
    if (delay == kUnlimited) return false;
    return delay > client.delayLimit || paths.hops(client.source) > client.maxHops ||
           (client.avoidedSet != kNoSet && paths.touches(client.source, client.avoidedSet));
  }

  igp::ForwardingGraph graph;
  igp::Flow flow;
  igp::WorstPaths paths;

 private:
  static constexpr std::uint32_t kNoSet = UINT32_MAX;

  const Setting* setting_;
  const SteeredPhase* phase_ = nullptr;
  std::vector<Client> clients_;
  std::vector<std::uint32_t> setOfClass_;  ///< All `kNoSet` between calls.
};

}  // namespace cglad::evaluation
