#include "api/preconditions.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/naming/names.h"
#include "model/rules.h"

namespace cglad {

void checkAlpha(std::string_view name, double alpha) {
  if (!(alpha > 0 && alpha <= 1)) {
    throw InputError(fmt::format("{} is {}; it must be above 0 and at most 1", name, alpha));
  }
  if (alpha < 1 / kLargestNumber) throw InputError(fmt::format("{} is {}, below 1e-15", name, alpha));
}

void checkRanges(const SolveOptions& options) {
  checkAlpha("alpha", options.alpha);
  if (!(options.gap >= 0 && options.gap < 1)) {
    throw InputError(fmt::format("the gap is {}; it must be at least 0 and below 1", options.gap));
  }
  if (!(options.timeLimit >= 0)) {
    throw InputError(fmt::format("the time limit is {}; it must not be negative", options.timeLimit));
  }
  if (options.threads < 0) {
    throw InputError(fmt::format("threads is {}; it must be 1 or more, or 0 for all cores", options.threads));
  }
}

void checkAllHaveDemands(const Network& network, std::string_view reason) {
  const std::span<const Commodity> commodities = network.commodities();
  const auto open = std::ranges::find(commodities, kUnlimited, &Commodity::demand);
  if (open == commodities.end()) return;
  const auto c = static_cast<CommodityIndex>(open - commodities.begin());
  throw InputError(fmt::format("commodities[{}] {}: it has no demand, and {}", c,
                               idWithEnds(network, network.commodityId(c), open->source, open->target), reason));
}

}  // namespace cglad
