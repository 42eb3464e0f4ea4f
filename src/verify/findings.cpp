#include "verify/findings.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/text.h"
#include "model/naming/names.h"
#include "model/rules.h"
#include "model/scenarios.h"

namespace cglad::checker {

void Findings::record(fmt::string_view pattern, fmt::format_args values) {
  constexpr std::size_t kMostListed = 3;
  auto kind = std::ranges::find(kinds_, pattern, &Kind::pattern);
  if (kind == kinds_.end()) kind = kinds_.insert(kind, {pattern});
  if (++kind->count <= kMostListed) kind->listed.push_back(fmt::vformat(pattern, values));
}

std::vector<std::string> Findings::sentences() const {
  std::vector<std::string> all;
  for (const Kind& kind : kinds_) {
    all.insert(all.end(), kind.listed.begin(), kind.listed.end());
    if (kind.count > kind.listed.size())
      all.back() += fmt::format(" (and {} more like it)", kind.count - kind.listed.size());
  }
  return all;
}

std::string commodityName(const Network& network, CommodityIndex commodity) {
  const Commodity& named = network.commodities()[commodity];
  return "commodity " + idWithEnds(network, network.commodityId(commodity), named.source, named.target);
}

std::string resourceName(const Network& network, ResourceIndex resource) {
  const Resource& named = network.resources()[resource];
  if (named.kind == ResourceKind::Technology) return "technology " + inQuotes(named.id);
  if (named.kind == ResourceKind::Airtime) return "airtime " + inQuotes(named.id);
  return linkName(network, network.findLink(named.id).value());
}

std::string linkName(const Network& network, LinkIndex link) {
  const Link& named = network.links()[link];
  return "link " + idWithEnds(network, named.id, named.source, named.target);
}

std::string failureName(const Network& network, const Outage& failure) {
  if (failure.kind == FailureKind::Links) return "without " + linkName(network, failure.links.front());
  return fmt::format("without {} {}", elementName(failure.kind), inQuotes(failure.failed));
}

std::string periodClause(const Network& network, std::size_t period) {
  return network.periods().empty() ? "" : " in the period " + inQuotes(network.periods()[period]);
}

std::string looseTolerance(std::string_view claim, double tolerance) {
  return fmt::format("LOOSE TOLERANCE: by \"{}\" it means a gap of up to {}, where the default is {}.", claim,
                     tolerance, kDefaultGap);
}

bool agrees(double stated, double computed) {
  // Shares that are halved a thousand times leave the range in which a double has all its digits.
  return stated == computed || std::abs(stated - computed) < std::numeric_limits<double>::min() ||
         (std::isfinite(computed) && std::abs(stated - computed) <= kFeasibilityTolerance * std::abs(computed));
}

}  // namespace cglad::checker
