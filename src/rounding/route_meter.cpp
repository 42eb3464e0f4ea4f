#include "rounding/route_meter.h"

namespace cglad::rounding {
namespace {

/// Beyond this many uses, 128 MB, it starts afresh.
constexpr std::size_t kMostRememberedUses = 8'000'000;

}  // namespace

void RouteMeter::measure(std::span<const LinkIndex> route, std::vector<Use>& uses) {
  for (const LinkIndex link : route) {
    const bool isKnown = !places_.empty() && places_[link].end != 0;
    if (isKnown) {
      net_.add(this->uses(link), 1);
    } else {
      addToNet(link);
    }
  }
  uses.clear();
  net_.moveTo(uses);
}

void RouteMeter::remember(LinkIndex segment) {
  if (places_.empty() || known_.size() > kMostRememberedUses) {
    places_.assign(instance_->virtualLinkCount(), {});
    // The first entry stays unused, so that no segment ends at 0.
    known_.resize(1);
  }
  places_[segment].begin = static_cast<std::uint32_t>(known_.size());
  addToNet(segment);
  net_.moveTo(known_);
  places_[segment].end = static_cast<std::uint32_t>(known_.size());
}

void RouteMeter::addToNet(LinkIndex link) {
  if (link < instance_->linkCount()) return net_.add(instance_->uses(link), 1);
  for (const auto [real, share] : instance_->segments->table.shares(link, shares_))
    net_.add(instance_->uses(real), share);
}

}  // namespace cglad::rounding
