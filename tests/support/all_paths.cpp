#include "support/all_paths.h"

#include <algorithm>
#include <set>
#include <string>

namespace cglad::test {
namespace {

void extend(const Network& network, const Commodity& commodity, Path& path, std::vector<Path>& found) {
  const auto links = network.links();
  const NodeIndex at = path.empty() ? commodity.source : links[path.back()].target;
  if (delayOf(network, path) > commodity.maxDelay * (1 + 1e-9)) return;
  if (at == commodity.target) {
    found.push_back(path);
    return;
  }
  if (!path.empty() && !network.nodes()[at].transit) return;
  for (LinkIndex l = 0; l < links.size(); ++l) {
    const auto leavesTarget = [&](LinkIndex earlier) { return links[earlier].source == links[l].target; };
    const auto isOff = [&](ResourceIndex resource) { return network.resources()[resource].capacity == 0; };
    if (links[l].source != at || std::ranges::any_of(path, leavesTarget) ||
        std::ranges::any_of(links[l].resources, isOff)) {
      continue;
    }
    path.push_back(l);
    extend(network, commodity, path, found);
    path.pop_back();
  }
}

bool keeps(const Network& network, const Path& path, const PathRules& rules) {
  if (path.size() > rules.maxHops) return false;
  if (rules.avoid.empty()) return true;
  std::set<std::string> touched;
  for (const LinkIndex l : path) {
    const Link& link = network.links()[l];
    touched.insert({network.nodes()[link.source].id, network.nodes()[link.target].id});
    touched.insert(link.tags.begin(), link.tags.end());
    touched.insert(link.risks.begin(), link.risks.end());
    for (const ResourceIndex r : link.resources) {
      if (network.resources()[r].kind == ResourceKind::Technology) touched.insert(network.resources()[r].id);
    }
  }
  return std::ranges::none_of(rules.avoid, [&](const std::string& name) { return touched.contains(name); });
}

}  // namespace

std::vector<Path> feasiblePaths(const Network& network, const Commodity& commodity, const PathRules& rules) {
  std::vector<Path> found;
  Path path;
  extend(network, commodity, path, found);
  std::erase_if(found, [&](const Path& one) { return !keeps(network, one, rules); });
  return found;
}

std::vector<Path> feasiblePaths(const Network& network, CommodityIndex commodity) {
  return feasiblePaths(network, network.commodities()[commodity], network.rules(commodity));
}

double delayOf(const Network& network, std::span<const LinkIndex> path) {
  double delay = 0;
  for (const LinkIndex link : path) delay += network.links()[link].delay;
  return delay;
}

double priceOf(std::span<const double> linkPrices, std::span<const LinkIndex> path) {
  double price = 0;
  for (const LinkIndex link : path) price += linkPrices[link];
  return price;
}

}  // namespace cglad::test
