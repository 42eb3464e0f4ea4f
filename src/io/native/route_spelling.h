#pragma once

#include <span>
#include <string>
#include <string_view>

#include "cglad/network.h"
#include "io/text/phrases.h"

namespace cglad::io {

/// How a solution file spells the members `links` and `nodes` of a route, between their brackets. Threads may share it,
/// each with its own `room` for the result.
class RouteSpelling {
 public:
  explicit RouteSpelling(const Network& network);

  std::string_view links(std::span<const LinkIndex> route, std::string& room) const {
    return route.empty() ? "" : ids_.joined(route, room).substr(kComma.size());
  }
  /// The first of the nodes, and then the others with a comma before each.
  std::string_view firstNode(std::span<const LinkIndex> route, std::string& room) const {
    return route.empty() ? "" : sources_.joined(route.first(1), room).substr(kComma.size());
  }
  std::string_view furtherNodes(std::span<const LinkIndex> route, std::string& room) const {
    return targets_.joined(route, room);
  }

 private:
  static constexpr std::string_view kComma = ", ";

  // For each link, after a comma.
  Phrases ids_;
  Phrases sources_;
  Phrases targets_;
};

}  // namespace cglad::io
