#pragma once

#include <cstddef>
#include <string_view>

#include "cglad/builder.h"
#include "model/storage.h"

// The user's own `x-` keys, which are carried from a network file to the next and mean nothing in between.
namespace cglad {

/// Empty for an element that has none.
const detail::OwnKeys& ownKeysOf(const detail::OwnKeysById& all, std::string_view id);

/// Those of the file, and of the nodes, technologies and links so far.
detail::TopologyKeys& topologyKeysOf(NetworkBuilder& builder);

/// What a builder gains from here on. One stated link may become two, or none if it is a loop, and only the builder
/// knows the ids that it makes up.
class NewElements {
 public:
  explicit NewElements(NetworkBuilder& builder);
  /// To each link and commodity that has been added.
  void give(const detail::OwnKeys& keys) const;

 private:
  detail::Draft& draft_;
  std::size_t firstLink_;
  CommodityIndex firstCommodity_;
};

Network withCommodityKeys(Network network, detail::OwnKeysById keys);

}  // namespace cglad
