#include "routers/linux_addresses.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <map>
#include <tuple>
#include <utility>

#include "routers/refusals.h"

namespace cglad::routers {
namespace {

using Paths = std::span<const std::vector<LinkIndex>>;

void checkEndsDiffer(const Network& network, Paths paths) {
  std::vector<std::tuple<NodeIndex, NodeIndex, CommodityIndex>> byEnds;
  byEnds.reserve(paths.size());
  for (CommodityIndex c = 0; c < paths.size(); ++c) {
    byEnds.emplace_back(network.commodities()[c].source, network.commodities()[c].target, c);
  }
  std::ranges::sort(byEnds);
  for (std::size_t i = 1; i < byEnds.size(); ++i) {
    const auto [source, target, first] = byEnds[i - 1];
    const auto [nextSource, nextTarget, second] = byEnds[i];
    if (source != nextSource || target != nextTarget || (paths[first].empty() && paths[second].empty())) continue;
    throw InputError(fmt::format(
        "{} and {} have the same source and target, so Linux cannot tell them apart; merge them into one, or start "
        "one at a node of its own with another address",
        commodityInMessage(network, first), commodityInMessage(network, second)));
  }
}

void findEnds(const Network& network, Paths paths, LinuxAddresses& addresses) {
  std::optional<NodeIndex> first;
  for (CommodityIndex c = 0; c < paths.size(); ++c) {
    if (paths[c].empty()) continue;
    for (const NodeIndex end : {network.commodities()[c].source, network.commodities()[c].target}) {
      if (addresses.ends[end]) continue;
      const IpPrefix address = addressOfEnd(network, end, c).network();
      addresses.ends[end] = address;
      if (!first) {
        first = end;
        addresses.isIpv6 = address.isIpv6();
      }
      if (address.isIpv6() == addresses.isIpv6) continue;
      throw InputError(fmt::format(
          "of {} and {}, one has an IPv4 address and one an IPv6 address; give all sources and targets the same kind",
          nodeInMessage(network, *first), nodeInMessage(network, end)));
    }
  }
  if (first || paths.empty()) return;
  // A plan without routes must still replace an earlier one for this traffic.
  const auto source = IpPrefix::parse(network.nodes()[network.commodities().front().source].address);
  addresses.isIpv6 = source && source->isIpv6();
}

/// A rule for an end's prefix would also catch the traffic of any node whose address lies within it.
void checkNoOverlap(const Network& network, const LinuxAddresses& addresses) {
  // Among equal prefixes an end comes first, so whatever it contains comes right after it.
  std::vector<std::tuple<IpPrefix, bool, NodeIndex>> sorted;
  for (NodeIndex node = 0; node < network.nodes().size(); ++node) {
    const auto address = IpPrefix::parse(network.nodes()[node].address);
    if (address) sorted.emplace_back(address->network(), !addresses.ends[node], node);
  }
  std::ranges::sort(sorted);
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    const auto& [outer, isNoEnd, outerNode] = sorted[i - 1];
    const auto& [inner, unused, innerNode] = sorted[i];
    if (isNoEnd || !outer.contains(inner)) continue;
    throw InputError(fmt::format(
        "the address of {}, {}, lies within that of {}, {}, so Linux cannot tell their traffic apart; give them "
        "addresses that do not overlap",
        nodeInMessage(network, innerNode), inner.text(), nodeInMessage(network, outerNode), outer.text()));
  }
}

IpPrefix gatewayOf(const Network& network, LinkIndex link, CommodityIndex commodity, bool isIpv6) {
  const std::optional<IpPrefix> gateway = IpPrefix::parse(network.links()[link].targetAddress);
  const auto refusal = [&](std::string_view cause) {
    return InputError(fmt::format("{}, on the route of {}, {}", linkInMessage(network, link),
                                  commodityInMessage(network, commodity), cause));
  };
  if (!gateway && network.links()[link].id.ends_with(":rev"))
    throw refusal("has no next hop; give the two-way link a \"source_address\", the address at its source");
  if (!gateway) throw refusal("has no next hop; give it a \"target_address\", the address at its far end");
  if (!gateway->namesHost()) throw refusal("has a whole network as its target_address; give that of its far end alone");
  if (gateway->isLinkLocal()) {
    throw refusal("has a link-local target_address, which does not say by which interface to go; give a global one");
  }
  if (isIpv6 && !gateway->isIpv6())
    throw refusal("has an IPv4 target_address, but its traffic is IPv6; give an IPv6 one");
  return gateway->host();
}

/// The kernel picks the interface by the next hop's address.
void checkGatewaysDiffer(const Network& network, const LinuxAddresses& addresses) {
  std::map<std::pair<NodeIndex, IpPrefix>, LinkIndex> seen;
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    const auto gateway = IpPrefix::parse(network.links()[l].targetAddress);
    if (!gateway) continue;
    const auto [earlier, isNew] = seen.try_emplace({network.links()[l].source, gateway->host()}, l);
    if (isNew || (!addresses.gateways[l] && !addresses.gateways[earlier->second])) continue;
    throw InputError(fmt::format(
        "{} and {} both lead to {}, so Linux cannot tell them apart; give each link a target_address of its own",
        linkInMessage(network, earlier->second), linkInMessage(network, l), gateway->address()));
  }
}

}  // namespace

LinuxAddresses linuxAddresses(const Network& network, Paths paths) {
  LinuxAddresses addresses;
  addresses.ends.resize(network.nodes().size());
  addresses.gateways.resize(network.links().size());
  findEnds(network, paths, addresses);
  checkNoOverlap(network, addresses);
  checkEndsDiffer(network, paths);
  for (CommodityIndex c = 0; c < paths.size(); ++c) {
    for (const LinkIndex link : paths[c]) {
      if (!addresses.gateways[link]) addresses.gateways[link] = gatewayOf(network, link, c, addresses.isIpv6);
    }
  }
  checkGatewaysDiffer(network, addresses);
  return addresses;
}

}  // namespace cglad::routers
