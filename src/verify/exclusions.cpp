#include "verify/exclusions.h"

#include <algorithm>

namespace cglad::checker {

const std::string* avoidedNameOn(const Network& network, const Link& link, const PathRules& rules) {
  for (const std::string& name : rules.avoid) {
    const auto isThatTechnology = [&](ResourceIndex r) {
      return network.resources()[r].kind == ResourceKind::Technology && network.resources()[r].id == name;
    };
    const bool isEnd = network.nodes()[link.source].id == name || network.nodes()[link.target].id == name;
    const bool isTag = std::ranges::find(link.tags, name) != link.tags.end();
    const bool isRisk = std::ranges::find(link.risks, name) != link.risks.end();
    if (isEnd || isTag || isRisk || std::ranges::any_of(link.resources, isThatTechnology)) return &name;
  }
  return nullptr;
}

std::optional<LinkIndex> firstAvoided(const Network& network, std::span<const LinkIndex> links,
                                      const PathRules& rules) {
  if (rules.avoid.empty()) return std::nullopt;
  for (const LinkIndex l : links) {
    if (avoidedNameOn(network, network.links()[l], rules) != nullptr) return l;
  }
  return std::nullopt;
}

const std::vector<bool>& Exclusions::of(const PathRules& rules) {
  if (rules.avoid == names_) return isExcluded_;
  names_ = rules.avoid;
  for (LinkIndex l = 0; l < isExcluded_.size(); ++l) {
    isExcluded_[l] = avoidedNameOn(*network_, network_->links()[l], rules) != nullptr;
  }
  return isExcluded_;
}

}  // namespace cglad::checker
