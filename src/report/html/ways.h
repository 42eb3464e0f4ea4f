#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "igp/forwarding.h"
#include "igp/link_shares.h"
#include "report/html/page.h"
#include "report/html/simulation_excerpt.h"

// Where commodities go, as far as a page has room and time for that.
namespace cglad::html {

/// Each is the place of a link, or if that carries only a part, the place and the share. All links must be listed.
Value::List sharesOf(std::span<const igp::LinkShare> shares, const Excerpt& excerpt);

/// The journeys of listed commodities with nothing failed, and under the failures that the page mentions with them. A
/// commodity has one for each phase in which its paths change.
Value::List listWays(const Simulation& simulation, const evaluation::Evaluator& evaluator,
                     const SimulationExcerpt& excerpt);

/// Paths of the least delay, whatever the rules. Of a commodity without a route, that tells what stands in its way.
class QuickestPaths {
 public:
  /// The excerpt must outlive it.
  explicit QuickestPaths(const Excerpt& excerpt) : excerpt_(&excerpt) {}

  /// Empty if it has none, or the page has no room for it.
  std::vector<LinkIndex> of(CommodityIndex commodity);

 private:
  const Excerpt* excerpt_;
  std::optional<igp::Topology> topology_;
  std::size_t searches_ = 0;
  std::size_t hops_ = 0;
};

}  // namespace cglad::html
