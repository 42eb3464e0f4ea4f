#include "api/preconditions.h"

#include <fmt/format.h>

#include <algorithm>

#include "cglad/error.h"
#include "model/naming/names.h"

namespace cglad {

void checkAllHaveDemands(const Network& network, std::string_view reason) {
  const std::span<const Commodity> commodities = network.commodities();
  const auto open = std::ranges::find(commodities, kUnlimited, &Commodity::demand);
  if (open == commodities.end()) return;
  const auto c = static_cast<CommodityIndex>(open - commodities.begin());
  throw InputError(fmt::format("commodities[{}] {}: it has no demand, and {}", c,
                               idWithEnds(network, network.commodityId(c), open->source, open->target), reason));
}

}  // namespace cglad
