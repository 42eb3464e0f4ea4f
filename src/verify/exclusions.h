#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cglad/network.h"

namespace cglad::checker {

/// The checker's own reading of `avoid`: the first of the names that the link touches, or null.
const std::string* avoidedNameOn(const Network& network, const Link& link, const PathRules& rules);

/// The first of `links` that touches something that the rules avoid.
std::optional<LinkIndex> firstAvoided(const Network& network, std::span<const LinkIndex> links, const PathRules& rules);

/// Which links some rules exclude. Asking for the same rules again costs nothing.
class Exclusions {
 public:
  explicit Exclusions(const Network& network) : network_(&network), isExcluded_(network.links().size()) {}

  /// One for each link, valid until the next call.
  const std::vector<bool>& of(const PathRules& rules);

 private:
  const Network* network_;
  std::vector<std::string> names_;
  std::vector<bool> isExcluded_;
};

}  // namespace cglad::checker
