#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "cglad/tune.h"
#include "simulation/plain_routes.h"

namespace cglad::test {

/// The oracle: every scenario of a tuning's question, each worked out from nothing. The intact ones come first.
struct PlainStanding {
  template <class Failure>
  PlainStanding(const Network& network, const std::vector<Failure>& failures)
      : periods(std::max<std::size_t>(network.periods().size(), 1)) {
    add(network, {});
    for (const Outage& failure : failures) add(network, failure.links);
    std::ranges::sort(utilisations, std::greater());
  }

  [[nodiscard]] double worst() const { return std::ranges::max(peaks); }
  [[nodiscard]] double intact() const { return std::ranges::max(std::span(peaks).first(periods)); }

  [[nodiscard]] bool makesLate(const PlainStanding& today) const {
    return !std::ranges::equal(
        today.late, late, [](const auto& before, const auto& after) { return std::ranges::includes(before, after); });
  }

  [[nodiscard]] bool keepsGuarantee(const PlainStanding& today, double intactAlpha) const {
    constexpr double kSlack = 1 + 2e-9;
    for (std::size_t s = 0; s < peaks.size(); ++s) {
      const bool isIntact = s < periods;
      if (!isIntact && today.peaks[s] > kSlack) continue;
      if (peaks[s] > std::max(today.peaks[s], isIntact ? intactAlpha : 1) * kSlack) return false;
    }
    return !makesLate(today);
  }

  std::size_t periods;
  std::vector<double> peaks;
  std::vector<std::vector<CommodityIndex>> late;
  std::vector<double> utilisations;  ///< Of all resources in all scenarios, falling.

 private:
  void add(const Network& network, std::span<const LinkIndex> failed) {
    for (std::size_t period = 0; period < periods; ++period) {
      const PlainRoutes routes(network, failed, period);
      peaks.push_back(0);
      late.push_back(routes.plain.late);
      for (ResourceIndex r = 0; r < network.resources().size(); ++r) {
        const double load = routes.plain.load(r, period);
        utilisations.push_back(load > 0 ? load / network.resources()[r].capacity : 0);
        peaks.back() = std::max(peaks.back(), utilisations.back());
      }
    }
  }
};

}  // namespace cglad::test
