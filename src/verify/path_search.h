#pragma once

#include <cstdint>
#include <exception>
#include <span>
#include <vector>

#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/network.h"

namespace cglad::checker {

/// Thrown by a search at its deadline.
struct OutOfTime : std::exception {};

/// Which of a commodity's delay bound, hop limit and exclusions a path must keep.
enum class Keeping : std::uint8_t { All, Exclusions, Nothing };

/// The checker's own exact search, over usable links and transit nodes. The network must outlive it.
class PathSearch {
 public:
  PathSearch(const Network& network, int threads, const Deadline& deadline = Deadline());

  [[nodiscard]] const Deadline& deadline() const { return deadline_; }

  /// The least price of a feasible path for each of `commodities`, in their order; `kUnlimited` where there is none.
  [[nodiscard]] std::vector<double> leastPrices(std::span<const double> linkPrices,
                                                std::span<const CommodityIndex> commodities,
                                                Keeping keeping = Keeping::All) const;

 private:
  class FromSource;
  struct Hop {
    NodeIndex node;  ///< The link's other end.
    LinkIndex link;
    double delay;
    std::uint32_t count;  ///< 0 for a membership.
  };

  const Network* network_;
  std::vector<std::vector<Hop>> outgoing_;
  std::vector<std::vector<Hop>> incoming_;
  std::vector<bool> transit_;
  /// For each node without transit, its links to the groups that it is a member of.
  std::vector<std::vector<Hop>> toGroups_;
  Workers workers_;
  Deadline deadline_;
};

}  // namespace cglad::checker
