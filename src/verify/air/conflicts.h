#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "cglad/network.h"

// The checker's own account of which wireless links conflict.
namespace cglad::checker {

/// Who hears whom. The network must outlive it.
class Earshot {
 public:
  explicit Earshot(const Network& network);

  [[nodiscard]] const Network& network() const { return *network_; }
  /// The nodes that either end hears, rising.
  [[nodiscard]] std::vector<NodeIndex> of(const Link& link) const;
  /// Whether the links are wireless, on one channel, and each has an end within earshot of each other.
  [[nodiscard]] bool allConflict(std::span<const LinkIndex> links) const;

 private:
  const Network* network_;
  std::vector<std::vector<NodeIndex>> heard_;
};

/// The conflicts among some wireless links. Those with the same channel and earshot are one *vertex*.
class Conflicts {
 public:
  using Visit = std::function<void(std::span<const LinkIndex>)>;

  /// With `areChannelsAlike`, as if all were on one channel.
  Conflicts(const Earshot& earshot, std::span<const LinkIndex> links, bool areChannelsAlike);

  void forEachMaximalSet(const Visit& visit) const;
  /// Links that all conflict, and whose weights sum to more than `limit`. Empty if there are none.
  [[nodiscard]] std::vector<LinkIndex> findHeavierThan(double limit, std::span<const double> linkWeights,
                                                       int threads) const;

 private:
  class Around;
  using Vertex = std::uint32_t;

  [[nodiscard]] std::vector<LinkIndex> linksOf(std::span<const Vertex> vertices) const;

  std::vector<std::vector<LinkIndex>> links_;  ///< For each vertex, like the next.
  std::vector<std::vector<Vertex>> neighbours_;
};

}  // namespace cglad::checker
