#pragma once

#include <optional>
#include <span>
#include <vector>

#include "cglad/network.h"
#include "model/addressing/addresses.h"

namespace cglad::routers {

/// Linux knows a commodity by the addresses of its two ends, and a link by the address at its far end. These are the
/// addresses that some routes need.
struct LinuxAddresses {
  std::vector<std::optional<IpPrefix>> ends;      ///< For each node at which a route starts or ends, its network.
  std::vector<std::optional<IpPrefix>> gateways;  ///< For each link in use.
  bool isIpv6 = false;                            ///< As all `ends` are, or none.
};

/// `paths` has one for each commodity. Throws `InputError` if an address is missing, or could mean two things.
LinuxAddresses linuxAddresses(const Network& network, std::span<const std::vector<LinkIndex>> paths);

}  // namespace cglad::routers
