#include "api/preconditions.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/numbers.h"
#include "base/text.h"
#include "model/naming/names.h"
#include "model/periods.h"

namespace cglad {

void checkAllHaveDemands(const Network& network, std::string_view reason) {
  const std::span<const Commodity> commodities = network.commodities();
  const auto open = std::ranges::find(commodities, kUnlimited, &Commodity::demand);
  if (open == commodities.end()) return;
  const auto c = static_cast<CommodityIndex>(open - commodities.begin());
  throw InputError(fmt::format("commodities[{}] {}: it has no demand, and {}", c,
                               idWithEnds(network, network.commodityId(c), open->source, open->target), reason));
}

void warnOfMissingDemands(const Network& network, const WarningHandler& warn) {
  const std::span<const Commodity> commodities = network.commodities();
  const auto count = static_cast<std::size_t>(std::ranges::count(commodities, kUnlimited, &Commodity::demand));
  if (count == 0 || !warn) return;
  const auto first = std::ranges::find(commodities, kUnlimited, &Commodity::demand) - commodities.begin();
  const std::string name = Names(network).commodity(static_cast<CommodityIndex>(first)).quoted();
  warn(count == 1
           ? fmt::format("the commodity {} has no demand, and sends its weight", name)
           : fmt::format("{} commodities have no demand, such as {}; each sends its weight", formatCount(count), name));
}

void warnOfSkippedTraffic(const Network& network, std::string_view consequence, const WarningHandler& warn) {
  const std::size_t skipped = wholeTraffic(network).commodities().size() - network.commodities().size();
  if (!warn || skipped == 0) return;
  warn(fmt::format("{} the {} that --skip-unroutable dropped, though routers forward late traffic", consequence,
                   counted(skipped, "commodity", "commodities")));
}

std::vector<ChangeKind> changeKindsIn(std::vector<ChangeKind> given) {
  if (given.empty()) return {ChangeKind::Policies};
  std::ranges::sort(given);
  given.erase(std::unique(given.begin(), given.end()), given.end());
  return given;
}

}  // namespace cglad
