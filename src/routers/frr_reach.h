#pragma once

#include "routers/safety.h"

// Where real routers would take a labelled packet, as against where the model does.
namespace cglad::routers {

/// Throws `InputError` if labels would reach a router without segment routing: one that has no label, for itself or for
/// a link of its own. `force` overrules that only where it takes a link failure.
void checkLabelsAreUnderstood(const Network& network, InstalledPolicies policies, const ExportOptions& options);

/// Routers keep traffic out of a node with `transit: false` only if it has set its overload bit, which the network
/// does not say. So unless forced, this throws `InputError` if any traffic would otherwise pass through one.
void checkTransitIsNotCountedOn(const Network& network, InstalledPolicies policies, const ExportOptions& options);

}  // namespace cglad::routers
