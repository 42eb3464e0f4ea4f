#pragma once

#include "cglad/network.h"
#include "io/import/reading.h"

// The input options for radios and gateways.
namespace cglad::io {

/// `--gateway`. Readers apply it before their traffic, which may name `internet`.
Network withGatewaysNamed(const Network& network, Reading& reading);

/// That, and `--uplink`, `--interference-range` and `--hop-delay`.
Network applyMeshOptions(Network network, Reading& reading);

/// Refuses delay bounds where the delays are only distances.
void checkDelaysCanBeBounded(const Network& network, const InputOptions& options);

}  // namespace cglad::io
