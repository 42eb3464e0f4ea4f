#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "cglad/upgrade.h"
#include "engine/tolerances.h"
#include "model/purchases/offers.h"

// The cheapest modules, by Benders decomposition: a master chooses purchases, an oracle routes each scenario with them,
// and the prices of a scenario that does not fit become a cut that all later purchases must meet.
namespace cglad::upgrade {

/// For each offer, the capacity that is bought. How it is made up of modules does not matter to the routing.
using Additions = std::vector<double>;

/// A load fits up to this many times its limit.
inline constexpr double kFits = 1 + kOverloadTolerance;

/// A question for `planUpgrade`, arranged for solving. Constant, so threads share it.
struct Problem {
  static constexpr std::uint32_t kNotOnOffer = UINT32_MAX;

  /// `question` must outlive it. `everLate` has the commodities that are late after some failure, rising.
  Problem(const Network& given, const UpgradeOptions& question, std::vector<Offer> onOffer,
          std::vector<CommodityIndex> everLate = {});

  /// With the additions. 0 for an unlimited resource.
  [[nodiscard]] double capacity(ResourceIndex resource, const Additions& additions) const;
  /// Those of the `late` commodities go to their twins.
  [[nodiscard]] std::vector<double> demands(std::size_t period, std::span<const CommodityIndex> late = {}) const;
  /// Whether it is closed whatever is bought.
  [[nodiscard]] bool staysClosed(ResourceIndex resource) const {
    return network.resources()[resource].capacity == 0 && offerOf[resource] == kNotOnOffer;
  }

  /// Each commodity that is ever late has a *twin*, with the same ends and no rules, so that one engine serves all
  /// scenarios. The twins follow the given commodities in `network`, in this order, and have no demand of their own.
  const std::vector<CommodityIndex> twinned;
  const Network network;
  const UpgradeOptions& options;
  std::vector<Offer> offers;
  std::vector<std::uint32_t> offerOf;  ///< For each resource.
  /// All that is allowed, or where there is no limit, more than any routing could use.
  Additions most;
  bool hasCandidates = false;
};

}  // namespace cglad::upgrade
