#include "engine/segment_routing.h"

#include <fmt/format.h>

#include "base/numbers.h"
#include "cglad/error.h"
#include "model/metrics.h"
#include "model/segments.h"

namespace cglad {

SegmentRouting::SegmentRouting(const Network& network, const SegmentChoice& choice,
                               std::span<const std::vector<LinkIndex>> avoidedLinks, const Workers& workers,
                               const Deadline& deadline)
    : reach(network, workers, deadline),
      table(igp::Topology(network, linkMetrics(network, {})), choice.absentLinks, workers, deadline,
            reach.allowances()),
      most(choice.most),
      touching_(avoidedLinks.size()) {
  if (avoidedLinks.size() > kMostExclusionBits / (table.size() + 1)) {
    throw InputError(fmt::format(
        "the commodities have {} different lists under avoid, and on a network of this size --segments takes at most "
        "{}; let more of them share a list",
        formatCount(avoidedLinks.size()), formatCount(kMostExclusionBits / (table.size() + 1))));
  }
  workers.forEach(avoidedLinks.size(), [&](std::size_t set, std::size_t /*worker*/) {
    if (avoidedLinks[set].empty() || deadline.reached()) return;
    std::vector<double> clearance(network.links().size(), 1);
    for (const LinkIndex link : avoidedLinks[set]) clearance[link] = 0;
    table.appendLeast(clearance);
    touching_[set].resize(table.size());
    for (std::size_t segment = 0; segment < table.size(); ++segment) touching_[set][segment] = clearance[segment] == 0;
  });
}

}  // namespace cglad
