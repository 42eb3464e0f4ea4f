#pragma once

#include "cglad/builder.h"
#include "cglad/network.h"
#include "model/keys.h"

// From a network's elements back to what a file would state, which the builder would turn into the same again.
namespace cglad {

NodeSpec specOf(Node node);
/// Throws `InputError` for half a position.
Node nodeOf(const NodeSpec& spec);

/// Of one direction, so never `bidirectional`. It has no `cost` where that is the delay.
LinkSpec specOf(const Network& network, const Link& link);
/// The link that `bidirectional` adds.
LinkSpec reverseOf(LinkSpec link);

/// Overwrites `spec`, so that its memory serves again. With periods, its `demand` is the greatest.
void fillSpec(const Network& network, CommodityIndex index, CommoditySpec& spec);

}  // namespace cglad
