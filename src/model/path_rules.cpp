#include "model/path_rules.h"

#include <algorithm>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "cglad/error.h"
#include "model/rule_table.h"
#include "model/storage.h"

namespace cglad {

std::span<const PathRules> ruleClasses(const Network& network) {
  return NetworkAccess::traffic(network)->rules.classes;
}

std::span<const std::uint32_t> ruleClassOf(const Network& network) {
  return NetworkAccess::traffic(network)->rules.classOf;
}

std::vector<LinkIndex> avoidedLinks(const Network& network, const PathRules& rules) {
  if (rules.avoid.empty()) return {};
  std::vector<bool> avoidsNode(network.nodes().size());
  std::vector<bool> avoidsResource(network.resources().size());
  for (const std::string& name : rules.avoid) {
    if (const auto node = network.findNode(name)) avoidsNode[*node] = true;
    if (const auto technology = network.findResource(ResourceKind::Technology, name))
      avoidsResource[*technology] = true;
  }
  std::vector<std::string_view> names(rules.avoid.begin(), rules.avoid.end());
  std::ranges::sort(names);
  const auto isNamed = [&](std::string_view name) { return std::ranges::binary_search(names, name); };
  std::vector<LinkIndex> avoided;
  const std::span<const Link> links = network.links();
  for (LinkIndex l = 0; l < links.size(); ++l) {
    const Link& link = links[l];
    const bool touchesNode = avoidsNode[link.source] || avoidsNode[link.target];
    const bool usesTechnology = std::ranges::any_of(link.resources, [&](ResourceIndex r) { return avoidsResource[r]; });
    const bool isInGroup = std::ranges::any_of(link.tags, isNamed) || std::ranges::any_of(link.risks, isNamed);
    if (touchesNode || usesTechnology || isInGroup) avoided.push_back(l);
  }
  return avoided;
}

std::vector<std::vector<LinkIndex>> avoidedByClass(const Network& network) {
  std::vector<std::vector<LinkIndex>> avoided;
  for (const PathRules& rules : ruleClasses(network)) avoided.push_back(avoidedLinks(network, rules));
  return avoided;
}

Network withRulesForAll(const Network& network, const PathRules& rules) {
  AvoidableNames avoidable(*NetworkAccess::topology(network));
  for (const std::string& name : rules.avoid) {
    if (!avoidable.has(name)) throw InputError(avoidable.refusal(name));
  }
  Network changed = network;
  NetworkAccess::traffic(changed) = withEditedRules(*NetworkAccess::traffic(network), [&](PathRules& own) {
    own.maxHops = std::min(own.maxHops, rules.maxHops);
    own.avoid.insert(own.avoid.end(), rules.avoid.begin(), rules.avoid.end());
  });
  return changed;
}

}  // namespace cglad
