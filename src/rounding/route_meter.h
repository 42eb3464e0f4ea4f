#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/choices.h"
#include "engine/instance.h"

namespace cglad::rounding {

/// What a unit of flow takes of the resources on a virtual link, or on a whole route. It remembers the segments that it
/// has worked out. A workspace for one thread.
class RouteMeter {
 public:
  explicit RouteMeter(const Instance& instance) : instance_(&instance), net_(instance.resourceCount()) {}

  /// It holds until the next call.
  [[nodiscard]] std::span<const Use> uses(LinkIndex link) {
    if (link < instance_->linkCount()) return instance_->uses(link);
    if (places_.empty() || places_[link].end == 0) remember(link);
    return {known_.data() + places_[link].begin, known_.data() + places_[link].end};
  }

  /// With each resource once.
  void measure(std::span<const LinkIndex> route, std::vector<Use>& uses);

 private:
  struct Place {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;  ///< 0 until it is known.
  };

  void remember(LinkIndex segment);
  void addToNet(LinkIndex link);

  const Instance* instance_;
  NetUse net_;
  std::vector<igp::LinkShare> shares_;
  std::vector<Place> places_;
  std::vector<Use> known_;
};

}  // namespace cglad::rounding
